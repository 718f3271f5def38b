"""What a level keeps, and what it gains, from a search."""

from dataclasses import replace

import pytest

from linepush_tui import Level, generate_like, solve_by_method
from linepush_tui.game.generation.pars import Found, filled_in
from linepush_tui.packs.level import Kind, Pars
from tests import naive
from tests.naive import board
from tests.solver.rings.slow_search import turn_distances

LEVEL = Level(board("A../BCD"), board("B../CAD"))
PROVEN, LONGER = Found("RULD", 4, proven=True), Found("RLRULD", 6)
FAR = Level(board("3../56./241"), board("1../23./456"))


@pytest.mark.parametrize(
    ("stored", "pushes", "expected"),
    [
        ({"solution": "r u l d"}, PROVEN, {"solution": "r u l d", "par": 4, "shortest": True}),
        ({"solution": "RLRULD"}, Found("RULD", 4), {"solution": "RULD", "par": 4, "shortest": False}),
        ({"solution": "R"}, LONGER, {"solution": "RLRULD", "par": 6}),
        ({"solution": "RULD", "par": 9}, LONGER, {"solution": "RULD", "par": 4}),
        ({"par": 5}, LONGER, {"par": 5}),
        ({"par": 3}, PROVEN, {"par": 4}),
        ({}, LONGER, {"par": 6, "par_turns": 1, "shortest": False}),
        ({"pushes_only": True}, PROVEN, {"par_turns": None}),
        ({"rings": True}, PROVEN, {"par": 1, "par_turns": None}),
        ({"rings": True, "par": 3}, PROVEN, {"par": 3}),
        ({"rings": True, "par": 0}, PROVEN, {"par": 1}),
        ({"rings": True, "par": 3, "par_turns": 3}, PROVEN, {"par": 1, "par_turns": 1}),
    ],
)
def test_what_is_kept_and_what_is_replaced(stored, pushes, expected):
    level = filled_in(replace(LEVEL, **stored), pushes)
    assert {key: getattr(level, key) for key in expected} == expected
    assert level.kind is replace(LEVEL, **stored).kind and filled_in(level, pushes) == level


def test_a_worse_result_leaves_a_proof_standing():
    proven = filled_in(LEVEL, PROVEN)
    assert filled_in(proven, LONGER) == filled_in(proven, Found("RULD", 4)) == proven


def test_a_lessons_par_is_raised_only_as_far_as_the_fewest_turns():
    fewest, by_method = turn_distances(FAR.goal)[FAR.start], solve_by_method(FAR.start, FAR.goal).turns
    assert fewest < by_method
    pars = [filled_in(FAR.with_pars(Pars(turns=par), Kind.METHOD)).pars.turns for par in (None, 1, fewest, 99)]
    assert pars == [by_method, fewest, fewest, 99]


@pytest.mark.parametrize("start", ["compact", "scattered"])
@pytest.mark.parametrize("kind", Kind)
def test_starts_for_a_goal_keep_its_levels_kind_and_do_not_depend_on_it(kind, start):
    (plain,), (level,) = (generate_like(each, 8, kind=start) for each in (FAR, FAR.with_pars(Pars(), kind)))
    assert level.kind is kind and level.start == plain.start and naive.play(level.start, level.moves) == FAR.goal
    assert level.pars.pushes == (None if kind.in_turns else 8)
