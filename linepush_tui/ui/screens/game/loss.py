"""Why a position is lost, on the board: the arrows try pushes on a copy, until every branch is seen to fail."""

from textual.app import ComposeResult
from textual.content import Content

from ....engine.board import Board, Push
from ....engine.moves import OPPOSITE
from ....game.play.loss_walk import LossWalk
from ....packs.level import Level
from ....theory.scattered.losses import Locked, Loss, Overfull
from ....theory.scattered.wording import evidence, fault_label, harm
from ...drawing.palette import Palette
from ...drawing.scene import Line, Motion, Scene, goal_scene, marked, scene_of, with_counts
from ...drawing.tiles import EVIDENCE
from ...keys.play import LOSS
from ...widgets.stage import Stage
from ...widgets.status_bar import StatusBar
from ...widgets.text import Text, lines, plain
from ...wording import ARROW_NAMES, ARROWS, leading
from ..full import FullScreen
from .arena import in_arena, motion_of


class LossScreen(FullScreen):
    ACTIONS = LOSS

    def __init__(self, level: Level, board: Board, loss: Loss) -> None:
        super().__init__()
        self._level, self._walk = level, LossWalk(board, level.goal, loss)
        self._note, self._stage, self._status = Text(id="note"), Stage(), StatusBar()
        self._slide: Motion | None = None
        self._blocked: str | None = None

    def body(self) -> ComposeResult:
        yield self._note
        yield self._stage
        yield self._status

    def help_note(self) -> str:
        return "At the end of a branch, an arrow is tried in place of the last push."

    def draw(self) -> None:
        seen, total = self._walk.tally()
        progress = plain(f"{seen} of {total} seen to fail", "bold good" if self._walk.finished else "bold")
        self.title_bar.show(plain("Why it is lost", "bold"), plain(self._level.name, "muted"), progress)
        self._stage.show(self.app.look, list(self._scenes()), self._slide if self.app.animated else None)
        self._status.show(lines(self._choices(), self._finding()))
        self._note.show(self._advice())
        self._slide = None

    def _scenes(self) -> tuple[Scene, Scene]:
        walk, palette = self._walk, Palette(self._level, self.app.look)
        step, fault = walk.history.step, walk.loss.fault
        board = in_arena(scene_of(step.board, palette, "Now"), walk.history, sweep=self.app.sweep)
        if walk.path:
            line = Line(step.moves, self._arrow_of(step.moves), "bad" if fault else "accent")
            board = board._replace(caption=f"After {self._arrows(walk.path)}", line=line)
        goal = goal_scene(self._level, palette)
        if isinstance(fault, Overfull) and not board.gapless:
            board = board._replace(marks=marked(fault.cells(step.board), EVIDENCE))
        elif isinstance(fault, Locked):
            board = board._replace(marks=marked(fault.cells, EVIDENCE))
            goal = goal._replace(marks=marked(fault.goal_cells, EVIDENCE))
        return with_counts(board, goal, step.board, self._level.goal)

    def _advice(self) -> Content:
        if self._walk.finished:
            return plain("Every branch fails. ", "bold good") + f"{leading(self.key('back'))} returns to the game."
        return plain(f"Try each arrow on this copy, or let {self.key('loss.next')} walk through the branches.", "muted")

    def _choices(self) -> Content:
        """What each push at the fork has been seen to do."""
        walk = self._walk
        ways = Content("   ").join(self._choice(side, loss) for side, loss in walk.choices)
        return plain(f"After {self._arrows(walk.fork)}:  ", "muted") + ways if walk.fork else ways

    def _finding(self) -> Content:
        """What the board on show proves."""
        if self._blocked:
            return plain(f"Nothing moves {ARROW_NAMES[self._blocked]}, so that is no way out.", "warn")
        if not (fault := self._walk.loss.fault):
            return plain("Nothing shows yet, but every push from here fails.")
        failure = plain(f"✗ {self._arrows(self._walk.path)} would {harm(fault)}: ", "bold bad")
        return failure + plain(f"{evidence(fault)}.")

    def _choice(self, side: str, loss: Loss) -> Content:
        path = self._walk.fork + side
        seen, total = self._walk.tally(path)
        if not self._walk.has_seen(path):
            words, tone = "?", "text"
        elif loss.fault:
            words, tone = f"✗ {fault_label(loss.fault)}", "bad"
        else:
            words, tone = (f"✗ all {total} fail", "bad") if seen == total else (f"{seen} of {total} fail", "warn")
        return plain(f"{self._arrows(side)} {words}", f"bold {tone}" if path == self._walk.path else tone)

    def _arrow_of(self, side: str) -> str:
        """The arrow that makes a push in the current view; also the push that an arrow makes."""
        return OPPOSITE[side] if self.app.sweep else side

    def _arrows(self, moves: str) -> str:
        return " ".join(ARROWS[self._arrow_of(side)] for side in moves)

    def _show(self, push: Push | None = None, blocked: str | None = None) -> None:
        if push:
            self._slide = motion_of(push, self._walk.history, sweep=self.app.sweep)
        self._blocked = blocked
        self.redraw()

    def action_arrow(self, arrow: str) -> None:
        push = self._walk.try_push(self._arrow_of(arrow))
        self._show(push, blocked=None if push else arrow)

    def on_stage_swiped(self, event: Stage.Swiped) -> None:
        self.action_arrow(event.arrow)

    def action_step_on(self) -> None:
        self._show(self._walk.step_on())

    def action_undo(self) -> None:
        self._walk.step_back()
        self._show()

    def action_restart(self) -> None:
        self._walk.start_over()
        self._show()

    def action_pan(self, side: str) -> None:
        self._stage.pan(side)
