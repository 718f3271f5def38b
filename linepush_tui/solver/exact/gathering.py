"""Shortest ways out of a board that is not compact: A* until the goal, or until the tokens are compact.

The estimate is the number of rows and columns still to be lost, which no push lowers by more than one.
Compact boards are handed on as starts for the search from both ends.

The glance runs this search, so neither the way that work is counted nor the order of the queue may change.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from ...engine.board import Board
from ...theory.scattered.cuts import Bounds, Flat, Trail, moves_to
from ...theory.shape import Shape
from ...theory.theorem import decide_compact
from ..budget import ENDLESS, Alive

_MEMORY = 1_000_000_000  # In bytes.
_BYTES_A_BOARD = 600  # For its entries in two dictionaries and the queue. Its cells take two bytes each besides.


class Gathered(NamedTuple):
    moves: str | None
    """Pushes all the way to the goal."""
    starts: list[tuple[str, Board]]
    """Compact boards that the theorem accepts, each with the fewest pushes to it."""
    bound: int
    """Any solution that is not `moves` and passes none of `starts` has at least this many pushes."""


def gather(start: Board, goal: Board, alive: Alive, *, below: int = ENDLESS, work: int = ENDLESS) -> Gathered:
    """Search until no way of fewer pushes than `below` is left, or `work`, in units of `Flat.work`, is spent."""
    wanted, target, first = Shape.of(goal), Flat.of(goal), Flat.of(start)
    bounds, canonical = Bounds(wanted), wanted.canonical() if wanted.is_compact else None
    trail: Trail = {first: None}
    pushes = {first: 0}
    # The lowest estimate of the whole solution goes first, and among equals the board that has come farthest.
    queue = [(bounds.excess(first.shape()), 0, False, first)]
    starts: list[tuple[str, Board]] = []
    room = _MEMORY // (_BYTES_A_BOARD + 2 * len(first.text))
    while queue:
        estimate, minus_depth, compact, flat = heappop(queue)
        if -minus_depth > pushes[flat]:
            continue  # A shorter way to this board has been found since.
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
            if depth >= pushes.get(after, ENDLESS):
                continue
            pushes[after], shape = depth, after.shape()
            if not bounds.allow(shape):
                continue
            compact = shape.is_compact
            if not compact or shape.canonical() == canonical:
                trail[after] = flat, side
                heappush(queue, (depth + bounds.excess(shape), -depth, compact, after))
    return Gathered(None, starts, ENDLESS)
