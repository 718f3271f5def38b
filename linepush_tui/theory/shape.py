"""Compact shapes, and how pushes move between them.

The rows of a compact board nest inside one another, and so do its columns. Its shape is therefore just two
lists of lengths, each rising and then falling. A sideways push changes only the list of columns: the column at
the line moves to its sorted position on the far side. A vertical push does the same to the rows.

    #..         .#.
    ##.    R    .##         Columns (3, 2, 1) become (1, 3, 2), and the rows stay (1, 2, 3).
    ###         ###

>>> stairs = Shape.of(Board.from_rows(["#..", "##.", "###"]))
>>> stairs.push("R")
Shape(columns=(1, 3, 2), rows=(1, 2, 3))

A leg is a series of pushes along one axis, and a stop is the shape between two legs.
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
"""The tokens in each line of one axis: columns from the left, or rows from the top."""

_LEGS = re.compile("([LR]+)|([UD]+)")
_REMEMBERED = 1 << 15  # A search asks about the same few thousand lists of lengths again and again.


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
        """No two tokens share a row or a column."""
        return max(self.rows) == max(self.columns) == 1

    @property
    def is_compact(self) -> bool:
        """No push can shrink the bounding box or change how long the lines are, only their order."""
        return bool(self.full_rows) and _one_peak(self.rows) and _one_peak(self.columns) and self.is_nested

    @property
    def is_nested(self) -> bool:
        """Each row has a token in every column in which a shorter row has one."""
        # The rows nest exactly when their lengths are the conjugate partition of the columns' lengths,
        # and that is the one case in which their squares reach this sum.
        most = sum((2 * rank + 1) * size for rank, size in enumerate(sorted(self.columns, reverse=True)))
        return sum(size * size for size in self.rows) == most

    # Everything below holds for compact shapes only.

    def canonical(self) -> Shape:
        """The compatible shape that is stacked into the bottom left corner."""
        return Shape(tuple(sorted(self.columns, reverse=True)), tuple(sorted(self.rows)))

    def mask(self) -> Array:
        """Which cells hold a token: (rows, columns), bool. A row of k tokens has them in the k longest columns."""
        columns = np.array(self.columns)
        at_least_as_long = (columns[:, None] >= columns).sum(axis=0)
        return np.asarray(np.array(self.rows)[:, None] >= at_least_as_long)

    def core(self) -> Array:
        """The cells that no push can ever move: (rows, columns), bool."""
        core = np.zeros((len(self.rows), len(self.columns)), dtype=bool)
        core[self.short_rows : self.full_rows, self.short_columns : self.full_columns] = True
        return core

    def push(self, side: str) -> Shape:
        if side in "LR":
            return Shape(_shift(self.columns, side == "L"), self.rows)
        return Shape(self.columns, _shift(self.rows, side == "U"))

    def successors(self) -> list[tuple[str, Shape]]:
        """Every push that moves something, with the shape after it."""
        return [(side, after) for side in "LRUD" if (after := self.push(side)) != self]

    def predecessors(self) -> list[tuple[str, Shape]]:
        """Every (push, shape) that leads here. The opposite push does not always undo a push."""
        sideways = [("L" if near else "R", Shape(columns, self.rows)) for near, columns in _unshifts(self.columns)]
        vertical = [("U" if near else "D", Shape(self.columns, rows)) for near, rows in _unshifts(self.rows)]
        return sideways + vertical

    def compatible_shapes(self) -> int:
        """How many shapes pushes can reach: of k short lines of one length, 0 to k may stand before the full ones."""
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

    def in_line_with(self, other: Shape) -> bool:
        """Whether one leg, along either axis, joins this shape to a compatible one."""
        return self.rows == other.rows or self.columns == other.columns

    def stops(self, moves: str) -> list[Shape]:
        """The first shape, each at which the moves change axis, and the last. A leg that comes back is left out.

        Pushes along one axis never reorder the tokens of a line, so the stops alone fix the outcome.
        """
        stops, here = [self], self
        for across, down in _LEGS.findall(moves):
            if across:
                here = Shape(_leg(here.columns, across), here.rows)
            else:
                here = Shape(here.columns, _leg(here.rows, down))
            if len(stops) > 1 and here.in_line_with(stops[-2]):
                stops.pop()
            if here != stops[-1]:
                stops.append(here)
        return stops

    def tidy(self, moves: str) -> str:
        """Moves with the same effect, each leg along one axis as short as it can be.

        >>> Shape((3, 2, 1), (1, 2, 3)).tidy("RUDLRU")
        'RU'
        """
        return moves_through(self.stops(moves))

    def inverse(self, moves: str) -> str:
        """The pushes that undo the given ones, once those are played from this shape."""
        return moves_through(self.stops(moves)[::-1])


def canonical_grid(grid: Array) -> Array:
    """A compact grid pushed all the way down, then all the way left. Both are (rows, columns), with 0 for a gap."""
    mask = grid != 0
    down = np.zeros_like(grid)
    down.T[np.sort(mask, axis=0).T] = grid.T[mask.T]
    left = np.zeros_like(grid)
    left[np.sort(down != 0, axis=1)[:, ::-1]] = down[down != 0]
    return left


@lru_cache(maxsize=2 * _REMEMBERED)
def pushes_between(here: Shape, there: Shape) -> int:
    """The fewest pushes from a compact shape to a compatible one."""
    return len(here.route(there))


def moves_through(stops: Sequence[Shape]) -> str:
    """The fewest pushes that visit these compatible shapes in order."""
    return "".join(map(Shape.route, stops, stops[1:]))


def _one_peak(lengths: Lengths) -> bool:
    """Whether the lengths rise and then fall."""
    peak = lengths.index(max(lengths))
    rising, falling = list(lengths[:peak]), list(lengths[peak:])
    return rising == sorted(rising) and falling == sorted(falling, reverse=True)


@lru_cache(maxsize=_REMEMBERED)
def _shift(lengths: Lengths, near: bool) -> Lengths:
    """The lengths after a push from the start of the list (near) or from its end.

    >>> _shift((2, 4, 3, 1), near=True)
    (4, 3, 2, 1)
    """
    if not near:
        return _shift(lengths[::-1], True)[::-1]
    at = len(lengths)
    while at and lengths[at - 1] <= lengths[0]:
        at -= 1
    return (*lengths[1:at], lengths[0], *lengths[at:]) if at else lengths


@lru_cache(maxsize=_REMEMBERED)
def _leg(lengths: Lengths, moves: str) -> Lengths:
    for side in moves:
        lengths = _shift(lengths, side in "LU")
    return lengths


def _unshifts(lengths: Lengths) -> Iterator[tuple[bool, Lengths]]:
    """Every (near, lengths) that `_shift` takes to these: a line beyond the peak goes back to the pushed end."""
    for near, view in ((True, lengths), (False, lengths[::-1])):
        peak = view.index(max(view))
        for size in sorted(set(view[peak:])):
            if size < view[peak] and size <= view[0]:
                at = view.index(size, peak)
                before = (size, *view[:at], *view[at + 1 :])
                yield near, before if near else before[::-1]


@lru_cache(maxsize=_REMEMBERED)
def _route(here: Lengths, there: Lengths, sides: str) -> str:
    """The fewest pushes between two orders of the same lengths. `sides` names the near push, then the far one.

    The lines before the peak, read from the peak outwards, say which push is next. A line can cross over only after
    every shorter one on its side, so the longest line on the wrong side decides.
    """
    longest = max(here)
    wanted = there[: there.index(longest)][::-1]
    moves = []
    while here != there:
        near = here[: here.index(longest)][::-1] > wanted
        moves.append(sides[0] if near else sides[1])
        here = _shift(here, near)
    return "".join(moves)
