"""How many shortest solutions a puzzle has, by a search that is bounded by work and so ends alike everywhere.

Solutions of 1 push are looked for, then of 2, and so on. Boards that are not compact are visited one by one, as
far as the cuts leave them a chance at that length. The compact boards that they lead to are the roots of a
breadth-first search from both ends. When the two ends first meet, the boards on shortest solutions are known, and
they are few: a last walk over those alone adds up the ways to reach each.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ...engine.goal import Goal, as_boards
from ...engine.push import Array
from ...theory.scattered.cuts import THEOREM_WORK, Bounds, Flat
from ...theory.shape import Shape
from ...theory.theorem import decide_compact
from ..exact.codec import Codec
from ..exact.duplicates import shared
from ..exact.frontier import Frontier, Layer, common, holds
from ..space import Space

# Work is counted in rough microseconds, as `Flat.work` is.
_VISIT_WORK = 3  # times `Flat.work`: the shape of each successor costs more than the push that made it
_SHAPE_WORK = 40  # NumPy's overhead for one shape of a layer, to which each of its tokens adds
_BYTES_IN_A_UNIT = 24  # of a layer's states


class Ways(NamedTuple):
    """The shortest solutions of a puzzle."""

    moves: str
    """The first of them in alphabetical order."""
    total: int
    """How many different move strings there are of that length."""


Reached = dict[Flat, Ways]
"""For each board, the shortest ways to it from the start."""


class OutOfWork(Exception):
    """The search has used all the work that it was allowed."""


class Allowance:
    """The work that a search may still do. `tick` is called often, and may raise an exception to cancel."""

    def __init__(self, work: int, tick: Callable[[], None] = lambda: None) -> None:
        self.left, self._tick = work, tick

    def spend(self, work: int) -> None:
        self._tick()
        if work > self.left:
            raise OutOfWork
        self.left -= work

    def grow(self, frontier: Frontier, codec: Codec) -> None:
        """Pay for a frontier's next layer, and add it."""

        def alive() -> bool:
            self._tick()
            return True

        shapes = len(frontier.layers[-1]) + 1
        self.spend(shapes * (_SHAPE_WORK + codec.space.size) + frontier.width * codec.state_bytes // _BYTES_IN_A_UNIT)
        frontier.grow(alive)


def shortest_ways(start: Board, goal: Goal, allowance: Allowance) -> Ways:
    """The shortest solutions of a puzzle that is known to be solvable. Raises OutOfWork if they are too far.

    For example, `#./.#` fills a 2x1 box by `D` or by `U`, which gives `Ways("D", 2)`.
    """
    board, wanted = as_boards(start, goal)
    if board == wanted:
        return Ways("", 1)
    scattered = _ScatteredPart(board, wanted, allowance)
    compact = _CompactPart(wanted, allowance) if Shape.of(wanted).is_compact else None
    while True:
        arrivals = scattered.next_arrivals()
        if ways := compact.add(arrivals) if compact else arrivals.get(Flat.of(wanted)):
            return ways


def _add_ways(reached: Reached, flat: Flat, ways: Ways) -> None:
    known = reached.get(flat)
    reached[flat] = Ways(min(known.moves, ways.moves), known.total + ways.total) if known else ways


class _ScatteredPart:
    """A* over the boards that are not compact, estimating the pushes left by the rows and columns still to be lost.

    Of boards with equal estimates the one nearer the start goes first, so every shortest way to a board has been
    counted before any is passed on.
    """

    def __init__(self, start: Board, goal: Board, allowance: Allowance) -> None:
        self._goal, self._target, self._allowance = goal, Flat.of(goal), allowance
        self._bounds = Bounds(Shape.of(goal))
        self._pushes = -1
        self._reached: Reached = {}
        self._cut: set[Flat] = set()
        self._queue: list[tuple[int, int, Flat]] = []
        """The least length of a solution through a board, the pushes to that board, and the board."""
        self._meet(Flat.of(start), Ways("", 1))

    def next_arrivals(self) -> Reached:
        """The goal, and compact boards that can reach it, as first met after 0 pushes; next time after 1, and so on."""
        self._allowance.spend(1)
        self._pushes += 1
        arrivals = {}
        while self._queue and self._queue[0][0] <= self._pushes:
            least, pushes, flat = heappop(self._queue)
            ways = self._reached[flat]
            if pushes > len(ways.moves):
                continue
            if least == pushes:
                arrivals[flat] = ways
                continue
            self._allowance.spend(_VISIT_WORK * flat.work)
            for side, after in flat.successors():
                self._meet(after, Ways(ways.moves + side, ways.total))
        return arrivals

    def _meet(self, flat: Flat, ways: Ways) -> None:
        pushes, known = len(ways.moves), self._reached.get(flat)
        if known and len(known.moves) == pushes:
            _add_ways(self._reached, flat, ways)
        elif (not known or pushes < len(known.moves)) and flat not in self._cut:
            if (left := self._pushes_left(flat)) is None:
                self._cut.add(flat)
            else:
                self._reached[flat] = ways
                heappush(self._queue, (pushes + left, pushes, flat))

    def _pushes_left(self, flat: Flat) -> int | None:
        """The fewest pushes that could make the board compact, or the goal. None if it is lost."""
        if flat == self._target:
            return 0
        if not self._bounds.allow(shape := flat.shape()):
            return None
        if not shape.is_compact:
            return max(1, self._bounds.excess(shape))
        self._allowance.spend(THEOREM_WORK)
        return 0 if decide_compact(flat.board(self._goal), self._goal).solvable else None


class _CompactPart:
    """The search from both ends, which gains one push of length each time that it is given new arrivals."""

    def __init__(self, goal: Board, allowance: Allowance) -> None:
        self._goal, self._allowance = goal, allowance
        self._codec = Codec(Space(goal))
        self._arrivals: list[Reached] = []
        self._roots: dict[int, Layer] = {}
        self._behind = Frontier.to_goal(self._codec)
        self._ahead: Frontier | None = None

    def add(self, arrivals: Reached) -> Ways | None:
        """Take the boards that the next number of pushes arrives at. Gives the solutions of that length, if any."""
        pushes = len(self._arrivals)
        self._arrivals.append(arrivals)
        if arrivals:
            self._roots[pushes] = _as_layer(map(self._encoded, arrivals))
        if not self._roots:
            return None
        if self._ahead is None:
            self._ahead = Frontier(self._codec, self._roots, forward=True)
        else:
            self._allowance.grow(min(self._ahead, self._behind, key=lambda side: side.width), self._codec)
        ahead, behind = self._ahead.layers, self._behind.layers
        # A root that has not joined the search yet may lie near enough to the goal as it is.
        late = [(roots, behind[pushes - made]) for made, roots in self._roots.items() if made >= len(ahead)]
        if not any(any(common(*pair)) for pair in [(ahead[-1], behind[-1]), *late]):
            return None
        return self._walk(self._useful_layers(ahead, behind))

    def _encoded(self, flat: Flat) -> tuple[Shape, Array]:
        """A compact board's shape, and its state as an array of one."""
        return flat.shape(), self._codec.pack_one(self._codec.space.read(flat.board(self._goal)))

    def _useful_layers(self, ahead: list[Layer], behind: list[Layer]) -> list[Layer]:
        """For each number of pushes made, states from which the rest reach the goal: all that solutions pass."""
        useful = list(behind)
        useful[-1] = _as_layer(self._among(ahead[-1], useful[-1].items()))
        for layer in reversed(ahead[:-1]):
            before = [
                (there, self._codec.move(states, shape, there))
                for shape, states in useful[-1].items()
                for _, there in shape.predecessors()
            ]
            useful.append(_as_layer(self._among(layer, before)))
        return useful[::-1]

    @staticmethod
    def _among(layer: Layer, parts: Iterable[tuple[Shape, Array]]) -> list[tuple[Shape, Array]]:
        return [(shape, shared(layer[shape], states)) for shape, states in parts if shape in layer]

    def _walk(self, useful: list[Layer]) -> Ways:
        reached: Reached = {}
        for layer, arrivals in zip(useful, self._arrivals, strict=True):
            following = dict(arrivals)
            for flat, ways in reached.items():
                self._allowance.spend(_VISIT_WORK * flat.work + THEOREM_WORK)
                for side, after in flat.successors():
                    _add_ways(following, after, Ways(ways.moves + side, ways.total))
            reached = {flat: ways for flat, ways in following.items() if holds(layer, *self._encoded(flat))}
        return reached[Flat.of(self._goal)]


def _as_layer(parts: Iterable[tuple[Shape, Array]]) -> Layer:
    """Gather states by their shape, each of them once."""
    by_shape: dict[Shape, list[Array]] = defaultdict(list)
    for shape, states in parts:
        if len(states):
            by_shape[shape].append(states)
    return {shape: np.unique(np.concatenate(arrays)) for shape, arrays in by_shape.items()}
