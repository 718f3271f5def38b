"""The torn pictures: each is drawn large, looks like its goal from the start, and needs no guess."""

from collections import Counter
from itertools import product
from statistics import mean

import pytest

from linepush_tui import decide, load_pack
from linepush_tui.solver.judging.measures import measure
from tests import naive
from tests.theory import naive_losses

# For each set: the fewest and the most pushes of a level, and the deepest loss beside a shortest solution.
SETS = {"torn": (1, 4, 1), "torn-2": (3, 5, 2), "torn-3": (4, 7, 2), "strays": (1, 2, 1)}
FROM_TEAR = {"torn-4": (3, 5, 2), "doubts": (3, 4, 2), "oddments": (3, 6, 2)}
SETS |= FROM_TEAR
SOLVABLE = {name: [level for level in load_pack(name).levels if level.solution] for name in SETS}
LEVELS = [level for levels in SOLVABLE.values() for level in levels]
each_level = pytest.mark.parametrize("level", LEVELS, ids=lambda level: level.name)


def pushed(state):
    return set(naive_losses.pushes(state).values())


def on_shortest_ways(state, goal, pushes):
    """The positions on every way of exactly so many pushes to the goal."""
    if pushes == 0:
        return {state} & {goal}
    if naive_losses.breaks_the_counts(state, goal):
        return set()
    later = set().union(*(on_shortest_ways(after, goal, pushes - 1) for after in pushed(state)))
    return later | {state} if later else set()


def journeys(level):
    """Each token's cell in the goal, with its cell in the start."""
    state = frozenset((cell, cell) for cell, _ in naive.state_of(level.start))
    for side in level.solution:
        state = naive.sweep(state, side)
    return dict(state)


def test_each_set_begins_with_its_fewest_pushes():
    for name, (fewest, most, _) in SETS.items():
        pars = [len(level.solution) for level in SOLVABLE[name]]
        assert fewest == pars[0] == min(pars) and max(pars) <= most, name


def test_three_sets_of_ten_rise():
    packs = [load_pack(name) for name in ("torn", "torn-2", "torn-3")]
    assert all(pack.title.startswith("Torn") and len(pack.levels) == 10 for pack in packs)
    first, second, third = (mean(len(level.solution) for level in pack.levels) for pack in packs)
    assert first + 1 <= second <= third - 1


def test_only_the_first_level_has_a_note():
    assert [level for level in LEVELS if level.note] == LEVELS[:1]


def test_each_level_has_a_tip_of_one_line():
    for level in LEVELS:
        assert 0 < len(level.tip) <= 78, level.name


@each_level
def test_a_picture_is_small_and_has_few_colours(level):
    """A larger pair of boards would get small tiles at 80x24."""
    assert level.start.width + level.goal.width <= 18 and level.start.height <= 8
    assert 2 <= len(level.goal.labels) <= 5
    if any(level in SOLVABLE[name] for name in ("torn", "torn-2", "torn-3")):
        assert level.start.width <= 9 and level.start.height <= 7 and level.goal.width <= 7


@each_level
def test_the_par_is_the_fewest_pushes_and_there_are_no_rings(level):
    assert naive.play(level.start, level.solution) == level.goal
    assert level.pars.pushes == len(level.solution) == naive.shortest_ways(level.start, level.goal)[0]
    assert level.shortest and not naive_losses.is_compact(naive.state_of(level.goal))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("level", "depth"),
    [pytest.param(level, SETS[name][2], id=level.name) for name in SETS for level in SOLVABLE[name]],
)
def test_a_push_beside_any_shortest_solution_is_harmless_or_soon_seen_to_lose(level, depth):
    start, goal = naive.state_of(level.start), naive.state_of(level.goal)
    positions = on_shortest_ways(start, goal, level.pars.pushes)
    assert len(positions) > level.pars.pushes
    for after in set().union(*map(pushed, positions - {goal})) - positions:
        board = naive.board_of(after)
        assert naive_losses.depth(after, goal, depth) is not None or decide(board, level.goal).solvable, board


@pytest.mark.parametrize("name", FROM_TEAR)
def test_a_start_that_tear_found_is_whole_and_takes_three_stretches(name):
    for level in SOLVABLE[name]:
        measures = measure(level.start, level.goal, level.par)
        assert measures.wholeness >= 0.7 and measures.stretches >= 3, level.name


@pytest.mark.parametrize(
    "level", [level for name in SETS if name not in FROM_TEAR for level in SOLVABLE[name]], ids=lambda level: level.name
)
def test_a_start_still_looks_like_its_picture(level):
    """Most tokens that touch in the goal, by a side or a corner, touch in the same way in the start."""
    came_from = journeys(level)
    shifts = {cell: (y - cell[0], x - cell[1]) for cell, (y, x) in came_from.items()}
    touching = [
        (cell, other)
        for cell, other in product(shifts, repeat=2)
        if cell < other and max(abs(cell[0] - other[0]), abs(cell[1] - other[1])) == 1
    ]
    assert mean(shifts[cell] == shifts[other] for cell, other in touching) >= 2 / 3
    # Half of the picture, or more, has moved as one.
    assert max(Counter(shifts.values()).values()) >= len(shifts) / 2
