"""Scores for the beam: the exact pushes that one token, or a pair of neighbours, would need on its own.

A feature is one token, or two that are neighbours in the goal. Its position is the board's shape and the places of its
tokens, as one number: `shape * n + place`, or `(shape * n + first) * n + second`. Each feature has a table of the
pushes from every position to the goal, and a board's score sums one entry of each. The tables come from
breadth-first searches that run 64 at once, in a bit each.
"""

import numpy as np

from ....engine.board import cells_of
from ....engine.moves import SIDES
from ....engine.push import Array
from ....theory.group import movable
from ....theory.shape import Shape
from ...budget import Alive, OutOfTime
from .shape_graph import ShapeGraph

SMALL_BOARD = 40
"""Up to so many places, a beam has a fair chance of reaching the goal by itself."""

# A distance counts as this power of itself. A small board can be solved outright, so no pair may lag far behind.
# Elsewhere each token that gets home saves an insertion, however far off the others stay.
_STEEP, _GENTLE = 1.7, 1.3
_AT_ONCE = 64
_FARTHEST = 255  # A distance and a score each take a byte.
_SIDEWAYS, _VERTICAL = ([SIDES.index(side) for side in sides] for sides in ("LR", "UD"))


class Scorer:
    def __init__(self, graph: ShapeGraph, alive: Alive, *, pairs: bool) -> None:
        self.pairs = pairs
        self._size = size = graph.space.size
        self._positions_a_shape = size * size if pairs else size
        if pairs:
            features = _neighbours(graph.space.goal_shape)
            targets = [np.array([first * size + second]) for first, second in features]
        else:
            # A single token is at home in any place that needs its label.
            features = [(token,) for token in range(size)]
            targets = [np.flatnonzero(graph.space.goal == label) for label in graph.space.goal]
        pushed = _pushed_vertically(graph, pairs)
        distances = [
            row
            for low in range(0, len(targets), _AT_ONCE)
            for row in _distances(graph, pushed, targets[low : low + _AT_ONCE], alive)
        ]
        # The score of each feature in each position: (features, positions), uint8.
        self._tables = _as_scores(distances, _STEEP if pairs and size <= SMALL_BOARD else _GENTLE)
        # The tokens of each feature: (1 or 2, features), int.
        self._tokens = np.array(features).T
        # Where each feature's table begins when they are read as one: (features, 1), int.
        self._table_starts = self._tables.shape[1] * np.arange(len(features))[:, None]
        # The mean score of each shape: (shapes,), int32. Unless that were taken off, the beam would crowd into the
        # shapes nearest the goal's.
        totals = self._tables.sum(axis=0, dtype=np.int32).reshape(len(graph.shapes), -1)
        self._means = totals.mean(axis=1).astype(np.int32)

    def score(self, shapes: Array, places: Array) -> Array:
        """From shapes, (boards,), and places, (tokens, boards), to scores, (boards,). Lower is nearer the goal."""
        if self.pairs:
            first, second = places.take(self._tokens, axis=0)
            places = first * np.uint16(self._size) + second
        entries = places + shapes * self._positions_a_shape  # (features, boards)
        entries += self._table_starts
        return np.asarray(self._tables.take(entries).sum(axis=0, dtype=np.int32) - self._means[shapes])


def _neighbours(shape: Shape) -> list[tuple[int, ...]]:
    """The pairs of places that share an edge.

    >>> _neighbours(Shape(columns=(2, 1, 1), rows=(1, 3)))
    [(1, 0), (2, 1), (3, 2)]
    """
    cells = cells_of(movable(shape))
    return [
        (place, earlier)
        for place, (row, column) in enumerate(cells)
        for earlier, (other_row, other_column) in enumerate(cells[:place])
        if abs(row - other_row) + abs(column - other_column) == 1
    ]


def _pushed_vertically(graph: ShapeGraph, pairs: bool) -> Array:
    """The position after a push U, and after a push D: (2, positions), int."""
    size, rows = graph.space.size, []
    for side in _VERTICAL:
        goes_to = graph.goes_to[:, side].astype(np.intp)  # (shapes, places)
        positions = graph.next[:, side, None] * size + goes_to
        if pairs:
            positions = positions[:, :, None] * size + goes_to[:, None, :]
        rows.append(positions.ravel())
    return np.array(rows)


def _distances(graph: ShapeGraph, pushed: Array, targets: list[Array], alive: Alive) -> list[Array]:
    """For each set of target positions, the pushes to it, or 0 where there is no way: (positions,), uint8.

    Every array here has a word for each position, in which bit k belongs to the search for `targets[k]`.
    """
    word = np.dtype("<u8" if len(targets) > 32 else "<u4")
    up, down = pushed
    reached = np.zeros(len(up), dtype=word)
    for bit, positions in enumerate(targets):
        reached[positions] |= word.type(1 << bit)
    digits = np.zeros((_FARTHEST.bit_length(), len(reached)), dtype=word)  # The binary digits of each distance.
    new, spare, by_shape = np.empty_like(reached), np.empty_like(reached), (len(graph.shapes), -1)
    for distance in range(1, _FARTHEST + 1):
        if not alive():
            raise OutOfTime
        # Nothing is ever out of range, but only with a mode does `take` write straight into `out`.
        reached.take(up, out=new, mode="clip")
        new |= reached.take(down, out=spare, mode="clip")
        for side in _SIDEWAYS:
            # A sideways push changes the shape and no place, so a shape's positions move as one block.
            reached.reshape(by_shape).take(graph.next[:, side], axis=0, out=spare.reshape(by_shape), mode="clip")
            new |= spare
        new &= np.invert(reached, out=spare)
        if not new.any():
            break
        reached |= new
        for power, digit in enumerate(digits):
            if (distance >> power) & 1:
                digit |= new
    return _numbers_from(digits[: distance.bit_length()], len(targets))


def _numbers_from(digits: Array, count: int) -> list[Array]:
    """For each of the first `count` bits, the numbers that it spells down the rows of `digits`, lowest digit first.

    >>> [row.tolist() for row in _numbers_from(np.array([[0b01, 0b11], [0b10, 0b01]], dtype="<u4"), 2)]
    [[1, 3], [2, 1]]
    """
    rows = [np.zeros(digits.shape[1], dtype=np.uint8) for _ in range(count)]
    for power, words in enumerate(digits):
        octets = words.view(np.uint8).reshape(-1, words.itemsize).T.copy()  # (bytes of a word, positions)
        for bit, row in enumerate(rows):
            octet, shift = divmod(bit, 8)
            row |= ((octets[octet] >> shift) & 1) * np.uint8(1 << power)
    return rows


def _as_scores(distances: list[Array], power: float) -> Array:
    """A power of each distance, scaled so that the greatest fills a byte: (features, positions), uint8."""
    curve = np.arange(_FARTHEST + 1) ** power
    greatest = max(row.max() for row in distances)
    translation = np.minimum(_FARTHEST, np.round(_FARTHEST * curve / curve[greatest])).astype(np.uint8).tobytes()
    scores = np.empty((len(distances), len(distances[0])), dtype=np.uint8)
    for scored, row in zip(scores, distances, strict=True):
        scored[:] = np.frombuffer(row.tobytes().translate(translation), np.uint8)
    return scores
