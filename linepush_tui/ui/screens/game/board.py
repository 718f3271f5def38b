"""A screen on which the arrows push a board: what the play and study screens share."""

from __future__ import annotations

from ....engine.board import Push
from ....engine.errors import LinepushError
from ....engine.moves import OPPOSITE, SIDES
from ....engine.text import clipped
from ....game.background import jobs
from ....game.background.worker import Listeners
from ....game.play.history import SWEEP_ROOM, History
from ....game.play.referee import Referee
from ....theory.verdict import Cause, Status, Verdict
from ...drawing.palette import Palette
from ...drawing.scene import Line, Motion, Scene, core_of, scene_of
from ...widgets.stage import Stage
from ...wording import ARROW_NAMES
from ..base import BaseScreen

MACRO_SLOTS = range(1, 10)


class BoardScreen(BaseScreen):
    def __init__(self, history: History, referee: Referee) -> None:
        super().__init__()
        self.history, self.referee, self.level = history, referee, history.level
        self.stage = Stage()
        self.verdict: Verdict | None = None
        self.message = ""
        """Shown until the board next changes."""
        self._blocked: str | None = None
        self._motion: Motion | None = None
        self._palettes: dict[object, Palette] = {}

    @property
    def palette(self) -> Palette:
        look = self.app.look
        if look not in self._palettes:
            self._palettes[look] = Palette(self.level, look)
        return self._palettes[look]

    def arrow_of(self, side: str) -> str:
        """The arrow that makes a push in the current view; also the push that an arrow makes."""
        return OPPOSITE[side] if self.app.sweep else side

    def board_scene(self) -> Scene:
        step, start = self.history.step, self.level.start
        room = SWEEP_ROOM if self.app.sweep else 0
        top, left = step.sweep_origin if self.app.sweep else step.tilt_origin
        side = self._blocked or (step.moves[-1] if step.pushes else None)
        return scene_of(step.board, self.palette, "Board")._replace(
            arena=(start.height + 2 * room, start.width + 2 * room),
            origin=(top + room, left + room),
            core=core_of(step.board),
            line=Line(side, self.arrow_of(side), "bad" if self._blocked else "accent") if side else None,
            handles=True,
        )

    def show(self, scenes: list[Scene]) -> None:
        motion, self._motion = self._motion, None
        self.stage.show(self.app.look, scenes, motion)

    def on_screen_resume(self) -> None:
        self._judge()

    def changed(self, push: Push | None = None, *, undone: bool = False) -> None:
        """Call after every change of position, with the push if it was a single one."""
        self.message, self._blocked = "", None
        if push and self.app.animated:
            later = self.history.cursor + undone
            before, after = (self.history.steps[index].sweep_origin for index in (later - 1, later))
            travel = after[0] - before[0], after[1] - before[1]
            self._motion = Motion.of(push, sweep=self.app.sweep, undone=undone, travel=travel)
        self._judge()
        self.redraw()

    def _judge(self) -> None:
        board, judge = self.history.board, self.app.judge

        def judged(verdict: Verdict) -> None:
            self.verdict = self.referee.remember(board, verdict)
            self.redraw()

        def failed(message: str) -> None:
            self.verdict = Verdict(Status.UNKNOWN, f"Unknown: {message}", Cause.SEARCH)
            self.redraw()

        self.verdict = self.referee.quick(self.history)
        if self.verdict:
            judge.cancel()
        else:
            judge.submit(jobs.verdict, (board, self.level.goal), Listeners(judged, failed))

    def say(self, message: str) -> None:
        self.message = message
        self.redraw()

    def push(self, side: str) -> None:
        push = self.history.push(side)
        if push.changed:
            self.changed(push)
        else:
            self._blocked = side
            self.say(f"Nothing moves {ARROW_NAMES[self.arrow_of(side)]}: there is no gap to close that way.")

    def play(self, moves: str) -> None:
        """Play several pushes as one step."""
        if self.history.play(moves):
            self.changed()
        else:
            self.say("Those pushes move nothing here.")

    def macros(self) -> dict[int, str]:
        saved = {slot: self.app.store.setting(f"macro {slot}") for slot in MACRO_SLOTS}
        return {slot: moves for slot, moves in saved.items() if moves and not moves.strip(SIDES)}

    def keep_macro(self, moves: str) -> None:
        def accept(text: str) -> None:
            if text.strip() not in map(str, MACRO_SLOTS):
                raise LinepushError("Choose a key from 1 to 9.")
            self.app.store.set(f"macro {text.strip()}", moves)
            self.message = f"Key {text.strip()} now plays {clipped(moves)}."

        free = next((slot for slot in MACRO_SLOTS if slot not in self.macros()), "")
        taken = "  ".join(f"{slot}: {clipped(macro, 12)}" for slot, macro in self.macros().items())
        self.ask(f"Which key, 1 to 9, should play {clipped(moves)}?", accept, str(free), taken)

    def action_arrow(self, arrow: str) -> None:
        self.push(self.arrow_of(arrow))

    def on_stage_swiped(self, event: Stage.Swiped) -> None:
        self.action_arrow(event.arrow)

    def action_undo(self) -> None:
        step = self.history.step
        if not self.history.undo():
            self.say("Nothing to undo.")
        else:
            self.changed(self.history.board.trace(step.moves) if step.moves in set(SIDES) else None, undone=True)

    def action_redo(self) -> None:
        board = self.history.board
        if not self.history.redo():
            self.say("Nothing to redo.")
        else:
            moves = self.history.step.moves
            self.changed(board.trace(moves) if moves in set(SIDES) else None)

    def action_restart(self) -> None:
        self.history.restart()
        self.changed()

    def action_macro(self, slot: int) -> None:
        if moves := self.macros().get(slot):
            self.play(moves)
        else:
            self.say(f"Key {slot} has no macro yet. In a level, m records one.")

    def action_view(self) -> None:
        self.app.store.set("view", "tilt" if self.app.sweep else "sweep")
        self.stage.stop()
        sweep = "Sweep view: the line comes in and shoves the tokens that it meets."
        self.say(sweep if self.app.sweep else "Tilt view: the line is a wall, and tokens fall towards it.")

    def action_pan(self, side: str) -> None:
        self.stage.pan(side)
