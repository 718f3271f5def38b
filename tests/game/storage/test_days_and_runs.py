"""The puzzles of a date and the levels of a run are only ever added to."""

import time

from linepush_tui.game.storage.changes import CLASSIC, PICTURE
from linepush_tui.game.storage.merging import merge
from linepush_tui.game.storage.store import Win
from tests.stored import rows

DAY = "2026-12-24"


def puzzles_of_runs(store):
    return [(run.name, "".join(level.puzzle for level in run.levels)) for run in store.runs()]


def test_a_new_puzzle_for_a_date_takes_no_win_away(window, path, after_a_kill):
    store = window()
    store.note_day(DAY, "fox", "code", PICTURE)
    store.note_day(DAY, "a", "code")
    assert store.won_days() == {}
    store.add_win("a", Win("L"))
    store.note_day(DAY, "b", "code")
    store.note_day(DAY, "a", "another code")
    reopened = window(after_a_kill())
    assert reopened.day_puzzles(DAY) == [(PICTURE, "fox", "code"), (CLASSIC, "a", "code"), (CLASSIC, "b", "code")]
    assert reopened.won_days() == {DAY: {CLASSIC}}
    store.add_win("fox", Win("L"))
    assert store.won_days() == {DAY: {CLASSIC, PICTURE}}
    assert rows(path, "SELECT day, puzzle FROM days") == [(DAY, "a")]


def test_a_finished_strip_keeps_its_day_through_a_fresh_start(window):
    store = window()
    store.note_day(DAY, "fox", "code", PICTURE)
    store.finish_strip("fox")
    store.add_win("fox", Win("L"))
    store.start_afresh(["fox"])
    assert not store.wins("fox") and store.won_days() == {DAY: {PICTURE}}


def test_of_two_windows_the_first_chooses_a_runs_level(window, after_a_kill):
    first, second = window(), window()
    first.add_run_level("run", 0, "a", "code")
    second.add_run_level("run", 0, "b", "code")
    second.add_run_level("run", 1, "c", "code")
    assert puzzles_of_runs(window(after_a_kill())) == [("run", "ac")]


def test_a_new_run_is_the_latest_even_if_the_clock_is_set_back(window, monkeypatch):
    window().add_run_level("old", 0, "a", "code")
    monkeypatch.setattr(time, "time", lambda: 1000.0)
    window().add_run_level("new", 0, "b", "code")
    assert puzzles_of_runs(window()) == [("old", "a"), ("new", "b")]


def test_a_merge_brings_the_days_and_runs_of_both(window, path, tmp_path):
    other = tmp_path / "other" / path.name
    for store, puzzle, course in (window(), "a", CLASSIC), (window(other), "b", PICTURE):
        store.note_day(DAY, puzzle, "code", course)
        store.add_run_level(f"run {puzzle}", 0, puzzle, "code")
        store.add_win(puzzle, Win("L"))
    assert merge(other, path).added["picture run"] == 1 and not merge(other, path).added
    assert window().won_days() == {DAY: {CLASSIC, PICTURE}}
    assert puzzles_of_runs(window()) == [("run a", "a"), ("run b", "b")]
