"""Losses as values: positions from which the goal is out of reach, each with the proof that a person can check.

A loss has depth 0 if it shows at once: lines too full, a board too small, or a compact board that the theorem
rejects. It has depth k if every push that changes the board leads to a loss of depth below k. The proof is thus a
tree of pushes with a fault at every end. One of depth k has at most 4 ** k ends, and `wording` turns it into
sentences.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...engine.board import Board, Cell, cells_of
from ...engine.goal import Goal, as_boards
from ..shape import Shape
from ..theorem import decide_compact
from ..verdict import Verdict
from .cuts import THEOREM_WORK, Axis, Flat, lines_over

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

    def includes(self, cell: Cell) -> bool:
        row, column = cell
        return (row if self.axis is Axis.ROW else column) in self.lines

    def cells(self, board: Board) -> tuple[Cell, ...]:
        return tuple(filter(self.includes, cells_of(board.grid)))


@dataclass(frozen=True)
class TooSmall:
    """The board has fewer rows, or columns, than the goal."""

    axis: Axis
    has: int
    needs: int


@dataclass(frozen=True)
class Locked:
    """The board is compact, and the theorem rules the goal out."""

    verdict: Verdict


Fault = Overfull | TooSmall | Locked
"""What makes a loss show at once."""


class Loss(NamedTuple):
    """The proof that a position is lost: a fault that shows at once, or else the loss after each push."""

    depth: int
    fault: Fault | None = None
    branches: tuple[tuple[str, Loss], ...] = ()
    """Every push that changes the board, with the loss that it leads to."""

    def after(self, side: str) -> Loss | None:
        """The loss that a push leads to. None if it changes nothing, or if this loss already shows."""
        return dict(self.branches).get(side)

    def ends(self) -> Iterator[tuple[str, Fault]]:
        """The pushes along each branch, and the fault in which it ends."""
        if self.fault:
            yield "", self.fault
        for side, loss in self.branches:
            for moves, fault in loss.ends():
                yield side + moves, fault


def find_loss(board: Board, goal: Goal, deepest: int = SHALLOW) -> Loss | None:
    """The loss, if the position is one of at most that depth. None too if the goal has other tokens."""
    board, wanted = as_boards(board, goal)
    return LossFinder(wanted).find(board, deepest) if board.counts() == wanted.counts() else None


def bounds_fault(shape: Shape, goal: Shape) -> Overfull | TooSmall | None:
    """What the counts alone show to be wrong with a board."""
    for axis in (Axis.ROW, Axis.COLUMN):
        if count := lines_over(shape[axis], goal[axis]):
            lengths = shape[axis]
            fullest = sorted(sorted(range(len(lengths)), key=lengths.__getitem__)[-count:])
            held = sum(lengths[line] for line in fullest)
            return Overfull(axis, tuple(fullest), held, sum(sorted(goal[axis])[-count:]))
    for axis in (Axis.ROW, Axis.COLUMN):
        if len(shape[axis]) < len(goal[axis]):
            return TooSmall(axis, len(shape[axis]), len(goal[axis]))
    return None


class LossFinder:
    """Finds the losses of boards that have a goal's tokens, and remembers them from one board to the next."""

    def __init__(self, goal: Board, budget: float = float("inf")) -> None:
        """`budget` is the work allowed for all boards together, in the units of `Flat.work`."""
        self._goal, self._target, self._shape = goal, Flat.of(goal), Shape.of(goal)
        self._budget = budget
        self._found: dict[Flat, Loss] = {}

    def find(self, board: Board, deepest: int) -> Loss | None:
        """None if the goal is in reach, if the loss is deeper, or if the budget has run out."""
        return self._find(Flat.of(board), deepest)

    def _find(self, flat: Flat, deepest: int) -> Loss | None:
        if (loss := self._found.get(flat) or self._prove(flat, deepest)) is None:
            return None
        self._found[flat] = loss
        return loss if loss.depth <= deepest else None

    def _prove(self, flat: Flat, deepest: int) -> Loss | None:
        shape = flat.shape()
        if fault := bounds_fault(shape, self._shape):
            return Loss(0, fault)
        if shape.is_compact:
            self._budget -= THEOREM_WORK
            verdict = decide_compact(flat.board(self._goal), self._goal)
            return Loss(0, Locked(verdict)) if verdict.unsolvable else None
        if flat == self._target or deepest == 0 or self._budget <= 0:
            return None
        self._budget -= flat.work
        branches = []
        for side, after in flat.successors():
            if (loss := self._find(after, deepest - 1)) is None:
                return None
            branches.append((side, loss))
        return Loss(1 + max(loss.depth for _, loss in branches), None, tuple(branches))
