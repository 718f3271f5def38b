"""The shipped levels."""

import pytest

from linepush_tui import decide, load_pack, solve
from linepush_tui.engine.goal import is_met
from linepush_tui.packs.locate import SHIPPED, read_folder
from tests import naive

SHELF = read_folder(SHIPPED)
LEVELS = [level for pack in SHELF.packs for level in pack.levels]


def test_there_are_over_a_hundred_different_levels():
    assert not SHELF.errors and not any(pack.warnings for pack in SHELF.packs)
    assert len({level.key for level in LEVELS}) == len({level.name for level in LEVELS}) == len(LEVELS) >= 100


def test_the_tutorial_begins_with_guided_single_pushes():
    assert [(level.par, level.guide) for level in load_pack("starter").levels[:3]] == [(1, True)] * 3


@pytest.mark.parametrize("level", LEVELS, ids=lambda level: level.name)
def test_each_solution_replays_and_each_claim_is_proven(level):
    assert not is_met(level.start, level.goal)
    if level.solution is None:
        assert level.hide_verdict and decide(level.start, level.goal).unsolvable
        return
    assert is_met(naive.play(level.start, level.solution), level.goal)
    assert decide(level.start, level.goal).solvable
    if level.rings:
        return  # its par counts turns, and test_course.py checks it
    best = solve(level.start, level.goal, optimal=True)
    assert best.optimal and level.shortest and level.par == len(level.solution) == len(best.moves)
