import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import pytest

from linepush_tui import Level, Pack, load_pack
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.origins.code import Shared
from linepush_tui.game.origins.pack import InPack
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.play.saved_history import SavedHistory
from linepush_tui.game.play.score import best_worth
from linepush_tui.game.routes.resuming import left_off, remember
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import World
from linepush_tui.packs.locate import Shelf
from tests.naive import DATA, board

LEVEL = Level(board("A../BCD"), board("B../CAD"), par=4)


def playing(store):
    return Playthrough(LEVEL, store, World())


@pytest.fixture
def open_store():
    stores = []

    def opened():
        stores.append(Store(paths.progress_file()))
        return stores[-1]

    yield opened
    for store in stores:
        store.close()


def test_a_level_resumes_with_its_undo_and_redo(open_store):
    history = SavedHistory(LEVEL, open_store())
    history.push("R")
    history.take_help()
    history.restart()
    history.play("RU")
    history.push("L")
    history.undo()
    resumed = SavedHistory(replace(LEVEL, name="Renamed"), open_store())
    assert (resumed.steps, resumed.cursor, resumed.helped_attempts) == (history.steps, 3, {0})


def test_a_level_resumes_in_the_mode_in_which_it_was_left(open_store):
    assert SavedHistory(LEVEL, open_store()).turning is None
    for turning in (True, False):
        SavedHistory(LEVEL, open_store()).choose_mode(turning=turning)
        assert SavedHistory(LEVEL, open_store()).turning is turning


def test_wins_belong_to_the_puzzle_and_keep_the_best(open_store):
    play = playing(open_store())
    play.history.take_help()
    for moves in ("RULD", "RLRULD", "RLRLRULD"):
        play.play(moves)
        play.restart()
    store = open_store()
    assert best_worth(store, LEVEL).win == Win("RLRULD", helped=False, slips=0)
    assert store.wins(replace(LEVEL, goal=board("C../ABD")).key) == []


def test_two_games_on_one_level_keep_both_histories(open_store):
    SavedHistory(LEVEL, open_store()).push("R")
    first, second = (playing(open_store()) for _ in range(2))
    first.play("ULD")
    second.push("R")
    second.play("LULD")
    third = SavedHistory(LEVEL, store := open_store())
    assert third.moves == "RRLULD"
    assert third.switch_game() and third.moves == "RULD"
    assert best_worth(store, LEVEL).win == Win("RULD", slips=0)


def test_games_that_start_at_once_all_save(open_store):
    script = (
        "import sys; from linepush_tui.game.storage import paths, store\n"
        "s = store.Store(paths.progress_file())\n"
        "for n in range(50): s.set(f'{sys.argv[1]} {n}', 'x')\n"
        "sys.exit(s.take_notice())"
    )
    games = [subprocess.Popen([sys.executable, "-c", script, name]) for name in "abcd"]
    assert [game.wait() for game in games] == [0] * 4
    store = open_store()
    assert all(store.setting(f"{name} {n}") == "x" for name in "abcd" for n in range(50))


@pytest.mark.parametrize("damage", ["garbage", "cut short", "another program's"])
def test_a_damaged_file_is_set_aside(open_store, home, damage):
    path = paths.progress_file()
    for number in (1, 2):
        with closing(Store(path)) as store:
            store.set("theme", "light")
        if damage == "another program's":
            path.unlink()
            with closing(sqlite3.connect(path)) as other:
                other.execute("CREATE TABLE notes (text)")
        else:
            path.write_bytes(b"not a database" * 99 if damage == "garbage" else path.read_bytes()[:5000])
        damaged = path.read_bytes()
        with closing(Store(path)) as store:
            assert "damaged" in store.take_notice() and store.setting("theme") == ""
        assert (home / f"progress.damaged-{number}.sqlite3").read_bytes() == damaged


def test_a_newer_file_is_left_untouched(open_store, home):
    home.mkdir()
    with closing(sqlite3.connect(paths.progress_file())) as newer:
        newer.execute("PRAGMA user_version = 2")
    before = paths.progress_file().read_bytes()
    store = open_store()
    playing(store).play("RULD")
    assert "newer" in store.take_notice() and store.wins(LEVEL.key)
    assert paths.progress_file().read_bytes() == before


def test_an_unusable_folder_gives_one_notice_and_play_goes_on(open_store, home):
    home.write_text("a file where the folder should be")
    store = open_store()
    assert "cannot be saved" in store.take_notice()
    SavedHistory(LEVEL, store).play("RU")
    assert SavedHistory(LEVEL, store).moves == "RU" and store.take_notice() is None


def test_a_disk_that_fails_gives_one_notice_and_catches_up_later(open_store, home):
    store = open_store()
    play = playing(store)
    home.rmdir()
    home.write_text("nothing can be written below a file")
    play.play("RULD")
    assert "cannot be saved" in store.take_notice()
    play.undo()
    play.push("R")
    assert store.take_notice() is None and SavedHistory(LEVEL, store).moves == "R"
    home.unlink()
    store.set("view", "sweep")
    assert SavedHistory(LEVEL, later := open_store()).moves == "R" and later.wins(LEVEL.key)


def test_the_last_level_is_found_again_by_its_content(open_store):
    store, starter = open_store(), load_pack("starter")
    catalog = Catalog(store, World())
    remember(catalog, InPack.at(starter, 2))
    reordered = Pack(starter.levels[::-1], path=starter.path)
    assert left_off(Catalog(store, World(), Shelf([reordered], []))).level is starter.levels[2]
    remember(catalog, Shared(LEVEL))
    assert left_off(catalog).level == LEVEL


def test_what_version_1_stored_still_opens(open_store, home):
    """Never regenerate these files: they stand for what players have on their disks."""
    home.mkdir()
    with closing(sqlite3.connect(paths.progress_file())) as old:
        old.executescript((DATA / "progress-1.sql").read_text())
    store, level = open_store(), load_pack(DATA / "pack-1.toml").levels[0]
    history = SavedHistory(level, store)
    assert (history.moves, history.redo(), history.helped, level.shortest) == ("RU", True, True, True)
    assert (store.wins(level.key), store.setting("view"), store.take_notice()) == ([Win("RULD")], "sweep", None)
    shared = left_off(Catalog(store, World())).level
    assert (shared.key, shared.name, shared.par, shared.colors) == (level.key, "First turn", 4, {"A": "#008080"})
