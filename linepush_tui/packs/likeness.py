"""Whether a goal looks like a picture, for a level whose pack does not say.

A picture loses its letters on screen. So where there is doubt, as with numbers, words and small patterns, it is none.
"""

from collections.abc import Collection

import numpy as np

from ..engine.board import PLAIN, Board
from ..theory.shape import Shape

# The fewest tokens in a picture. A compact goal has no outline to be known by, and most are patterns for rings.
_LEAST_WITH_OUTLINE = 9
_LEAST_WITH_STEM = 12
_LEAST_TORN_BLOCK = 20
_LEAST_TWISTED_BLOCK = 36


def looks_like_a_picture(start: Board, goal: Board, colored: Collection[str]) -> bool:
    """`colored` are the labels to which the pack gives a colour."""
    bare = [label for label in goal.labels if label not in colored]
    if bare == [PLAIN] == list(goal.labels) or any(label.isdecimal() for label in bare):
        return False
    if goal.tokens < _LEAST_WITH_OUTLINE or not _is_painted(goal):
        return False
    if not Shape.of(goal).is_compact or _has_a_stem(goal):
        return True
    least = _LEAST_TWISTED_BLOCK if Shape.of(start).is_compact else _LEAST_TORN_BLOCK
    return goal.tokens >= least and not _is_striped(goal)


def _is_painted(goal: Board) -> bool:
    """Paint comes in a few colours and in patches, where the letters of words differ from their neighbours."""
    grid = np.pad(goal.grid, 1)
    inner = grid[1:-1, 1:-1]
    neighbours = grid[:-2, 1:-1], grid[2:, 1:-1], grid[1:-1, :-2], grid[1:-1, 2:]
    in_a_patch = goal.mask & np.any([inner == neighbour for neighbour in neighbours], axis=0)
    return min(inner.shape) >= 3 and 3 * len(goal.labels) <= goal.tokens <= 3 * int(in_a_patch.sum())


def _has_a_stem(goal: Board) -> bool:
    """A tree or a rocket may be compact, but it ends in a point, as no block does, and it has a top, as no diamond."""
    mask = goal.mask
    pointed = 1 in (*mask.sum(axis=0), *mask.sum(axis=1)) and not mask[[0, 0, -1, -1], [0, -1, 0, -1]].any()
    return pointed and goal.tokens >= _LEAST_WITH_STEM and not np.array_equal(goal.grid, np.rot90(goal.grid))


def _is_striped(goal: Board) -> bool:
    """Whether the colours only follow one another, row by row or column by column."""
    for grid in (goal.grid, goal.grid.T):
        changes = np.count_nonzero(np.diff(grid[grid != 0]))
        if changes < len(goal.labels) or all(len(set(line) - {0}) == 1 for line in grid.tolist()):
            return True
    return False
