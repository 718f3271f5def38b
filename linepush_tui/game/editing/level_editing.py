"""The editing of one level: cursor, brush, painting and searches. A screen sends it commands and draws its state."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from math import isqrt
from typing import Any

from ...engine.board import Cell
from ...engine.errors import LinepushError
from ...engine.grid import GAP, MAX_SIDE, parse_label
from ...engine.moves import STEP
from ...packs.level import Kind, Level
from ...packs.pictures import Pictures
from ...packs.reading.grids import parse_box
from ...theory.verdict import Cause, Verdict
from ..background.worker import Job, Listeners
from ..generation.recipe import new_seed
from ..generation.tear.tearing import USUAL_PUSHES
from ..world import World
from . import canvas, jobs
from .assessment import Assessment
from .canvas import Reflection, Rows
from .level_draft import GOAL, START, LevelDraft
from .pack_draft import PackDraft
from .pasting import pasted, picture_source

_BRUSHES = ("B", "Y", "R", "G", "#")

_SOLVE_SECONDS = 5.0


class Task(Enum):
    """A search that the author has asked for."""

    SOLVING = auto()
    FINDING_A_START = auto()
    READING = auto()


class LevelEditing:
    def __init__(self, pack: PackDraft, index: int, world: World) -> None:
        self._pack, self._index, self._world = pack, index, world
        self.on_news: Callable[[str], None] = lambda _: None
        """Called when a paste or background work has changed the state, with any words for the author."""
        self.which, self.cursor = START, (0, 0)
        self.brush = self.draft.level.start.labels[0]
        self.pushing = False
        """The arrows push the board instead of moving the cursor."""
        self.tear_pushes = USUAL_PUSHES
        """As many as the author last asked for."""
        self._margin: int | None = None
        """While the author is typing, the column in which each row begins."""
        self._stroke_painted = False
        """The mouse has changed a cell since its button went down."""
        self.assessment = Assessment(world.verdicts, lambda message: self.on_news(message))
        self.job, self._task = Job(), Task.SOLVING
        self._task_puzzle = self._puzzle

    # The state

    @property
    def task(self) -> Task | None:
        """What the solver is doing for the author."""
        return self._task if self.job.running else None

    @property
    def index(self) -> int:
        # Undo can take away the very level that is open.
        return min(self._index, len(self._pack.contents.levels) - 1)

    @property
    def draft(self) -> LevelDraft:
        return self._pack.contents.levels[self.index]

    @property
    def level(self) -> Level:
        return self._pack.level(self.index)

    @property
    def playable(self) -> Level | None:
        return None if self.draft.problem else self.level

    @property
    def typing(self) -> bool:
        return self._margin is not None

    @property
    def verdict(self) -> Verdict | None:
        return self.assessment.verdict

    @property
    def repairable(self) -> bool:
        return self.verdict is not None and self.verdict.cause is Cause.PARITY

    @property
    def suggested_box(self) -> str:
        """The squarest box that the start's tokens fill."""
        tokens = self.draft.level.start.tokens
        height = max(side for side in range(1, isqrt(tokens) + 1) if tokens % side == 0)
        return f"{tokens // height}x{height}"

    def uses(self, label: str) -> bool:
        return any(label in row for rows in self.draft.canvases for row in rows)

    def evidence(self, which: int) -> list[Cell]:
        """The cells of a canvas that the verdict points at."""
        # Counts differ all through the painting of a board, and need no pointing out.
        if not self.verdict or self.verdict.cause is Cause.COUNTS:
            return []
        top, left = self.draft.offset(which)
        return [(top + y, left + x) for y, x in (self.verdict.cells, self.verdict.goal_cells)[which]]

    def shown_rows(self, which: int) -> Rows:
        """A canvas, with room for a cursor that typing has taken past its edge."""
        return canvas.reaching(self._rows, self.cursor) if which == self.which else self.draft.canvases[which]

    @property
    def _rows(self) -> Rows:
        return self.draft.canvases[self.which]

    # Painting

    def paint(self, label: str | None = None) -> None:
        """Paint at the cursor. A label becomes the brush."""
        self.brush = label or self.brush
        self._put(self.brush)

    def erase(self) -> None:
        if canvas.contains(self._rows, self.cursor):
            self._put(GAP)

    def fill(self) -> None:
        self._repaint(canvas.filled(self.shown_rows(self.which), self.cursor, self.brush))

    def touch(self, which: int, cell: Cell, *, erasing: bool, dragged: bool = False) -> None:
        """The mouse is down on a cell. All that one drag paints is one step of undo."""
        joined, before = dragged and self._stroke_painted, self._pack.contents
        if canvas.contains(self.draft.canvases[which], cell):
            self.which, self.cursor = which, cell
            self._put(GAP if erasing else self.brush, joined=joined)
        self._stroke_painted = joined or self._pack.contents is not before

    def arrow(self, side: str) -> None:
        """Push, or move the cursor; past the right or bottom edge that makes room."""
        if self.pushing:
            self._edit(lambda draft: draft.with_board(self.which, draft.board(self.which).push(side)))
            return
        cell = max(0, self.cursor[0] + STEP[side][0]), max(0, self.cursor[1] + STEP[side][1])
        if not (self.typing or (self.which == GOAL and self.draft.boxed)):
            self._repaint(canvas.reaching(self._rows, cell))
        self._put_cursor(cell)

    def switch(self) -> None:
        self.which = self._other
        self._put_cursor(self.cursor)

    def toggle_pushing(self) -> None:
        self.pushing = not self.pushing

    def change_brush(self, step: int) -> None:
        brushes = list(dict.fromkeys([*sorted(self.draft.level.labels), *_BRUSHES, self.brush]))
        self.brush = brushes[(brushes.index(self.brush) + step) % len(brushes)]

    def set_brush(self, label: str) -> None:
        self.brush = parse_label(label)

    def set_color(self, color: str) -> None:
        self._pack.set_color(self.brush, color, self.index)

    # Typing along a row

    def start_typing(self) -> None:
        self._margin, self.pushing = self.cursor[1], False

    def stop_typing(self) -> None:
        self._margin = None
        self._put_cursor(self.cursor)

    def type(self, character: str) -> None:
        """Paint a label, or a gap for a dot or a space, and move on to the right."""
        y, x = self.cursor
        if character == GAP or character.isspace():
            self._put(GAP)
        else:
            self.paint(parse_label(character))
        self._put_cursor((y, x + 1))

    def next_row(self) -> None:
        self._put_cursor((self.cursor[0] + 1, self._margin or 0))

    def rub_out(self) -> None:
        if self.cursor[1]:
            self.arrow("L")
            self.erase()

    # Whole boards

    def resize(self, down: int, right: int) -> None:
        self._edit(lambda draft: draft.resize(self.which, len(self._rows) + down, len(self._rows[0]) + right))

    def set_box(self, size: str) -> None:
        self._edit(lambda draft: draft.with_box(parse_box(size)))

    def copy_other(self) -> None:
        self._edit(lambda draft: draft.with_board(self.which, draft.board(self._other)))

    def reflect(self, how: Reflection) -> None:
        self._repaint(canvas.reflected(self._rows, how))

    def paste(self, text: str) -> None:
        """A grid, a level, or the path of a picture, which is then torn."""
        if source := picture_source(text, self._world.files):
            self._begin(Task.READING, jobs.pictures, (source,), self._take_picture)
        else:
            draft, remark = pasted(self.draft, self.which, text)
            self._take_pasted(draft)
            self.on_news(remark)

    def _take_picture(self, found: Pictures) -> str:
        self._take_pasted(self.draft.with_picture(found.levels[0]))
        self.tear()
        others = "Only the first picture was taken. Drop them on the list of levels to add them all."
        return others if len(found.levels) > 1 else found.first_message

    def _take_pasted(self, draft: LevelDraft) -> None:
        self._edit(lambda _: draft)
        if not self.uses(self.brush):
            self.brush = draft.level.start.labels[0]

    def repair(self) -> None:
        if verdict := self.verdict:
            self._edit(lambda draft: draft.repaired(verdict))

    # The level

    def set_note(self, note: str) -> None:
        self._set(replace(self.draft.level, note=note.strip()))

    def toggle_hidden(self) -> None:
        self._set(replace(self.draft.level, hide_verdict=not self.draft.level.hide_verdict))

    def undo(self) -> None:
        self._stroke_painted = False
        self._pack.undo()
        self.resume()

    def redo(self) -> None:
        self._pack.redo()
        self.resume()

    # Searches

    def solve(self) -> None:
        """Have the solver fill in the solution and the pars."""
        if not (level := self.playable):
            return

        def done(solved: Level) -> str:
            self._set(self.draft.level.solved_like(solved))
            return "Nothing better was found, so the solution and the pars stay." if solved == level else ""

        self._begin(Task.SOLVING, jobs.solved, (level, self._world.clock.search_time(_SOLVE_SECONDS)), done)

    def find_start(self, pushes: int, spread: str) -> None:
        """Put in a start that is so many pushes from the goal, or else the furthest that is found."""

        def done(outcome: tuple[Level, str]) -> str:
            found, shortfall = outcome
            self._edit(lambda draft: draft.with_start_of(found))
            return shortfall

        self.draft.board(GOAL)  # An empty goal raises an error that says so.
        if spread == jobs.TORN:
            if self.draft.boxed:
                raise LinepushError("A box is no picture, so it cannot be torn. Find a scattered start for it.")
            self.tear_pushes = pushes
        arguments = self.draft.level, pushes, spread, new_seed(self._world.chance)
        self._begin(Task.FINDING_A_START, jobs.new_start, arguments, done)

    def tear(self) -> None:
        """Each call gives another start."""
        self.find_start(self.tear_pushes, jobs.TORN)

    def suspend(self) -> None:
        """Give up the workers, which a test-play needs."""
        self.job.cancel()
        self.assessment.job.cancel()

    def resume(self) -> None:
        """Bring the cursor, the verdict and the figures up to date with the level."""
        self._put_cursor(self.cursor)
        if self._task_puzzle != self._puzzle:
            self.job.cancel()
        self.assessment.follow(self.playable)

    def _begin(
        self, task: Task, job: Callable[..., object], arguments: tuple[object, ...], done: Callable[[Any], str]
    ) -> None:
        """`done` takes in the job's outcome, and returns any words for the author."""

        def ended(take_in: Callable[[Any], str], outcome: object) -> None:
            # A form above the editor may have changed the puzzle, of which `resume` has not heard yet.
            self.on_news(take_in(outcome) if self._task_puzzle == self._puzzle else "")

        self._task, self._task_puzzle = task, self._puzzle
        listeners = Listeners(partial(ended, done), partial(ended, str), lambda _progress: self.on_news(""))
        self.job = self._world.solver.submit(job, arguments, listeners)

    @property
    def _puzzle(self) -> tuple[str, Kind, bool]:
        """What the outcome of a task is good for."""
        return self.draft.level.key, self.draft.level.kind, self.draft.problem is None

    @property
    def _other(self) -> int:
        return GOAL if self.which == START else START

    def _put_cursor(self, cell: Cell) -> None:
        """While typing, the cursor may wait just past an edge: the canvas grows only when something is typed there."""
        height, width = (min(size + self.typing, MAX_SIDE) for size in (len(self._rows), len(self._rows[0])))
        self.cursor = min(cell[0], height - 1), min(cell[1], width - 1)

    def _put(self, label: str, *, joined: bool = False) -> None:
        self._edit(lambda draft: draft.paint(self.which, self.cursor, label), joined=joined)

    def _repaint(self, rows: Rows) -> None:
        self._edit(lambda draft: draft.with_rows(self.which, rows))

    def _set(self, level: Level) -> None:
        self._edit(lambda draft: draft.with_level(level))

    def _edit(self, change: Callable[[LevelDraft], LevelDraft], *, joined: bool = False) -> None:
        self._pack.edit(self.index, change, joined=joined)
        self.resume()
