"""Shortest solutions, by breadth-first search from both ends.

The smaller side grows until the two meet, which takes about the square root of the number of boards in time
and memory. The search may start from several compact boards, each reached by pushes of its own.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple

import numpy as np

from ..engine.board import Board
from ..engine.push import Array
from ..theory.group import group_order
from ..theory.shape import Shape
from .budget import ENDLESS, Alive, OutOfTime
from .frontier import Codec, Frontier, Layer, common
from .space import Space
from .stream import Stream, can_stream, meeting

MEMORY = 1_300_000_000
# What visiting a shape costs, counted in states: NumPy's overhead dominates when layers are thin.
_SHAPE_WORK = 200


class Outcome(NamedTuple):
    moves: str | None
    bound: int
    """No solution from these starts has fewer pushes."""


def shortest(
    starts: Sequence[tuple[str, Board]],
    space: Space,
    alive: Alive,
    *,
    below: int | None = None,
    work: int | None = None,
    memory: int = MEMORY,
) -> Outcome:
    """Search from (lead, board) pairs that the theorem accepts. With `below`, look only for fewer pushes."""
    codec = Codec(space)
    leads, seeds = _seeds(starts, codec)
    ahead, behind = Frontier(codec, seeds, forward=True), Frontier.to_goal(codec)
    best: str | None = None
    spent = 0
    # Past this width, layers are cheaper to make afresh than to keep.
    streams = work is None and can_stream(space)
    widest = max(5000, isqrt(group_order(space.home) * space.home.compatible_shapes()) // 30) if streams else ENDLESS

    def join(shape: Shape, state: Array, depth: int) -> str:
        middle, seed_shape, seed = ahead.trace(shape, state, depth)
        return leads[seed_shape, seed.tobytes()] + middle + behind.trace(shape, state, behind.depth)[0]

    while True:
        # Seeds that have not joined yet may lie near the goal, so they are checked too.
        waiting = [(depth, layer) for depth, layer in seeds.items() if depth > ahead.depth]
        for depth, layer in [(ahead.depth, ahead.layers[-1]), *waiting]:
            if below is None or depth + behind.depth < below:
                for shape, state in common(layer, behind.layers[-1]):
                    best = join(shape, state, depth)
                    below = len(best)
                    break
        bound = ahead.depth + behind.depth + 1
        if below is not None and (bound >= below or not behind.width):
            return Outcome(best, below)
        side = ahead if ahead.width <= behind.width else behind
        if side.width > widest and not waiting:
            return _streamed(Stream(codec, ahead), Stream(codec, behind), leads, Outcome(best, below or ENDLESS), alive)
        spent += side.width * codec.state_bytes // 8 + _SHAPE_WORK * (len(side.layers[-1]) + 1)
        needed = (ahead.states + behind.states + 2 * side.width) * codec.state_bytes
        if needed > memory or (work is not None and spent > work) or not side.grow(alive):
            return Outcome(best, bound)


def _streamed(
    ahead: Stream, behind: Stream, leads: dict[tuple[Shape, bytes], str], otherwise: Outcome, alive: Alive
) -> Outcome:
    """Go on from two sides that have not met, until they do or their depths reach the given outcome's bound."""
    while (pushes := ahead.depth + behind.depth + 1) < otherwise.bound:
        min(ahead, behind, key=lambda side: side.width).grow()
        try:
            met = meeting(ahead, behind, alive)
        except OutOfTime:
            return Outcome(otherwise.moves, pushes)
        if met:
            middle, seed_shape, seed = ahead.trace(*met)
            return Outcome(leads[seed_shape, seed.tobytes()] + middle + behind.trace(*met)[0], pushes)
    return otherwise


def _seeds(
    starts: Sequence[tuple[str, Board]], codec: Codec
) -> tuple[dict[tuple[Shape, bytes], str], dict[int, Layer]]:
    leads: dict[tuple[Shape, bytes], str] = {}
    states: dict[int, dict[Shape, list[Array]]] = defaultdict(lambda: defaultdict(list))
    for lead, board in sorted(starts, key=lambda start: len(start[0])):
        shape, state = Shape.of(board), codec.pack(codec.space.read(board)[None])
        if leads.setdefault((shape, state.tobytes()), lead) is lead:
            states[len(lead)][shape].append(state)
    return leads, {
        depth: {shape: np.concatenate(parts) for shape, parts in layer.items()} for depth, layer in states.items()
    }
