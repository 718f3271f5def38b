"""Beam search: at each depth, push every board in every way, and keep only those with the best scores.

On a small board the beam runs into the boards near the goal, which gives a whole solution. On a large one it stalls
with many tokens near home, and its best paths become skeletons for 3-cycles to complete. The cost is
width x depth x tokens.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ....engine.moves import SIDES
from ....engine.push import Array
from ....theory.shape import Shape
from ...budget import ENDLESS
from ...exact.duplicates import is_first
from .near_goal import NearGoal, chunks
from .scores import Scorer
from .shape_graph import ShapeGraph

_PATIENCE = 50  # The beam gives up after so many depths without a better score.
_RECENT = 4  # A board is dropped if one of so many last depths had it. Older repeats are rare.
_PRICED = 100  # So many boards of each depth, and a tenth of the width besides, are priced as skeletons.
_SKELETONS = 60  # There is seldom time to complete more.


class Paths(NamedTuple):
    solution: str | None
    skeletons: list[str]
    """Pushes that end in the goal's shape, the most promising first."""


class _Boards(NamedTuple):
    """The boards of one depth."""

    shapes: Array
    """Their numbers in the graph: (boards,), int."""
    places: Array
    """Where each token stands: (tokens, boards), uint8."""
    origins: Array
    """Four times the number of the board before, plus that of the side pushed: (boards,), int32."""

    def only(self, numbers: Array) -> _Boards:
        return _Boards(self.shapes[numbers], self.places.take(numbers, axis=1), self.origins[numbers])


class _Promise(NamedTuple):
    """The board of one depth that should make the best skeleton."""

    expected_pushes: int
    depth: int
    board: int
    shape: int


class Beam:
    def __init__(self, graph: ShapeGraph) -> None:
        self.graph, self.near_goal = graph, NearGoal(graph)

    def search(self, shape: Shape, start: Array, scorer: Scorer, prices: Array, widths: Iterable[int]) -> Paths:
        """Search from a board, given as its shape and the place of each token. There is a width for each depth.

        `prices` choose the skeletons: (tokens, places), the pushes that it would take to bring a token home from there.
        """
        boards = _Boards(np.array([self.graph.number[shape]]), start.astype(np.uint8)[:, None], np.zeros(1, np.int32))
        history: list[Array] = []  # The origins of each depth's boards.
        recent: deque[Array] = deque(maxlen=_RECENT)  # The hashes of the last few depths' boards.
        promises: list[_Promise] = []
        best_score, best_depth = ENDLESS, 0
        for width in widths:
            if len(history) >= best_depth + _PATIENCE:
                break
            # Half as many again are taken, since some will prove to be repeats.
            children, scores = self._children(boards, scorer, width * 3 // 2)
            hashes = self.near_goal.hashes(children.shapes, children.places)
            if known := self.near_goal.nearest(children.shapes, children.places, hashes):
                board, ending = known
                return Paths(_moves_to(board, [*history, children.origins]) + ending, [])
            is_new = is_first(np.concatenate([*recent, hashes]))[-len(hashes) :]
            kept = np.flatnonzero(is_new)[:width]
            if not len(kept):
                break
            recent.append(hashes[kept])
            if scores[kept[0]] < best_score:
                best_score, best_depth = scores[kept[0]], len(history)
            # Boards of one shape read the same parts of the tables, so they are put side by side.
            ranks = children.shapes[kept].astype(np.uint16).argsort(kind="stable")
            boards = children.only(kept[ranks])
            history.append(boards.origins)
            leaders = np.flatnonzero(ranks < _PRICED + width // 10)
            pushes = len(history) + self._still_to_pay(boards.only(leaders), prices)
            board = leaders[pushes.argmin()]
            promises.append(_Promise(pushes.min(), len(history), board, boards.shapes[board]))
        skeletons = (
            shape.tidy(_moves_to(promise.board, history[: promise.depth]) + self.graph.way_to_goal_shape(promise.shape))
            for promise in sorted(promises)[:_SKELETONS]
        )
        return Paths(None, list(dict.fromkeys(skeletons)))

    def _children(self, boards: _Boards, scorer: Scorer, most: int) -> tuple[_Boards, Array]:
        """Up to `most` boards one push on, the best first, and their scores: (boards,), int32."""
        graph, tokens = self.graph, len(boards.places)
        origins = np.flatnonzero(graph.next[boards.shapes] != boards.shapes[:, None])
        parents, sides = origins >> 2, origins & 3
        # An edge is a shape and a side, as one number. One flat look-up is far quicker than three indices.
        edges = boards.shapes[parents] * len(SIDES) + sides
        shapes = graph.next.take(edges)
        places = np.empty((tokens, len(origins)), dtype=np.uint8)
        scores = np.empty(len(origins), dtype=np.int32)
        for part in chunks(len(origins), tokens):
            before = boards.places.take(parents[part], axis=1)
            places[:, part] = graph.goes_to.take(before + edges[part] * tokens)
            scores[part] = scorer.score(shapes[part], places[:, part])
        # NumPy sorts 16 bits in linear time.
        best = np.minimum(scores - scores.min(), 0xFFFF).astype(np.uint16).argsort(kind="stable")[:most]
        return _Boards(shapes, places, origins.astype(np.int32)).only(best), scores[best]

    def _still_to_pay(self, boards: _Boards, prices: Array) -> Array:
        """For each board, the pushes to the goal's shape and the prices of the tokens then wrong: (boards,), int."""
        tokens = len(boards.places)
        ends = self.graph.in_goal_shape.take(boards.places + boards.shapes * tokens)  # (tokens, boards)
        each_token = prices.take(ends + tokens * np.arange(tokens)[:, None])
        return np.asarray(each_token.sum(axis=0) + self.graph.to_goal_shape[boards.shapes])


def _moves_to(board: int, history: list[Array]) -> str:
    """The pushes to a board of the last depth.

    >>> _moves_to(1, [np.array([1, 2]), np.array([2, 4 * 1 + 0])])
    'UL'
    """
    moves = []
    for origins in reversed(history):
        board, side = divmod(int(origins[board]), len(SIDES))
        moves.append(SIDES[side])
    return "".join(reversed(moves))
