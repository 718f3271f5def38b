"""Editing one level: painting its two boards under a live verdict."""

from __future__ import annotations

import numpy as np
from textual.app import ComposeResult
from textual.content import Content

from ....engine.grid import GAP
from ....engine.text import clipped
from ....game.editing.level_draft import GOAL, START
from ....game.editing.level_editing import LevelEditing
from ....game.editing.pack_draft import PackDraft
from ....game.play.playthrough import Playthrough
from ...drawing.palette import Palette
from ...drawing.scene import Scene
from ...drawing.tiles import EVIDENCE
from ...keys.editor import LEVEL_EDITOR
from ...widgets.stage import Stage
from ...widgets.text import Text, lines, plain, spread
from ...wording import par_text, progress_line, verdict_line
from ..game.play import PlayScreen
from .base import EditingScreen


class LevelEditor(EditingScreen):
    ACTIONS = LEVEL_EDITOR

    def __init__(self, draft: PackDraft, index: int) -> None:
        super().__init__(draft)
        self.editing = LevelEditing(draft, index, self.app.background)
        self.editing.resume()
        self.editing.on_news = self._hear
        self._stage, self._status = Stage(equal=True), Text(id="status")
        self._capital = ""
        """A new label that was just typed, and whose small letter is a command: Caps Lock may be on."""

    def body(self) -> ComposeResult:
        yield self._stage
        yield self._status

    @property
    def index(self) -> int:
        return self.editing.index

    def help_text(self) -> str:
        return (
            "Paint the start and the goal; the verdict follows each change. A capital letter, a digit or # "
            "paints that label at the cursor. Moving past the right or bottom edge makes room."
        )

    def offers(self, action: str) -> bool:
        return action != "repair" or self.editing.repairable

    def _hear(self, message: str) -> None:
        if message:
            self.app.warn(message)
        self.redraw()

    def draw(self) -> None:
        editing, level = self.editing, self.editing.level
        palette = Palette(level, self.app.look, [editing.brush])
        self.show_title(level.name)
        self._stage.show(self.app.look, [self._scene(which, palette) for which in (START, GOAL)])
        if editing.solving:
            doing = progress_line("Solving", *editing.solving, self.key("back"))
        else:
            facts = plain("  ".join(filter(None, ["verdict hidden" * level.hide_verdict, par_text(level)])), "muted")
            doing = spread(self._tools(palette), facts, self.app.size.width - 2)
        problem = editing.draft.problem
        self._status.show(lines(doing, plain(problem, "warn") if problem else verdict_line(editing.verdict)))

    def _tools(self, palette: Palette) -> Content:
        brush = palette.swatch(self.editing.brush)
        shown = plain("Brush ", "muted") + Content.styled(f" {brush.text} ", f"bold {brush.ink} on {brush.face}")
        if self._capital:
            return shown + plain(f"  Capitals paint. For the key {self._capital.lower()}, turn Caps Lock off.", "muted")
        if self.editing.pushing:
            return shown + plain(f"  Arrows push; {self.key('editor.pushing')} moves the cursor again.", "warn")
        keys = f"{self.key('editor.previous-brush')} {self.key('editor.next-brush')}"
        return shown + plain(f"  {keys} or A-Z change it", "muted")

    def _scene(self, which: int, palette: Palette) -> Scene:
        editing, active = self.editing, which == self.editing.which
        rows = editing.draft.canvases[which]
        labels = [GAP, *sorted(set().union(*rows) - {GAP})]
        code = {label: number for number, label in enumerate(labels)}
        return Scene(
            np.array([[code[label] for label in row] for row in rows]),
            lambda number: palette.swatch(labels[number]),
            palette.widest,
            f"{'Start' if which == START else 'Box' if editing.draft.boxed else 'Goal'} {len(rows[0])}x{len(rows)}",
            marks=dict.fromkeys(editing.evidence(which), EVIDENCE),
            fade=False,
            tone="accent" if active else "faint",
            handles=active and editing.pushing,
            cursor=editing.cursor if active and not editing.pushing else None,
        )

    def intercept(self, key: str, character: str) -> bool:
        self._capital = ""
        if not character or not (character.isupper() or character in "0123456789#"):
            return False
        if character.isupper() and self.binds(character.lower()) and not self.editing.uses(character):
            self._capital = character
        self.send(lambda: self.editing.paint(character))
        return True

    def on_stage_touched(self, event: Stage.Touched) -> None:
        self.send(lambda: self.editing.touch(event.scene, event.cell, erasing=event.erasing))

    def on_screen_resume(self) -> None:
        self.editing.resume()

    def on_screen_suspend(self) -> None:
        self.editing.suspend()

    def action_paint(self) -> None:
        self.send(self.editing.paint)

    def action_erase(self) -> None:
        self.send(self.editing.erase)

    def action_arrow(self, side: str) -> None:
        self.send(lambda: self.editing.arrow(side))

    def action_resize(self, down: int, right: int) -> None:
        self.send(lambda: self.editing.resize(down, right))

    def action_switch(self) -> None:
        self.send(self.editing.switch)

    def action_pushing(self) -> None:
        self.send(self.editing.toggle_pushing)

    def action_brush(self, step: int) -> None:
        self.send(lambda: self.editing.change_brush(step))

    def action_label(self) -> None:
        self.ask("The label to paint", self.editing.set_brush, self.editing.brush)

    def action_color(self) -> None:
        brush = self.editing.brush
        now, advice = self.draft.contents.colors.get(brush, ""), "A name such as teal, or #rrggbb."
        self.ask(f"The colour of {clipped(brush)} in this pack", self.editing.set_color, now, advice)

    def action_box(self) -> None:
        self.ask("The box to fill, width x height", self.editing.set_box, self.editing.suggested_box)

    def action_mirror(self) -> None:
        self.send(self.editing.mirror)

    def action_scramble(self) -> None:
        self.send(self.editing.scramble)

    def action_repair(self) -> None:
        self.send(self.editing.repair)

    def action_note(self) -> None:
        self.ask("A note for the player", self.editing.set_note, self.editing.level.note)

    def action_hide(self) -> None:
        self.send(self.editing.toggle_hidden)

    def action_undo(self) -> None:
        self.send(self.editing.undo)

    def action_redo(self) -> None:
        self.send(self.editing.redo)

    def action_test(self) -> None:
        if level := self.editing.playable:
            self.app.push_screen(PlayScreen(Playthrough(level, self.app.store, self.app.background, saved=False)))

    def action_solve(self) -> None:
        self.send(self.editing.solve)

    def action_leave(self) -> None:
        if self.editing.stop_solving():
            self.redraw()
        else:
            super().action_leave()
