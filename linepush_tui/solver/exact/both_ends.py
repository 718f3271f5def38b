"""Shortest solutions, by breadth-first search from both ends.

The smaller side grows until the two meet, which takes about the square root of the number of boards in time
and memory. The search may start from several compact boards, each after a lead of its own.

The glance runs this search, so neither the way that work is counted nor the choice among equally short solutions
may change.

>>> start, goal = Board.from_rows(["A..", "BCD"]), Board.from_rows(["B..", "CAD"])
>>> shortest([("", start)], Space(goal), alive=lambda: True)
Outcome(moves='RULD', bound=4)
"""

from collections import defaultdict
from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ...theory.group import group_order
from ...theory.shape import Shape
from ..budget import ENDLESS, Alive, OutOfTime
from ..space import Space
from .codec import Codec
from .frontier import Frontier, Layer, Trace, common
from .streaming import Stream, can_stream, meeting

MEMORY = 1_300_000_000  # In bytes of stored states, which keeps the whole process under 2 GB.
_SHAPE_WORK = 200  # What visiting a shape costs, counted in states: NumPy's overhead dominates when layers are thin.
_ALWAYS_STORED = 5000  # A layer of so few states is never worth streaming.
_STORED_PART = 30  # Layers are stored until they are this many times narrower than where the sides should meet.

_Leads = dict[tuple[Shape, bytes], str]
"""For the shape and state of each start, the fewest pushes known to lead to it."""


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
    """Search from (lead, board) pairs that the theorem accepts. With `below`, look only for fewer pushes.

    `work` limits the 64-bit words of states that are pushed, and `memory` the bytes that are stored.
    """
    codec = Codec(space)
    leads, roots = _roots(starts, codec)
    ahead, behind = Frontier(codec, roots, forward=True), Frontier.to_goal(codec)
    widest = _widest_stored(space) if work is None else ENDLESS
    best: str | None = None
    spent = 0
    while True:
        # Starts whose leads are too long to have joined yet may lie near the goal, so they are checked too.
        waiting = [(depth, layer) for depth, layer in roots.items() if depth > ahead.depth]
        for depth, layer in [(ahead.depth, ahead.layers[-1]), *waiting]:
            shorter = below is None or depth + behind.depth < below
            if shorter and (met := next(common(layer, behind.layers[-1]), None)):
                best = _joined(leads, ahead.trace(*met, depth), behind.trace(*met, behind.depth))
                below = len(best)
        bound = ahead.depth + behind.depth + 1
        if below is not None and (bound >= below or not behind.width):
            return Outcome(best, below)
        side = ahead if ahead.width <= behind.width else behind
        if side.width > widest and not waiting:
            return _streamed(Stream(codec, ahead), Stream(codec, behind), leads, Outcome(best, below or ENDLESS), alive)
        spent += side.width * codec.state_bytes // 8 + _SHAPE_WORK * (len(side.layers[-1]) + 1)
        # The next layer will be up to about twice as wide as the last.
        needed = (ahead.states + behind.states + 2 * side.width) * codec.state_bytes
        if needed > memory or (work is not None and spent > work) or not side.grow(alive):
            return Outcome(best, bound)


def _roots(starts: Sequence[tuple[str, Board]], codec: Codec) -> tuple[_Leads, dict[int, Layer]]:
    """The shortest lead to each start, and the starts as layers, by the length of that lead."""
    leads: _Leads = {}
    states: dict[int, dict[Shape, list[Array]]] = defaultdict(lambda: defaultdict(list))
    for lead, board in sorted(starts, key=lambda start: len(start[0])):
        shape, state = Shape.of(board), codec.pack_one(codec.space.read(board))
        if (shape, state.tobytes()) not in leads:
            leads[shape, state.tobytes()] = lead
            states[len(lead)][shape].append(state)
    return leads, {
        depth: {shape: np.concatenate(parts) for shape, parts in layer.items()} for depth, layer in states.items()
    }


def _joined(leads: _Leads, ahead: Trace, behind: Trace) -> str:
    """The whole solution through a board that both sides have traced."""
    return leads[ahead.root_shape, ahead.root.tobytes()] + ahead.moves + behind.moves


def _widest_stored(space: Space) -> int:
    """Past this many states, a layer is cheaper to make afresh than to keep."""
    if not can_stream(space):
        return ENDLESS
    boards = group_order(space.canonical) * space.canonical.compatible_shapes()
    return max(_ALWAYS_STORED, isqrt(boards) // _STORED_PART)


def _streamed(ahead: Stream, behind: Stream, leads: _Leads, otherwise: Outcome, alive: Alive) -> Outcome:
    """Go on from two sides that have not met, until they do or their depths reach the given outcome's bound."""
    while (pushes := ahead.depth + behind.depth + 1) < otherwise.bound:
        min(ahead, behind, key=lambda side: side.width).grow()
        try:
            met = meeting(ahead, behind, alive)
        except OutOfTime:
            return Outcome(otherwise.moves, pushes)
        if met:
            return Outcome(_joined(leads, ahead.trace(*met), behind.trace(*met)), pushes)
    return otherwise
