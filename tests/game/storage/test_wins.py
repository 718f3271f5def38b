"""Every kept win, and the count of slips."""

import shutil
from contextlib import closing

from linepush_tui.game.storage.store import Record, Store
from tests.stored import rows, unpack


def test_a_win_of_an_earlier_release_outlives_a_shorter_one(tmp_path):
    unpack("quit", tmp_path)
    path = tmp_path / "progress.sqlite3"
    puzzle, moves = rows(path, "SELECT puzzle, moves FROM records WHERE NOT helped")[0]
    with closing(Store(path)) as store:
        store.add_record(puzzle, Record(moves, slips=2))
        store.add_record(puzzle, Record("L", slips=1))
    with closing(Store(path)) as store:
        assert store.wins(puzzle) == [Record(moves, slips=None), Record("L", slips=1)]
        assert store.record(puzzle) == Record("L", slips=1)


def test_every_win_is_kept_and_the_same_moves_keep_the_fewer_slips(tmp_path):
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        for moves, slips in (("LR", 3), ("LR", 1), ("LR", 2), ("LRU", 0)):
            store.add_record("a", Record(moves, slips=slips))
        for _ in range(2):
            store.add_record("b", Record(None, slips=0))
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        assert store.wins("a") == [Record("LR", slips=1), Record("LRU", slips=0)]
        assert store.record("a") == Record("LR", slips=1)
        assert store.wins("b") == [Record(None, slips=0)]


def test_slips_count_by_puzzle_and_day_even_if_applied_twice(tmp_path):
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        for puzzle, day in ("a1", "a1", "a2", "b1"):
            store.add_slip(puzzle, day)
        shutil.copytree(tmp_path / "pending", tmp_path / "again")
    shutil.copytree(tmp_path / "again", tmp_path / "pending", dirs_exist_ok=True)
    with closing(Store(tmp_path / "progress.sqlite3")) as store:
        assert [store.slips("a", day) for day in "123"] == [2, 1, 0]
