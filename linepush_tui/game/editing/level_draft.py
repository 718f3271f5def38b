"""What is being edited, as values. A level's boards have margins to paint in, and may be empty for a while."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from ...engine.board import Board, Cell, cells_of
from ...engine.errors import LinepushError
from ...engine.goal import Box, goal_board, is_met
from ...engine.grid import GAP
from ...engine.text import clipped
from ...packs.level import Kind, Level, Pars
from ...packs.warnings import collect, level_design
from ...theory.group import movable
from ...theory.shape import Shape
from ...theory.verdict import Cause, Verdict
from . import canvas
from .canvas import Rows, is_empty, rows_of

START, GOAL = 0, 1
# The generator's notes state a count, which holds only for the puzzle that it made.
_GENERATED_NOTE = r"(Solve it in \w+ turns?|\w+: the shortest solution has \d+ push(es)?)\.( No \w+ level of .*)?"


@dataclass(frozen=True)
class LevelDraft:
    level: Level
    """The level as it last stood with tokens on both boards."""
    origin: int | None = None
    """Its index in the file when that was opened."""
    painted: tuple[Rows, Rows] | None = None
    """The canvases of the start and the goal, once either has been changed."""
    earlier_pars: Mapping[Kind, int | None] = field(default_factory=dict, compare=False)
    """This puzzle's pars in pushes, in fewest turns and by the method, so that a change of kind and back loses none."""
    own_colors: Mapping[str, str] = field(default_factory=dict)
    """Those that it has in place of the pack's. The colours in `level` are the ones that it was opened with."""

    @cached_property
    def canvases(self) -> tuple[Rows, Rows]:
        return self.painted or (rows_of(self.level.start), rows_of(goal_board(self.level.goal)))

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        return *collect.in_grids(self.level), *level_design.in_level(self.level)

    @property
    def boxed(self) -> bool:
        return isinstance(self.level.goal, Box)

    @cached_property
    def lacks_start(self) -> bool:
        """It stands at its goal, as a picture does until it is torn."""
        return not self.problem and is_met(self.level.start, self.level.goal)

    @property
    def problem(self) -> str | None:
        """Why the draft is not a level yet."""
        for name, rows in zip(("start", "goal"), self.painted or (), strict=False):
            if is_empty(rows):
                return f'The {name} of "{clipped(self.level.name)}" has no tokens yet.'
        return None

    def board(self, which: int) -> Board:
        if is_empty(self.canvases[which]):
            raise LinepushError("That board has no tokens yet.")
        return Board.from_rows(self.canvases[which])

    def offset(self, which: int) -> Cell:
        """Where the cropped board stands on its canvas."""
        cells = [(y, x) for y, row in enumerate(self.canvases[which]) for x, cell in enumerate(row) if cell != GAP]
        return min((y for y, _ in cells), default=0), min((x for _, x in cells), default=0)

    def paint(self, which: int, cell: Cell, label: str) -> LevelDraft:
        return self.with_rows(which, canvas.painted(self.canvases[which], cell, label))

    def resize(self, which: int, height: int, width: int) -> LevelDraft:
        """A box stays a box."""
        rows = canvas.resized(self.canvases[which], height, width)
        return self.with_box(Box(width, height)) if which == GOAL and self.boxed else self.with_rows(which, rows)

    def with_board(self, which: int, board: Board) -> LevelDraft:
        return self.with_rows(which, rows_of(board))

    def with_box(self, box: Box) -> LevelDraft:
        return self._changed(replace(self.level, goal=box), (self.canvases[START], rows_of(goal_board(box))))

    def with_start_of(self, found: Level) -> LevelDraft:
        """The start, the solution and the pars of a level that has the same goal."""
        draft = self.with_board(START, found.start)
        return draft.with_level(draft.level.solved_like(found))

    def with_picture(self, picture: Level) -> LevelDraft:
        """A picture on both boards, in its own colours. It brings its name if the level has only a number."""
        draft = self.with_board(START, picture.start).with_board(GOAL, picture.start)
        name = picture.name if re.fullmatch(r"Level \d+", self.level.name) else self.level.name
        return replace(draft, level=replace(draft.level, name=name, picture=True), own_colors=picture.colors)

    def with_level(self, level: Level) -> LevelDraft:
        """Another name, note or solution for the same boards."""
        return replace(self, level=level)

    def with_kind(self, kind: Kind) -> LevelDraft:
        """The method's count of turns is never taken for the fewest, nor the other way round."""
        level, earlier = self.level, dict(self.earlier_pars)
        if not level.kind.in_turns:
            earlier[Kind.PUSHES] = level.pars.pushes
        if level.kind is not Kind.PUSHES:
            earlier[Kind.METHOD if level.kind is Kind.METHOD else Kind.FEWEST_TURNS] = level.pars.turns
        pars = Pars(earlier.get(Kind.PUSHES), earlier.get(Kind.METHOD if kind is Kind.METHOD else Kind.FEWEST_TURNS))
        return replace(self, level=level.with_pars(pars, kind), earlier_pars=earlier)

    def repaired(self, verdict: Verdict) -> LevelDraft:
        """Swap two tokens of the start, the smallest change that mends a fault of parity."""
        if verdict.cause is not Cause.PARITY:
            raise LinepushError("Only a fault of parity has a one-swap repair, and this level has none.")
        start, (first, second) = self.level.start, verdict.cells
        if start.swapped(first, second) == self.level.goal:
            # That would leave no puzzle. Any swap outside the core mends parity just as well.
            second = next(cell for cell in cells_of(movable(Shape.of(start))) if cell not in verdict.cells)
        return self.with_board(START, start.swapped(first, second))

    def with_rows(self, which: int, rows: Rows) -> LevelDraft:
        """Painting on a box turns it into an ordinary goal."""
        level = self.level
        if rows == self.canvases[which]:
            return self
        if not is_empty(rows):
            board = Board.from_rows(rows)
            level = replace(level, start=board) if which == START else replace(level, goal=board)
        return self._changed(level, (rows, self.canvases[GOAL]) if which == START else (self.canvases[START], rows))

    def _changed(self, level: Level, painted: tuple[Rows, Rows]) -> LevelDraft:
        if (level.start, level.goal) == (self.level.start, self.level.goal):
            return replace(self, painted=painted)
        if re.fullmatch(_GENERATED_NOTE, level.note):
            level = replace(level, note="")
        # Pars belong to the puzzle as it was. A solution that still works shows that its own par can be met, but
        # nothing about the fewest turns.
        if not level.moves:
            level = replace(level, solution=None, proof="").with_pars(Pars())
        else:
            pars = level.pars if level.kind is Kind.METHOD else Pars(level.pars.pushes)
            level = replace(level, proof="").with_pars(pars)
        return replace(self, level=level, painted=painted, earlier_pars={})


@dataclass(frozen=True)
class PackContents:
    """All that can be edited in a pack: a step of undo."""

    title: str
    levels: tuple[LevelDraft, ...]
    colors: Mapping[str, str] = field(default_factory=dict)
    author: str = ""
    description: str = ""

    def level(self, index: int) -> Level:
        """A level in the colours that it now has."""
        draft = self.levels[index]
        return replace(draft.level, colors={**self.colors, **draft.own_colors})
