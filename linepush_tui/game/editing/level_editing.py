"""The editing of one level: cursor, brush, live verdict and solving. A screen sends it commands and draws its state."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import isqrt
from typing import TYPE_CHECKING

from ...engine.board import Cell
from ...engine.grid import GAP, parse_label
from ...engine.moves import STEP
from ...packs.level import Level
from ...packs.reading.reader import parse_box
from ...theory.verdict import Cause, Verdict
from ..background import jobs
from ..background.worker import Listeners, Workers
from ..play.push_hints import Thinking
from .level_draft import GOAL, START, LevelDraft, Rows
from .pack_draft import PackDraft

if TYPE_CHECKING:
    from ...solver.budget import Progress
    from ...solver.solve import Solution

_BRUSHES = ("B", "Y", "R", "G", "#")
_SOLVE_SECONDS = 5.0


class LevelEditing:
    def __init__(self, pack: PackDraft, index: int, workers: Workers) -> None:
        self._pack, self._index, self._workers = pack, index, workers
        self.on_news: Callable[[str], None] = lambda _: None
        """Called when background work has changed the state, with any words for the author."""
        self.which, self.cursor = START, (0, 0)
        self.brush = self.draft.level.start.labels[0]
        self.pushing = False
        """The arrows push the board in place of moving the cursor."""
        self.verdict: Verdict | None = None
        """None while a board is empty, or the verdict is being worked out."""
        self.solving: Thinking | None = None
        self._judged = ""

    # The state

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

    @property
    def _rows(self) -> Rows:
        return self.draft.canvases[self.which]

    # Painting

    def paint(self, label: str | None = None) -> None:
        """Paint at the cursor. A label becomes the brush."""
        self.brush = label or self.brush
        self._edit(lambda draft: draft.paint(self.which, self.cursor, self.brush))

    def erase(self) -> None:
        self._edit(lambda draft: draft.paint(self.which, self.cursor, GAP))

    def touch(self, which: int, cell: Cell, *, erasing: bool) -> None:
        rows = self.draft.canvases[which]
        if cell[0] < len(rows) and cell[1] < len(rows[0]):
            self.which, self.cursor = which, cell
            (self.erase if erasing else self.paint)()

    def arrow(self, side: str) -> None:
        """Push, or move the cursor; past the right or bottom edge that makes room."""
        if self.pushing:
            self._edit(lambda draft: draft.with_board(self.which, draft.board(self.which).push(side)))
            return
        y, x = max(0, self.cursor[0] + STEP[side][0]), max(0, self.cursor[1] + STEP[side][1])
        down, right = y == len(self._rows), x == len(self._rows[0])
        if (down or right) and not (self.which == GOAL and self.draft.boxed):
            self.resize(down, right)
        self._put_cursor((y, x))

    def switch(self) -> None:
        self.which = self._other
        self._put_cursor(self.cursor)

    def toggle_pushing(self) -> None:
        self.pushing = not self.pushing

    def change_brush(self, step: int) -> None:
        brushes = list(dict.fromkeys([*self.draft.level.start.labels, *_BRUSHES, self.brush]))
        self.brush = brushes[(brushes.index(self.brush) + step) % len(brushes)]

    def set_brush(self, label: str) -> None:
        self.brush = parse_label(label)

    def set_color(self, color: str) -> None:
        self._pack.set_color(self.brush, color)

    # Whole boards

    def resize(self, down: int, right: int) -> None:
        self._edit(lambda draft: draft.resize(self.which, len(self._rows) + down, len(self._rows[0]) + right))

    def set_box(self, size: str) -> None:
        self._edit(lambda draft: draft.with_box(parse_box(size)))

    def mirror(self) -> None:
        self._edit(lambda draft: draft.with_board(self.which, draft.board(self._other)))

    def scramble(self) -> None:
        from ..generation.dice import Dice
        from ..generation.generator import scrambled

        self._edit(lambda draft: draft.with_board(START, scrambled(draft.board(GOAL), Dice(self._pack.next_seed()))))

    def repair(self) -> None:
        if verdict := self.verdict:
            self._edit(lambda draft: draft.repaired(verdict))

    # The level

    def set_note(self, note: str) -> None:
        self._set(replace(self.draft.level, note=note.strip()))

    def toggle_hidden(self) -> None:
        self._set(replace(self.draft.level, hide_verdict=not self.draft.level.hide_verdict))

    def undo(self) -> None:
        self._pack.undo()
        self.resume()

    def redo(self) -> None:
        self._pack.redo()
        self.resume()

    def solve(self) -> None:
        """Have the solver fill in the solution and the par."""
        if not (level := self.playable):
            return
        if level.rings and level.moves is not None and level.par is not None:
            self.on_news("This level's par counts turns, and a shorter solution in pushes might miss it. Both stay.")
            return

        def progress(report: Progress) -> None:
            self.solving = Thinking(report.fraction, report.best)
            self.on_news("")

        def done(solution: Solution) -> None:
            if solution.moves is None:
                ended(solution.verdict.reason)
                return
            now = self.draft.level
            self._set(now.solved_by(solution.moves, shortest=solution.optimal or now.shortest))
            ended("The solution is in. This level's par counts turns, so it was left alone." if now.rings else "")

        def ended(message: str) -> None:
            self.solving = None
            self.on_news(message)

        self.solving = Thinking()
        arguments = level.start, level.goal, _SOLVE_SECONDS, level.moves
        self._workers.solver.submit(jobs.solution, arguments, Listeners(done, ended, progress))

    def stop_solving(self) -> bool:
        """Says whether there was anything to stop."""
        was_solving, self.solving = self.solving is not None, None
        self._workers.solver.cancel()
        return was_solving

    def suspend(self) -> None:
        """Give up the workers, which a test-play needs."""
        self.stop_solving()
        if not self.verdict:
            self._judged = ""

    def resume(self) -> None:
        """Bring the cursor and the verdict up to date with the level."""
        self._put_cursor(self.cursor)
        level = self.draft.level
        key = "" if self.draft.problem else level.key
        if key == self._judged:
            return

        def judged(verdict: Verdict) -> None:
            self.verdict = verdict
            self.on_news("")

        self.stop_solving()
        self._workers.judge.cancel()
        self._judged, self.verdict = key, self._pack.quick_verdict(self.index) if key else None
        if key and not self.verdict:
            self._workers.judge.submit(jobs.verdict, (level.start, level.goal), Listeners(judged, self.on_news))

    @property
    def _other(self) -> int:
        return GOAL if self.which == START else START

    def _put_cursor(self, cell: Cell) -> None:
        self.cursor = min(cell[0], len(self._rows) - 1), min(cell[1], len(self._rows[0]) - 1)

    def _set(self, level: Level) -> None:
        self._edit(lambda draft: draft.with_level(level))

    def _edit(self, change: Callable[[LevelDraft], LevelDraft]) -> None:
        self._pack.edit(self.index, change)
        self.resume()
