"""A description of one board to draw: its tokens, their marks, the line, and any motion under way."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from textual.geometry import Region

from ...engine.board import Board, Cell, Push
from ...engine.goal import Box, Goal, goal_board
from ...engine.moves import STEP
from ...engine.push import Array, slide
from ...packs.level import Level
from ...theory.scattered.counts import Fill, LineCount, LineCounts, line_counts
from ...theory.shape import Shape
from .canvas import Canvas
from .palette import Palette, Swatch
from .theme import Look
from .tiles import ASTRAY, CORE, FULL

NO_COUNTS = LineCounts((), ())


class Line(NamedTuple):
    side: str
    arrow: str
    """The way that it moves tokens on screen."""
    tone: str = "accent"


class Scene(NamedTuple):
    grid: Array
    swatch: Callable[[int], Swatch]
    """For each number in the grid but 0."""
    label_width: int = 1
    caption: str = ""
    arena: Cell | None = None
    """Rows and columns to keep free, so that a shrinking board stays where it is."""
    origin: Cell = (0, 0)
    wanders: bool = False
    """Every push may shift it within its arena, so the scenes beside it do not try to stay level."""
    matched: Array | None = None
    """The tokens in place. It is the others that get a mark, so that the picture clears as it comes right."""
    core: Array | None = None
    marks: Mapping[Cell, str] = {}
    fade: bool = True
    """Whether the other tokens fade when there are marks."""
    line: Line | None = None
    full_lines: bool = False
    """Whether the frame points out the full rows and columns."""
    handles: bool = False
    hint: Line | None = None
    """Where the line should go next."""
    tone: str = "faint"
    cursor: Cell | None = None
    counts: LineCounts | None = None
    """Each line's tokens, for the margin. Empty counts only keep the margin free."""
    contents: Callable[[Canvas, Look, Scene, Placement], None] | None = None
    """Draws the inside of the frame, in place of the gaps and tokens."""

    @property
    def extent(self) -> Cell:
        return self.arena or (self.grid.shape[0], self.grid.shape[1])

    def all_marks(self) -> dict[Cell, str]:
        """The given marks, the core, and unless marks are given, the tokens out of place."""
        astray = (
            None if self.matched is None or (self.marks and not self.contents) else (self.grid != 0) & ~self.matched
        )
        found: dict[Cell, str] = {}
        for mask, mark in (astray, ASTRAY), (self.core, CORE):
            if mask is not None:
                rows, columns = mask.nonzero()
                found |= marked(zip(rows.tolist(), columns.tolist(), strict=True), mark)
        return {**found, **self.marks}


class Placement(NamedTuple):
    """Where a scene goes: the window that clips it, its arena's top left corner, and the size of a cell."""

    window: Region
    x: int
    y: int
    cell_width: int
    cell_height: int

    def box(self, scene: Scene) -> Region:
        """The screen area of the scene's cells."""
        (top, left), (rows, columns) = scene.origin, scene.grid.shape
        width, height = self.cell_width, self.cell_height
        return Region(self.x + left * width, self.y + top * height, columns * width, rows * height)


def scene_of(board: Board, palette: Palette, caption: str = "") -> Scene:
    return Scene(board.grid, lambda code: palette.swatch(board.labels[code - 1]), palette.widest, caption)


def goal_scene(level: Level, palette: Palette) -> Scene:
    """A box is shown filled with the start's own tokens when those are all alike."""
    if not isinstance(level.goal, Box):
        return scene_of(level.goal, palette, "Goal")
    filled = goal_board(level.goal)
    board = Board(filled.grid, level.start.labels) if len(level.start.labels) == 1 else filled
    return scene_of(board, palette, f"Goal: fill {level.goal}")


def with_counts(first: Scene, second: Scene, board: Board, goal: Goal, *, judged: bool = True) -> tuple[Scene, Scene]:
    """The scenes of a board and its goal, with each line's tokens in the margin while those can still matter.

    Unless `judged`, the counts do not say which lines are full.
    """
    counts = line_counts(board, goal)
    if Shape.of(board).is_compact and all(line.fill is not Fill.OVER for lines in counts for line in lines):
        return first._replace(counts=NO_COUNTS), second._replace(counts=NO_COUNTS)
    allowed = _unjudged(line_counts(goal_board(goal), goal))
    return first._replace(counts=counts if judged else _unjudged(counts)), second._replace(counts=allowed)


def _unjudged(counts: LineCounts) -> LineCounts:
    return LineCounts(*(tuple(LineCount(line.tokens, Fill.ROOM) for line in lines) for lines in counts))


def matching(board: Board, level: Level) -> Array | None:
    """The tokens already in place. Until the board is as small as the goal, no place is defined."""
    goal = goal_board(level.goal)
    if board.grid.shape != goal.grid.shape:
        return None
    if isinstance(level.goal, Box):
        return board.mask
    codes = {label: code for code, label in enumerate(goal.labels, 1)}
    return np.asarray(np.array([-1, *(codes.get(label, -1) for label in board.labels)])[board.grid] == goal.grid)


def legend(scene: Scene) -> str:
    """What the scene's own marks mean; empty if it shows none."""
    shown = set() if scene.marks else set(scene.all_marks().values())
    if scene.counts and any(line.fill is Fill.LIMIT for lines in scene.counts for line in lines):
        shown.add(FULL)
    meanings = {ASTRAY: "out of place", CORE: "core: never moves", FULL: "full: no token may join this line"}
    return "   ".join(f"{mark} {meaning}" for mark, meaning in meanings.items() if mark in shown)


def core_of(board: Board) -> Array | None:
    shape = Shape.of(board)
    return shape.core() if shape.is_compact and shape.gaps else None


def marked(cells: Iterable[Cell], mark: str) -> dict[Cell, str]:
    return dict.fromkeys(cells, mark)


def path_marks(paths: Sequence[Sequence[Cell]]) -> dict[Cell, str]:
    """On each cell of each ring, an arrow towards the next."""
    return {
        here: pointer(here, there) for path in paths for here, there in zip(path, [*path[1:], path[0]], strict=True)
    }


def pointer(here: Cell, there: Cell) -> str:
    """The arrow, of eight, from one cell towards another."""
    down, right = ((end > start) - (end < start) for start, end in zip(here, there, strict=True))
    return ("↖↑↗", "← →", "↙↓↘")[1 + down][1 + right]


class Motion(NamedTuple):
    """How the board now shown got there: some tokens travelled one cell, then perhaps the view followed."""

    moving: Array
    step: Cell
    with_line: bool
    pan: Cell = (0, 0)

    @classmethod
    def of(cls, push: Push, *, sweep: bool, undone: bool, travel: Cell) -> Motion:
        """`travel` is how far the board's corner moved on screen in the push."""
        sign = -1 if sweep != undone else 1
        fall_y, fall_x = STEP[push.side]
        fallen = push.moved if undone else slide(push.before.mask * (1 + push.moved), push.moved, push.side) == 2
        pan = (push.shift[0] - fall_y - travel[0], push.shift[1] - fall_x - travel[1])
        return cls(fallen != sweep, (sign * fall_y, sign * fall_x), sweep, pan if sweep and not undone else (0, 0))
