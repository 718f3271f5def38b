"""Why one push and not the others, while the tokens are scattered. Every claim is proven, and none takes long."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from ...engine.board import Board, Cell
from ...engine.goal import Goal, as_boards
from ...engine.moves import SIDES
from ..shape import Shape
from ..theorem import decide_compact
from ..verdict import Cause
from .cuts import Bounds, lines_over
from .search import search

_SEARCH_WORK = 1_000
_LINES = ("column", "row")


class Harm(StrEnum):
    OVERFULL = "overfull"  # the fullest rows or columns never get emptier
    TOO_SMALL = "too small"  # the board never grows
    LOCKED = "locked"  # the board is compact, and the theorem rules the goal out
    DEAD_END = "dead end"  # a short search met every way on


class Loss(NamedTuple):
    """A push after which the goal is out of reach."""

    side: str
    harm: Harm
    what: str
    """Words to follow "would", such as "overfill row 2". Lines are numbered on the board after the push."""
    detail: str = ""
    cells: tuple[Cell, ...] = ()
    """Where the tokens that would overfill the lines stand now."""


class Reason(NamedTuple):
    sentence: str
    losses: tuple[Loss, ...]
    """The other pushes that are proven to lose. Nothing is claimed of the rest."""


def reason_for(board: Board, goal: Goal, side: str, name: Callable[[str], str] = str) -> Reason:
    """The case for a push on a board that can be solved. `name` gives the player's word or arrow for a side."""
    board, wanted = as_boards(board, goal)
    others = {other: after for other in SIDES if other != side and (after := board.push(other)) != board}
    losses = tuple(filter(None, (_loss(board, other, after, wanted) for other, after in others.items())))
    if not losses or board.push(side) == wanted:
        return Reason(f"{name(side)} {_gain(board, board.push(side), wanted)}.", losses)
    alike: dict[str, list[Loss]] = {}
    for loss in losses:
        alike.setdefault(loss.what, []).append(loss)
    clauses = [f"{' or '.join(name(loss.side) for loss in group)} would {what}" for what, group in alike.items()]
    details = {loss.detail for loss in losses}
    detail = f": {details.pop()}" if len(clauses) == len(details) == 1 and losses[0].detail else ""
    return Reason(f"{'; '.join(clauses)}{detail}.", losses)


def _loss(board: Board, side: str, after: Board, goal: Board) -> Loss | None:
    shape, wanted = Shape.of(after), Shape.of(goal)
    for axis, line in enumerate(_LINES):
        if len(shape[axis]) < len(wanted[axis]):
            detail = f"the goal has {len(wanted[axis])}, and the board never grows"
            return Loss(side, Harm.TOO_SMALL, f"leave too few {line}s", detail)
    for axis, line in enumerate(_LINES):
        if count := lines_over(shape[axis], wanted[axis]):
            lengths = shape[axis]
            fullest = sorted(sorted(range(len(lengths)), key=lambda index: -lengths[index])[:count])
            held, room = sum(lengths[index] for index in fullest), sum(sorted(wanted[axis])[-count:])
            cells = tuple(now for now, then in board.destinations(side).items() if then[1 - axis] in fullest)
            detail = f"{held} tokens, where the goal allows {room}"
            return Loss(side, Harm.OVERFULL, f"overfill {_numbered(line, fullest)}", detail, tuple(sorted(cells)))
    if shape.is_compact:
        verdict = decide_compact(after, goal)
        fault = "a wrong shape" if verdict.cause is Cause.SHAPE else "a wrong order"
        detail = "no pushes can mend it"
        return Loss(side, Harm.LOCKED, f"lock in {fault}", detail) if verdict.unsolvable else None
    if after != goal and search(after, goal, _SEARCH_WORK, lambda: None).unsolvable:
        return Loss(side, Harm.DEAD_END, "be a dead end", "every way on from there misses the goal")
    return None


def _numbered(line: str, indexes: list[int]) -> str:
    if len(indexes) > 2:
        return f"{len(indexes)} {line}s"
    return f"{line}{'s' * (len(indexes) - 1)} {' and '.join(str(index + 1) for index in indexes)}"


def _gain(board: Board, after: Board, goal: Board) -> str:
    if after == goal:
        return "makes the goal"
    shape, wanted = Shape.of(after), Shape.of(goal)
    if shape.is_compact and decide_compact(after, goal).solvable:
        return "leaves the tokens packed together, with the goal in reach"
    safe = Bounds(wanted).allow(shape)
    for line, before, now, need in zip(_LINES, Shape.of(board), shape, wanted, strict=True):
        if safe and len(now) < len(before):
            spare = len(now) - len(need)
            left = f"{spare} more must go" if spare else "no more need go"
            return f"closes up a {line} and overfills none: {left}"
    return "shifts tokens along without overfilling a row or a column" if safe else "shifts tokens along"
