"""The picker and the study view."""

from textual import events

from linepush_tui import Level
from linepush_tui.packs import share
from linepush_tui.packs.locate import load_shelf
from linepush_tui.ui.keys import common, dialogs, editor, picker, play
from tests.naive import board

PACK = "title = '[/ Mine'\n[[level]]\nname = '[b]Only'\nstart = 'A.B'\ngoal = 'BA'\n"


async def test_the_players_packs_are_listed_and_a_broken_one_hides_none(game, home):
    (home / "packs").mkdir(parents=True)
    (home / "packs" / "good.toml").write_text(PACK)
    (home / "packs" / "bad.toml").write_text("[level]")
    async with game() as player:
        assert "✗ bad" in await player.press("escape end")
        assert "single brackets" in player.screen.query_one("#about").content.plain
        text = await player.press("up enter")
        assert "[/ Mine" in text and "[b]Only" in text and "impossible" in text


async def test_a_file_or_a_share_code_opens_from_the_picker(game, tmp_path):
    (tmp_path / "my pack.toml").write_text(PACK)
    async with game(shelf=load_shelf("starter")) as player:
        await player.press("o")
        assert "no file" in await player.answer("nowhere.toml")
        assert "[b]Only" in await player.answer(f"'{tmp_path / 'my pack.toml'}'")
        player.app.post_message(events.Paste(share.encode(Level(board("A.B"), board("AB"), "Gift"))))
        await player.wait_for("Gift")
        assert "Solved" in await player.press("left")


async def test_endless_play_goes_on_and_the_daily_level_opens(game):
    async with game(shelf=load_shelf("starter")) as player:
        await player.press("g right right end right")
        await player.answer("7")
        assert "Compaction 7" in await player.press("enter")
        first = player.screen.level
        assert "Compaction" in await player.press("n") and player.screen.level is not first
        assert "Daily 2" in await player.press("escape d")


def test_every_summary_fits_a_column_of_the_help():
    tables = [
        table
        for keys in (common, dialogs, editor, picker, play)
        for table in vars(keys).values()
        if isinstance(table, list)
    ]
    assert max(len(action.summary) for table in tables for action in table) <= 29


async def test_the_palette_offers_the_screens_actions(game):
    async with game(("starter", 1)) as player:
        await player.press("ctrl+p s t u d y")
        await player.wait_for("Study the mathematics")
        await player.press("enter")
        await player.wait_for("Cycles")


async def test_a_cycle_and_its_inverse_are_played_from_the_study_view(game):
    level = Level(board("A.../BC../DEFG").apply("RRUL"), board("A.../BC../DEFG"))
    async with game(level) as player:
        assert "Compact" in await player.press("i")
        await player.press("tab n n enter")
        turned = player.screen.history.board
        assert turned != level.start and (turned.mask == level.start.mask).all()
        await player.press("m enter z")
        assert player.screen.history.board == level.start
        assert "Key 1" in await player.press("p p p")
        assert "even" in await player.press("tab right up")
        await player.press("escape u u u")
        assert player.screen.history.board == turned
