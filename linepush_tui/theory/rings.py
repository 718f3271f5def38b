"""Rings: the paper's A, B and C cycles at the goal's own shape, and a play counted in turns of them.

Each cycle passes tokens round one closed path. At the canonical shape that path is the outline of the full
columns as they stand while the cycle's two vertical pushes are made, so it is known without playing anything.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from ..engine.board import Board, Cell, cells_of
from ..engine.goal import Goal, goal_board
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


@lru_cache(maxsize=1 << 12)
def _pushes(shape: Shape, cycle: str, times: int) -> str:
    home = shape.canonical()
    once = cycle if times > 0 else home.inverse(cycle)
    return shape.tidy(shape.route(home) + once * abs(times) + shape.route_back(home))


@lru_cache(maxsize=64)
def rings_of(goal: Board) -> tuple[Ring, ...]:
    """Each ring once: small before large, then top to bottom and left to right. None unless the goal is compact."""
    shape = Shape.of(goal)
    if not (shape.is_compact and shape.gaps):
        return ()
    cells = cells_of(goal.grid)
    at = (canonical_grid(numbered(goal.mask))[::-1] - 1).tolist()
    found: dict[frozenset[int], tuple[list[Cell], str, int]] = {}
    for cycle, sense, path in _cycles(shape.canonical()):
        places = [at[height][across] for height, across in path]
        ring = [cells[place] for place in places]
        if sum(x * next_y - next_x * y for (y, x), (next_y, next_x) in pairwise([*ring, ring[0]])) < 0:
            ring, sense = ring[::-1], -sense
        first = ring.index(min(ring))
        found.setdefault(frozenset(places), (ring[first:] + ring[:first], cycle, sense))
    listed = sorted(found.values(), key=lambda each: (len(each[0]), *map(sum, zip(*each[0], strict=True))))
    return tuple(
        Ring(name, tuple(ring), shape, cycle, sense)
        for (ring, cycle, sense), name in zip(listed, _names(goal.labels), strict=False)
    )


def _names(labels: Sequence[str]) -> Iterator[str]:
    taken = {label.casefold() for label in labels}
    for lap in count(1):
        names = (tree if lap == 1 else f"{tree}{lap}" for tree in _TREES)
        yield from (name for name in names if name.casefold() not in taken and len(name) <= 6)


def _cycles(home: Shape) -> Iterator[tuple[str, int, list[Cell]]]:
    """Each cycle's pushes, the turn that they make, and its clockwise path as (height, place in the row)."""
    rows = home.rows[::-1]
    for k in range(home.short_columns):
        yield "R" * k + "RULD" + "L" * k, 1, _outline(rows, k, home.full_rows)
    for k in range(home.short_rows):
        mirrored = _outline(home.columns, k, home.full_columns)
        yield "U" * k + "URDL" + "D" * k, -1, [(x, y) for y, x in reversed(mirrored)]
    for k in range(home.short_columns):
        yield "R" * k + "URDL" + "L" * k, -1, _outline(rows, k, home.columns[-1 - k])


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


def turns_in(start: Board, goal: Goal, moves: str) -> int:
    """A play's count of turns, from its pushes alone.

    Pushes are free until the board first has the goal's shape. Turns of one ring in a row are one turn, or none
    if they cancel. Any other trip away from the goal's shape counts each of its pushes.
    """
    wanted = goal_board(goal)
    trips, unfinished = _trips(start, Shape.of(wanted), parse_moves(moves))
    kept: list[tuple[Ring | None, int]] = []
    for ring, by in _as_turns(wanted, trips):
        if ring and kept and kept[-1][0] == ring:
            by = ring.shortest(by + kept.pop()[1])
        if by:
            kept.append((ring, by))
    return sum(1 if ring else pushes for ring, pushes in kept) + len(unfinished)


def _trips(start: Board, wanted: Shape, moves: str) -> tuple[list[str], str]:
    """The pushes from each visit to a compact shape until the next, and those after the last."""
    if not wanted.is_compact:
        return [], ""
    sides = iter(moves)
    while Shape.of(start) != wanted and (side := next(sides, None)):
        start = start.push(side)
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
def _turn_made(goal: Board, trips: tuple[str, ...]) -> tuple[Ring, int] | None:
    """The turn that one trip amounts to, or whose very pushes several trips are."""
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
                return ring, by
    return None


def _as_turns(goal: Board, trips: list[str]) -> list[tuple[Ring | None, int]]:
    """The cheapest reading of the trips as (ring, places), with (None, pushes) for a trip that is no turn."""
    # A turn may itself pass through the goal's shape: once for each place, and then its middle trips are alike.
    best: list[tuple[int, int, tuple[Ring | None, int]]] = [(0, 0, (None, 0))]
    longest = max((len(ring.cells) for ring in rings_of(goal)), default=0) // 2 + 1
    for end, last in enumerate(trips, 1):
        readings: list[tuple[int, int, tuple[Ring | None, int]]] = []
        for first in reversed(range(max(0, end - longest), end)):
            if len(set(trips[first + 1 : end - 1])) > 1:
                break
            if turn := _turn_made(goal, tuple(trips[first:end])):
                readings.append((best[first][0] + 1, first, turn))
        readings.append((best[-1][0] + len(last), end - 1, (None, len(last))))
        best.append(min(readings, key=lambda reading: reading[0]))
    turns, end = [], len(trips)
    while end:
        _, end, piece = best[end]
        turns.append(piece)
    return turns[::-1]
