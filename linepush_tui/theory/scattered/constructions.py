"""The paper's constructions for sparse boards, in which no two tokens share a row or a column.

Any sparse board can be pushed into a box one or two cells thick, or into 3x3. A diagonal can be pushed into
any compact shape. Each construction takes a number of pushes linear in the board's sides.
"""

from collections.abc import Callable
from itertools import product

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ..shape import Shape


def compact_sparse(board: Board, goal: Shape) -> str | None:
    """Pushes to a shape compatible with the compact goal, or None where the paper gives no recipe."""
    if not Shape.of(board).is_sparse:
        return None
    width, height = len(goal.columns), len(goal.rows)
    if goal.gaps == 0 and min(width, height) <= 2:
        if height <= 2:
            return _thin_box(board.mask, width, height)
        return _thin_box(board.mask.T, height, width).translate(str.maketrans("LRUD", "UDLR"))
    if goal.gaps == 0 and width == height == 3:
        return _three_by_three(board.mask)
    for down, mask in (("U", board.mask), ("D", board.mask[::-1])):
        if np.array_equal(mask, np.eye(board.tokens)):
            # k pushes gather k + 1 tokens into a column; the next pushes bring the rest level with it.
            return "".join("L" * (size - 1) + down * size for size in goal.canonical().columns)
    return None


def into_corners(shape: Shape, goal: Shape) -> list[str]:
    """The ways of stacking any board into a corner that end compatible with the compact goal."""
    across, down = [[side * len(lengths) for side in sides] for sides, lengths in zip(("LR", "UD"), shape, strict=True)]
    # The first leg of pushes keeps the lengths of the lines that it runs along, and these fix the shape.
    keeps = [sorted(filter(None, have)) == sorted(need) for have, need in zip(shape, goal, strict=True)]
    return [
        a + b
        for kept, legs in zip(keeps, ((down, across), (across, down)), strict=True)
        if kept
        for a, b in product(*legs)
    ]


class _Pusher:
    def __init__(self, mask: Array) -> None:
        self.board = Board.plain(mask)
        self.moves = ""

    def until(self, side: str, done: Callable[[Array], object]) -> None:
        while not done(self.board.grid):
            self.board = self.board.push(side)
            self.moves += side


def _thin_box(mask: Array, width: int, height: int) -> str:
    pusher = _Pusher(mask)
    pusher.until("U", lambda grid: grid[0].sum() == width)
    pusher.until("D", lambda grid: len(grid) == height)
    pusher.until("L", np.all)
    return pusher.moves


def _three_by_three(mask: Array) -> str:
    def middle_row(grid: Array) -> int:
        """The row of the middle one of the three tokens between the outer columns."""
        return int(grid[:, 1:-1].nonzero()[0][1])

    pusher = _Pusher(mask)
    pusher.until("L", lambda grid: grid[:, 0].sum() == 3)
    pusher.until("R", lambda grid: grid[:, -1].sum() == 3)
    pusher.until("U", lambda grid: middle_row(grid) == 1)
    pusher.until("D", lambda grid: len(grid) == 3)
    pusher.until("L", np.all)
    return pusher.moves
