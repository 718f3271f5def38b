"""The shipped levels."""

import pytest

from linepush_tui import decide, load_pack, solve
from linepush_tui.engine.goal import is_met
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.solver.rings.fewest import FAR, near_turns
from tests import naive

SHELF = read_folder(SHIPPED)
LEVELS = [level for pack in SHELF.packs for level in pack.levels]
ABOUT_PUSHES = (*load_pack("carousel").levels, *load_pack("tricks").levels)


def test_there_are_over_a_hundred_different_levels():
    assert not SHELF.errors and not any(pack.warnings for pack in SHELF.packs)
    assert len({level.key for level in LEVELS}) == len({level.name for level in LEVELS}) == len(LEVELS) >= 100


def test_the_tutorial_begins_with_guided_single_pushes():
    assert [(level.par, level.guide) for level in load_pack("starter").levels[:3]] == [(1, True)] * 3


@pytest.mark.slow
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


@pytest.mark.parametrize("level", [level for level in LEVELS if not level.rings], ids=lambda level: level.name)
def test_each_par_in_turns_is_the_fewest(level):
    turns = near_turns(level.start, level.goal, work=FAR) if len(level.start.labels) > 1 else None
    # Where making the shape solves a level, or its chapter is about pushes, it has only its par in pushes.
    about_pushes = turns == () or level in ABOUT_PUSHES
    assert turns is None or level.pushes_only == about_pushes
    assert level.par_turns == (None if turns is None or about_pushes else len(turns))
