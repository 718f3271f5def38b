"""Verdicts that are carried over from push to push must be the ones that a fresh look gives."""

import random

import pytest

from linepush_tui import Box, Level, decide
from linepush_tui.game.play.history import History
from linepush_tui.game.play.referee import Referee
from tests.naive import board

LEVELS = {
    "one gap": Level(board("A./BC"), board("B./CA")),
    "six tokens": Level(board("AB../CDEF"), board("AB../CDEF").apply("RULDRRULLD")),
    "even": Level(board("A../BC./DEF/GHI"), board("B../CA./DEF/GHI")),
    "odd": Level(board("A../BC./DEF/GHI"), board("B../AC./DEF/GHI")),
    "scattered": Level(board("#.../.#../..#./...#"), Box(2, 2)),
    "scattered, then compact": Level(board("A..B/.C../D..E"), board("A..B/.C../D..E").apply("LLDDLD")),
}


@pytest.mark.parametrize("level", LEVELS.values(), ids=LEVELS)
def test_a_quick_verdict_is_that_of_the_position_however_it_was_reached(level):
    history, referee, dice = History(level), Referee(level), random.Random(1)
    for _ in range(200):
        step = dice.choice("LRUD" * 4 + "<<>!")
        {"<": history.undo, ">": history.redo, "!": history.restart}.get(step, lambda side=step: history.push(side))()
        assert referee.quick(history) == decide(history.board, level.goal)
