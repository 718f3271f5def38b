"""Losses as values: positions from which the goal is out of reach, each with the proof that a person can check.

A loss has depth 0 if it shows at once: lines too full, a board too small, or a compact board that the theorem
rejects. It has depth k if every push that changes the board leads to a loss of depth below k. The proof is thus a
tree of pushes with a fault at every end. One of depth k has at most 4 ** k ends. `loss_search` finds it, and
`wording` turns it into sentences.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...engine.board import Board, Cell, cells_of
from .cuts import Axis

SHALLOW = 3
"""The deepest loss that is spelt out for the player. A deeper one has too many branches to hold in mind."""


@dataclass(frozen=True)
class Overfull:
    """The fullest rows, or columns, hold more tokens than as many of the goal's do."""

    axis: Axis
    lines: tuple[int, ...]
    """Which rows or columns, counted from 0 at the top or the left."""
    held: int
    allowed: int

    def cells(self, board: Board) -> tuple[Cell, ...]:
        return tuple((y, x) for y, x in cells_of(board.grid) if (y if self.axis is Axis.ROW else x) in self.lines)


@dataclass(frozen=True)
class TooSmall:
    """The board has fewer rows, or columns, than the goal."""

    axis: Axis
    has: int
    needs: int


@dataclass(frozen=True)
class Locked:
    """The board is compact, and the theorem rules the goal out."""

    wrong_shape: bool
    """If not, it is the order of the tokens that is wrong."""
    why: str
    """This and the cells that it concerns come from the theorem's verdict."""
    cells: tuple[Cell, ...] = ()
    goal_cells: tuple[Cell, ...] = ()


Fault = Overfull | TooSmall | Locked
"""What makes a loss show at once."""


class Loss(NamedTuple):
    """The proof that a position is lost: a fault that shows at once, or else the loss after each push."""

    depth: int
    fault: Fault | None = None
    branches: tuple[tuple[str, Loss], ...] = ()
    """Every push that changes the board, with the loss that it leads to."""

    def ends(self) -> Iterator[tuple[str, Fault]]:
        """The pushes along each branch, and the fault in which it ends."""
        if self.fault:
            yield "", self.fault
        for side, loss in self.branches:
            for moves, fault in loss.ends():
                yield side + moves, fault
