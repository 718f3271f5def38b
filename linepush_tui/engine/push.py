"""The push itself, on bare arrays. A grid is (rows, columns), of any integer type, with 0 for a gap.

>>> grid = np.array([[1, 0, 2], [0, 3, 0]])
>>> slide(grid, falling(grid, "L"), "L").tolist()
[[1, 2], [3, 0]]
>>> replay(grid, "LR").tolist()
[[1, 2], [0, 3]]
"""

import re
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]
"""Any NumPy array. The docstring or comment beside each gives its axes and its type: (boards, places), uint8."""

_REMEMBERED_CELLS = 16_000_000  # A replay forgets its shapes beyond this, which bounds its memory.
_CELLS_AN_ENTRY = 200  # Remembering a stretch takes as much room as so many cells, besides those of its grid.


def facing(grid: Array, side: str) -> Array:
    """A view of the grid, transposed or mirrored so that the line stands on its left."""
    view = grid.T if side in "UD" else grid
    return view[:, ::-1] if side in "RD" else view


def falling(grid: Array, side: str) -> Array:
    """Which tokens have a gap somewhere between them and the line: (rows, columns), bool."""
    moving = np.empty(grid.shape, dtype=bool)
    np.logical_or.accumulate(facing(grid, side) == 0, axis=1, out=facing(moving, side))
    moving &= grid != 0
    return moving


def slide(grid: Array, moving: Array, side: str) -> Array:
    """The grid after the moving tokens fall one cell, without the far edge if that empties."""
    after = np.where(moving, 0, grid)
    view = facing(after, side)
    view[:, :-1] += facing(grid - after, side)[:, 1:]
    if view[:, -1].any():
        return after
    return {"L": after[:, :-1], "R": after[:, 1:], "U": after[:-1], "D": after[1:]}[side]


def numbered(mask: Array) -> Array:
    """The tokens of a shape numbered from 1 in reading order: (rows, columns), int16."""
    grid = np.zeros(mask.shape, dtype=np.int16)
    grid[mask] = np.arange(1, np.count_nonzero(mask) + 1)
    return grid


def _fall(grid: Array, side: str, pushes: int) -> Array:
    """The grid after a stretch of equal pushes: each token passes as many gaps as there are pushes, at most."""
    view = facing(grid, side)
    # These are (tokens,): each token's row in the view, and its distance from the line before and after.
    lines, before = view.nonzero()
    gaps_ahead = (view == 0).cumsum(axis=1)[lines, before]
    after = before - np.minimum(gaps_ahead, min(pushes, view.shape[1]))
    size = len(view), int(after.max()) + 1
    result = np.zeros(size[::-1] if side in "UD" else size, dtype=grid.dtype)
    facing(result, side)[lines, after] = view[lines, before]
    return result


class _Visited:
    """A shape met during a replay, and what each stretch of pushes has been seen to do to it."""

    def __init__(self, mask: Array) -> None:
        self.mask = mask
        self.stretches: dict[str, tuple[_Visited, Array | None]] = {}
        """The shape after each, and where in the old reading order each token was, unless that order is kept."""


def replay(grid: Array, moves: str) -> Array:
    """The grid after many pushes.

    Long sequences revisit few shapes, so each (shape, stretch) is worked out once and is then a look-up.
    """
    tokens = grid[grid != 0]
    shape = _Visited(grid != 0)
    known: dict[tuple[int, bytes], _Visited] = {}
    remembered = 0
    for match in re.finditer("L+|R+|U+|D+", moves):
        if (stretch := match.group()) not in shape.stretches:
            remembered += grid.size + _CELLS_AN_ENTRY
            if remembered > _REMEMBERED_CELLS:
                for forgotten in known.values():
                    forgotten.stretches.clear()
                known.clear()
                remembered = 0
            numbers = _fall(numbered(shape.mask), stretch[0], len(stretch))
            mask = numbers != 0
            after = known.setdefault((len(mask), mask.tobytes()), _Visited(mask))
            # Sideways pushes keep the reading order.
            order = None if stretch[0] in "LR" else numbers[mask].astype(np.intp) - 1
            shape.stretches[stretch] = after, order
        shape, order = shape.stretches[stretch]
        if order is not None:
            tokens = tokens[order]
    result = np.zeros(shape.mask.shape, dtype=grid.dtype)
    result[shape.mask] = tokens
    return result
