"""Editing one level: painting its two boards under a live verdict."""

from __future__ import annotations

import random
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from textual import events
from textual.app import ComposeResult
from textual.content import Content

from ....engine.board import Cell
from ....engine.grid import GAP, parse_label
from ....engine.moves import STEP
from ....engine.text import clipped
from ....game.background import jobs
from ....game.background.worker import Listeners
from ....game.editing.level_draft import GOAL, START
from ....game.editing.pack_draft import PackDraft
from ....game.play.referee import Referee
from ....packs.colors import parse_color
from ....packs.reader import parse_box
from ....theory.verdict import Cause, Verdict
from ...drawing.palette import Palette
from ...drawing.scene import Scene
from ...drawing.tiles import EVIDENCE
from ...keys.action import bindings
from ...keys.editor import LEVEL_EDITOR
from ...requests import TestPlay
from ...widgets.stage import Stage
from ...widgets.text import Text, lines, plain, spread
from ...wording import par_text, progress_line, verdict_line
from .base import EditingScreen

if TYPE_CHECKING:
    from ....solver.budget import Progress
    from ....solver.strategies import Solution

_BRUSHES = ("B", "Y", "R", "G", "#")
_SOLVE_SECONDS = 5.0


class LevelEditor(EditingScreen):
    ACTIONS = LEVEL_EDITOR
    BINDINGS = bindings(LEVEL_EDITOR)

    def __init__(self, draft: PackDraft, index: int) -> None:
        super().__init__(draft)
        self._index, self._which, self._cursor = index, START, (0, 0)
        self._brush = self.level_draft.level.start.labels[0]
        self._pushing = False
        self._stage, self._status = Stage(equal=True), Text(id="status")
        self._judged = ""
        self._verdict: Verdict | None = None
        self._solving: Content | None = None

    def body(self) -> ComposeResult:
        yield self._stage
        yield self._status

    @property
    def index(self) -> int:
        # Undo can take away the very level that is open.
        return min(self._index, len(self.draft.contents.levels) - 1)

    def help_text(self) -> str:
        return (
            "Paint the start and the goal; the verdict follows each change. A capital letter, a digit or # "
            "paints that label at the cursor. Moving past the right or bottom edge makes room."
        )

    def offers(self, action: str) -> bool:
        return action != "repair" or (self._verdict is not None and self._verdict.cause is Cause.PARITY)

    def _judge(self) -> None:
        level = self.level_draft.level
        key = "" if self.level_draft.problem else level.key
        if key == self._judged:
            return

        def judged(verdict: Verdict) -> None:
            self._verdict = verdict
            self.redraw()

        self._stop_solving()
        self.app.background.judge.cancel()
        self._judged, self._verdict = key, Referee(level).at_start() if key else None
        if key and not self._verdict:
            self.app.background.judge.submit(jobs.verdict, (level.start, level.goal), Listeners(judged, self.app.warn))

    def draw(self) -> None:
        self._judge()
        level_draft, level = self.level_draft, self.draft.level(self.index)
        rows = level_draft.canvases[self._which]
        self._cursor = min(self._cursor[0], len(rows) - 1), min(self._cursor[1], len(rows[0]) - 1)
        palette = Palette(level, self.app.look, [self._brush])
        self.show_title(level.name)
        self._stage.show(self.app.look, [self._scene(which, palette) for which in (START, GOAL)])
        brush = palette.swatch(self._brush)
        tools = plain("Brush ", "muted") + Content.styled(f" {brush.text} ", f"bold {brush.ink} on {brush.face}")
        tools += (
            plain("  Arrows push; p moves the cursor again.", "warn")
            if self._pushing
            else plain("  [ ] or A-Z change it", "muted")
        )
        facts = plain("  ".join(filter(None, ["verdict hidden" * level.hide_verdict, par_text(level)])), "muted")
        verdict = plain(level_draft.problem, "warn") if level_draft.problem else verdict_line(self._verdict)
        self._status.show(lines(self._solving or spread(tools, facts, self.app.size.width - 2), verdict))

    def _scene(self, which: int, palette: Palette) -> Scene:
        level_draft, active = self.level_draft, which == self._which
        rows = level_draft.canvases[which]
        labels = [GAP, *sorted(set().union(*rows) - {GAP})]
        code = {label: number for number, label in enumerate(labels)}
        grid = np.array([[code[label] for label in row] for row in rows])
        name = f"{'Start' if which == START else 'Box' if level_draft.boxed else 'Goal'} {len(rows[0])}x{len(rows)}"
        marks = {}
        # Counts differ all through the painting of a board, and need no pointing out.
        if self._verdict and self._verdict.cause is not Cause.COUNTS:
            top, left = level_draft.offset(which)
            marks = {(top + y, left + x): EVIDENCE for y, x in (self._verdict.cells, self._verdict.goal_cells)[which]}
        return Scene(
            grid,
            lambda number: palette.swatch(labels[number]),
            palette.widest,
            name,
            marks=marks,
            fade=False,
            tone="accent" if active else "faint",
            handles=active and self._pushing,
            cursor=self._cursor if active and not self._pushing else None,
        )

    def _paint(self, cell: Cell, label: str) -> None:
        self.edit(lambda level_draft: level_draft.paint(self._which, cell, label))

    def on_key(self, event: events.Key) -> None:
        character = event.character or ""
        if event.is_printable and (character.isupper() or character in "0123456789#"):
            event.stop()
            self._brush = character
            self.action_paint()

    def on_stage_touched(self, event: Stage.Touched) -> None:
        rows = self.level_draft.canvases[event.scene]
        if event.cell[0] < len(rows) and event.cell[1] < len(rows[0]):
            self._which, self._cursor = event.scene, event.cell
            self._paint(event.cell, GAP if event.erasing else self._brush)

    def action_paint(self) -> None:
        self._paint(self._cursor, self._brush)

    def action_erase(self) -> None:
        self._paint(self._cursor, GAP)

    def action_arrow(self, side: str) -> None:
        if self._pushing:
            self.edit(
                lambda level_draft: level_draft.with_board(self._which, level_draft.board(self._which).push(side))
            )
            return
        rows = self.level_draft.canvases[self._which]
        y, x = self._cursor = max(0, self._cursor[0] + STEP[side][0]), max(0, self._cursor[1] + STEP[side][1])
        if (y == len(rows) or x == len(rows[0])) and not (self._which == GOAL and self.level_draft.boxed):
            self.action_resize(int(y == len(rows)), int(x == len(rows[0])))
        self.redraw()

    def action_resize(self, down: int, right: int) -> None:
        rows = self.level_draft.canvases[self._which]
        self.edit(lambda level_draft: level_draft.resize(self._which, len(rows) + down, len(rows[0]) + right))

    def action_switch(self) -> None:
        self._which = GOAL if self._which == START else START
        self.redraw()

    def action_pushing(self) -> None:
        self._pushing = not self._pushing
        self.redraw()

    def action_brush(self, step: int) -> None:
        level = self.level_draft.level
        brushes = list(dict.fromkeys([*level.start.labels, *_BRUSHES, self._brush]))
        self._brush = brushes[(brushes.index(self._brush) + step) % len(brushes)]
        self.redraw()

    def action_label(self) -> None:
        def accept(text: str) -> None:
            self._brush = parse_label(text)

        self.ask("The label to paint", accept, self._brush)

    def action_color(self) -> None:
        def accept(text: str) -> None:
            self.draft.change(
                replace(self.draft.contents, colors={**self.draft.contents.colors, self._brush: parse_color(text)})
            )

        now = self.draft.contents.colors.get(self._brush, "")
        self.ask(
            f"The colour of {clipped(self._brush)} in this pack",
            accept,
            now,
            "A name such as teal, or #rrggbb.",
        )

    def action_box(self) -> None:
        def accept(text: str) -> None:
            box = parse_box(text)
            self.edit(lambda level_draft: level_draft.with_box(box))

        tokens = self.level_draft.level.start.tokens
        height = max(side for side in range(1, int(tokens**0.5) + 1) if tokens % side == 0)
        self.ask("The box to fill, width x height", accept, f"{tokens // height}x{height}")

    def action_mirror(self) -> None:
        self.edit(
            lambda level_draft: level_draft.with_board(
                self._which, level_draft.board(GOAL if self._which == START else START)
            )
        )

    def action_scramble(self) -> None:
        from ....game.generation.generator import Dice, scrambled

        self.edit(
            lambda level_draft: level_draft.with_board(
                START, scrambled(level_draft.board(GOAL), Dice(str(random.random())))
            )
        )

    def action_repair(self) -> None:
        if verdict := self._verdict:
            self.edit(lambda level_draft: level_draft.repaired(verdict))

    def action_note(self) -> None:
        def accept(note: str) -> None:
            self.edit(lambda level_draft: replace(level_draft, level=replace(level_draft.level, note=note.strip())))

        self.ask("A note for the player", accept, self.level_draft.level.note)

    def action_hide(self) -> None:
        self.edit(
            lambda level_draft: replace(
                level_draft, level=replace(level_draft.level, hide_verdict=not level_draft.level.hide_verdict)
            )
        )

    def action_test(self) -> None:
        if not self.level_draft.problem:
            level = self.draft.level(self.index)
            self.request(TestPlay(level))

    def action_solve(self) -> None:
        def progress(report: Progress) -> None:
            self._solving = progress_line("Solving", report.fraction, report.best)
            self.redraw()

        def done(solution: Solution) -> None:
            if (moves := solution.moves) is None:
                failed(solution.verdict.reason)
                return
            self._solving = None
            self.edit(
                lambda level_draft: replace(
                    level_draft,
                    level=level_draft.level.solved_by(moves, shortest=solution.optimal or level_draft.level.shortest),
                )
            )

        def failed(message: str) -> None:
            self._solving = None
            self.app.warn(message)
            self.redraw()

        if not self.level_draft.problem:
            level = self.level_draft.level
            self._solving = progress_line("Solving", 0, None)
            self.app.background.solver.submit(
                jobs.solution,
                (level.start, level.goal, _SOLVE_SECONDS, level.moves),
                Listeners(done, failed, progress),
            )
            self.redraw()

    def _stop_solving(self) -> bool:
        was_solving, self._solving = self._solving is not None, None
        self.app.background.solver.cancel()
        return was_solving

    def on_screen_suspend(self) -> None:
        self._stop_solving()
        self._judged = self._judged if self._verdict else ""

    def action_leave(self) -> None:
        if self._stop_solving():
            self.redraw()
        else:
            super().action_leave()
