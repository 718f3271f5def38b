"""The boards that pushes make on the way to one goal, as a graph that grows on demand.

Boards are numbered as they are met, and each is pushed only once, together with thousands of others. Everything else
is then arithmetic on a table of numbers. A board that the cuts rule out (see `theory.scattered.cuts`) is not kept.
It costs a few microseconds and a few hundred bytes a board.
"""

from collections import defaultdict

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ...theory.shape import Shape
from .ways import Allowance

SIDES = "LRUD"
"""The order of the graph's columns."""
LOST, GOAL = 0, 1
"""The number that all boards share which the cuts rule out, and the number of the goal."""
FAR = 1000
"""More pushes than any that are counted."""
MOST_LABELS = 255
"""A cell is one byte."""

_BOARD = np.dtype(
    [
        ("height", np.int16),
        ("width", np.int16),
        ("excess", np.int16),  # The rows and columns that it has more than the goal.
        ("pushes", np.int16),  # The length of the shortest solution that has been seen, or FAR.
        ("compact", np.bool_),
        ("pushed", np.bool_),  # Whether the next two fields have been worked out.
        ("after", np.int32, 4),  # The board that each push makes.
        ("choice", np.bool_, 4),  # Whether that is not the same board, not too small, and not made by an earlier push.
    ],
    align=True,
)
_CELLS_IN_A_UNIT = 24  # Work is counted in rough microseconds, as in `ways`.
_BATCH_WORK = 400  # NumPy's overhead for the boards of one size.


class Graph:
    """`boards` has a record for each number. A stack of grids is (boards, rows, columns), uint8."""

    def __init__(self, goal: Board, allowance: Allowance) -> None:
        self.goal, self._allowance = goal, allowance
        shape = Shape.of(goal)
        self._compact = shape.is_compact
        self._column_limits, self._row_limits = (np.cumsum(sorted(lengths, reverse=True)) for lengths in shape)
        self._cells = [b""]
        self._numbers: dict[tuple[int, int], dict[bytes, int]] = defaultdict(dict)
        self.boards: Array = np.zeros(1024, _BOARD)
        self.boards[LOST] = (0, 0, FAR, FAR, False, True, LOST, False)
        self.add(goal.grid[None].astype(np.uint8))
        self.boards["pushes"][GOAL] = 0

    def add(self, grids: Array) -> Array:
        """The numbers of a stack of grids, which the cuts must allow."""
        _, height, width = grids.shape
        known, first_new = self._numbers[height, width], len(self._cells)
        numbers = []
        for cells in np.ascontiguousarray(grids).reshape(-1, height * width).view(f"V{height * width}")[:, 0].tolist():
            number = known.get(cells)
            if number is None:
                number = known[cells] = len(self._cells)
                self._cells.append(cells)
            numbers.append(number)
        if len(self._cells) > len(self.boards):
            self.boards = np.concatenate([self.boards, np.zeros(len(self._cells), _BOARD)])
        new = self.boards[first_new : len(self._cells)]
        new["height"], new["width"], new["pushes"] = height, width, FAR
        new["excess"] = height + width - self.goal.height - self.goal.width
        found = np.array(numbers, np.intp)
        if self._compact and (height, width) == self.goal.grid.shape:
            self.boards["compact"][found] = _are_compact(grids)
        return found

    def grids(self, numbers: Array) -> Array:
        """The stack of some boards of one size."""
        first = self.boards[numbers[0]]
        cells = b"".join(map(self._cells.__getitem__, numbers.tolist()))
        return np.frombuffer(cells, np.uint8).reshape(-1, first["height"], first["width"])

    def board(self, number: int) -> Board:
        return self.goal.with_grid(self.grids(np.array([number]))[0])

    def moves(self, number: int) -> str:
        """The shortest solution that has been seen for a board, which must have one."""
        moves = ""
        while number != GOAL:
            after = self.boards["after"][number]
            side = self.boards["pushes"][after].argmin()
            number, moves = after[side], moves + SIDES[side]
        return moves

    def by_size(self, numbers: Array) -> list[Array]:
        """The positions in `numbers` of the boards of each size."""
        sizes = self.boards["height"][numbers].astype(np.intp) << 16 | self.boards["width"][numbers]
        return [np.flatnonzero(sizes == size) for size in sorted(set(sizes.tolist()))]

    def after(self, numbers: Array) -> Array:
        """What the four pushes make of some different boards: (boards, sides). Raises OutOfWork."""
        new = numbers[~self.boards["pushed"][numbers]]
        for positions in self.by_size(new):
            grids = self.grids(new[positions])
            self._allowance.spend(_BATCH_WORK + grids.size // _CELLS_IN_A_UNIT)
            self._push(new[positions], grids, vertical=False)
            self._push(new[positions], grids, vertical=True)
        self.boards["pushed"][new] = True
        after: Array = self.boards["after"][numbers]
        return after

    def learn(self, numbers: Array) -> None:
        """Let some pushed boards take over the shortest solutions known for the boards after them."""
        pushes = self.boards["pushes"]
        pushes[numbers] = np.minimum(pushes[numbers], pushes[self.boards["after"][numbers]].min(axis=1) + 1)

    def _push(self, numbers: Array, grids: Array, *, vertical: bool) -> None:
        """Fill in the two pushes along one axis."""
        # These are (lines, cells, boards): with the boards last, NumPy works on many of them in one instruction.
        lines = np.ascontiguousarray(grids.transpose((2, 1, 0) if vertical else (1, 2, 0)))
        near, far = _fallen(lines), _fallen(lines[:, ::-1])[:, ::-1]
        limits = self._row_limits if vertical else self._column_limits
        # Both pushes shorten the lines, unless one line is full.
        stays = near[:, -1].any(axis=0)
        same = np.where(stays, (near == far).all(axis=(0, 1)), (near[:, :-1] == far[:, 1:]).all(axis=(0, 1)))
        fits = stays | (lines.shape[1] > len(limits))
        for side, pushed, kept, choice in (0, near, slice(-1), fits), (1, far, slice(1, None), fits & ~same):
            alive = fits & _within(pushed, limits)
            stack = pushed.transpose(2, 0, 1)
            after = np.full(len(numbers), LOST)
            for chosen, part in (alive & stays, stack), (alive & ~stays, stack[:, :, kept]):
                if chosen.any():
                    after[chosen] = self.add((part.swapaxes(1, 2) if vertical else part)[chosen])
            self.boards["after"][numbers, 2 * vertical + side] = after
            self.boards["choice"][numbers, 2 * vertical + side] = choice & (after != numbers)


def _fallen(lines: Array) -> Array:
    """Each line without its first gap, and with one at its end instead: (lines, cells, boards), uint8."""
    stuck = lines != 0
    for cell in range(1, lines.shape[1]):
        stuck[:, cell] &= stuck[:, cell - 1]
    after: Array = lines * stuck.view(np.uint8)
    after[:, :-1] += lines[:, 1:] * (~stuck[:, :-1]).view(np.uint8)
    return after


def _within(lines: Array, limits: Array) -> Array:
    """For each board, whether the k fullest of the lines that cross these hold at most `limits[k - 1]`, for every k."""
    counts = (lines != 0).view(np.uint8).sum(axis=0, dtype=np.uint8)
    fullest_first = np.sort(counts.T.astype(np.int32, order="C"), axis=1)[:, ::-1]
    return np.asarray((fullest_first[:, : len(limits)].cumsum(axis=1) <= limits).all(axis=1))


def _are_compact(grids: Array) -> Array:
    """For each of a stack of grids, whether its rows nest."""
    tokens = grids != 0
    rows, columns = np.sort(tokens.sum(axis=2), axis=1), tokens.sum(axis=1)
    # Nested rows put the tokens of a column into the fullest rows. A row of rank k, from 0, then adds 2k + 1 to the
    # square of each of its columns, and any other arrangement adds less.
    ranks = np.arange(grids.shape[1])[::-1]
    compact: Array = (columns**2).sum(axis=1) == (rows * (2 * ranks + 1)).sum(axis=1)
    return compact
