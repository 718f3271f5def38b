"""One level while it is being edited: boards with margins to paint in, which may be empty for a while."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from ...engine.board import Board, Cell, cells_of
from ...engine.errors import LinepushError
from ...engine.goal import Box, goal_board
from ...engine.grid import GAP, MAX_SIDE
from ...engine.text import clipped
from ...packs.level import Level
from ...theory.group import movable
from ...theory.shape import Shape
from ...theory.verdict import Cause, Verdict

Rows = tuple[tuple[str, ...], ...]
START, GOAL = 0, 1


@dataclass(frozen=True)
class LevelDraft:
    level: Level
    """The level as it last stood with tokens on both boards."""
    origin: int | None = None
    """Its place in the file when that was opened."""
    painted: tuple[Rows, Rows] | None = None

    @cached_property
    def canvases(self) -> tuple[Rows, Rows]:
        return self.painted or (_rows(self.level.start), _rows(goal_board(self.level.goal)))

    @property
    def boxed(self) -> bool:
        return isinstance(self.level.goal, Box)

    @property
    def problem(self) -> str | None:
        """Why the draft is not a level yet."""
        for name, rows in zip(("start", "goal"), self.painted or (), strict=False):
            if _is_empty(rows):
                return f'The {name} of "{clipped(self.level.name)}" has no tokens yet.'
        return None

    def board(self, which: int) -> Board:
        if _is_empty(self.canvases[which]):
            raise LinepushError("That board has no tokens yet.")
        return Board.from_rows(self.canvases[which])

    def offset(self, which: int) -> Cell:
        """Where the cropped board stands on its canvas."""
        cells = [(y, x) for y, row in enumerate(self.canvases[which]) for x, cell in enumerate(row) if cell != GAP]
        return min((y for y, _ in cells), default=0), min((x for _, x in cells), default=0)

    def paint(self, which: int, cell: Cell, label: str) -> LevelDraft:
        """Painting on a box turns it into an ordinary goal."""
        (y, x), rows = cell, self.canvases[which]
        return self._with_rows(which, (*rows[:y], (*rows[y][:x], label, *rows[y][x + 1 :]), *rows[y + 1 :]))

    def resize(self, which: int, height: int, width: int) -> LevelDraft:
        """Add or drop rows at the bottom and columns on the right."""
        if not (1 <= height <= MAX_SIDE and 1 <= width <= MAX_SIDE):
            raise LinepushError(f"A board is from 1 to {MAX_SIDE} cells a side.")
        if which == GOAL and self.boxed:
            return self.with_box(Box(width, height))
        rows = [*self.canvases[which], *[()] * height][:height]
        return self._with_rows(which, tuple((*row, *[GAP] * width)[:width] for row in rows))

    def with_board(self, which: int, board: Board) -> LevelDraft:
        return self._with_rows(which, _rows(board))

    def with_box(self, box: Box) -> LevelDraft:
        return self._changed(replace(self.level, goal=box), (self.canvases[START], _rows(goal_board(box))))

    def with_level(self, level: Level) -> LevelDraft:
        """Another name, note or solution for the same boards."""
        return replace(self, level=level)

    def repaired(self, verdict: Verdict) -> LevelDraft:
        """Swap two tokens of the start, the smallest change that mends a fault of parity."""
        if verdict.cause is not Cause.PARITY:
            raise LinepushError("Only a fault of parity has a one-swap repair, and this level has none.")
        start, (first, second) = self.level.start, verdict.cells
        if start.swapped(first, second) == self.level.goal:
            # That would leave no puzzle. Any swap outside the core mends parity just as well.
            second = next(cell for cell in cells_of(movable(Shape.of(start))) if cell not in verdict.cells)
        return self.with_board(START, start.swapped(first, second))

    def _with_rows(self, which: int, rows: Rows) -> LevelDraft:
        level = self.level
        if rows == self.canvases[which]:
            return self
        if not _is_empty(rows):
            board = Board.from_rows(rows)
            level = replace(level, start=board) if which == START else replace(level, goal=board)
        return self._changed(level, (rows, self.canvases[GOAL]) if which == START else (self.canvases[START], rows))

    def _changed(self, level: Level, painted: tuple[Rows, Rows]) -> LevelDraft:
        if (level.start, level.goal) != (self.level.start, self.level.goal):
            # A solution and its par belong to the puzzle as it was.
            level = replace(level, proof="") if level.moves else replace(level, solution=None, par=None, proof="")
        return LevelDraft(level, self.origin, painted)


def _rows(board: Board) -> Rows:
    return tuple(map(tuple, board.rows()))


def _is_empty(rows: Rows) -> bool:
    return all(cell == GAP for row in rows for cell in row)
