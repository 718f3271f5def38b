"""The play screen."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.timer import Timer

from ....engine.text import clipped, counted
from ....game.catalog import Spot
from ....game.play.playthrough import Playthrough
from ....game.storage.store import Record
from ...drawing.scene import Line, Scene, goal_scene, marked, matching
from ...drawing.tiles import CORE, EVIDENCE, MATCH
from ...keys.action import Action, bindings
from ...keys.play import PLAY, WATCHING
from ...requests import OpenPicker, OpenShare, OpenStudy, PlayNeighbour
from ...widgets.text import Text, lines, plain
from ...wording import ARROW_NAMES, ARROWS, par_text, progress_line, record_text, stars, verdict_line
from .board import BoardScreen

_PRESSING = ("onward", "back_to_solvable", "declare")  # these lead the footer whenever they apply


class PlayScreen(BoardScreen):
    ACTIONS = PLAY
    BINDINGS = bindings(PLAY)

    def __init__(self, play: Playthrough, spot: Spot | None = None) -> None:
        """With no spot the level stands alone, as in a test-play."""
        super().__init__(play)
        self._spot = spot
        self._status = Text(id="status")
        self._pace: tuple[int, Timer] | None = None

    def body(self) -> ComposeResult:
        if self.level.note:
            yield Text(plain(self.level.note, "muted"), id="note")
        yield self.stage
        yield self._status

    def draw(self) -> None:
        history, level, solved = self.history, self.level, self.history.solved
        evidence = self.play.verdict
        board, goal = self.board_scene(), goal_scene(level, self.palette)
        if solved:
            board = board._replace(tone="good", core=None, handles=False, line=None)
        else:
            side = self.play.coach.suggestion
            hint = Line(side, self.arrow_of(side), "warn") if side else None
            board = board._replace(matched=matching(history.board, level), hint=hint)
        if evidence:
            board = board._replace(marks=marked(evidence.cells, EVIDENCE))
            goal = goal._replace(marks=marked(evidence.goal_cells, EVIDENCE))
        self.show([board, goal])
        pack, number = self._spot or Spot.alone(level, "")
        par = par_text(level) if self.play.revealed else ""
        self.title_bar.show(
            plain(level.name, "bold"),
            plain(f"{pack.title} {number + 1}/{len(pack.levels)}" if len(pack.levels) > 1 else "", "muted"),
            plain(f"Pushes {history.step.pushes:,}", "bold")
            + plain(f"  {par.split(' (')[0] if self.has_class('-narrow') else par}".rstrip(), "muted"),
        )
        self._status.show(self._win(win) if (win := self.play.win) else self._standing(board))
        self._keep_pace()

    def _win(self, record: Record) -> Content:
        pushes, par = self.history.step.pushes, self.level.target
        if par is None:
            compared = ""
        elif pushes == par:
            compared = " That is par" + (", the fewest possible." if self.level.shortest else ".")
        else:
            compared = f" That is {abs(pushes - par):,} {'over' if pushes > par else 'under'} par."
        headline = stars(record, self.level) + plain(f" Solved in {record_text(record)}!", "bold good")
        parts = [headline + plain(compared), plain(self.message or "Enter goes on; r plays it again.", "muted")]
        if (best := self.play.best) and best.rank < record.rank:
            parts.append(plain("Your best stands: ", "muted") + stars(best, self.level) + f" {record_text(best)}")
        return lines(*parts)

    def _standing(self, scene: Scene) -> Content:
        unknown = plain("Possible or not? ", "bold warn") + plain("Reach the goal, or press x to call it impossible.")
        verdict = verdict_line(self.play.verdict) if self.play.revealed else unknown
        if self.message:
            advice = plain(self.message, "warn")
        elif coaching := self._coaching():
            advice = coaching
        elif (recorded := self.play.recorded) is not None:
            advice = plain("● Recording ", "bold bad") + plain(f"{clipped(recorded, 30)} (m stops)")
        elif self.play.declared:
            advice = plain("Right: it cannot be done. ", "bold good") + plain("Enter goes on.")
        elif self.play.lost:
            advice = plain("The goal is out of reach now. ", "bold warn") + plain(
                "b goes back to the last solvable position."
            )
        else:
            marks = (scene.matched, f"{MATCH} in place"), (scene.core, f"{CORE} core: never moves")
            legend = [text for mask, text in marks if mask is not None and mask.any() and not scene.marks]
            advice = plain("   ".join(legend), "muted")
            if self.has_class("-short"):
                return verdict.truncate(2 * self.app.size.width - 14, ellipsis=True)
        return lines(advice, verdict)

    def offers(self, action: str) -> bool:
        done = self.history.solved or self.play.declared
        if action == "onward":
            return done or self.play.best is not None
        if action == "back_to_solvable":
            return self.play.lost
        if action == "declare":
            return not self.play.revealed
        return action != "hint" or (self.play.revealed and not done and not self.play.lost)

    def footer_actions(self) -> Sequence[Action]:
        if self.play.coach.watching:
            return WATCHING
        actions = sorted(super().footer_actions(), key=lambda action: action.name not in _PRESSING)
        return [a._replace(label="back") if a.name == "leave" and not self._spot else a for a in actions]

    def help_note(self) -> str:
        return self.level.note if self.has_class("-short") or len(self.level.note) > 2 * self.app.size.width else ""

    def _coaching(self) -> Content | None:
        coach = self.play.coach
        if coach.thinking:
            return progress_line("Thinking", *coach.thinking)
        arrow = self.arrow_of(coach.suggestion) if coach.suggestion else None
        key = f"{ARROWS[arrow]} {ARROW_NAMES[arrow]}" if arrow else ""
        if (coach.watching or coach.hinting) and coach.plan and (remaining := coach.remaining):
            left = f"{counted(len(remaining), 'push')} to go ({'the fewest' if coach.plan.optimal else 'best known'})."
            if coach.hinting:
                return plain(f"Hint: {key}. ", "bold warn") + plain(f"{left} Space plays it.")
            state = f"Playing, {coach.speed} a second. " if coach.playing else "Paused. "
            return plain(state, "bold accent") + plain(left)
        return plain(f"Press {key}", "bold warn") if arrow else None

    def _keep_pace(self) -> None:
        """A timer runs only while a solution plays."""
        speed = self.play.coach.speed * self.play.coach.playing
        if self._pace and self._pace[0] != speed:
            self._pace[1].stop()
            self._pace = None
        if speed and not self._pace:
            self._pace = speed, self.set_interval(1 / speed, lambda: self.send(self.play.advance))

    def on_screen_suspend(self) -> None:
        self.play.pause()
        self._keep_pace()

    def action_leave(self) -> None:
        if self.play.pause():
            self.redraw()
        elif self._spot:
            self.request(OpenPicker(self._spot))
        else:
            super().action_leave()

    def action_hint(self) -> None:
        self.send(self.play.hint)

    def action_watch(self) -> None:
        self.send(self.play.watch)

    def action_watch_step(self, direction: int) -> None:
        self.send(self.play.step_watched, direction)

    def action_watch_speed(self, change: int) -> None:
        self.send(self.play.change_speed, change)

    def action_replay(self) -> None:
        self.send(self.play.replay)

    def action_back_to_solvable(self) -> None:
        self.send(self.play.back_to_solvable)

    def action_declare(self) -> None:
        self.send(self.play.declare)

    def action_switch_run(self) -> None:
        self.send(self.play.switch_run)

    def action_onward(self) -> None:
        if self.offers("onward"):
            self._go(1, self.action_leave)

    def action_turn(self, step: int) -> None:
        self._go(step, lambda: self.say(f"This is the {'last' if step > 0 else 'first'} level."))

    def _go(self, step: int, otherwise: Callable[[], None]) -> None:
        if self._spot:
            self.request(PlayNeighbour(self._spot, step, otherwise))
        else:
            otherwise()

    def action_study(self) -> None:
        self.request(OpenStudy(self.play))

    def action_record(self) -> None:
        if moves := self.play.toggle_recording():
            self.keep_macro(moves)
        self.redraw()

    def action_share(self) -> None:
        self.request(OpenShare(self.history.moves, self.level))

    def action_enter_moves(self) -> None:
        advice = "Such as RULD or 2(RU)3L. A win with them counts as helped."
        self.ask("Moves to play from here", self.play.play_text, advice=advice)

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self.send(self.play.play_text, event.text)
