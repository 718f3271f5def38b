"""The dual puzzle: the gaps of a compact board, labelled and followed through the pushes.

>>> dual = Dual.of(Board.from_rows(["A..", "BCD"]))
>>> dual.grid.tolist(), dual.apply("R").grid.tolist()
([[1, -1, -2], [2, 3, 4]], [[-2, 1, -1], [2, 3, 4]])
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..engine.board import Board
from ..engine.push import Array, facing, numbered
from .permutations import swaps_in
from .shape import Shape


@dataclass(frozen=True, eq=False)
class Dual:
    """A compact board in which tokens are numbered 1, 2, ... and gaps -1, -2, ..."""

    grid: Array
    """(rows, columns), int16."""

    @classmethod
    def of(cls, board: Board) -> Dual:
        """Number everything in the reading order of the board's canonical form."""
        shape = Shape.of(board)
        canonical = shape.canonical()
        return cls(numbered(canonical.mask()) - numbered(~canonical.mask())).apply(shape.route_back(canonical))

    def apply(self, moves: str) -> Dual:
        """A gap at the line leaves its row there and comes back in on the far side."""
        grid = self.grid.copy()
        for side in moves:
            view = facing(grid, side)
            at_gap = view[:, 0] < 0
            view[at_gap] = np.roll(view[at_gap], -1, axis=1)
        return Dual(grid)

    def gaps(self) -> Array:
        """The gaps' numbers as a board of their own: the corners joined up across the board's edges.

        It is (short rows, short columns), int16, with the numbers made positive and 0 where there is a token.
        """
        shape = self._shape()
        # Rolling the full rows and columns to the far end brings the four corners together at the top left.
        past_rows = shape.rows.index(len(shape.columns)) + shape.full_rows
        past_columns = shape.columns.index(len(shape.rows)) + shape.full_columns
        joined = np.roll(self.grid, (-past_rows, -past_columns), axis=(0, 1))
        return np.maximum(-joined[: shape.short_rows, : shape.short_columns], 0)

    def swaps(self) -> tuple[int, int]:
        """How many swaps the tokens, and the gaps, are from their first order, in canonical form."""
        shape = self._shape()
        grid = self.apply(shape.route(shape.canonical())).grid
        tokens, gaps = grid[grid > 0], -grid[grid < 0]
        return swaps_in((tokens - 1).tolist()), swaps_in((gaps - 1).tolist())

    def _shape(self) -> Shape:
        return Shape.of(Board.plain(self.grid > 0))
