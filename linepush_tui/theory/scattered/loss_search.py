"""Finding the proof of a loss: a depth-first search that gives up as soon as one branch does not fail in time."""

from ...engine.board import Board
from ..shape import Shape
from ..theorem import decide_compact
from ..verdict import Cause
from .cuts import THEOREM_WORK, Axis, Flat, lines_over
from .losses import Locked, Loss, Overfull, TooSmall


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
            locked = Locked(verdict.cause is Cause.SHAPE, verdict.why, verdict.cells, verdict.goal_cells)
            return Loss(0, locked) if verdict.unsolvable else None
        if flat == self._target or deepest == 0 or self._budget <= 0:
            return None
        self._budget -= flat.work
        branches = []
        for side, after in flat.successors():
            if (loss := self._find(after, deepest - 1)) is None:
                return None
            branches.append((side, loss))
        return Loss(1 + max(loss.depth for _, loss in branches), None, tuple(branches))
