"""A strip is the first play, from the first opening to the first win, whatever happens in between."""

import time
from datetime import date
from functools import cache
from random import Random

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.game.play import marking
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.storage.merging import merge
from linepush_tui.game.storage.store import Win
from linepush_tui.game.world import StoppedClock, World
from tests import naive
from tests.workers import HeldWorker

ROBOT = load_pack("torn-3").level("Robot")
"""RURLU solves it, and L at the start is a slip. After RU, L leads to a board that RRLU solves."""
SMALL = Level(naive.board("A..B/.B../A.A."), naive.board("A..B/.B../A.A.").apply("RDLU"))


@pytest.fixture
def other(tmp_path):
    return tmp_path / "other" / "progress.sqlite3"


def played(store, commands="", level=ROBOT, world=None):
    play = Playthrough(level, store, world or World(), marked=True)
    play.resume()
    return carry_out(play, commands)


def carry_out(play, commands):
    for command in commands.split():
        if command.isupper():
            for side in command:
                play.push(side)
        else:
            getattr(play, command)()
    return play


def letters(store, level=ROBOT):
    """With a full stop once it is finished."""
    strip = store.strip(level.key)
    return "".join(strip.marks) + "." * strip.finished


@pytest.mark.parametrize(
    ("commands", "strip"),
    [
        ("RURLU", "NNNNN."),
        ("RULRRLU", "NNSNNNN."),
        ("LUR undo RURLU", "XNNNNN."),
        ("L undo redo undo L", "XX"),
        ("RU undo undo redo redo RLU", "NNNNN."),
        ("RU restart RURLU", "NNNNNNN."),
        ("RU watch pause restart RU watch pause", "NNHNN"),
        ("RURLU restart L undo hint hint RURLU", "NNNNN."),
    ],
)
def test_every_push_of_the_first_play_counts_once(window, commands, strip):
    played(window(), commands)
    assert letters(window()) == strip


def test_a_tip_is_free_and_help_counts_once_for_a_position(window):
    play = played(store := window())
    if ROBOT.tip:
        play.hint()
    assert letters(store) == ""
    carry_out(play, "hint pause hint pause restart hint hint")
    assert letters(store) == "HN"


@cache
def distance(board):
    found = naive.shortest_ways(board, SMALL.goal)
    return found and found[0]


@pytest.mark.parametrize("seed", range(4))
def test_the_marks_are_the_naive_models_through_undo_restart_and_reopening(window, seed):
    chance, expected = Random(seed), ""
    play = played(window(), level=SMALL)
    for command in chance.choices([*"LRUD" * 2, "undo", "undo", "redo", "restart", "reopen"], k=60):
        before = play.history.board
        play = played(window(), level=SMALL) if command == "reopen" else carry_out(play, command)
        was, now = distance(before), distance(play.history.board)
        if command.isupper() and play.history.board != before and was is not None and not expected.endswith("."):
            expected += "X" if now is None else "N." if now == 0 else "N" if now < was else "S"
        assert letters(window(), SMALL) == expected


def test_a_kill_does_not_escape_a_slip_that_was_still_being_judged(window, after_a_kill, monkeypatch):
    with monkeypatch.context() as slow:
        slow.setattr(marking, "_QUICK_WORK", 0)
        play = played(window(), "L", world=World(HeldWorker()))
    assert window().waiting_steps(ROBOT.key) and not play.strip.marks
    played(store := window(after_a_kill()), "undo RURLU")
    assert letters(store) == "XNNNNN."


def test_two_windows_write_one_strip_which_the_first_win_ends(window):
    first, second = played(window()), played(window())
    for play, commands in (first, "RU"), (second, "L"), (first, "RLU"), (second, "undo L undo RURLU"):
        carry_out(play, commands)
    assert letters(window()) == "NNXNNN." and first.strip == second.strip


def test_a_window_shows_another_ones_win_and_adds_nothing_to_it(window):
    first = played(window(), "RU")
    played(window(), "RLU")
    assert carry_out(first, "L").strip.finished and "".join(first.strip.marks) == "NNNNN"


def test_the_marks_keep_their_order_when_the_clock_is_set_back(window, monkeypatch):
    played(window(), "L undo")
    monkeypatch.setattr(time, "time", lambda: 1000.0)
    played(window(), "R")
    assert letters(window()) == "XN"


def test_midnight_and_a_fresh_start_change_nothing(window):
    clock, store = StoppedClock(date(2026, 12, 24)), window()
    play = played(store, "L undo RU", world=World(clock=clock))
    clock.day = date(2026, 12, 25)
    carry_out(play, "RLU")
    store.start_afresh([ROBOT.key])
    assert letters(store) == "XNNNNN."
    played(store, "RURLU")
    assert letters(window()) == "XNNNNN."


def test_a_puzzle_that_was_won_without_marks_gets_none_later(window):
    window().add_win(ROBOT.key, Win("RURLU"))
    played(store := window(), "L undo RURLU")
    assert letters(store) == "."


@pytest.mark.parametrize(
    ("here", "there", "merged"),
    [
        ("", "L undo RURLU", "XNNNNN."),
        ("L", "RU", "XNN"),
        ("RU", "L undo RURLU", "XNNNNN."),
        ("RURLU", "L", "NNNNN."),
        ("L undo RURLU", "RURLU", "XNNNNN."),
    ],
)
def test_a_merge_joins_open_strips_and_never_changes_a_finished_one(window, path, other, here, there, merged):
    played(window(), here)
    played(theirs := window(other), there)
    theirs.add_win("another puzzle", Win("L"))
    won_twice = merge(other, path).won_twice
    assert letters(window()) == merged and bool(won_twice) == all(each.endswith("RLU") for each in (here, there))
    assert not merge(other, path).added and letters(window()) == merged


def test_a_play_that_moves_between_computers_is_one_strip_on_both(window, path, other):
    played(ours := window(), "L undo RU")
    ours.add_win("another puzzle", Win("L"))
    merge(path, other)
    played(window(other), "RLU")
    merge(other, path)
    assert letters(window()) == letters(window(other)) == "XNNNNN."
