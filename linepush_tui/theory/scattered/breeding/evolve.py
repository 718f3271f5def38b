"""Finding a way to the goal on a large scattered board, by breeding move strings.

An early push is hard to judge when it is made, which defeats a search that goes step by step. But moving, adding
or dropping one push of a whole string often changes only a corner of the final board. So strings are judged by
where they end, and the best are varied. Chance has a fixed seed. This can find a witness, never refute one.
"""

from random import Random

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ....engine.board import Board
from ....engine.moves import SIDES
from ....engine.push import Array
from ...shape import Shape
from ...theorem import decide_compact
from ...verdict import Cause, possible
from ..constructions import into_corners
from ..search import Search
from .batch import MAX_WIDTH, play_all
from .nested import Mender, block_of

_PARENTS = 150
_CHILDREN = 1000
_PATIENCE = 20  # generations without a better string before starting afresh
_PATCHES = ((1, 6), (6, 1), (2, 3), (3, 2))
_LINE_WEIGHT = 10
_BLOCK_WEIGHT = 4  # a block in the wrong order can seldom be put right by later pushes
_MIX = np.uint16(40503)


def evolve(start: Board, goal: Board, budget: int) -> Search:
    """Look for pushes to the goal, or to a compact board that the theorem accepts."""
    rng, judge = Random(0), _Judge(start, goal)
    parents: dict[tuple[int, int], str] = {}
    best, stalled = 0, 0
    while start.width <= MAX_WIDTH:
        if parents:
            strings = _children(list(parents.values()), rng)
        else:
            sides = start.width + start.height
            strings = ["".join(rng.choices(SIDES, k=rng.randint(sides // 4, sides))) for _ in range(_CHILDREN)]
        work = _CHILDREN * (8 + start.grid.size // 100 + max(map(len, strings)) * start.height // 80)
        if (budget := budget - work) < 0:
            break
        yield work
        scores, kinds, close = judge.rate(play_all(start, strings))
        for number in np.flatnonzero(close)[:3]:
            if (moves := judge.witness(strings[number])) is not None:
                return possible("a search found pushes that keep the goal in reach", Cause.WITNESS, moves)
        # One string for each kind of outcome keeps the parents varied. A newcomer takes a tie.
        for key, moves in zip(zip(scores.tolist(), kinds.tolist(), strict=True), strings, strict=True):
            if len(moves) <= len(parents.get(key, moves)):
                parents[key] = moves
        parents = dict(sorted(parents.items(), reverse=True)[:_PARENTS])
        leader = next(iter(parents))[0]
        best, stalled = leader, stalled + 1 if leader == best else 0
        if stalled == _PATIENCE:
            parents = {}
    return None


def _children(parents: list[str], rng: Random) -> list[str]:
    """Variations, more of them of the earlier parents."""
    chance, children = rng.random, []
    for _ in range(_CHILDREN):
        moves = parents[int(len(parents) * chance() ** 2)]
        while True:
            kind, at, side = chance(), int((len(moves) + 1) * chance()), SIDES[int(4 * chance())]
            if kind < 0.45:
                rest, to = moves[:at] + moves[at + 1 :], max(0, at + int(14 * (chance() - chance())))
                moves = rest[:to] + moves[at : at + 1] + rest[to:]
            elif kind < 0.65:
                moves = moves[:at] + side + moves[at:]
            elif kind < 0.8:
                moves = moves[:at] + moves[at + 1 :]
            elif kind < 0.92:
                moves = moves[:at] + side + moves[at + 1 :]
            else:
                moves = moves[:at] + parents[int(len(parents) * chance())][at:]
            if chance() < 0.5:
                break
        children.append(moves)
    return children


class _Judge:
    """How like the goal a board is: in the lengths of its lines, and in the small patches that it shares."""

    def __init__(self, start: Board, goal: Board) -> None:
        self._start, self._goal, self._shape = start, goal, Shape.of(goal)
        self._longest = max(start.grid.shape)
        grid = goal.grid.astype(np.uint16)[:, :, None]
        self._lines = np.sort(self._lines_of(grid), axis=1)
        self._mender = Mender(goal) if self._shape.is_nested and not self._shape.is_compact else None
        # Where rows nest, labels are put right afterwards, so only the lines count.
        self._worth = {size: np.zeros(1 << 16, dtype=np.uint8) for size in _PATCHES if not self._shape.is_nested}
        for size, worth in self._worth.items():
            worth[_patches(grid, size)] = np.maximum(_patches(grid != 0, size, np.uint16(1)), 1) - 1

    def _lines_of(self, grids: Array) -> Array:
        lines = np.zeros((2, self._longest, grids.shape[2]), dtype=np.int16)
        for axis in (0, 1):
            lines[axis, : grids.shape[1 - axis]] = (grids != 0).sum(axis=axis, dtype=np.int16)
        return lines

    def rate(self, grids: Array) -> tuple[Array, Array, Array]:
        """For each grid: its score, what tells it from others of that score, and whether it may be a witness."""
        lines = self._lines_of(grids)
        surplus = np.sort(lines, axis=1) - self._lines
        apart = np.abs(surplus).sum(axis=1)
        faults, traits = apart.sum(axis=0), [*surplus]
        if self._shape.is_compact:
            faults += 2 * apart.min(axis=0)
            close = ~apart.all(axis=0)
        elif self._mender:
            for have, need in zip(lines, self._shape, strict=True):
                block = np.array(block_of(need), dtype=np.int16)
                windows = sliding_window_view(have, len(block), axis=0) - block
                misfits = np.abs(windows).sum(axis=2)
                faults += _BLOCK_WEIGHT * misfits.min(axis=0)
                traits.append(windows[misfits.argmin(axis=0), np.arange(len(faults))].T)
            close = faults == 0
        else:
            close, (height, width) = faults == 0, self._goal.grid.shape
            if close.any():
                close[close] = (grids[:height, :width, close] == self._goal.grid[:, :, None]).all(axis=(0, 1))
        scores = -_LINE_WEIGHT * faults
        if not self._worth:
            rows = np.concatenate(traits)
            return scores, np.arange(1, len(rows) + 1) ** 5 @ rows % 1009, close
        for size, worth in self._worth.items():
            scores += worth.take(_patches(grids, size)).sum(axis=(0, 1), dtype=np.int32)
        return scores, np.zeros_like(scores), close

    def witness(self, moves: str) -> str | None:
        board = self._start.apply(moves)
        if board == self._goal:
            return moves
        if self._mender:
            ending = self._mender.finish(board)
            return moves + ending if ending is not None and board.apply(ending) == self._goal else None
        endings = into_corners(Shape.of(board), self._shape)
        return next((moves + end for end in endings if decide_compact(board.apply(end), self._goal).solvable), None)


def _patches(grids: Array, size: tuple[int, int], mix: np.uint16 = _MIX) -> Array:
    """A hash of every patch of this height and width, those that overhang the edge included."""
    for axis, length in enumerate(size):
        lines = np.moveaxis(grids, axis, 0)
        hashes = np.zeros((len(lines) + length - 1, *lines.shape[1:]), dtype=np.uint16)
        for offset in range(length):
            hashes *= mix
            hashes[offset : offset + len(lines)] += lines
        grids, mix = np.moveaxis(hashes, 0, axis), np.uint16(pow(int(mix), length, 1 << 16))
    return grids
