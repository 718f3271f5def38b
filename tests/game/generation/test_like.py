"""Starts at a chosen distance from an author's goal."""

import pytest

from linepush_tui import Box, Level, LinepushError
from linepush_tui.engine.goal import as_boards
from linepush_tui.game.generation import like
from linepush_tui.game.generation.like import NotThatFar, generate_like
from linepush_tui.theory.shape import Shape
from tests import naive
from tests.naive import board

STAIRS = Level(board("R/GB/BRG"), board("R/BB/RGG"), "Stairs", colors={"R": "#ff0000"})


def distance(level):
    return naive.shortest_ways(*as_boards(level.start, level.goal))[0]


@pytest.mark.parametrize(
    ("goal", "kind"),
    [
        (STAIRS.goal, "compact"),
        (STAIRS.goal, "scattered"),
        (board("RRR/GYG"), "scattered"),
        (board("A.B/.C."), "scattered"),
        (Box(2, 2), "scattered"),
    ],
)
@pytest.mark.parametrize("pushes", [1, 2, 4, 5, 7])
def test_the_shortest_solution_has_exactly_the_pushes_asked_for(goal, kind, pushes):
    for level in generate_like(Level(STAIRS.start, goal), pushes, kind=kind, count=2):
        assert level.goal == goal and Shape.of(level.start).is_compact == (kind == "compact")
        assert distance(level) == level.par == pushes and level.shortest


def test_the_kind_is_by_default_the_levels_own_if_the_goal_has_such_starts():
    levels = STAIRS, Level(board("R.B/B.G/R.G"), STAIRS.goal), Level(board("RRR/GYG"), board("RRR/GYG"))
    assert [Shape.of(generate_like(level, 3)[0].start).is_compact for level in levels] == [True, False, False]


def test_a_seed_keeps_its_start_and_the_goals_colours():
    compact, scattered = (generate_like(STAIRS, 9, kind=kind, seed="x", count=3) for kind in ("compact", "scattered"))
    assert (compact[0].start, scattered[0].start) == (
        board(".B./GG./RBR"),
        board("..B../...../.B.RG/...../..G../R...."),
    )
    assert compact[1].start == generate_like(STAIRS, 9, seed="x.2")[0].start
    assert len({level.key for level in compact + scattered}) == 6 and compact[0].colors == STAIRS.colors


def test_when_no_start_is_so_far_it_says_how_far_the_furthest_is():
    goal = board("A./BB")
    away = [naive.shortest_ways(naive.board_of(state), goal)[0] for state in naive.distances(goal)]
    with pytest.raises(NotThatFar, match=f"the furthest is {max(away)} pushes away") as caught:
        generate_like(Level(goal, goal), max(away) + 1)
    assert distance(caught.value.furthest) == max(away)
    assert len(generate_like(Level(goal, goal), 2, count=50)) == away.count(2)


def test_starts_beyond_the_listing_are_found_by_climbing(monkeypatch):
    monkeypatch.setattr(like, "_LISTING_WORK", 500)
    assert distance(generate_like(STAIRS, 10)[0]) == 10
    monkeypatch.setattr(like, "_CLIMBING_WORK", 100_000)
    with pytest.raises(NotThatFar, match="the search got as far as"):
        generate_like(STAIRS, 99)


@pytest.mark.parametrize(
    ("level", "options", "words"),
    [
        (Level(board("#.#"), Box(2, 1)), {"kind": "compact"}, "No compact start leads"),
        (Level(board("A"), board("A")), {}, "No scattered start leads"),
        (STAIRS, {"kind": "round"}, '"compact" or "scattered"'),
        (STAIRS, {"count": 0}, "Ask for 1 to"),
    ],
)
def test_a_wish_that_cannot_be_met_is_named(level, options, words):
    with pytest.raises(LinepushError, match=words):
        generate_like(level, 3, **options)
