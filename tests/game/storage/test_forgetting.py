"""Starting afresh, and discarding a time."""

import shutil
import sqlite3
import time
from contextlib import closing

import pytest

from linepush_tui.game.storage.store import Record, Result, Run, Store
from tests.stored import rows


@pytest.fixture
def path(home):
    return home / "progress.sqlite3"


def play(store, puzzle, moves="LR"):
    store.save_run(Run(puzzle, moves))
    store.set_seconds(puzzle, 5)
    store.add_slip(puzzle, "today")
    store.add_result("3 2 1", Result(puzzle, 4, 0.0))
    store.add_record(puzzle, Record(moves))


def test_nothing_comes_back_when_pending_changes_are_made_again(path, tmp_path):
    Store(path).close()
    with closing(Store(path)) as store:
        store.add_record("other", Record("L"))
        with closing(sqlite3.connect(path)) as lock:
            lock.execute("BEGIN IMMEDIATE")
            play(store, "a")
            shutil.copytree(path.with_name("pending"), tmp_path / "played")
            store.start_afresh(["a"])
            store.discard_result(*store.named_results("3 2 1"))
            shutil.copytree(path.with_name("pending"), tmp_path / "forgotten")
    with closing(Store(path)) as store:
        store.add_record("other", Record("L"))
    shutil.copytree(tmp_path / "played", path.with_name("pending"), dirs_exist_ok=True)
    with closing(Store(path)) as store:
        assert (store.played("a"), store.record("a"), store.seconds("a")) == (False, None, 0)
        assert (store.results("3 2 1"), store.was_logged("a"), store.slips("a", "today")) == ([], True, 1)
        play(store, "a", "LRUD")
    shutil.copytree(tmp_path / "forgotten", path.with_name("pending"), dirs_exist_ok=True)
    with closing(Store(path)) as store:
        assert (store.wins("a"), store.seconds("a"), len(store.runs("a"))) == ([Record("LRUD")], 5, 1)
    assert set(rows(path, "SELECT puzzle, moves FROM records")) == {("a", "LRUD"), ("other", "L")}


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
        assert store.wins("a") == [Record("LRU")] and [run.history for run in store.runs("a")] == ["LRU"]
