"""Editing one level: painting its two boards under a live verdict."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from textual import events
from textual.app import ComposeResult
from textual.content import Content

from ....engine.grid import GAP
from ....engine.text import clipped, counted
from ....game.editing.assessment import Assessment
from ....game.editing.canvas import Reflection
from ....game.editing.level_draft import GOAL, START
from ....game.editing.level_editing import LevelEditing, Task
from ....game.editing.pack_draft import PackDraft
from ....game.play.playthrough import Playthrough
from ....game.words.phrases import par_text
from ...drawing.palette import Palette
from ...drawing.scene import Scene
from ...drawing.tiles import EVIDENCE
from ...keys.action import Action
from ...keys.editor import LEVEL_EDITOR, TYPING
from ...widgets.stage import Stage
from ...widgets.text import Text, lines, plain, spread
from ...wording import progress_line, verdict_line
from ..dialogs.prompt import Answer, Question
from ..game.play import PlayScreen
from .base import EditingScreen
from .forms import StartForm, StartWish

_REFLECTIONS = (
    ("l", "left half", Reflection.LEFT_HALF),
    ("t", "top half", Reflection.TOP_HALF),
    ("h", "flip sideways", Reflection.FLIP_ACROSS),
    ("v", "flip upside down", Reflection.FLIP_DOWN),
)


class LevelEditor(EditingScreen):
    ACTIONS = LEVEL_EDITOR

    def __init__(self, draft: PackDraft, index: int) -> None:
        super().__init__(draft)
        self.editing = LevelEditing(draft, index, self.app.world)
        self.editing.resume()
        self.editing.on_news = self.hear
        self._stage, self._status = Stage(equal=True), Text(id="status")
        self._doing = Text()
        self._doing.styles.height, self._doing.styles.padding = 1, (0, 1)
        self._wish: StartWish | None = None
        self._capital = ""
        """A new label that was just typed, and whose small letter is a command: Caps Lock may be on."""

    def body(self) -> ComposeResult:
        yield self._stage
        yield self._doing
        yield self._status

    @property
    def index(self) -> int:
        return self.editing.index

    def help_text(self) -> str:
        return (
            "Paint the start and the goal; the verdict follows each change. A capital letter, a digit or # "
            "paints that label at the cursor. Moving past the right or bottom edge makes room. "
            "Paste a grid or a level, or drop an image, to begin from that."
        )

    def offers(self, action: str) -> bool:
        return action != "edit('repair')" or self.editing.repairable

    def actions(self) -> Sequence[Action]:
        return (*TYPING, *super().actions()) if self.editing.typing else super().actions()

    def footer_actions(self) -> Sequence[Action]:
        if self.editing.typing:
            return TYPING
        is_picture = self.editing.level.is_picture
        return [action for action in super().footer_actions() if is_picture or action.id != "editor.tear"]

    def constant_actions(self) -> Sequence[Action]:
        return () if self.editing.typing else super().constant_actions()

    def draw(self) -> None:
        editing, level = self.editing, self.editing.level
        look = self.app.look if level.is_picture else self.app.look._replace(letters=True)
        palette = Palette(level, look, [editing.brush])
        self.show_title(level.name)
        self._stage.show(self.app.look, [self._scene(which, palette) for which in (START, GOAL)])
        if editing.task in (Task.FINDING_A_START, Task.READING):
            doing = self.waiting_line("Reading the picture" if editing.task is Task.READING else "Looking for a start")
        elif editing.task is Task.SOLVING:
            progress = editing.job.progress
            fraction, best = (progress.fraction, progress.best) if progress else (0, None)
            doing = progress_line("Solving", fraction, best, self.key("back"))
        else:
            hidden = "verdict hidden" if level.hide_verdict else ""
            facts = plain(f"{hidden}  {par_text(level)}".strip(), "muted")
            doing = spread(self._tools(palette), facts, self.app.size.width - 2)
        self._doing.show(doing)
        if problem := editing.draft.problem:
            self._status.show(plain(problem, "warn"))
        elif editing.draft.lacks_start:
            tear = "" if editing.draft.boxed else f"{self.key('editor.tear')} to tear the goal, or "
            self._status.show(plain(f"No start yet. Press {tear}{self.key('editor.scramble')} to find one.", "warn"))
        else:
            self._status.show(lines(verdict_line(editing.verdict), _figures_line(editing.assessment)))

    def _tools(self, palette: Palette) -> Content:
        brush = palette.swatch(self.editing.brush)
        shown = plain("Brush ", "muted") + Content.styled(f" {brush.text} ", f"bold {brush.ink} on {brush.face}")
        if self.editing.typing:
            return plain("Typing: ", "bold accent") + plain("each character is a cell, and a dot is a gap.", "muted")
        if self._capital:
            return shown + plain(f"  Capitals paint. For the key {self._capital.lower()}, turn Caps Lock off.", "muted")
        if self.editing.pushing:
            return shown + plain(f"  Arrows push; {self.key('editor.pushing')} moves the cursor again.", "warn")
        keys = f"{self.key('editor.previous-brush')} {self.key('editor.next-brush')}"
        return shown + plain(f"  {keys} or A-Z change it; {self.key('editor.type')} types", "muted")

    def _scene(self, which: int, palette: Palette) -> Scene:
        editing, active = self.editing, which == self.editing.which
        rows, canvas = editing.shown_rows(which), editing.draft.canvases[which]
        labels = [GAP, *sorted(set().union(*rows) - {GAP})]
        code = {label: number for number, label in enumerate(labels)}
        return Scene(
            np.array([[code[label] for label in row] for row in rows]),
            lambda number: palette.swatch(labels[number]),
            palette.widest,
            f"{'Start' if which == START else 'Box' if editing.draft.boxed else 'Goal'} {len(canvas[0])}x{len(canvas)}",
            bare=palette.is_picture and palette.all_bare,
            gapless=palette.is_picture,
            marks=dict.fromkeys(editing.evidence(which), EVIDENCE),
            shrink=False,
            frame="accent" if active else "faint",
            handles=active and editing.pushing,
            cursor=editing.cursor if active and not editing.pushing else None,
        )

    def must_wait(self, action: str) -> bool:
        """These would miss the solution or the start that is being found."""
        return self.editing.job.running and action in ("save", "save_as", "test", "undo", "edit('solve')")

    def intercept(self, key: str, character: str) -> bool:
        self._capital = ""
        if character and self.editing.typing:
            self.send(lambda: self.editing.type(character))
            return True
        if not character or not (character.isupper() or character in "0123456789#"):
            return False
        if character.isupper() and self.binds(character.lower()) and not self.editing.uses(character):
            self._capital = character
        self.send(lambda: self.editing.paint(character))
        return True

    def on_stage_touched(self, event: Stage.Touched) -> None:
        self.send(lambda: self.editing.touch(event.scene, event.cell, erasing=event.erasing, dragged=event.dragged))

    def on_paste(self, event: events.Paste) -> None:
        self.send(lambda: self.editing.paste(event.text))

    def on_screen_resume(self) -> None:
        self.editing.resume()

    def action_edit(self, command: str) -> None:
        """Any command of `LevelEditing` that takes no argument."""
        self.send(getattr(self.editing, command))

    def action_resize(self, down: int, right: int) -> None:
        self.send(lambda: self.editing.resize(down, right))

    def action_brush(self, step: int) -> None:
        self.send(lambda: self.editing.change_brush(step))

    def action_arrow(self, side: str) -> None:
        self.send(lambda: self.editing.arrow(side))

    def action_label(self) -> None:
        self.ask("The label to paint", self.editing.set_brush, self.editing.brush)

    def action_color(self) -> None:
        brush = self.editing.brush
        now, advice = self.editing.level.colors.get(brush, ""), "A name such as teal, or #rrggbb."
        where = "level" if self.editing.draft.own_colors else "pack"
        self.ask(f"The colour of {clipped(brush)} in this {where}", self.editing.set_color, now, advice)

    def action_box(self) -> None:
        self.ask("The box to fill, width x height", self.editing.set_box, self.editing.suggested_box)

    def action_reflect(self) -> None:
        answers = [
            Answer(key, label, partial(self.send, partial(self.editing.reflect, how)))
            for key, label, how in _REFLECTIONS
        ]
        self.app.push_screen(Question("Mirror one half onto the other, or flip the board.", *answers))

    def action_scramble(self) -> None:
        def find(wish: StartWish) -> None:
            self._wish = wish
            self.send(lambda: self.editing.find_start(*wish))

        self.app.push_screen(StartForm(self._wish or StartWish.like(self.editing.level), find))

    def action_note(self) -> None:
        self.ask("A note for the player", self.editing.set_note, self.editing.level.note)

    def action_undo(self) -> None:
        self.send(self.editing.undo)

    def action_redo(self) -> None:
        self.send(self.editing.redo)

    def action_test(self) -> None:
        if level := self.editing.playable:
            self.editing.suspend()
            self.app.push_screen(PlayScreen(Playthrough(level, self.app.store, self.app.world, saved=False)))

    def action_leave(self) -> None:
        if self.editing.typing:
            self.send(self.editing.stop_typing)
        elif self.editing.job.cancel():
            self.redraw()
        else:
            self.editing.suspend()
            super().action_leave()


def _figures_line(assessment: Assessment) -> Content:
    """Such as "Shortest 8 pushes, in 2 ways   Fewest turns 3". A figure that is not known is left out."""
    if (judgement := assessment.judgement) is None:
        return plain("  Measuring…" if assessment.job.running and assessment.verdict else "", "muted")
    figures = []
    if judgement.shortest:
        ways = f", in {counted(judgement.shortest_count, 'way')}" if judgement.shortest_count else ""
        figures.append(("Shortest", counted(judgement.shortest, "push") + ways))
    elif judgement.verdict.solvable:
        figures.append(("Shortest", "not proven"))
    if judgement.fewest_turns:
        figures.append(("Fewest turns", f"{judgement.fewest_turns:,}"))
    if judgement.lookahead is not None:
        figures.append(("Lookahead", f"{judgement.lookahead:,}"))
    line = plain("  ") + plain("   ").join(plain(f"{name} ", "muted") + plain(value) for name, value in figures)
    return lines(line, plain("  Tear: ", "muted") + plain(str(judgement.measures))) if judgement.measures else line
