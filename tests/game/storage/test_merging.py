"""`linepush merge`, on files that the two releases wrote."""

import shutil
import sqlite3
from contextlib import closing
from datetime import date

import pytest

from linepush_tui import load_pack
from linepush_tui.cli import main
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Record, Result, Run, Store
from linepush_tui.game.world import StoppedClock, World
from tests.stored import rows, unpack

FIRST = load_pack("starter").levels[0]


@pytest.fixture
def other(tmp_path):
    return tmp_path / "other" / "progress.sqlite3"


@pytest.fixture
def merge(capsys):
    def run(path, status=0):
        assert main(["merge", str(path)]) == status
        return "".join(capsys.readouterr())

    return run


def ours():
    return closing(Store(paths.progress_file()))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("how", "added"),
    [
        ("quit", "4 wins, 5 saved games"),
        ("hung-up", "1 win, 1 saved game"),
        ("killed", "8 wins, 2 scramble times, 8 saved games"),
    ],
)
def test_all_arrives_once_and_the_other_file_stays_untouched(merge, other, home, how, added):
    unpack(how, other.parent)
    before = contents(other.parent)
    assert merge(other) == f"Added {added}.\n"
    merged = contents(home)
    assert "Nothing to add" in merge(other.parent)
    assert (contents(other.parent), contents(home)) == (before, merged)
    sql = "SELECT * FROM records ORDER BY puzzle"
    assert rows(paths.progress_file(), sql) == rows(other, sql, with_log=True)
    assert rows(paths.progress_file(), "SELECT DISTINCT slips FROM wins") == [(None,)]


def test_the_days_and_times_of_both_count_and_the_settings_stay(merge, other, home):
    unpack("quit", home)
    unpack("killed", other.parent)
    with ours() as store:
        store.add_result("3 2 1", Result("mine", 5, 50.0))
    merge(other)
    with ours() as store, closing(Store(other)) as theirs:
        dailies = Catalog(store, World(clock=StoppedClock(date(2026, 12, 11)))).dailies
        dailies.recognise(lambda: None, [date(2026, 12, 2)])
        assert [day for day in range(1, 12) if dailies.stars(date(2026, 12, day))] == [2, 7, 8, 9, 11]
        assert set(store.results("3 2 1")) == {*theirs.results("3 2 1"), Result("mine", 5, 50.0)}
        begun = Catalog(theirs, World()).left_off().level.key
        assert store.runs(begun)[0].cursor == 5 and store.seconds(begun) == theirs.seconds(begun) > 0
        assert (store.setting("theme"), theirs.setting("theme")) == ("", "light")


def test_the_better_of_each_record_is_kept_and_a_game_here_is_not_replaced(merge, other):
    with ours() as store, closing(Store(other)) as theirs:
        for each, wins in ((store, {"a": "LRL", "b": "L", "c": "UD"}), (theirs, {"a": "L", "b": "LRL", "c": "UD"})):
            for puzzle, moves in wins.items():
                each.add_record(puzzle, Record(moves, slips=2 if each is store else 0))
            each.save_run(Run("a", wins["a"]))
            each.add_slip("a", "2026-12-10")
    merge(other)
    with ours() as store:
        assert [store.record(puzzle) for puzzle in "abc"] == [("L", False, 0), ("L", False, 2), ("UD", False, 0)]
        assert Record("LRL", slips=0) in store.wins("b") and store.slips("a", "2026-12-10") == 2
        assert [run.history for run in store.runs("a")] == ["LRL"]


def test_what_was_thrown_away_here_stays_away_but_a_later_win_arrives(merge, other):
    unpack("killed", other.parent)
    merge(other)
    with ours() as store:
        store.start_afresh([FIRST.key])
        store.discard_result(next(iter(store.named_results("3 2 1"))))
    assert "Left out 2 " in merge(other)
    with ours() as store:
        assert not store.played(FIRST.key) and len(store.results("3 2 1")) == 1
    with closing(Store(other)) as theirs:
        theirs.add_record(FIRST.key, Record("LRL", slips=0))
    merge(other)
    with ours() as store:
        assert store.wins(FIRST.key) == [Record("LRL", slips=0)]


def test_what_was_thrown_away_there_is_not_taken_from_here(merge, other, home):
    unpack("killed", home)
    unpack("killed", other.parent)
    with closing(Store(other)) as theirs:
        theirs.start_afresh([FIRST.key])
        theirs.discard_result(next(iter(theirs.named_results("3 2 1"))))
    assert "Nothing to add" in merge(other)
    with ours() as store:
        assert store.record(FIRST.key) and len(store.results("3 2 1")) == 2


def altered(*statements):
    def alter(path):
        with closing(sqlite3.connect(path)) as content, content:
            for statement in statements:
                content.execute(statement)

    return alter


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.unlink(), "there is no such file"),
        (lambda path: path.write_bytes(b""), "not a Linepush progress file"),
        (lambda path: shutil.copyfile(load_pack("tidy").path, path), "not a Linepush progress file"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (altered("PRAGMA user_version = 0"), "not a Linepush progress file"),
        (altered("PRAGMA user_version = 0", "PRAGMA journal_mode = WAL"), "not a Linepush progress file"),
        (altered("DROP TABLE runs", "DROP TABLE records", "DROP TABLE settings"), "not a Linepush progress file"),
        (altered("PRAGMA user_version = 2"), "newer Linepush"),
        (altered("UPDATE results SET seconds = 'soon'"), "damaged"),
        (altered("UPDATE records SET moves = 'XYZ'"), "damaged"),
    ],
)
def test_a_damaged_or_foreign_file_is_refused_with_the_cause(merge, other, home, spoil, cause):
    unpack("killed", other.parent)
    spoil(other)
    before = contents(other.parent)
    message = merge(other, status=2)
    assert str(other) in message and cause in message
    assert contents(other.parent) == before and not home.exists()


def test_nothing_is_merged_into_a_newer_file(merge, other, home):
    unpack("quit", other.parent)
    unpack("killed", home)
    altered("PRAGMA user_version = 2")(paths.progress_file())
    before = contents(home)
    assert "Nothing was merged" in merge(other, status=2) and contents(home) == before
