"""How far ahead a player must look to solve a level without a slip, or to see that it cannot be solved."""

from collections.abc import Iterator

from ..engine.board import Board
from ..engine.goal import Goal, as_boards
from ..engine.moves import SIDES
from .decide import decide
from .scattered.loss_search import LossFinder
from .shape import Shape

_WORK = 600_000  # In the units of `Flat.work`, this is under a second.
_DEEPEST = 200  # Pushes that go round in a circle give a loss no depth. This ends them, within Python's stack.


def lookahead(start: Board, goal: Goal, moves: str | None) -> int | None:
    """The greatest depth of a loss beside a shortest solution. Without `moves`, the depth of the start's own loss.

    `moves` is in plain letters. The result is None if there is no such loss, or if a moment's work does not find it.
    """
    board, wanted = as_boards(start, goal)
    if board.counts() != wanted.counts():
        return 0
    if moves is None:
        loss = LossFinder(wanted, _WORK).find(board, _DEEPEST)
        return loss.depth if loss else None
    depths = []
    for depth in slip_depths(board, wanted, moves):
        if depth is None:
            return None
        depths.append(depth)
    return max(depths, default=None)


def slip_depths(start: Board, goal: Goal, moves: str) -> Iterator[int | None]:
    """The depth of the loss after each slip beside a solution.

    None stands for a push that is not known to keep the goal, and whose loss has no depth or too costly a one.
    """
    board, wanted = as_boards(start, goal)
    finder, budget = LossFinder(wanted, _WORK), _WORK
    spent = 0.0

    def note(fraction: float) -> None:
        nonlocal spent
        spent = fraction

    for played in moves:
        if Shape.of(board).is_compact:
            return  # From here on every push can be undone.
        following = board.push(played)
        for after in map(board.push, SIDES):
            if after in (board, following):
                continue
            spent = 0.0
            verdict = decide(after, wanted, budget=budget // 4, progress=note)
            budget -= round(spent * budget)
            if not verdict.solvable:
                loss = finder.find(after, _DEEPEST)
                yield loss.depth if loss else None
        board = following
