"""Shortest ways out of a board that is not compact: A* until the goal, or until the tokens are compact.

The estimate is the number of rows and columns still to be lost, which no push lowers by more than one.
Compact boards are handed on as starts for the search over compact boards.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from ..engine.board import Board
from ..theory.scattered.cuts import Bounds, Flat, Trail, moves_to
from ..theory.shape import Shape
from ..theory.theorem import decide_compact
from .budget import ENDLESS, Alive

_MEMORY = 1_000_000_000


class Gathered(NamedTuple):
    moves: str | None
    """Pushes all the way to the goal."""
    starts: list[tuple[str, Board]]
    """Compact boards that the theorem accepts, each with the fewest pushes to it."""
    bound: int
    """Any solution that is not `moves` and passes none of `starts` has at least this many pushes."""


def gather(start: Board, goal: Board, alive: Alive, *, below: int = ENDLESS, work: int = ENDLESS) -> Gathered:
    wanted, target, first = Shape.of(goal), Flat.of(goal), Flat.of(start)
    bounds, home = Bounds(wanted), wanted.canonical() if wanted.is_compact else None
    trail: Trail = {first: None}
    pushes = {first: 0}
    queue = [(bounds.excess(first.shape()), 0, False, first)]
    starts: list[tuple[str, Board]] = []
    room = _MEMORY // (600 + 2 * len(first.text))
    while queue:
        estimate, rank, compact, flat = heappop(queue)
        if -rank > pushes[flat]:
            continue
        if flat == target:
            return Gathered(moves_to(flat, trail), starts, estimate)
        if estimate >= below or work <= 0 or len(pushes) > room or not alive():
            return Gathered(None, starts, estimate)
        work -= flat.work
        if compact:
            if decide_compact(board := flat.board(start), goal).solvable:
                starts.append((moves_to(flat, trail), board))
            continue
        depth = pushes[flat] + 1
        for side, after in flat.successors():
            if depth < pushes.get(after, ENDLESS):
                pushes[after], shape = depth, after.shape()
                if bounds.allow(shape) and (not (compact := shape.is_compact) or shape.canonical() == home):
                    trail[after] = flat, side
                    heappush(queue, (depth + bounds.excess(shape), -depth, compact, after))
    return Gathered(None, starts, ENDLESS)
