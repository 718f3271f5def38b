"""The level list."""

import os
import shutil
from contextlib import closing
from datetime import date

import pytest

from linepush_tui import load_pack
from linepush_tui.game import world
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store, Time, Win
from linepush_tui.packs.locate import load_shelf
from linepush_tui.ui.widgets.stage import Stage
from tests.stored import unpack


def pack(title, level="Only"):
    return f"title = '{title}'\n[[level]]\nname = '{level}'\nstart = 'A.B'\ngoal = 'AB'\n"


def line(text, words):
    (found,) = [each.partition("│")[0] for each in text.splitlines()[1:] if words in each.partition("│")[0]]
    return " ".join(found.split())


@pytest.fixture
def december(home, monkeypatch):
    """Gives the system's date, which a test may move on."""

    class Date(date):
        now = date(2026, 12, 10)
        today = classmethod(lambda cls: cls.now)

    monkeypatch.setattr(world, "date", Date)
    unpack("quit", home)
    return Date


def win(levels):
    with closing(Store(paths.progress_file())) as store:
        for level in levels:
            store.add_win(level.key, Win(level.moves))


async def test_the_list_shows_the_main_way_where_the_player_stands_and_every_star(game):
    win([*load_pack("starter").levels, load_pack("torn").level(1), load_pack("tricks").level(1)])
    async with game() as player:
        text = player.text
        assert line(text, "Continue").endswith(load_pack("strays").level(1).name)
        assert line(text, "The main way") == "The main way 6/61" and text.splitlines()[0].split()[-2:] == ["42", "★"]
        assert line(text, "First pushes") == "▸ First pushes ✓ 15 ★" and line(text, "Round and").endswith(" 1/3")
        assert line(text, "Torn pictures").endswith("◂ next") and "Side paths" in text
        assert line(await player.press("end"), "Tricks").endswith(" 1/12")


async def test_the_list_shows_the_pictures_that_are_won_and_no_others(game):
    first, second = load_pack("strays").levels[:2]
    win([first, second, *load_pack("starter").levels[:2]])
    async with game() as player:

        def hung():
            return [scene.grid.tolist() for scene in player.screen.query_one(Stage)._pictures]

        goals = [level.goal.grid.tolist() for level in (first, second)]
        assert "2 pictures won" in await player.press("down down") and hung() == goals[::-1]
        assert "Start" in await player.press("down down") and hung() == []
        assert "2 of 5 done" in await player.press("down") and hung() == []
        assert "Start" in await player.press("enter") and hung() == []
        assert "✦ Perfect" in await player.press("up") and hung() == goals[1:]


async def test_the_keys_pass_over_captions_in_both_directions(game):
    win(load_pack("strays").levels[:1])
    async with game() as player:
        assert "5 levels" in await player.press("down down down down")
        assert "torn afresh" in await player.press("up")


async def test_a_level_that_needs_a_deep_look_says_so(game):
    async with game(("tight", "Keyhole")) as player:
        text = await player.press("escape")
        assert line(text.replace("Continue: Keyhole", " " * 17), "Keyhole").endswith("deep")
        assert "Needs a deep look" in text and "Needs a deep look" not in await player.press("left")


async def test_the_list_follows_the_disk_while_it_is_open(game, tmp_path):
    (tmp_path / "a.toml").write_text(pack("Apples"))
    (tmp_path / "b.toml").write_text("[level]")
    async with game(shelf=load_shelf(tmp_path), still=False) as player:
        await player.press("enter")
        (tmp_path / "new").write_text(pack("Apples", "Renamed"))
        os.replace(tmp_path / "new", tmp_path / "a.toml")
        assert "✗ b" in await player.wait_for("Renamed")
        (tmp_path / "b.toml").write_text(pack("Beans"))
        assert "broken" not in await player.wait_for("Beans")
        (tmp_path / "a.toml").unlink()
        (tmp_path / "c.toml.txt").write_text(pack("Cherries"))
        await player.wait_for("misnamed")
        (tmp_path / "c.toml.txt").rename(tmp_path / "c.toml")
        assert "Apples" not in await player.wait_for("Cherries")


async def test_the_list_keeps_up_with_wins_from_elsewhere(game):
    win(load_pack("torn").levels[:1])
    async with game(still=False) as player:
        await player.wait_for(" 1/61")
        win(load_pack("torn").levels[1:3])
        await player.wait_for(" 3/61")


async def test_an_edit_made_during_play_shows_on_return(game, home):
    (home / "packs").mkdir(parents=True)
    (home / "packs" / "mine.toml").write_text(pack("Before"))
    async with game((load_pack(home / "packs" / "mine.toml"), 1)) as player:
        (home / "packs" / "mine.toml").write_text(pack("After", "Other"))
        text = await player.press("escape")
        assert "▾ After" in text and "Before" not in text and "Only" not in text


async def test_what_the_editor_saves_is_listed_under_each_name(game, tmp_path):
    (tmp_path / "a.toml").write_text(pack("Apples"))
    async with game(shelf=load_shelf(tmp_path / "a.toml")) as player:
        await player.press("e")
        for title, saving in (("Saved", "s"), ("Second", "w"), ("Third", "w")):
            await player.press("t")
            await player.answer(title)
            await player.press(saving)
            if saving == "w":
                await player.answer(str(tmp_path / f"{title}.toml"))
        player.app.clear_notifications()
        text = await player.press("escape")
        assert all(words in text for words in ("▸ Saved", "▸ Second", "▾ Third")) and "Apples" not in text


@pytest.mark.parametrize(("name", "chapter"), [("starter", "First pushes"), ("tidy", "Tidying up")])
async def test_a_shipped_pack_that_is_loaded_is_shown_at_its_first_level(game, name, chapter):
    win(load_pack("torn").levels[:1])
    async with game() as player:
        await player.press("o")
        assert f"▾ {chapter}" in await player.answer(name)
        await player.press("enter")
        assert player.screen.level == load_pack(name).level(1)


async def test_the_wheel_passes_over_captions_too(game):
    win(load_pack("strays").levels[:1])
    async with game() as player:
        await player.press("down down down")
        player.screen.rows.on_mouse_scroll_down()
        assert "5 levels" in await player.press()
        player.screen.rows.on_mouse_scroll_up()
        assert "torn afresh" in await player.press()


async def test_every_warning_can_be_read(game, tmp_path):
    levels = (f"[[level]]\nname = 'twin{n // 2}x'\nstart = 'A . {n}'\ngoal = 'A {n}'\n" for n in range(40))
    (tmp_path / "w.toml").write_text("".join(levels))
    shelf = load_shelf(tmp_path / "w.toml")
    count = len(shelf.packs[0].warnings)
    async with game((shelf.packs[0], 1), shelf=shelf) as player:
        await player.wait_for("Warning")
        player.app.clear_notifications()
        assert f"{count} warnings" in await player.press("escape")
        seen = "".join([await player.press(key) for key in ["w", *["pagedown"] * 4]])
        assert all(f"twin{number}x" in seen for number in range(20))


async def test_todays_picture_comes_first_until_it_is_won(game, december):
    async with game() as player:
        assert line(player.text, "Today") == "◆ Today's picture new" and "3 days in a row" in player.text
        await player.press("enter")
        player.screen.play.play(player.screen.level.moves)
        text = await player.press("escape")
        assert line(text, "Today") == "◆ Today's picture ✓" and "in a row" not in text
        assert "4 days in a row" in await player.press("up")


async def test_scrambles_show_the_best_without_help_and_list_every_time(game, december):
    with closing(Store(paths.progress_file())) as store:
        for result in (Time("a", 30, 95), Time("b", 21, 130), Time("c", 12, 40, helped=True)):
            store.add_time("4 3 2 1", result)
    async with game() as player:
        words = " ".join((await player.press("end enter down")).split())
        assert "Best: 21 turns, 1:35" in words
        words = " ".join((await player.press("x")).split())
        assert "3 0:40 12 turns with help 2 2:10 21 turns fewest 1 1:35 30 turns fastest" in words
        await player.press("escape enter")
        first = player.screen.level
        await player.press("escape s")
        assert player.screen.level != first and player.screen.level.goal == first.goal
        assert first.goal.mask.sum() == 10


@pytest.mark.parametrize(
    ("keys", "before", "after"),
    [("", "3 days in a row", "Friday 11"), ("m", "0 of 10", "0 of 11")],
)
async def test_the_day_turns_over_at_midnight_without_a_key(game, december, monkeypatch, keys, before, after):
    waits = []
    monkeypatch.setattr(world.Clock, "seconds_to_midnight", lambda _: waits.pop() if waits else 3600)
    async with game() as player:
        await player.press(keys)
        assert before in player.text and after not in player.text
        waits = [0.05]
        player.screen.redraw()
        december.now = date(2026, 12, 11)
        assert "3 days in" not in await player.wait_for(after)


async def test_a_level_and_a_pack_start_afresh_only_after_a_question(game):
    levels = load_pack("strays").levels
    win(levels[:3])
    async with game(("strays", 1)) as player:
        await player.press("escape")
        assert "forget 3 stars" in await player.press("x")
        assert " 9 ★" in (await player.press("escape")).splitlines()[0]
        text = await player.press("x y")
        assert " 6 ★" in text.splitlines()[0] and "★" not in line(text, f"1 {levels[0].name}")
        assert "forget 6 stars" in await player.press("left x")
        assert " 0 ★" in (await player.press("y")).splitlines()[0]
        assert "Nothing has been played" in await player.press("x")
    with closing(Store(paths.progress_file())) as store:
        assert not store.has_wins()


async def test_a_false_time_is_discarded_and_the_best_follows(game, december):
    with closing(Store(paths.progress_file())) as store:
        for result in (Time("a", 9, 0.2), Time("b", 21, 130)):
            store.add_time("3 2 1", result)
    async with game() as player:
        assert "Best: 9 turns, 0:00" in " ".join((await player.press("end enter")).split())
        assert "0:00 9 turns fastest, fewest" in " ".join((await player.press("x")).split())
        assert "Discard the time of 0:00" in await player.press("down x")
        assert "0:00" not in await player.press("y")
        assert "Best: 21 turns, 2:10" in " ".join((await player.press("escape")).split())
        assert "2:10" not in await player.press("x x y") and "Choose a level" in player.text


@pytest.mark.parametrize("how", ["renamed", "deleted"])
async def test_a_folder_that_was_replaced_is_still_followed(game, tmp_path, how):
    if how == "deleted" and os.name == "nt":
        pytest.skip("Wine keeps the name of a deleted folder for as long as the folder is watched")
    (folder := tmp_path / "packs").mkdir()
    for name in "ab":
        (folder / f"{name}.toml").write_text(pack(f"Pack {name}"))
    async with game(shelf=load_shelf(folder), still=False) as player:
        (folder / "c.toml").write_text(pack("Pack c"))
        await player.wait_for("Pack c")
        await player.pilot.pause(0.5)
        copy = shutil.copytree(folder, tmp_path / "copy")
        (copy / "a.toml").write_text(pack("Copied"))
        shutil.rmtree(folder) if how == "deleted" else folder.rename(tmp_path / "old")
        copy.rename(folder)
        await player.wait_for("Copied")
        await player.pilot.pause(0.5)
        (folder / "d.toml").write_text(pack("Added"))
        await player.wait_for("Added")


async def test_a_scramble_dealt_from_one_packs_list_can_be_continued(game):
    async with game(shelf=load_shelf("tricks")) as player:
        assert "Continue: Scramble" in await player.press("s right escape")
        assert "Turns 1" in await player.press("c")
