"""Scores for the beam: the exact pushes that one token, or a pair of neighbours, would need on its own.

Each table is a breadth-first search over (shape, places), run for 64 tokens or pairs at once, a bit each.
"""

import numpy as np

from ..engine.board import cells_of
from ..engine.push import Array
from ..theory.group import movable
from .budget import Alive, OutOfTime
from .graph import Graph


class Guide:
    """Tokens are named by their places in the goal."""

    def __init__(self, graph: Graph, alive: Alive, *, pairs: bool) -> None:
        space = graph.space
        self.graph = graph
        self._size = size = space.size
        goes_to = graph.goes_to[:, 2:].astype(np.intp).transpose(1, 0, 2)
        steps = graph.next.T[2:, :, None] * size + goes_to
        if pairs:
            cells = cells_of(movable(space.goal_shape))
            features: list[tuple[int, ...]] = [
                (i, j)
                for i, (y, x) in enumerate(cells)
                for j, (v, u) in enumerate(cells[:i])
                if abs(y - v) + abs(x - u) == 1
            ]
            steps = steps[:, :, :, None] * size + goes_to[:, :, None, :]
            targets = [np.array([i * size + j]) for i, j in features]
        else:
            features = [(token,) for token in range(size)]
            targets = [np.flatnonzero(space.goal == label) for label in space.goal]
        steps = steps.reshape(2, -1)
        pushes = [
            row
            for low in range(0, len(targets), 64)
            for row in _distances(graph, steps, targets[low : low + 64], alive)
        ]
        # A small board can be solved outright, so no token may lag; on a large one each token home counts.
        scale = np.arange(256) ** (1.7 if size <= 40 and pairs else 1.3)
        scale = np.minimum(255, np.round(255 * scale / scale[max(row.max() for row in pushes)])).astype(np.uint8)
        self._tables = np.empty((len(pushes), steps.shape[1]), dtype=np.uint8)
        for table, row in zip(self._tables, pushes, strict=True):
            table[:] = np.frombuffer(row.tobytes().translate(scale.tobytes()), np.uint8)
        self._tokens = np.array(features).T
        self._starts = steps.shape[1] * np.arange(len(features))[:, None]
        self._span = steps.shape[1] // len(graph.shapes)
        # Without this the beam would crowd into the shapes nearest the goal's.
        self._mean = self._tables.sum(axis=0, dtype=np.int32).reshape(-1, self._span).mean(axis=1).astype(np.int32)

    def score(self, shapes: Array, places: Array) -> Array:
        """Lower is nearer the goal. `places` has a row for each token and a column for each board."""
        if len(self._tokens) == 2:
            first, second = places.take(self._tokens, axis=0)
            places = first * np.uint16(self._size) + second
        index = places + shapes * self._span
        index += self._starts
        return np.asarray(self._tables.take(index).sum(axis=0, dtype=np.int32) - self._mean[shapes])


def _distances(graph: Graph, steps: Array, targets: list[Array], alive: Alive) -> list[Array]:
    """For each set of targets, the pushes from every state to it (0 where there is no way).

    `steps` are the two vertical pushes. The sideways ones change only the shape.
    """
    word = np.dtype("<u8" if len(targets) > 32 else "<u4")
    reached = np.zeros(steps.shape[1], dtype=word)
    for bit, states in enumerate(targets):
        reached[states] |= word.type(1 << bit)
    planes = np.zeros((8, len(reached)), dtype=word)  # the binary digits of each distance
    new, part, by_shape = np.empty_like(reached), np.empty_like(reached), (len(graph.shapes), -1)
    for distance in range(1, 256):
        if not alive():
            raise OutOfTime
        reached.take(steps[0], out=new, mode="clip")
        new |= reached.take(steps[1], out=part, mode="clip")
        for side in (0, 1):
            reached.reshape(by_shape).take(graph.next[:, side], axis=0, out=part.reshape(by_shape), mode="clip")
            new |= part
        new &= np.invert(reached, out=part)
        if not new.any():
            break
        reached |= new
        for digit in range(8):
            if distance >> digit & 1:
                planes[digit] |= new
    rows = [np.zeros(len(reached), dtype=np.uint8) for _ in targets]
    for digit in range(distance.bit_length()):
        octets = planes[digit].view(np.uint8).reshape(-1, word.itemsize).T.copy()
        for bit, row in enumerate(rows):
            row |= (octets[bit >> 3] >> (bit & 7) & 1) * np.uint8(1 << digit)
    return rows
