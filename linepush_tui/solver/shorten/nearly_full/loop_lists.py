"""Listing a million short loops at the goal's shape: each of the longest paths out, followed by each path back.

A path's `goes_to` is kept as the 256 bytes of a table for `bytes.translate`. Then `a.translate(b)` plays a and then b,
and one call puts the same ending on thousands of paths.

>>> from linepush_tui import Board
>>> loops = short_loops(Space(Board.from_rows(["AB..", "CDEF", "GHIJ"])), 4, alive=lambda: True)
>>> [loops.moves(number) for number in range(4)], loops.goes_to.shape
(['RRULLD', 'RRULDL', 'RURDLL', 'URRDLL'], (4, 10))
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ....engine.moves import OPPOSITE
from ....engine.push import Array
from ....theory.shape import Shape
from ...budget import Alive, OutOfTime
from ...exact.duplicates import is_first
from ...space import Space

_STAY = bytes(range(256))

_Paths = dict[tuple[Shape, bytes], str]
"""The fewest moves that have each effect: the shape at the end that is not the goal's, and where tokens go."""


class LoopList(NamedTuple):
    """Loops at the goal's shape, the shortest first."""

    goes_to: Array
    """(loops, places), uint8."""
    pushes: Array
    """(loops,), int16."""
    moves: Callable[[int], str]
    """The moves of a loop, by its number. Only a few loops are ever written out."""


class _Block(NamedTuple):
    """Loops that share their way back."""

    pushes: int
    ways_out: list[str]
    goes_out_to: bytes
    """The `goes_to` of each way out, end to end, at one byte a place."""
    way_back: str
    goes_back_to: bytes


def as_items(goes_to: Array) -> Array:
    """From (loops, places), uint8, to one byte string for each loop, so that whole rows can be compared."""
    return np.ascontiguousarray(goes_to).view(f"S{goes_to.shape[1]}").ravel()


def short_loops(space: Space, count: int, alive: Alive) -> LoopList:
    """Up to `count` short loops, each with an effect of its own."""
    # Twice as many are made, since some do the same and some only come straight back.
    blocks = sorted(_blocks(space, *_halves(space, 2 * count, alive)), key=lambda block: block.pushes)
    sizes = np.array([len(block.ways_out) for block in blocks])
    firsts = sizes.cumsum() - sizes
    joined = b"".join(block.goes_out_to.translate(block.goes_back_to) for block in blocks)
    goes_to = np.frombuffer(joined, np.uint8).reshape(-1, space.size)
    pushes = np.array([block.pushes for block in blocks], dtype=np.int16).repeat(sizes)
    kept = np.flatnonzero(is_first(as_items(goes_to)))[:count]

    def moves(number: int) -> str:
        row = int(kept[number])
        at = int(firsts.searchsorted(row, "right")) - 1
        block = blocks[at]
        return block.ways_out[row - int(firsts[at])] + block.way_back

    return LoopList(goes_to.take(kept, axis=0), pushes[kept], moves)


def _halves(space: Space, loops: int, alive: Alive) -> tuple[_Paths, dict[Shape, list[tuple[bytes, str]]]]:
    """The paths out of some one length, and by their first shape all paths back up to another, for so many loops."""

    @cache
    def step(here: Shape, there: Shape) -> bytes:
        return bytes(space.step(here, there).tolist()) + _STAY[space.size :]

    all_out: _Paths = {(space.goal_shape, _STAY): ""}
    all_back, longest_out, longest_back = dict(all_out), dict(all_out), dict(all_out)
    while True:
        back_from = defaultdict(list)
        for (shape, goes_to), moves in all_back.items():
            back_from[shape].append((goes_to, moves))
        if sum(len(back_from[shape]) for shape, _ in longest_out) > loops:
            return longest_out, back_from
        if not alive():
            raise OutOfTime
        # The smaller half grows by a push.
        longer: _Paths = {}
        if len(longest_out) < len(all_back):
            for (here, goes_to), moves in longest_out.items():
                for side, there in here.successors():
                    if (effect := (there, goes_to.translate(step(here, there)))) not in all_out:
                        all_out[effect] = longer[effect] = moves + side
            longest_out = longer
        else:
            for (here, goes_to), moves in longest_back.items():
                for side, there in here.predecessors():
                    if (effect := (there, step(there, here).translate(goes_to))) not in all_back:
                        all_back[effect] = longer[effect] = side + moves
            longest_back = longer


def _blocks(space: Space, out: _Paths, back_from: dict[Shape, list[tuple[bytes, str]]]) -> list[_Block]:
    """Each way back, with the ways out that it can follow without undoing their last push."""
    by_ending = defaultdict(list)
    for (shape, goes_to), moves in out.items():
        by_ending[shape, moves[-1:]].append((goes_to[: space.size], moves))
    blocks = []
    for (shape, last_side), paths in by_ending.items():
        goes_out_to, ways_out = b"".join(goes_to for goes_to, _ in paths), [moves for _, moves in paths]
        for goes_back_to, way_back in back_from[shape]:
            if way_back[:1] != OPPOSITE.get(last_side):
                blocks.append(_Block(len(ways_out[0]) + len(way_back), ways_out, goes_out_to, way_back, goes_back_to))
    return blocks
