"""A win stays as it was made, whichever release made it."""

import shutil
import sqlite3
from contextlib import closing
from datetime import date

from linepush_tui import load_pack
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.play.score import best_worth, worth
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import StoppedClock, World
from tests.stored import rows, unpack

STARTER, COUNTING = load_pack("starter").levels, load_pack("counting").levels


def opened(level, store, day, **options):
    play = Playthrough(level, store, World(clock=StoppedClock(date(2026, 12, day))), **options)
    play.resume()
    return play


def test_a_solved_level_shows_the_win_as_it_was_made(tmp_path):
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        play = opened(COUNTING[0], store, 10)
        play.push("L")
        play.undo()
        play.play("RUL")
        play.undo()
        play.history.take_help()
        play.redo()
        assert play.win == Win("RUL", helped=False, slips=1)
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        play = opened(COUNTING[0], store, 11)
        assert play.win == Win("RUL", helped=False, slips=1) and worth(play.win, play.level)[:2] == (3, False)


def test_a_solved_scramble_shows_its_time_for_the_first_win_only():
    with closing(Store(None)) as store:
        opened(COUNTING[0], store, 10, series="3 2 1").play("RUL")
        play = opened(COUNTING[0], store, 11, series="3 2 1")
        assert [play.score.time_of(play.win)] == list(store.times("3 2 1").values())
        play.restart()
        play.play("RUL")
        assert play.score.time_of(play.win) is None


def test_a_scramble_that_is_won_in_two_windows_is_timed_once(window):
    first, second = (opened(COUNTING[0], window(), 10, series="3 2 1") for _ in range(2))
    first.play("RUL")
    second.play("RUR")
    assert len(window().wins(COUNTING[0].key)) == 2 and len(window().times("3 2 1")) == 1


def test_what_the_third_release_wrote_opens_whole_and_stays_usable_by_it(tmp_path):
    unpack("slipped", tmp_path)
    path = tmp_path / "progress.sqlite3"
    tables = [f"SELECT * FROM {table}" for table in ("wins", "records", "costs", "afresh", "results")]
    before = [rows(path, sql) for sql in tables]
    with closing(Store(path)) as store:
        worths = [best_worth(store, level) for level in (COUNTING[0], *STARTER[:5])]
        assert [best and best[:2] for best in worths] == [(3, False), (3, True), (1, False), None, (3, True), None]
        assert opened(COUNTING[0], store, 11).win == Win("RUL", slips=1)
        assert (opened(COUNTING[1], store, 10).slips.today, opened(STARTER[4], store, 10).history.moves) == (1, "R")
    assert [rows(path, sql) for sql in tables] == before and rows(path, "PRAGMA user_version") == [(1,)]


def test_what_earlier_releases_do_later_in_the_same_file_arrives(tmp_path):
    path = tmp_path / "progress.sqlite3"
    with closing(Store(path)) as store:
        for puzzle in "abc":
            store.add_win(puzzle, Win("LRU", slips=1))
    with closing(sqlite3.connect(path)) as earlier, earlier:
        earlier.executescript(
            """
            INSERT INTO wins VALUES ('a', 0, 'LR', 0, 4e9);
            INSERT INTO afresh VALUES ('b', 4e9), ('c', 4e9);
            DELETE FROM wins WHERE puzzle > 'a';
            DELETE FROM records WHERE puzzle > 'a';
            INSERT INTO records VALUES ('c', 0, 'D');
            """
        )
    for view in ("sweep", "tilt"):
        with closing(Store(path)) as store:
            assert list(map(store.wins, "abc")) == [[Win("LRU", slips=1), Win("LR", slips=0)], [], [Win("D")]]
            store.set("view", view)


def test_a_win_of_an_earlier_release_outlives_a_shorter_one(tmp_path):
    unpack("quit", tmp_path)
    path = tmp_path / "progress.sqlite3"
    puzzle, moves = rows(path, "SELECT puzzle, moves FROM records WHERE NOT helped")[0]
    with closing(Store(path)) as store:
        store.add_win(puzzle, Win(moves, slips=2))
        store.add_win(puzzle, Win("L", slips=1))
    with closing(Store(path)) as store:
        assert store.wins(puzzle) == [Win(moves, slips=None), Win(moves, slips=2), Win("L", slips=1)]
    assert (puzzle, 0, "L") in rows(path, "SELECT * FROM records")


def test_every_win_is_kept_and_earlier_releases_see_the_fewer_slips(tmp_path):
    path = tmp_path / "progress.sqlite3"
    made = [Win(moves, slips=slips) for moves, slips in (("LR", 3), ("LR", 1), ("LR", 2), ("LRU", 0), (None, 0))]
    with closing(Store(path)) as store:
        for win in made:
            store.add_win("a" if win.moves else "b", win)
    with closing(Store(path)) as store:
        assert store.wins("a") + store.wins("b") == made
    assert set(rows(path, "SELECT moves, slips FROM wins")) == {("LR", 1), ("LRU", 0), ("-", 0)}
    assert set(rows(path, "SELECT puzzle, moves FROM records")) == {("a", "LR"), ("b", None)}


def test_slips_count_by_puzzle_and_day_even_if_applied_twice(tmp_path):
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        for puzzle, day in ("a1", "a1", "a2", "b1"):
            store.add_slip(puzzle, day)
        shutil.copytree(tmp_path / "pending", tmp_path / "again")
    shutil.copytree(tmp_path / "again", tmp_path / "pending", dirs_exist_ok=True)
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        assert [store.slips("a", day) for day in "123"] == [2, 1, 0]
