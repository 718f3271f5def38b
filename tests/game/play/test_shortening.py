"""A hint's plan gets shorter in the background. The test plays the part of the solver."""

import pytest

from linepush_tui import Level, Solution, solve
from linepush_tui.game.world import World
from tests import naive
from tests.naive import board
from tests.workers import HeldWorker

START, GOAL = board("1../23./456"), board("4../23./651")
LONG = 3 * "RULD" + 3 * "RRULDL" + solve(START, GOAL).moves


@pytest.fixture
def hinted(start):
    solver = HeldWorker()
    play = start(Level(START, GOAL, solution=LONG), World(solver=solver))
    play.hint()
    return play, solver


@pytest.mark.parametrize("followed", [0, 1, 2, 5])
def test_the_count_falls_and_the_arrow_on_show_stays(hinted, followed):
    play, solver = hinted
    for _ in range(2 * followed):
        play.hint()
    arrow, before = play.push_hints.suggestion, len(play.push_hints.remaining)
    solver.finish(solve(*solver.held[1][:2]))
    assert play.push_hints.suggestion == arrow and len(play.push_hints.remaining) < before
    assert naive.play(play.history.board, play.push_hints.remaining) == GOAL and not play.push_hints.plan.optimal


def test_a_longer_offer_is_ignored_and_the_work_ends_by_itself(hinted):
    play, solver = hinted
    solver.finish(Solution(play.verdict, LONG[1:] + 3 * "RULD"))
    play.hint()
    play.hint()
    assert play.push_hints.remaining == LONG[1:] and solver.held is None


def test_leaving_the_plan_stops_the_work(hinted):
    play, solver = hinted
    play.push("U")
    assert solver.held is None
