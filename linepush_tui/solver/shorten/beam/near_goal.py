"""The boards near the goal, by a breadth-first search backwards. A beam that meets one has a whole solution.

Boards are looked up by a hash, which sums a random key for the shape and one for each label in its place. A hit is
then compared whole, so a collision can never give a wrong solution.
"""

import numpy as np

from ....engine.push import Array
from ...budget import Alive
from ...exact.codec import Codec
from ...exact.frontier import Frontier, holds
from .shape_graph import ShapeGraph

_KEYS = 1 << 55  # The sum of 256 keys still fits a signed 64-bit word.
_MARKS_A_BOARD = 8  # So at most about one stranger in eight gets as far as the binary search.
_CHUNK = 60_000  # So many tokens are handled at once, to keep the work in the processor's cache.


def chunks(boards: int, tokens: int) -> list[slice]:
    """Cut so many boards of so many tokens into batches that fit the processor's cache."""
    size = _CHUNK // tokens
    return [slice(low, low + size) for low in range(0, boards, size)]


class NearGoal:
    """Boards come as in the beam: their shapes' numbers, (boards,), and their tokens' places, (tokens, boards)."""

    def __init__(self, graph: ShapeGraph) -> None:
        self._graph, self._space = graph, graph.space
        self._codec = Codec(self._space)
        self._frontier = Frontier.to_goal(self._codec)
        rng = np.random.default_rng(0)
        self._keys = rng.integers(_KEYS, size=(self._space.labels, self._space.size))
        self._shape_keys = rng.integers(_KEYS, size=len(graph.shapes))
        self._index()

    def widen(self, boards: int, alive: Alive) -> None:
        """Grow to about so many boards. A layer about doubles them, so none is begun beyond half."""
        frontier, depth = self._frontier, self._frontier.depth
        while frontier.width and frontier.states < boards // 2 and frontier.grow(alive):
            pass
        if frontier.depth > depth:
            self._index()

    def _index(self) -> None:
        hashes, depths = [], []
        for depth, layer in enumerate(self._frontier.layers):
            for shape, states in layer.items():
                keys = self._keys[self._codec.unpack(states), np.arange(self._space.size)]  # (boards, places)
                hashes.append(keys.sum(axis=1) + self._shape_keys[self._graph.number[shape]])
                depths.append(np.full(len(states), depth))
        order = np.concatenate(hashes).argsort()
        # Both are (boards,), in the order of the hashes.
        self._hashes, self._depths = np.concatenate(hashes)[order], np.concatenate(depths)[order]
        # Whether any hash ends in these bits. It rules out most boards with one look-up.
        self._marks = np.zeros(_MARKS_A_BOARD << len(order).bit_length(), dtype=bool)
        self._marks[self._hashes & (len(self._marks) - 1)] = True

    def hashes(self, shapes: Array, places: Array) -> Array:
        """A hash of each board, the same however tokens of one label are swapped: (boards,), int64."""
        hashes = self._shape_keys[shapes]
        label_starts = self._space.size * self._space.goal[:, None]
        for part in chunks(len(shapes), len(places)):
            hashes[part] += self._keys.take(places[:, part] + label_starts).sum(axis=0)
        return np.asarray(hashes)

    def nearest(self, shapes: Array, places: Array, hashes: Array) -> tuple[int, str] | None:
        """The number of the board that is nearest the goal, and its pushes to there, if any of them is known."""
        boards = np.flatnonzero(self._marks.take(hashes & (len(self._marks) - 1)))
        entries = np.minimum(self._hashes.searchsorted(hashes[boards]), len(self._hashes) - 1)
        hits = self._hashes[entries] == hashes[boards]
        for depth, board in sorted(zip(self._depths[entries[hits]].tolist(), boards[hits].tolist(), strict=True)):
            shape, tokens = self._graph.shapes[shapes[board]], places[:, board].argsort()
            state = self._codec.pack_one(self._space.goal[tokens])
            if holds(self._frontier.layers[depth], shape, state):
                return board, self._frontier.trace(shape, state, depth).moves
        return None
