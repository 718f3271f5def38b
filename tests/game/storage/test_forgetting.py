"""Starting afresh, and discarding a time."""

import shutil
import sqlite3
import time
from contextlib import closing

from linepush_tui.game.storage.store import SavedGame, Store, Time, Win
from tests.stored import rows


def play(store, puzzle, moves="LR"):
    store.save_game(SavedGame(puzzle, moves))
    store.set_seconds(puzzle, 5)
    store.add_slip(puzzle, "today")
    store.add_time("3 2 1", Time(puzzle, 4, 0.0))
    store.add_win(puzzle, Win(moves))


def test_nothing_comes_back_when_pending_changes_are_made_again(path, tmp_path):
    Store(path).close()
    with closing(Store(path)) as store:
        store.add_win("other", Win("L"))
        with closing(sqlite3.connect(path)) as lock:
            lock.execute("BEGIN IMMEDIATE")
            play(store, "a")
            shutil.copytree(path.with_name("pending"), tmp_path / "played")
            store.start_afresh(["a"])
            store.discard_time(*store.times("3 2 1"))
            shutil.copytree(path.with_name("pending"), tmp_path / "forgotten")
    with closing(Store(path)) as store:
        store.add_win("other", Win("L"))
    shutil.copytree(tmp_path / "played", path.with_name("pending"), dirs_exist_ok=True)
    with closing(Store(path)) as store:
        assert (store.played("a"), store.wins("a"), store.seconds("a")) == (False, [], 0)
        assert (store.times("3 2 1"), store.slips("a", "today")) == ({}, 1)
        play(store, "a", "LRUD")
    shutil.copytree(tmp_path / "forgotten", path.with_name("pending"), dirs_exist_ok=True)
    with closing(Store(path)) as store:
        assert (store.wins("a"), store.seconds("a"), len(store.games("a"))) == ([Win("LRUD")], 5, 1)
    assert set(rows(path, "SELECT puzzle, moves FROM records")) == {("a", "LRUD"), ("other", "L")}


def test_a_win_made_later_in_another_window_outlives_a_fresh_start_that_was_held_up(path, tmp_path):
    Store(path).close()
    with closing(Store(path)) as store, closing(sqlite3.connect(path)) as lock:
        play(store, "a")
        lock.execute("BEGIN IMMEDIATE")
        store.start_afresh(["a"])
        shutil.move(path.with_name("pending"), tmp_path / "held up")
    with closing(Store(path)) as store:
        play(store, "a", "LRU")
    shutil.copytree(tmp_path / "held up", path.with_name("pending"), dirs_exist_ok=True)
    with closing(Store(path)) as store:
        assert store.wins("a") == [Win("LRU")] and [game.history for game in store.games("a")] == ["LRU"]
    assert rows(path, "SELECT moves FROM wins UNION ALL SELECT moves FROM records") == [("LRU",), ("LRU",)]


def test_a_clock_that_is_set_back_neither_keeps_an_old_win_nor_loses_a_new_one(path, monkeypatch):
    now = time.time()
    steps = (
        lambda store: play(store, "a"),
        lambda store: store.start_afresh(["a"]),
        lambda store: play(store, "a", "LRU"),
    )
    for hours_back, step in enumerate(steps):
        monkeypatch.setattr(time, "time", lambda back=hours_back: now - 3600 * back)
        with closing(Store(path)) as store:
            step(store)
    with closing(Store(path)) as store:
        assert store.wins("a") == [Win("LRU")] and [run.history for run in store.games("a")] == ["LRU"]
