"""The chapter on counting needs no guessing. The proof uses only the naive implementations."""

from functools import cache

import pytest

from linepush_tui import load_pack
from linepush_tui.engine.goal import as_boards
from linepush_tui.theory.lookahead import lookahead
from tests import naive
from tests.theory.naive_losses import depth, is_compact, lines, pushes

LEVELS = load_pack("counting").levels
LOOKAHEAD = dict(zip(LEVELS, [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 2], strict=True))
each_level = pytest.mark.parametrize("level", LEVELS, ids=lambda level: level.name)


def states(level):
    return map(naive.state_of, as_boards(level.start, level.goal))


@cache
def safe_pushes(level):
    """Every position of a player who looks that far ahead, with the pushes in which they see no loss."""
    (start, goal), found = states(level), {}
    waiting = [start]
    while waiting:
        if (state := waiting.pop()) not in found:
            onward = {} if is_compact(state) else pushes(state)
            found[state] = {
                side: after for side, after in onward.items() if depth(after, goal, LOOKAHEAD[level]) is None
            }
            waiting += found[state].values()
    return found


@each_level
def test_whoever_looks_that_far_ahead_never_slips(level):
    """A compact board that shows no loss reaches the goal, so every position must lead to one of those."""
    safe = safe_pushes(level)
    winning = set(filter(is_compact, safe))
    while more := {state for state in safe.keys() - winning if winning & set(safe[state].values())}:
        winning |= more
    assert winning == set(safe)
    assert lookahead(level.start, level.goal, level.moves) <= LOOKAHEAD[level]


@each_level
def test_most_pushes_lose(level):
    safe = safe_pushes(level)
    on_the_way = [
        naive.state_of(as_boards(level.start.apply(level.moves[:made]), level.goal)[0]) for made in range(level.par)
    ]
    choices = [state for state in on_the_way if not is_compact(state)]
    assert 2 * sum(len(safe[state]) for state in choices) < sum(len(pushes(state)) for state in choices)


@pytest.mark.parametrize("level", LEVELS[:2], ids=lambda level: level.name)
def test_in_the_first_lessons_every_slip_overfills_the_line_at_the_wall(level):
    _, goal = states(level)
    for state, safe in safe_pushes(level).items():
        for side in pushes(state).keys() - safe.keys():
            axis = int(side in "LR")
            places = [cell[axis] for cell, _ in naive.sweep(state, side)]
            assert places.count(min(places) if side in "LU" else max(places)) > lines(goal, axis)[0]


def test_the_long_count_has_one_right_arrow_until_the_last_push():
    level = LEVELS[-1]
    assert sorted(len(safe) for safe in safe_pushes(level).values()) == [0, *[1] * 8, 2]
