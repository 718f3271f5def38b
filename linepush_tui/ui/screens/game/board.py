"""A screen on which the arrows push a board: what the play and study screens share."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVarTuple

from ....engine.moves import OPPOSITE
from ....engine.text import clipped
from ....game.play.playthrough import Playthrough, Slide
from ....theory.rings import Turn
from ...drawing.palette import Palette
from ...drawing.scene import Line, Motion, Scene, core_of, scene_of
from ...widgets.stage import Stage
from ...wording import ARROW_NAMES
from ..full import FullScreen
from .arena import in_arena, motion_of

Arguments = TypeVarTuple("Arguments")
_TALL_PICTURES = {"-tall-picture": 12, "-taller-picture": 14}
"""The heights from which a picture in a terminal of 24 rows needs a row more to keep its cells three columns wide."""
_AFTER_THE_VERDICT = "back_to_solvable", "reason", "hint", "watch"
_AFTER_THE_PLAN = "hint", "watch_step", "watch_speed"


class BoardScreen(FullScreen):
    def __init__(self, play: Playthrough) -> None:
        super().__init__()
        self.play, self.history, self.level = play, play.history, play.level
        self.stage = Stage()
        for name, rows in _TALL_PICTURES.items():
            self.set_class(self.level.is_picture and self.level.start.height >= rows, name)
        self._palettes: dict[object, Palette] = {}

    @property
    def palette(self) -> Palette:
        look = self.app.look
        if look not in self._palettes:
            self._palettes[look] = Palette(self.level, look)
        return self._palettes[look]

    @property
    def message(self) -> str:
        if self.play.blocked and not self.play.message:
            return f"Nothing moves {ARROW_NAMES[self.arrow_of(self.play.blocked)]}: there is no gap to close that way."
        return self.play.message

    def send(self, command: Callable[[*Arguments], object], *arguments: *Arguments) -> None:
        """Give the play-through a command, and draw what came of it."""
        command(*arguments)
        self.redraw()

    def must_wait(self, action: str) -> bool:
        """A push waits for neither the verdict nor a plan: it makes both needless."""
        play, name = self.play, action.partition("(")[0]
        if name in _AFTER_THE_VERDICT and play.awaits_verdict and not play.viewer.show:
            return True
        if name in _AFTER_THE_PLAN and (play.push_hints.thinking or play.ring_hints.thinking):
            return True
        return play.answer.running

    def say(self, message: str) -> None:
        self.send(self.play.say, message)

    def arrow_of(self, side: str) -> str:
        """The arrow that makes a push in the current view; also the push that an arrow makes."""
        return OPPOSITE[side] if self.app.sweep else side

    def board_scene(self) -> Scene:
        step, blocked = self.history.step, self.play.blocked
        side = blocked or (step.moves[-1] if step.pushes else None)
        scene = scene_of(step.board, self.palette)._replace(
            core=core_of(step.board),
            line=Line(side, self.arrow_of(side), "bad" if blocked else "accent") if side else None,
        )
        return in_arena(scene, self.history, sweep=self.app.sweep)

    def show(self, scenes: list[Scene]) -> None:
        self.stage.show(self.app.look, scenes, self.motion(self.play.take_slide()))

    def motion(self, slide: object) -> Motion | None:
        if isinstance(slide, Turn) and self.app.animated:
            return Motion.of_turn(slide, self.history.board)
        if not (isinstance(slide, Slide) and self.app.animated):
            return None
        return motion_of(slide.push, self.history, sweep=self.app.sweep, undone=slide.undone)

    def on_screen_resume(self) -> None:
        self.play.on_news = self.redraw
        self.play.resume()

    def keep_macro(self, moves: str) -> None:
        from ..dialogs.prompt import DigitQuestion

        taken = {slot: clipped(macro, 12) for slot, macro in self.play.macros.all().items()}
        question = f"Which key should play {clipped(moves)}?"
        self.app.push_screen(DigitQuestion(question, lambda slot: self.play.macros.keep(slot, moves), taken))

    def action_arrow(self, arrow: str) -> None:
        self.send(self.play.push, self.arrow_of(arrow))

    def on_stage_swiped(self, event: Stage.Swiped) -> None:
        self.action_arrow(event.arrow)

    def action_undo(self) -> None:
        self.send(self.play.undo)

    def action_redo(self) -> None:
        self.send(self.play.redo)

    def action_restart(self) -> None:
        self.send(self.play.restart)

    def action_macro(self, slot: int) -> None:
        self.send(self.play.macros.play, slot)

    def action_view(self) -> None:
        self.app.store.set("view", "tilt" if self.app.sweep else "sweep")
        self.stage.stop()
        sweep = "Sweep view: the line comes in and shoves the tokens that it meets."
        self.say(sweep if self.app.sweep else "Tilt view: the line is a wall, and tokens fall towards it.")

    def action_pan(self, side: str) -> None:
        self.stage.pan(side)
