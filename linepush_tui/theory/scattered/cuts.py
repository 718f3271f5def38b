"""Boards that are not compact, in a form that is quick to search, and the cuts that prune the search.

A push never grows the bounding box, and never lowers the number of tokens in the k fullest rows, for any k.
(Move each of those rows one cell towards the line, unless it is packed against it: every token counted before
is matched by one counted after.) The same holds for columns. A board that is already smaller or fuller than
the goal is therefore a dead end.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from itertools import accumulate
from operator import gt
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ..shape import Lengths, Shape

_GAP = "\0"
THEOREM_WORK = 200
"""What it costs to decide a compact board, in the units of `Flat.work`."""


class Axis(IntEnum):
    """Columns or rows. The value is their index in a `Shape`."""

    COLUMN = 0
    ROW = 1

    @property
    def word(self) -> str:
        return self.name.lower()


class Flat(NamedTuple):
    """A board as one string, a character a cell. Small strings push several times faster than arrays."""

    width: int
    text: str

    @classmethod
    def of(cls, board: Board) -> Flat:
        return cls(board.width, board.grid.astype("<u2").tobytes().decode("utf-16-le"))

    def board(self, like: Board) -> Board:
        """Back to a board, with the labels of another."""
        return like.with_grid(np.frombuffer(self.text.encode("utf-16-le"), "<u2").reshape(-1, self.width))

    @property
    def height(self) -> int:
        return len(self.text) // self.width

    @property
    def work(self) -> int:
        """Roughly the microseconds that it takes to try the four pushes."""
        return 20 + 2 * (self.width + self.height) + len(self.text) // 10

    def _rows(self) -> list[str]:
        width, text = self
        return [text[start : start + width] for start in range(0, len(text), width)]

    def _columns(self) -> list[str]:
        width, text = self
        return [text[start::width] for start in range(width)]

    def shape(self) -> Shape:
        width, height = self.width, self.height
        return Shape(
            tuple([height - line.count(_GAP) for line in self._columns()]),
            tuple([width - line.count(_GAP) for line in self._rows()]),
        )

    def successors(self) -> Iterator[tuple[str, Flat]]:
        """Each push that changes the board, with the board that it makes."""
        for side, lines in zip("LR", _pushed(self._rows()), strict=True):
            if (after := Flat(len(lines[0]), "".join(lines))) != self:
                yield side, after
        for side, lines in zip("UD", _pushed(self._columns()), strict=True):
            transposed = Flat(len(lines[0]), "".join(lines))
            if (after := Flat(self.width, "".join(transposed._columns()))) != self:
                yield side, after


def _pushed(lines: list[str]) -> tuple[list[str], list[str]]:
    """The lines after a push from their start, and from their end: each loses its nearest gap."""
    near = [line.replace(_GAP, "", 1) for line in lines]
    far = ["".join(line.rsplit(_GAP, 1)) for line in lines]
    size = max(map(len, near))
    return [line.ljust(size, _GAP) for line in near], [line.rjust(size, _GAP) for line in far]


class Bounds:
    """What a board must stay within to have a chance of reaching a goal."""

    def __init__(self, goal: Shape) -> None:
        self.goal = goal

    def excess(self, shape: Shape) -> int:
        """Rows and columns still to be lost. A push loses at most one, so this bounds the pushes left."""
        return sum(map(len, shape)) - sum(map(len, self.goal))

    def allow(self, shape: Shape) -> bool:
        goal = self.goal
        too_small = len(shape.columns) < len(goal.columns) or len(shape.rows) < len(goal.rows)
        return not (too_small or lines_over(shape.columns, goal.columns) or lines_over(shape.rows, goal.rows))


@lru_cache(maxsize=1 << 12)  # A push changes one axis only, so a search meets the same lengths again and again.
def lines_over(lengths: Lengths, goal: Lengths) -> int:
    """The least k for which the k fullest lines hold more tokens than the goal's k fullest, or 0 if there is none."""
    over = list(map(gt, _running_totals(lengths), _running_totals(goal)))
    return over.index(True) + 1 if True in over else 0


def _running_totals(lengths: Lengths) -> Iterator[int]:
    """The tokens in the fullest line, in the two fullest, and so on."""
    return accumulate(sorted(lengths, reverse=True))


Trail = dict[Flat, tuple[Flat, str] | None]
"""For each board reached, the board and the push that it came from."""


def moves_to(flat: Flat, trail: Trail) -> str:
    """The pushes from the trail's first board to this one."""
    moves = []
    while step := trail[flat]:
        flat, side = step
        moves.append(side)
    return "".join(reversed(moves))
