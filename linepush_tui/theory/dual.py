"""The dual puzzle: the gaps of a compact board, labelled and followed through the pushes."""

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

    @classmethod
    def of(cls, board: Board) -> Dual:
        """Number everything in the reading order of the board's canonical form."""
        shape = Shape.of(board)
        home = shape.canonical()
        return cls(numbered(home.mask()) - numbered(~home.mask())).apply(shape.route_back(home))

    def apply(self, moves: str) -> Dual:
        """A gap at the line leaves its row there and comes back in on the far side."""
        grid = self.grid.copy()
        for side in moves:
            view = facing(grid, side)
            turning = view[:, 0] < 0
            view[turning] = np.roll(view[turning], -1, axis=1)
        return Dual(grid)

    def gaps(self) -> Array:
        """The gaps' numbers as a board of their own: the corners joined up across the board's edges."""
        shape = self._shape()
        past_rows = shape.rows.index(len(shape.columns)) + shape.full_rows
        past_columns = shape.columns.index(len(shape.rows)) + shape.full_columns
        joined = np.roll(self.grid, (-past_rows, -past_columns), axis=(0, 1))
        return np.maximum(-joined[: shape.short_rows, : shape.short_columns], 0)

    def swaps(self) -> tuple[int, int]:
        """How many swaps the tokens, and the gaps, are from their first order, in canonical form."""
        shape = self._shape()
        grid = self.apply(shape.route(shape.canonical())).grid
        return swaps_in((grid[grid > 0] - 1).tolist()), swaps_in((-grid[grid < 0] - 1).tolist())

    def _shape(self) -> Shape:
        return Shape.of(Board.plain(self.grid > 0))
