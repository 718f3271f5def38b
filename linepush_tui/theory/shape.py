"""Compact shapes, and how pushes move between them.

The rows of a compact board nest inside one another, and so do its columns. Its shape is therefore just two
lists of lengths, each rising and then falling. A sideways push changes only the list of columns: the column at
the line moves to its sorted place on the far side. A vertical push does the same to the rows.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..engine.board import Board
from ..engine.push import Array

Lengths = tuple[int, ...]
_RUNS = re.compile("([LR]+)|([UD]+)")


class Shape(NamedTuple):
    """How many tokens stand in each column (left to right) and each row (top to bottom)."""

    columns: Lengths
    rows: Lengths

    @classmethod
    def of(cls, board: Board) -> Shape:
        mask = board.mask
        return cls(tuple(mask.sum(axis=0).tolist()), tuple(mask.sum(axis=1).tolist()))

    @property
    def full_columns(self) -> int:
        return self.columns.count(len(self.rows))

    @property
    def full_rows(self) -> int:
        return self.rows.count(len(self.columns))

    @property
    def short_columns(self) -> int:
        return len(self.columns) - self.full_columns

    @property
    def short_rows(self) -> int:
        return len(self.rows) - self.full_rows

    @property
    def gaps(self) -> int:
        return len(self.rows) * len(self.columns) - sum(self.rows)

    @property
    def is_sparse(self) -> bool:
        return max(self.rows) == max(self.columns) == 1

    @property
    def is_compact(self) -> bool:
        return bool(self.full_rows) and _one_peak(self.rows) and _one_peak(self.columns) and self.is_nested

    @property
    def is_nested(self) -> bool:
        # The rows nest exactly when their lengths are the conjugate partition of the columns' lengths,
        # and that is the one case in which their squares reach this sum.
        most = sum((2 * rank + 1) * size for rank, size in enumerate(sorted(self.columns, reverse=True)))
        return sum(size * size for size in self.rows) == most

    # Everything below holds for compact shapes only.

    def canonical(self) -> Shape:
        """The compatible shape that is stacked into the bottom left corner."""
        return Shape(tuple(sorted(self.columns, reverse=True)), tuple(sorted(self.rows)))

    def mask(self) -> Array:
        columns = np.array(self.columns)
        at_least_as_long = (columns[:, None] >= columns).sum(axis=0)
        return np.asarray(np.array(self.rows)[:, None] >= at_least_as_long)

    def core(self) -> Array:
        """The cells that no push can ever move."""
        core = np.zeros((len(self.rows), len(self.columns)), dtype=bool)
        core[self.short_rows : self.full_rows, self.short_columns : self.full_columns] = True
        return core

    def push(self, side: str) -> Shape:
        if side in "LR":
            return Shape(_shift(self.columns, side == "L"), self.rows)
        return Shape(self.columns, _shift(self.rows, side == "U"))

    def successors(self) -> list[tuple[str, Shape]]:
        return [(side, after) for side in "LRUD" if (after := self.push(side)) != self]

    def predecessors(self) -> list[tuple[str, Shape]]:
        """Every (push, shape) that leads here. The opposite push does not always undo a push."""
        found = [("LR"[far], Shape(columns, self.rows)) for far, columns in _unshifts(self.columns)]
        return found + [("UD"[far], Shape(self.columns, rows)) for far, rows in _unshifts(self.rows)]

    def compatible_shapes(self) -> int:
        """How many shapes are compatible with this one."""
        total = 1
        for lengths in self:
            for size, copies in Counter(lengths).items():
                total *= 1 if size == max(lengths) else copies + 1
        return total

    def route(self, other: Shape) -> str:
        """The fewest pushes to a compatible shape, the vertical ones first."""
        return _route(self.rows, other.rows, "UD") + _route(self.columns, other.columns, "LR")

    def route_back(self, other: Shape) -> str:
        """The pushes that exactly undo `self.route(other)`."""
        return _route(other.columns, self.columns, "LR") + _route(other.rows, self.rows, "UD")

    def stops(self, moves: str) -> list[Shape]:
        """The shapes at which the moves turn from one axis to the other, detours left out.

        Pushes along one axis never reorder the tokens of a line, so the stops alone fix the outcome.
        """
        stops, here = [self], self
        for across, down in _RUNS.findall(moves):
            here = (
                Shape(_run(here.columns, across), here.rows) if across else Shape(here.columns, _run(here.rows, down))
            )
            if len(stops) > 1 and (stops[-2].rows == here.rows or stops[-2].columns == here.columns):
                stops.pop()
            if here != stops[-1]:
                stops.append(here)
        return stops

    def tidy(self, moves: str) -> str:
        """Moves with the same effect, each run along one axis as short as it can be."""
        return _through(self.stops(moves))

    def inverse(self, moves: str) -> str:
        """The pushes that undo the given ones, once those are played from this shape."""
        return _through(self.stops(moves)[::-1])


def canonical_grid(grid: Array) -> Array:
    """A compact grid pushed all the way down, then all the way left."""
    mask = grid != 0
    down = np.zeros_like(grid)
    down.T[np.sort(mask, axis=0).T] = grid.T[mask.T]
    left = np.zeros_like(grid)
    left[np.sort(down != 0, axis=1)[:, ::-1]] = down[down != 0]
    return left


def _through(stops: Sequence[Shape]) -> str:
    return "".join(map(Shape.route, stops, stops[1:]))


def _one_peak(lengths: Lengths) -> bool:
    peak = lengths.index(max(lengths))
    rising, falling = list(lengths[:peak]), list(lengths[peak:])
    return rising == sorted(rising) and falling == sorted(falling, reverse=True)


@lru_cache(maxsize=1 << 15)
def _shift(lengths: Lengths, near: bool) -> Lengths:
    """The lengths after a push from the start of the list (near) or from its end."""
    if not near:
        return _shift(lengths[::-1], True)[::-1]
    place = len(lengths)
    while place and lengths[place - 1] <= lengths[0]:
        place -= 1
    return (*lengths[1:place], lengths[0], *lengths[place:]) if place else lengths


@lru_cache(maxsize=1 << 15)
def _run(lengths: Lengths, moves: str) -> Lengths:
    for side in moves:
        lengths = _shift(lengths, side in "LU")
    return lengths


def _unshifts(lengths: Lengths) -> Iterator[tuple[bool, Lengths]]:
    for far, view in ((False, lengths), (True, lengths[::-1])):
        peak = view.index(max(view))
        for size in sorted(set(view[peak:])):
            if size < view[peak] and size <= view[0]:
                place = view.index(size, peak)
                before = (size, *view[:place], *view[place + 1 :])
                yield far, before[::-1] if far else before


@lru_cache(maxsize=1 << 15)
def _route(here: Lengths, there: Lengths, sides: str) -> str:
    """A line can cross over only after every shorter one on its side, so settle the longest first."""
    longest = max(here)
    wanted = there[: there.index(longest)][::-1]
    moves = []
    while here != there:
        near = here[: here.index(longest)][::-1] > wanted
        moves.append(sides[not near])
        here = _shift(here, near)
    return "".join(moves)
