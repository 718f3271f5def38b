"""Beam search: at each depth keep only the boards that a guide likes best.

On a small board the beam runs into a table of the boards near the goal, which gives a whole solution. On a
large one it stalls with many tokens near home, and its best paths become drafts for 3-cycles to finish.
The cost is width x depth x tokens.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..engine.moves import SIDES
from ..engine.push import Array
from ..theory.shape import Shape
from .budget import ENDLESS, Alive
from .equal import is_first
from .frontier import Codec, Frontier, holds
from .graph import Graph
from .guide import Guide

_CHUNK = 60_000  # tokens scored at once, so that the work stays in the processor's cache
_PATIENCE = 50  # depths without a better score before giving up
_PRICED = 100  # boards of each depth that are priced as drafts, besides a tenth of the beam
_DRAFTS = 60
_RECENT = 4  # depths checked for repeats


class Paths(NamedTuple):
    solution: str | None
    drafts: list[str]
    """Pushes that end in the goal's shape, the most promising first."""


class Beam:
    def __init__(self, graph: Graph) -> None:
        self.graph, space = graph, graph.space
        self._codec = Codec(space)
        self._near = Frontier.to_goal(self._codec)
        # A board's hash sums one key for each (label, place), and one for its shape.
        rng = np.random.default_rng(0)
        self._keys = rng.integers(1 << 55, size=(space.labels, space.size))
        self._shape_keys = rng.integers(1 << 55, size=len(graph.shapes))
        self._hash_landing()

    def widen_landing(self, states: int, alive: Alive) -> None:
        """Grow the table of boards near the goal to about this size."""
        depth = self._near.depth
        while self._near.width and self._near.states < states // 2 and self._near.grow(alive):
            pass
        if self._near.depth > depth:
            self._hash_landing()

    def _hash_landing(self) -> None:
        hashes, depths = [], []
        for depth, layer in enumerate(self._near.layers):
            for shape, packed in layer.items():
                keys = self._keys[self._codec.unpack(packed), np.arange(self.graph.space.size)]
                hashes.append(keys.sum(axis=1) + self._shape_keys[self.graph.number[shape]])
                depths.append(np.full(len(packed), depth))
        order = np.concatenate(hashes).argsort()
        self._near_hashes, self._near_depths = np.concatenate(hashes)[order], np.concatenate(depths)[order]
        self._near_marks = np.zeros(8 << len(order).bit_length(), dtype=bool)
        self._near_marks[self._near_hashes & len(self._near_marks) - 1] = True

    def run(self, shape: Shape, start: Array, guide: Guide, prices: Array, widths: Iterable[int]) -> Paths:
        """Search from a board, given as the place of each token; tokens are named by their goal places.

        There is a width for each depth.
        `prices` choose the drafts: for each token and place, the pushes that it would take to put that right.
        """
        shapes, places = np.array([self.graph.number[shape]]), start.astype(np.uint8)[:, None]
        history: list[Array] = []
        recent: list[Array] = []
        records: list[
            tuple[int, int, int, int]
        ] = []  # the best draft of each depth: pushes expected, depth, board, shape
        best, best_depth = ENDLESS, 0
        for width in widths:
            if len(history) >= best_depth + _PATIENCE or not len(shapes):
                break
            steps, shapes, places, scores = self._children(shapes, places, guide, width * 3 // 2)
            hashes = self._hashes(shapes, places)
            if landing := self._landing(shapes, places, hashes):
                return Paths(_moves([*history, steps], landing[0]) + landing[1], [])
            kept = np.flatnonzero(is_first(np.concatenate([*recent, hashes]))[-len(hashes) :])[:width]
            recent = [*recent[1 - _RECENT :], hashes[kept]]
            if len(kept) and scores[kept[0]] < best:
                best, best_depth = scores[kept[0]], len(history)
            by_shape = shapes[kept].astype(np.uint16).argsort(kind="stable")
            kept, leaders = kept[by_shape], np.flatnonzero(by_shape < _PRICED + width // 10)
            shapes, places = shapes[kept], places.take(kept, axis=1)
            history.append(steps[kept])
            if len(kept):
                pushes = len(history) + self._priced(shapes[leaders], places.take(leaders, axis=1), prices)
                board = leaders[pushes.argmin()]
                records.append((pushes.min(), len(history), board, shapes[board]))
        drafts = (
            shape.tidy(_moves(history[:depth], board) + self.graph.way_home(end))
            for _, depth, board, end in sorted(records)[:_DRAFTS]
        )
        return Paths(None, list(dict.fromkeys(drafts)))

    def _priced(self, shapes: Array, places: Array, prices: Array) -> Array:
        size = len(places)
        at_home = self.graph.at_home.take(places + shapes * size)
        return np.asarray(
            prices.take(at_home + size * np.arange(size)[:, None]).sum(axis=0) + self.graph.home_in[shapes]
        )

    def _children(self, shapes: Array, places: Array, guide: Guide, most: int) -> tuple[Array, Array, Array, Array]:
        """The best children, in order: their steps (parent x 4 + push), shapes, places and scores."""
        graph = self.graph
        steps = np.flatnonzero(graph.next[shapes] != shapes[:, None])
        parents = steps >> 2
        edges = shapes[parents] * 4 + (steps & 3)
        shapes = graph.next.take(edges)
        after, scores = (
            np.empty((len(places), len(steps)), dtype=np.uint8),
            np.empty(len(steps), dtype=np.int32),
        )
        for part in _chunks(len(steps), len(places)):
            after[:, part] = graph.goes_to.take(places.take(parents[part], axis=1) + edges[part] * len(places))
            scores[part] = guide.score(shapes[part], after[:, part])
        # NumPy sorts 16 bits in linear time.
        kept = np.minimum(scores - scores.min(), 0xFFFF).astype(np.uint16).argsort(kind="stable")[:most]
        return steps[kept].astype(np.int32), shapes[kept], after.take(kept, axis=1), scores[kept]

    def _hashes(self, shapes: Array, places: Array) -> Array:
        hashes, starts = self._shape_keys[shapes], len(places) * self.graph.space.goal[:, None]
        for part in _chunks(len(shapes), len(places)):
            hashes[part] += self._keys.take(places[:, part] + starts).sum(axis=0)
        return np.asarray(hashes)

    def _landing(self, shapes: Array, places: Array, hashes: Array) -> tuple[int, str] | None:
        """The board that is nearest the goal among those in the table, and its pushes to the goal."""
        boards = np.flatnonzero(self._near_marks.take(hashes & len(self._near_marks) - 1))
        entries = np.minimum(self._near_hashes.searchsorted(hashes[boards]), len(self._near_hashes) - 1)
        hits = self._near_hashes[entries] == hashes[boards]
        for depth, board in sorted(zip(self._near_depths[entries[hits]].tolist(), boards[hits].tolist(), strict=True)):
            shape = self.graph.shapes[shapes[board]]
            state = self._codec.pack(self.graph.space.goal[places[:, board].argsort()][None])
            if holds(self._near.layers[depth], shape, state):
                return board, self._near.trace(shape, state, depth)[0]
        return None


def _chunks(boards: int, tokens: int) -> list[slice]:
    size = _CHUNK // tokens
    return [slice(low, low + size) for low in range(0, boards, size)]


def _moves(history: list[Array], index: int) -> str:
    moves = []
    for steps in reversed(history):
        index, side = divmod(int(steps[index]), 4)
        moves.append(SIDES[side])
    return "".join(reversed(moves))
