"""A description of one board to draw: its tokens, their marks, the line, and any motion under way."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from textual.geometry import Region

from ...engine.board import Board, Cell, Push, cells_of
from ...engine.goal import Box, Goal, goal_board
from ...engine.moves import STEP
from ...engine.push import Array, slide
from ...packs.level import Level
from ...theory.rings import Turn
from ...theory.scattered.counts import Fill, LineCount, LineCounts, line_counts
from ...theory.scattered.cuts import Axis
from ...theory.shape import Shape
from .palette import Palette, Swatch
from .shades import blended
from .theme import Look
from .tiles import ASTRAY, CORE, FULL

_FAR_CORNER = "#7ff0c8"


class Line(NamedTuple):
    side: str
    arrow: str
    """The way that it moves tokens on screen."""
    tone: str = "accent"


class Pointers(NamedTuple):
    """A few rows or columns, each with its number of tokens at both ends. They need no room of their own."""

    axis: Axis
    lines: tuple[int, ...]
    tone: str


class Scene(NamedTuple):
    grid: Array
    swatch: Callable[[int], Swatch]
    """For each number in the grid but 0."""
    label_width: int = 1
    caption: str = ""
    arena: Cell | None = None
    """Rows and columns to keep free, so that a shrinking board stays where it is."""
    origin: Cell = (0, 0)
    bare: bool = False
    """Whether nothing is written on its tokens, so that they may begin halfway down a row."""
    minor: bool = False
    """Whether it may be drawn smaller than the scene before it."""
    gapless: bool = False
    """Whether it is drawn as one picture, and not as tokens."""
    gaps: bool = True
    """Whether a picture shows its gaps, so that they can be counted."""
    astray: Array | None = None
    core: Array | None = None
    marks: Mapping[Cell, str] = {}
    shrink: bool = True
    """Whether the other tokens are drawn small when there are marks."""
    ring: tuple[Cell, ...] = ()
    """Its tokens show where a turn takes them, and all others are drawn small."""
    homes: tuple[Cell, ...] = ()
    three: tuple[Cell, ...] = ()
    """The cells of the Three. Like the homes, they are marked on the bottom edge of whichever token is there."""
    trail: Mapping[Cell, str] = {}
    """A streak in each gap that the last push left. An arrow there would be taken for advice."""
    line: Line | None = None
    full_lines: bool = False
    """Whether the frame points out the full rows and columns."""
    handles: bool = False
    hint: Line | None = None
    """Where the line should go next."""
    frame: str = ""
    """The tone of a frame, if it has one."""
    cursor: Cell | None = None
    counts: LineCounts | None = None
    pointers: Pointers | None = None

    @property
    def extent(self) -> Cell:
        return self.arena or (self.grid.shape[0], self.grid.shape[1])

    def all_marks(self) -> dict[Cell, str]:
        found: dict[Cell, str] = {}
        for mask, mark in (self.astray, ASTRAY), (self.core, CORE):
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
    cell_halves: int
    """Its height in half rows, which for a square cell is its width."""
    low: bool = False
    """Whether the arena begins halfway down its row."""

    @property
    def cell_height(self) -> int:
        return self.cell_halves // 2

    def box(self, scene: Scene) -> Region:
        """The screen area of the scene's cells."""
        (top, left), (rows, columns), halves = scene.origin, scene.grid.shape, self.cell_halves
        first, end = (top * halves + self.low) // 2, ((top + rows) * halves + self.low + scene.gapless) // 2
        return Region(self.x + left * self.cell_width, self.y + first, columns * self.cell_width, end - first)


def scene_of(board: Board, palette: Palette, caption: str = "") -> Scene:
    return Scene(
        board.grid,
        lambda code: palette.swatch(board.labels[code - 1]),
        palette.widest,
        caption,
        bare=palette.all_bare,
        gapless=palette.is_picture,
    )


def goal_scene(level: Level, palette: Palette) -> Scene:
    """A box is shown filled with the start's own tokens when those are all alike."""
    goal = goal_board(level.goal)
    if isinstance(level.goal, Box):
        board = Board(goal.grid, level.start.labels) if len(level.start.labels) == 1 else goal
        return scene_of(board, palette, f"Goal: fill {level.goal}")._replace(minor=True)
    return scene_of(goal, palette, "Goal")._replace(minor=True)


def on_show(scene: Scene, look: Look) -> Scene:
    """A board that has been won, as a picture. Tokens all alike would be a blank, so they shade off to a corner."""
    shown = scene._replace(gapless=True, gaps=False, minor=False)
    if scene.gapless or scene.grid.max() > 1 or look.colors < 256:
        return shown
    steps, swatch = np.indices(scene.grid.shape).sum(axis=0), scene.swatch(1)
    last = max(1, int(steps.max()))
    return shown._replace(
        grid=(scene.grid > 0) * (steps + 1),
        swatch=lambda code: swatch._replace(face=blended(swatch.face, _FAR_CORNER, (code - 1) / last)),
    )


def with_counts(first: Scene, second: Scene, board: Board, goal: Goal, *, revealed: bool = True) -> tuple[Scene, Scene]:
    """The scenes of a board and its goal, with each line's tokens in the margin while those can still matter.

    Unless `revealed`, the counts do not say which lines are full.
    """
    counts = line_counts(board, goal)
    if Shape.of(board).is_compact and all(line.fill is not Fill.OVER for lines in counts for line in lines):
        return first, second
    allowed = _unflagged(line_counts(goal_board(goal), goal))
    return first._replace(counts=counts if revealed else _unflagged(counts)), second._replace(counts=allowed)


def _unflagged(counts: LineCounts) -> LineCounts:
    return LineCounts(*(tuple(LineCount(line.tokens, Fill.ROOM) for line in lines) for lines in counts))


def astray(board: Board, goal: Board) -> Array:
    """The tokens that are out of place on a board of the goal's shape."""
    codes = {label: code for code, label in enumerate(goal.labels, 1)}
    return np.asarray(np.array([0, *(codes.get(label, -1) for label in board.labels)])[board.grid] != goal.grid)


def legend(scene: Scene) -> str:
    """What the scene's own marks mean; empty if it shows none."""
    shown = set() if scene.marks else set(scene.all_marks().values())
    if scene.counts and any(line.fill is Fill.LIMIT for lines in scene.counts for line in lines):
        shown.add(FULL)
    meanings = {ASTRAY: "out of place", CORE: "never moves", FULL: "full: no token may join this line"}
    return "   ".join(f"{mark} {meaning}" for mark, meaning in meanings.items() if mark in shown)


def core_of(board: Board) -> Array | None:
    shape = Shape.of(board)
    return shape.core() if shape.is_compact and shape.gaps else None


def marked(cells: Iterable[Cell], mark: str) -> dict[Cell, str]:
    return dict.fromkeys(cells, mark)


def trail_of(push: Push) -> dict[Cell, str]:
    """The gaps that falling tokens have left, each with a streak along their way."""
    (top, left), after = push.shift, push.after
    emptied = push.before.mask[top : top + after.height, left : left + after.width] & ~after.mask
    return marked(cells_of(emptied), "┈" if push.side in "LR" else "┊")


def path_marks(paths: Sequence[Sequence[Cell]]) -> dict[Cell, str]:
    """On each cell of each ring, an arrow towards the next."""
    return {here: arrows[0] for path in paths for here, arrows in hops(path).items()}


def hops(ring: Sequence[Cell], *, slants: bool = True) -> dict[Cell, str]:
    """The way from each cell of a ring to the next, with an arrow for each step of it."""
    return {here: _way(here, there, slants) for here, there in zip(ring, [*ring[1:], *ring[:1]], strict=True)}


def _way(here: Cell, there: Cell, slants: bool) -> str:
    down, right = there[0] - here[0], there[1] - here[1]
    both = min(abs(down), abs(right)) if slants else 0
    slant = ("↖↗", "↙↘")[down > 0][right > 0]
    return slant * both + "↑↓"[down > 0] * (abs(down) - both) + "←→"[right > 0] * (abs(right) - both)


class Motion(NamedTuple):
    """How the board now shown got there: some tokens travelled one cell, then perhaps the view followed."""

    moving: Array
    step: Cell
    with_line: bool
    pan: Cell = (0, 0)
    hops: Mapping[Cell, Cell] = {}
    """In a turn each token has a step of its own. These are keyed by where it lands."""

    @classmethod
    def of_turn(cls, turn: Turn, board: Board) -> Motion:
        ring = turn.ring.cells
        origins = {cell: ring[(place - turn.by) % len(ring)] for place, cell in enumerate(ring)}
        steps = {(y, x): (y - top, x - left) for (y, x), (top, left) in origins.items()}
        return cls(np.zeros_like(board.mask), (0, 0), with_line=False, hops=steps)

    @classmethod
    def of(cls, push: Push, *, sweep: bool, undone: bool, travel: Cell) -> Motion:
        """`travel` is how far the board's corner moved on screen in the push."""
        sign = -1 if sweep != undone else 1
        fall_y, fall_x = STEP[push.side]
        fallen = push.moved if undone else slide(push.before.mask * (1 + push.moved), push.moved, push.side) == 2
        pan = (push.shift[0] - fall_y - travel[0], push.shift[1] - fall_x - travel[1])
        return cls(fallen != sweep, (sign * fall_y, sign * fall_x), sweep, pan if sweep and not undone else (0, 0))
