"""Which of its two pars a play is measured against."""

import pytest

from linepush_tui import Level
from linepush_tui.game.play.pars import best_count
from tests.naive import board


@pytest.mark.parametrize(("pushes", "turns", "unit"), [(3, 0, "push"), (2, 0, "turn"), (4, 1, "push"), (3, 1, "turn")])
def test_the_nearer_par_counts_and_pushes_take_a_tie(pushes, turns, unit):
    level = Level(board("A../BCD"), board("B../CAD"), par=pushes, par_turns=turns)
    assert best_count(level, "RULD").unit == unit
