"""The immutable board."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .errors import LinepushError, expect
from .grid import GAP, format_grid, parse_grid
from .moves import STEP, parse_moves
from .push import Array, falling, numbered, replay, slide
from .tabs import with_dots

Cell = tuple[int, int]
"""(row, column), from the top left corner of the bounding box."""

PLAIN = "#"
"""The label of tokens that are all alike."""


class Board:
    """Labelled tokens on the grid, up to translation. Equal labels are interchangeable."""

    __slots__ = ("_grid", "_labels")

    def __init__(self, grid: Array, labels: tuple[str, ...] = (PLAIN,)) -> None:
        """Wrap a cropped array in which 0 is a gap and k is `labels[k - 1]`; the labels are sorted."""
        expect(grid, np.ndarray, "Use Board.parse(grid) to make a board. Board() takes an array")
        # An array over bytes cannot be written to, so nobody can change a board through its grid.
        self._grid: Array = np.frombuffer(grid.astype(np.int16).tobytes(), dtype=np.int16).reshape(grid.shape)
        self._labels = labels

    @classmethod
    def parse(cls, text: str) -> Board:
        """Read a grid as a pack writes it."""
        expect(text, str, "A grid must be one string", "Put each row on a line of its own.")
        return cls.from_rows(parse_grid(with_dots([text])[0]))

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[str]]) -> Board:
        """Build a board from rows of labels, with "." for a gap."""
        labels = tuple(sorted(set().union(*rows) - {GAP}))
        if not labels:
            raise LinepushError("the grid has no tokens. Add at least one.")
        codes = {label: index for index, label in enumerate((GAP, *labels))}
        width = max(map(len, rows))
        grid = np.array([[codes[label] for label in row] + [0] * (width - len(row)) for row in rows], dtype=np.int16)
        down, across = (indexes.tolist() for indexes in grid.nonzero())
        return cls(grid[down[0] : down[-1] + 1, min(across) : max(across) + 1], labels)

    @classmethod
    def plain(cls, mask: Array) -> Board:
        """Unlabelled tokens in the given cropped shape."""
        return cls(mask != 0)

    @property
    def grid(self) -> Array:
        """(rows, columns), int16, read-only: 0 for a gap, and k for `labels[k - 1]`."""
        return self._grid

    @property
    def labels(self) -> tuple[str, ...]:
        return self._labels

    @property
    def mask(self) -> Array:
        """Which cells hold a token: (rows, columns), bool."""
        return np.not_equal(self._grid, 0)

    @property
    def height(self) -> int:
        return int(self._grid.shape[0])

    @property
    def width(self) -> int:
        return int(self._grid.shape[1])

    @property
    def tokens(self) -> int:
        return int(np.count_nonzero(self._grid))

    def rows(self) -> list[list[str]]:
        """The label in each cell, with "." for a gap."""
        names = (GAP, *self._labels)
        return [[names[code] for code in row] for row in self._grid.tolist()]

    def label(self, cell: Cell) -> str:
        code = self._grid[cell]
        return self._labels[code - 1] if code else GAP

    def counts(self) -> Counter[str]:
        """How many tokens bear each label."""
        return Counter(dict(zip(self._labels, np.bincount(self._grid.ravel())[1:].tolist(), strict=True)))

    def with_grid(self, grid: Array) -> Board:
        """The same labels in another arrangement."""
        return Board(grid, self._labels)

    def swapped(self, first: Cell, second: Cell) -> Board:
        grid = self._grid.copy()
        grid[first], grid[second] = grid[second], grid[first]
        return self.with_grid(grid)

    def push(self, side: str) -> Board:
        """The board after one push, named "L", "R", "U" or "D" for the side where the line stands."""
        return self.trace(side).after

    def trace(self, side: str) -> Push:
        """One push, with which token went where."""
        expect(side, str, "A push must be a string")
        if side not in STEP:
            raise LinepushError('A push is one of "L", "R", "U" and "D".')
        moving = falling(self._grid, side)
        after = self.with_grid(slide(self._grid, moving, side)) if moving.any() else self
        return Push(self, side, after, moving)

    def apply(self, moves: str) -> Board:
        """The board after a move string."""
        return self.with_grid(replay(self._grid, parse_moves(moves)))

    def destinations(self, moves: str) -> dict[Cell, Cell]:
        """Where the token in each cell stands after a move string."""
        after = replay(numbered(self.mask), parse_moves(moves))
        starts = cells_of(self.mask)
        return {starts[after[cell] - 1]: cell for cell in cells_of(after)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Board) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[int, bytes, tuple[str, ...]]:
        return self.width, self._grid.tobytes(), self._labels

    def __reduce__(self) -> tuple[type[Board], tuple[Array, tuple[str, ...]]]:
        return Board, (self._grid, self._labels)

    def __str__(self) -> str:
        return format_grid(self.rows())

    def __repr__(self) -> str:
        return f"Board.parse({str(self)!r})"


class Push(NamedTuple):
    """One push. `moved` marks the tokens that fell towards the line: (rows, columns) of the board before, bool."""

    before: Board
    side: str
    after: Board
    moved: Array

    @property
    def changed(self) -> bool:
        return self.after is not self.before

    @property
    def shift(self) -> Cell:
        """Where the new bounding box starts inside the old one, when the line is a fixed wall."""
        return (
            self.before.height - self.after.height if self.side == "D" else 0,
            self.before.width - self.after.width if self.side == "R" else 0,
        )


def cells_of(mask: Array) -> tuple[Cell, ...]:
    """The cells that are set, in reading order."""
    rows, columns = mask.nonzero()
    return tuple(zip(rows.tolist(), columns.tolist(), strict=True))
