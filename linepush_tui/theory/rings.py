"""Rings: the paper's A, B and C cycles at the goal's own shape, and a play counted in turns of them.

Each cycle passes tokens round one closed path. At the canonical shape that path is the outline of the full
columns as they stand while the cycle's two vertical pushes are made, so it is known without playing anything.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from ..engine.board import Board, Cell, cells_of
from ..engine.goal import Goal, as_boards
from ..engine.moves import parse_moves
from ..engine.push import Array, numbered, replay
from .shape import Lengths, Shape, canonical_grid

_TREES = (
    *("Ash", "Birch", "Cedar", "Elm", "Fir", "Ginkgo", "Hazel", "Kauri", "Larch", "Maple"),
    *("Nutmeg", "Oak", "Pine", "Quince", "Rowan", "Spruce", "Teak", "Walnut", "Yew"),
)


@dataclass(frozen=True)
class Ring:
    name: str
    cells: tuple[Cell, ...]
    """In the order that tokens follow on a turn by +1, which is clockwise."""
    _shape: Shape = field(repr=False)
    _cycle: str = field(repr=False)
    """The paper's pushes, from the canonical shape."""
    _sense: int = field(repr=False)
    """The turn that they make: +1 or -1."""

    def __hash__(self) -> int:
        # Rings are often keys, and a long ring's cells would be slow to hash.
        return hash(self.name)

    @property
    def turns(self) -> list[Turn]:
        """Every way to turn the ring: +1, -1, +2, -2 and so on. A ring's length is odd, so no two are the same."""
        return [Turn(self, sign * places) for places in range(1, len(self.cells) // 2 + 1) for sign in (1, -1)]

    def shortest(self, by: int) -> int:
        """The same turn, taken the shorter way round."""
        half = len(self.cells) // 2
        return (by + half) % len(self.cells) - half

    def moves(self, by: int) -> str:
        """The pushes that turn the ring by so many places, from the goal's shape and back to it."""
        return _pushes(self._shape, self._cycle, self.shortest(by) * self._sense)


class Turn(NamedTuple):
    ring: Ring
    by: int
    """Places, clockwise."""

    @property
    def moves(self) -> str:
        return self.ring.moves(self.by)

    def applied(self, board: Board) -> Board:
        """The same as playing `moves`, but cheaper."""
        grid, cells = board.grid.copy(), tuple(np.array(self.ring.cells).T)
        grid[cells] = np.roll(grid[cells], self.by)
        return board.with_grid(grid)


def undoing(turns: Sequence[Turn]) -> tuple[Turn, ...]:
    """The turns that take these back: each the other way, and the last one first."""
    return tuple(Turn(ring, -by) for ring, by in reversed(turns))


def joined(turns: Iterable[Turn]) -> tuple[Turn, ...]:
    """The turns as they are counted: those of one ring in a row are one turn, or none if they cancel."""
    kept: list[Turn] = []
    for ring, by in turns:
        before = kept.pop().by if kept and kept[-1].ring == ring else 0
        if by := ring.shortest(before + by):
            kept.append(Turn(ring, by))
    return tuple(kept)


def route_to_shape(board: Board, goal: Board) -> str:
    """The fewest pushes that give a compact board the goal's shape, which must be compatible with its own."""
    return Shape.of(board).route(Shape.of(goal))


@lru_cache(maxsize=1 << 12)
def _pushes(shape: Shape, cycle: str, times: int) -> str:
    canonical = shape.canonical()
    once = cycle if times > 0 else canonical.inverse(cycle)
    return shape.tidy(shape.route(canonical) + once * abs(times) + shape.route_back(canonical))


@lru_cache(maxsize=64)
def rings_of(goal: Board) -> tuple[Ring, ...]:
    """Each ring once: small before large, then top to bottom and left to right. Empty unless the goal is compact."""
    shape = Shape.of(goal)
    if not (shape.is_compact and shape.gaps):
        return ()
    cells = cells_of(goal.grid)
    # For each cell of the canonical shape, by height and then across, the index in `cells` of the cell it stands for.
    at = (canonical_grid(numbered(goal.mask))[::-1] - 1).tolist()
    found: dict[frozenset[int], tuple[list[Cell], str, int]] = {}
    for cycle, sense, path in _cycles(shape.canonical()):
        numbers = [at[height][across] for height, across in path]
        ring = [cells[number] for number in numbers]
        # The path's signed area is negative if it goes anticlockwise in the goal's own shape.
        if sum(x * next_y - next_x * y for (y, x), (next_y, next_x) in pairwise([*ring, ring[0]])) < 0:
            ring, sense = ring[::-1], -sense
        first = ring.index(min(ring))
        found.setdefault(frozenset(numbers), (ring[first:] + ring[:first], cycle, sense))
    listed = sorted(found.values(), key=lambda each: (len(each[0]), *map(sum, zip(*each[0], strict=True))))
    return tuple(
        Ring(name, tuple(ring), shape, cycle, sense)
        for (ring, cycle, sense), name in zip(listed, _names(goal.labels), strict=False)
    )


def _names(labels: Sequence[str]) -> Iterator[str]:
    """Names of up to six letters, without any that could be taken for a token's label."""
    taken = {label.casefold() for label in labels}
    for lap in count(1):
        names = (tree if lap == 1 else f"{tree}{lap}" for tree in _TREES)
        yield from (name for name in names if name.casefold() not in taken and len(name) <= 6)


def _cycles(canonical: Shape) -> Iterator[tuple[str, int, list[Cell]]]:
    """Each cycle's pushes, the turn that they make, and its clockwise path as (height, position in the row)."""
    rows = canonical.rows[::-1]
    for k in range(canonical.short_columns):
        yield "R" * k + "RULD" + "L" * k, 1, _outline(rows, k, canonical.full_rows)
    for k in range(canonical.short_rows):
        mirrored = _outline(canonical.columns, k, canonical.full_columns)
        yield "U" * k + "URDL" + "D" * k, -1, [(x, y) for y, x in reversed(mirrored)]
    for k in range(canonical.short_columns):
        yield "R" * k + "URDL" + "L" * k, -1, _outline(rows, k, canonical.columns[-1 - k])


def _outline(rows: Lengths, k: int, top: int) -> list[Cell]:
    """Clockwise round the full columns, up to the row `top`, when k short columns have crossed to their left."""
    width = rows[-1]
    left = [length - rows[0] + k for length in rows[:top]]
    lid = max(0, rows[top] - rows[0] + k + 1)
    return [
        *((top, lid + x) for x in range(width)),
        *((y, left[y] + width) for y in reversed(range(top))),
        *((0, k + x) for x in range(width - 1, 0, -1)),
        *enumerate(left),
    ]


def turns_in(start: Board, goal: Goal, moves: str, *, shape_is_free: bool = False) -> int:
    """A play's count of turns, from its pushes alone.

    Turns of one ring in a row are one turn, or none if they cancel. Any other trip away from the goal's shape
    counts each of its pushes, and so do the pushes that first make that shape, but for the free ones: see
    `_is_free`. With `shape_is_free` they are all free, as they were when older wins earned their stars.
    """
    start, wanted = as_boards(start, goal)
    shape, sides = Shape.of(wanted), iter(parse_moves(moves))
    board, pushes = start, 0
    while not (shape.is_compact and Shape.of(board) == shape) and (side := next(sides, None)):
        push = board.trace(side)
        board, pushes = push.after, pushes + push.changed
    trips, unfinished = _trips(shape, sides)
    wins = board == wanted and not (trips or unfinished)
    total = 0 if shape_is_free or _is_free(start, board, wanted, pushes, wins=wins) else pushes
    in_a_row: list[Turn] = []
    for piece in (*_read(wanted, trips), unfinished):
        if isinstance(piece, Turn):
            in_a_row.append(piece)
        else:
            total += len(joined(in_a_row)) + len(piece)
            in_a_row = []
    return total


def _is_free(start: Board, board: Board, goal: Board, pushes: int, *, wins: bool) -> bool:
    """Whether a play's opening pushes are free. They end at `board`, where it first has the goal's shape or ends.

    Making the shape must be no free way to sort the tokens. So from a compact start only a shortest route is
    free, or pushes with the effect of `route_to_shape`. Gathering a scattered start is free. But pushes that win by
    themselves count, unless they are that very route.
    """
    here, wanted = Shape.of(start), Shape.of(goal)
    if not (pushes and here.is_compact):
        return not wins
    if not wanted.is_compact or here.canonical() != wanted.canonical():
        return False
    route, rest = route_to_shape(start, goal), route_to_shape(board, goal)
    is_shortest, has_its_effect = pushes + len(rest) == len(route), board.apply(rest) == start.apply(route)
    if wins:
        return is_shortest and has_its_effect
    return is_shortest or (has_its_effect and not rest)


def _trips(wanted: Shape, sides: Iterable[str]) -> tuple[list[str], str]:
    """The pushes from each visit to a compact shape until the next, and those after the last visit."""
    trips, trip, shape = [], "", wanted
    for side in sides:
        if (after := shape.push(side)) != shape:
            trip, shape = trip + side, after
            if shape == wanted:
                trips.append(trip)
                trip = ""
    return trips, trip


@lru_cache(maxsize=1 << 10)
def _sources(goal: Board, trip: str) -> Array:
    """For each cell in reading order, the cell that its token comes from."""
    return np.asarray(replay(numbered(goal.mask), trip)[goal.mask] - 1)


@lru_cache(maxsize=1 << 12)
def _turn_made(goal: Board, trips: tuple[str, ...]) -> Turn | None:
    """The turn that some trips make, if any. One trip needs only a turn's effect; several must be its very pushes."""
    sources = _sources(goal, trips[0])
    for trip in trips[1:]:
        sources = sources[_sources(goal, trip)]
    moved = np.flatnonzero(sources != np.arange(len(sources)))
    cells = np.argwhere(goal.grid)
    came_from = {(y, x): (v, u) for y, x, v, u in np.hstack([cells[moved], cells[sources[moved]]]).tolist()}
    for ring in rings_of(goal):
        if len(ring.cells) == len(came_from) and all(cell in came_from for cell in ring.cells):
            by = ring.shortest(-ring.cells.index(came_from[ring.cells[0]]))
            rotates = all(came_from[cell] == ring.cells[(i - by) % len(came_from)] for i, cell in enumerate(ring.cells))
            if rotates and (len(trips) == 1 or "".join(trips) == ring.moves(by)):
                return Turn(ring, by)
    return None


class _Reading(NamedTuple):
    """The cheapest way to read the first so many trips."""

    price: int
    earlier: int
    """How many of those trips come before the last piece."""
    last: Turn | str


def _read(goal: Board, trips: list[str]) -> list[Turn | str]:
    """Split a play into turns and other trips, so that it counts as little as it can.

    Most turns are one trip. But on some shapes a turn's pushes pass through the goal's shape on the way, once for
    each place that the ring moves, so several trips in a row can be one turn. The best reading of the first n
    trips is therefore the best reading of fewer, and then either one turn or one trip at a price of its pushes.
    """
    best = [_Reading(0, 0, "")]
    most_trips = max((len(ring.cells) for ring in rings_of(goal)), default=0) // 2 + 1
    for end, trip in enumerate(trips, 1):
        readings = []
        for first in reversed(range(max(0, end - most_trips), end)):
            # Within one turn, all the trips but the first and the last are alike.
            if len(set(trips[first + 1 : end - 1])) > 1:
                break
            if turn := _turn_made(goal, tuple(trips[first:end])):
                readings.append(_Reading(best[first].price + 1, first, turn))
        readings.append(_Reading(best[-1].price + len(trip), end - 1, trip))
        best.append(min(readings, key=lambda reading: reading.price))
    pieces, end = [], len(trips)
    while end:
        pieces.append(best[end].last)
        end = best[end].earlier
    return pieces[::-1]
