"""The push itself, on bare arrays in which 0 is a gap."""

from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]

_REMEMBERED_CELLS = 8_000_000


def facing(grid: Array, side: str) -> Array:
    """A view of the grid turned so that the line stands on its left."""
    view = grid.T if side in "UD" else grid
    return view[:, ::-1] if side in "RD" else view


def falling(grid: Array, side: str) -> Array:
    """Which tokens have a gap somewhere between them and the line."""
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
    """The tokens of a shape numbered from 1 in reading order."""
    grid = np.zeros(mask.shape, dtype=np.int16)
    grid[mask] = np.arange(1, np.count_nonzero(mask) + 1)
    return grid


class _Shape:
    """A shape met during a replay, and what each push has been seen to do to it."""

    def __init__(self, mask: Array) -> None:
        self.mask = mask
        self.pushes: dict[str, tuple[_Shape, Array | None]] = {}


def replay(grid: Array, moves: str) -> Array:
    """The grid after many pushes.

    Long sequences revisit few shapes, so each (shape, push) is worked out once and is then a look-up.
    """
    tokens = grid[grid != 0]
    shape = _Shape(grid != 0)
    known: dict[tuple[int, bytes], _Shape] = {}
    for side in moves:
        if side not in shape.pushes:
            if len(known) * max(grid.size, 200) > _REMEMBERED_CELLS:
                for forgotten in known.values():
                    forgotten.pushes.clear()
                known.clear()
            places = numbered(shape.mask)
            places = slide(places, falling(places, side), side)
            mask = places != 0
            after = known.setdefault((len(mask), mask.tobytes()), _Shape(mask))
            # Sideways pushes keep the reading order.
            shape.pushes[side] = after, None if side in "LR" else places[mask].astype(np.intp) - 1
        shape, order = shape.pushes[side]
        if order is not None:
            tokens = tokens[order]
    result = np.zeros(shape.mask.shape, dtype=grid.dtype)
    result[shape.mask] = tokens
    return result
