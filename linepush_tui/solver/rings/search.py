"""The fewest turns between two boards of one shape, by a breadth-first search from both ends.

Each end keeps a *ball*: every board within so many turns of it. The two balls grow by one, alternately. They
never have to meet, because the turn between them is found without being played: two boards are one turn of a ring
apart just when that ring can turn them into the same set of boards, and the least hash in that set stands for it.
So balls of radius 2 find a way of 5 turns, and with g turns to choose from they hold about g * g boards each.

Hashes only propose. Boards are compared in full before one is dropped or a way is accepted, so a result is a proof.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from hashlib import shake_128
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ...theory.group import arrangements
from ...theory.rings import Ring, Turn, undoing

# Work is counted in rough nanoseconds. These prices were fitted to timings, and they decide how far a search looks.
_PER_NEW_BOARD = 130
_PER_NEW_TOKEN = 8  # well above its time, so that a limit on work also limits memory on large boards
_PER_RING_TRIED = 40
_PER_TURN_TRIED = 3
_PER_CALL = 8_000  # NumPy's overhead, which is paid for each turn however few boards there are

_MOST_TURNS = 40
"""Only a shape with very few boards lets a search look so far, and none of those boards needs it."""
_EXACT = 1 << 53
"""Hashes are sums of floats, for the sake of fast matrix products. Below this they are exact on every machine."""
_CHUNK = 1 << 17
"""Tokens hashed at once, so that their floats stay in the processor's cache."""
_TURN_PRICE = 1 << 16
"""A way's price is this for each turn and 1 for each place, so the shortest turns win among the fewest."""
_ORIGINS = 1 << 32
"""More than the boards that one growth can make."""

Way = tuple[Turn, ...]


class _Ball(NamedTuple):
    """Every board within some number of turns of one end, in the order of their hashes."""

    boards: Array
    """(boards, places), unsigned: the label in each cell that a ring passes through."""
    hashes: Array
    """(boards,), float64."""
    prices: Array
    """(boards,), int64: of the cheapest way from the end."""
    origins: Array
    """(boards,), int64: `step * len(inner.boards) + row`, where step 0 leaves that row be and step k is turn k - 1."""
    inner: _Ball | None
    """The ball that this one grew from."""


def reach(goal: Board, rings: Sequence[Ring], work: int) -> int:
    """The most turns that a search can rule out or find with so much work.

    It reckons with the largest balls that any start could have, so it depends on the goal alone. A board one turn
    along a way that was found is therefore always within reach too.
    """
    choices = np.array([len(ring.cells) - 1 for ring in rings], dtype=float)
    turns, places = choices.sum(), len({cell for ring in rings for cell in ring.cells})
    trying = _PER_RING_TRIED * len(rings) + _PER_TURN_TRIED * turns + (choices**2).sum() / 8
    growing = (turns + 1) * (_PER_NEW_BOARD + _PER_NEW_TOKEN * places)
    # No ball holds more than every arrangement. On a huge board their count is slow to work out, and no limit.
    everything = min(arrangements(goal), work) if places < 1000 else work
    # `sizes` are the balls' by radius, and `ending_on` counts the longest ways so far by their last ring.
    sizes, ending_on, spent, found = [1.0], choices, 0.0, 0
    while found < _MOST_TURNS:
        spent += (sizes[(found + 1) // 2] + sizes[found // 2]) * trying + turns * _PER_CALL / 8
        if spent > work:
            break
        found += 1
        if found % 2:
            sizes.append(min(sizes[-1] + ending_on.sum(), everything))
            ending_on = np.minimum(choices * (ending_on.sum() - ending_on), work)
        spent += sizes[(found - 1) // 2] * growing + turns * _PER_CALL
    return found


class TurnSearch:
    """Searches among the boards that have one goal's shape and tokens."""

    def __init__(self, goal: Board, rings: Sequence[Ring], tick: Callable[[], None]) -> None:
        self._tick = tick
        cells = sorted({cell for ring in rings for cell in ring.cells})
        place = {cell: index for index, cell in enumerate(cells)}
        self._cells, self._type = tuple(np.array(cells).T), np.min_scalar_type(len(goal.labels))
        self._places = {ring: np.array([place[cell] for cell in ring.cells]) for ring in rings}
        self._turns = [turn for ring in rings for turn in ring.turns]
        noise = np.frombuffer(shake_128().digest(8 * len(cells)), dtype="<u8")
        self._weights = (noise % np.uint64(_EXACT // (2 * len(cells) * len(goal.labels)))).astype(float)

    def fewest(self, start: Board, goal: Board, most: int) -> Way | None:
        """The fewest turns from one board to the other, or None if it takes more than `most`."""
        return next((way for way in islice(self.deepening(start, goal), most + 1) if way is not None), None)

    def deepening(self, start: Board, goal: Board) -> Iterator[Way | None]:
        """For 0 turns, then 1, 2 and so on: None while there is no way of so many, and then the best one."""
        yield () if start == goal else None
        near, far = self._centre(start), self._centre(goal)
        while True:
            yield self._bridged(near, far)
            far = self._grown(far)
            yield self._bridged(near, far)
            near = self._grown(near)

    def _bridged(self, near: _Ball, far: _Ball) -> Way | None:
        """The cheapest way that leads out through one ball, by one turn into the other, and in to its centre."""
        crossings = [crossing for ring in self._places for crossing in self._crossings(near, far, ring)]
        if not crossings:
            return None
        _, here, turn, there = min(crossings, key=lambda crossing: crossing[0])
        return (*self._way_to(near, here), turn, *undoing(self._way_to(far, there)))

    def _centre(self, board: Board) -> _Ball:
        boards, zero = board.grid[self._cells].astype(self._type)[None], np.zeros(1, dtype=np.int64)
        return _Ball(boards, boards @ self._weights, zero, zero, None)

    def _turned(self, boards: Array, turn: Turn) -> Array:
        sources, places = np.arange(boards.shape[1]), self._places[turn.ring]
        sources[places] = np.roll(places, turn.by)
        return boards.take(sources, axis=1)

    def _hashes_round(self, ball: _Ball, ring: Ring) -> Iterator[Array]:
        """The ball's hashes once the ring is turned by 0, 1, 2... places, in chunks of (turns, boards)."""
        places = self._places[ring]
        steps = np.arange(len(places))
        weights = self._weights[places]
        changes = weights[(steps[:, None] + steps) % len(places)] - weights
        rows = _CHUNK // len(places)
        for first in range(0, len(ball.boards), rows):
            self._tick()
            hashes = changes @ ball.boards[first : first + rows, places].T.astype(float)
            hashes += ball.hashes[first : first + rows]
            yield hashes

    def _grown(self, ball: _Ball) -> _Ball:
        """The ball with one more turn. Of several ways to one board, it keeps the cheapest."""
        boards = np.empty((len(self._turns) + 1, *ball.boards.shape), dtype=self._type)
        boards[0] = ball.boards
        for step, turn in enumerate(self._turns, 1):
            self._tick()
            boards[step] = self._turned(ball.boards, turn)
        boards = boards.reshape(-1, boards.shape[-1])
        hashes = self._hashes(boards)
        order = hashes.argsort()
        boards, hashes = boards.take(order, axis=0), hashes[order]
        self._tick()
        is_new = np.concatenate([[True], hashes[1:] != hashes[:-1]])
        twins = np.flatnonzero(~is_new)
        is_new[twins] = (boards.take(twins, axis=0) != boards.take(twins - 1, axis=0)).any(axis=1)
        firsts = np.flatnonzero(is_new)
        boards, hashes = boards.take(firsts, axis=0), hashes[firsts]
        # Price and origin share one number, so that one minimum picks both, and ties fall alike on every machine.
        extra = np.array([0, *(_TURN_PRICE + abs(turn.by) for turn in self._turns)], dtype=np.int64)
        order += (extra[:, None] * _ORIGINS + ball.prices * _ORIGINS).ravel()[order]
        prices, origins = np.divmod(np.minimum.reduceat(order, firsts), _ORIGINS)
        return _Ball(boards, hashes, prices, origins, ball)

    def _hashes(self, boards: Array) -> Array:
        rows = _CHUNK // boards.shape[1]
        return np.concatenate([boards[first : first + rows] @ self._weights for first in range(0, len(boards), rows)])

    def _crossings(self, near: _Ball, far: _Ball, ring: Ring) -> Iterator[tuple[int, int, Turn, int]]:
        """For each turn of the ring that leads from one ball into the other, its cheapest (price, row, turn, row)."""
        ours, theirs = (
            np.concatenate([hashes.min(axis=0) for hashes in self._hashes_round(ball, ring)]) for ball in (near, far)
        )
        shared, _ = _equal_pairs(in_order := np.sort(ours), np.sort(theirs))
        if not len(shared):
            return
        rows, _ = _equal_pairs(ours, np.unique(in_order[shared]))
        for turn in ring.turns:
            turned = self._turned(near.boards[rows], turn)
            which, there = _equal_pairs(self._hashes(turned), far.hashes)
            same = (turned[which] == far.boards[there]).all(axis=1)
            here, there = rows[which[same]], there[same]
            if len(here):
                prices = near.prices[here] + far.prices[there] + abs(turn.by)
                best = prices.argmin()
                yield int(prices[best]), int(here[best]), turn, int(there[best])

    def _way_to(self, ball: _Ball, row: int) -> Way:
        """From the ball's centre to one of its boards."""
        if ball.inner is None:
            return ()
        step, row = divmod(int(ball.origins[row]), len(ball.inner.boards))
        return self._way_to(ball.inner, row) + ((self._turns[step - 1],) if step else ())


def _equal_pairs(values: Array, in_order: Array) -> tuple[Array, Array]:
    """Every i and j for which `values[i] == in_order[j]`. The second array is sorted."""
    firsts = in_order.searchsorted(values)
    hits = np.flatnonzero(in_order.take(firsts, mode="clip") == values)
    counts = in_order.searchsorted(values[hits], side="right") - firsts[hits]
    within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    return np.repeat(hits, counts), np.repeat(firsts[hits], counts) + within
