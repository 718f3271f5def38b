"""Each stage of `solve`, end to end: a puzzle that needs it, and what it does for that puzzle.

The clock runs on work, so the times here mean the same on every machine.
"""

import random
from typing import NamedTuple

import pytest

from linepush_tui import load_pack, solve
from linepush_tui.solver.shorten import schedule
from linepush_tui.solver.solve import stages
from tests import naive
from tests.puzzles import puzzle
from tests.solver.clock import run_on_work

LADDER = load_pack(naive.DATA / "ladder.toml")


class After(NamedTuple):
    pushes: int | None
    proven: bool


@pytest.fixture
def staged(monkeypatch):
    """A `solve` that returns how things stood after each stage that ran, by the name of its function."""
    run_on_work(monkeypatch)

    def staged(start, goal, **options):
        log = {}

        def watched(attempt, optimal):
            for word, stage in stages(attempt, optimal):

                def run(attempt, stage=stage):
                    stage(attempt)
                    name = getattr(stage, "func", stage).__name__
                    log[name] = After(attempt.best and len(attempt.best), attempt.settled)

                yield word, run

        monkeypatch.setattr("linepush_tui.solver.solve.stages", watched)
        found = solve(start, goal, cores=1, **options)
        assert naive.play(start, found.moves) == goal
        assert (len(found.moves), found.optimal) == [*log.values()][-1]
        return log

    return staged


def ladder(name):
    return LADDER.level(name).start, LADDER.level(name).goal


def random_pushes(count, seed):
    return "".join(random.Random(seed).choices("LRUD", k=count))


# The fewest pushes for the ladder's positions come from benchmarks/shortest.c.


def test_the_glance_settles_a_small_board_with_no_time(staged):
    assert staged(*ladder("12 tokens #1"), time=0) == {"glance": (30, True)}


def test_a_quick_proof_comes_before_any_construction(staged):
    assert staged(*ladder("13 tokens #3"), time=20) == {"glance": (None, False), "prove": (42, True)}


def test_a_slower_proof_waits_for_a_first_solution(staged):
    log = staged(*ladder("14 tokens #1"), time=5)
    assert [*log] == ["glance", "construct", "prove"]
    assert log["construct"].pushes > 88 and log["prove"] == (88, True)


@pytest.mark.slow
def test_a_proof_that_is_asked_for_is_tried_last_on_a_board_too_large_for_one(staged):
    start, moves = naive.stacked((5, 5, 4, 4, 2)), "RRULDRUULDDRRRULLDUURDLLRUULDRRULD"
    log = staged(start, start.apply(moves), time=60, optimal=True)
    assert [*log] == ["glance", "construct", "shorten", "prove"]
    assert not log["shorten"].proven and log["prove"].proven and log["prove"].pushes <= len(moves)


def test_the_construction_solves_a_large_board_with_no_time(staged):
    log = staged(*ladder("53 tokens #1"), time=0)
    assert [*log] == ["glance", "construct"] and log["glance"].pushes is None and not log["construct"].proven


@pytest.mark.slow
def test_windows_shorten_a_given_solution(staged):
    start, known = naive.stacked((10,) + (1,) * 9), random_pushes(300, seed=3)
    log = staged(start, start.apply(known), known=known, time=10)
    assert log["shorten_in_windows"].pushes < 0.8 * log["construct"].pushes
    assert log["construct"].pushes == log["glance"].pushes < len(known)


@pytest.mark.slow
def test_gathering_goes_on_where_the_glance_gave_up(staged):
    start = naive.scattered(random.Random(8), "ABC" * 7, 9, 9)
    log = staged(start, start.apply(random_pushes(14, seed=8)), time=40)
    assert log["glance"].pushes > 14 >= log["gather_further"].pushes and log["gather_further"].proven


def test_meetings_shorten_a_nearly_full_board(staged):
    log = staged(*puzzle((5, 5, 5, 5, 3)), time=1)
    assert log["meet"].pushes < log["construct"].pushes / 2


@pytest.mark.slow
def test_widening_beams_reach_the_goal_of_a_small_board(staged):
    log = staged(*ladder("20 tokens #1"), time=4)
    assert log["shorten"].pushes < 90 < log["construct"].pushes / 5


@pytest.mark.slow
def test_one_long_beam_and_insertions_shorten_a_large_board(staged, monkeypatch):
    long_beam, pushes = schedule._one_long_beam, []

    def watched(attempt, work):
        pushes.append(len(attempt.best))
        long_beam(attempt, work)
        pushes.append(len(attempt.best))

    monkeypatch.setattr(schedule, "_one_long_beam", watched)
    log = staged(*ladder("53 tokens #1"), time=4)
    quick_answer, after_long_beam = pushes
    assert log["shorten"].pushes <= after_long_beam < quick_answer
    assert log["shorten"].pushes < 740 < log["construct"].pushes / 3


def test_a_large_board_of_few_colours_is_shortened(staged):
    log = staged(*puzzle((8, 8, 8, 8, 7, 5, 3), "ABC" * 16), time=2)
    assert log["shorten"].pushes < log["construct"].pushes / 2
