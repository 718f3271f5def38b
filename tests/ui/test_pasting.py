"""A share code can be pasted anywhere."""

import pytest
from textual import events

from linepush_tui import load_pack
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.packs import share
from linepush_tui.ui.screens.game.play import PlayScreen

MOAT = load_pack("core").level("Moat")
CODE = share.encode(MOAT)


async def paste(player, text):
    player.app.post_message(events.Paste(text))
    return await player.press()


def plays_moat(player):
    return isinstance(player.screen, PlayScreen) and player.screen.level.key == MOAT.key


@pytest.mark.slow
@pytest.mark.parametrize("keys", ["", "question_mark", "i", "t", "ctrl+p", "escape", "escape m", "escape n enter"])
async def test_a_code_opens_from_any_screen_of_a_first_launch(game, keys):
    async with game() as player:
        await player.press(keys)
        await paste(player, f"Try this: {CODE}\n")
        assert plays_moat(player) and "Choose a level" in await player.press("escape")


async def test_a_prompt_takes_a_code_as_text_and_a_broken_code_is_named(game):
    async with game() as player:
        await paste(player, CODE[:-9])
        await player.wait_for("share code")
        await player.press("g")
        await paste(player, CODE)
        assert player.screen.query_one("Input").value == CODE


async def test_dropped_work_is_not_asked_about_again(game, tmp_path):
    async with game(draft=PackDraft.open(str(tmp_path / "mine.toml"))) as player:
        await player.press("enter Z")
        await paste(player, CODE)
        await player.press("d")
        assert plays_moat(player)
        await player.pilot.press("q")
        assert player.app.return_code == 0


async def test_unsaved_work_is_asked_about_first(game, tmp_path):
    path = tmp_path / "mine.toml"
    async with game(draft=PackDraft.open(str(path))) as player:
        await player.press("enter Z")
        assert "unsaved changes" in await paste(player, CODE)
        assert "unsaved" in await player.press("escape") and not plays_moat(player)
        await paste(player, CODE)
        await player.press("s")
        assert plays_moat(player) and "Z" in str(load_pack(path).level(1).start)
