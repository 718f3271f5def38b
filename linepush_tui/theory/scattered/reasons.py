"""Why one push and not the others, while the tokens are scattered. Every claim is proven, and none takes long."""

from typing import NamedTuple

from ...engine.board import Board
from ...engine.goal import Goal, as_boards
from ...engine.moves import SIDES
from ..shape import Shape
from ..theorem import decide_compact
from .cuts import Axis, Bounds
from .loss_search import LossFinder
from .losses import SHALLOW, Loss, Overfull, TooSmall
from .wording import Namer, evidence, what_each_would_do

_WORK = 5_000  # In the units of `Flat.work`, this is enough for three losses of depth 3 on a board of 12x12.


class Reason(NamedTuple):
    sentence: str
    slips: dict[str, Loss]
    """The other pushes that lead to a shallow loss. Nothing is claimed of the rest."""


def reason_for(board: Board, goal: Goal, side: str, name: Namer = str) -> Reason:
    """The case for a push on a board that can be solved."""
    board, wanted = as_boards(board, goal)
    finder = LossFinder(wanted, _WORK)
    others = {other: after for other in SIDES if other != side and (after := board.push(other)) != board}
    slips = {other: loss for other, after in others.items() if (loss := finder.find(after, SHALLOW))}
    if not slips or board.push(side) == wanted:
        return Reason(f"{name(side)} {_gain(board, board.push(side), wanted)}.", slips)
    fault, *other_faults = {loss.fault for loss in slips.values()}
    detail = f": {evidence(fault)}" if isinstance(fault, Overfull | TooSmall) and not other_faults else ""
    return Reason(f"{what_each_would_do(slips.items(), name)}{detail}.", slips)


def _gain(board: Board, after: Board, goal: Board) -> str:
    """What a push achieves, in words to follow its name."""
    if after == goal:
        return "makes the goal"
    before, shape, wanted = Shape.of(board), Shape.of(after), Shape.of(goal)
    if shape.is_compact and decide_compact(after, goal).solvable:
        return "leaves the tokens packed together, with the goal in reach"
    if not Bounds(wanted).allow(shape):
        return "shifts tokens along"
    for axis in Axis:
        if len(shape[axis]) < len(before[axis]):
            spare = len(shape[axis]) - len(wanted[axis])
            left = f"{spare} more must go" if spare else "no more need go"
            return f"closes up a {axis.word} and overfills none: {left}"
    return "shifts tokens along without overfilling a row or a column"
