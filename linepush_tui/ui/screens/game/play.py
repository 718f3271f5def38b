"""The play screen."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.content import Content

from ....engine.board import Push
from ....engine.errors import LinepushError
from ....engine.moves import count_moves, parse_moves
from ....engine.text import clipped, counted
from ....game.background import jobs
from ....game.background.worker import Listeners
from ....game.catalog import Spot
from ....game.play.history import History
from ....game.play.plan import Plan
from ....game.play.referee import Referee
from ....game.play.saved_history import SavedHistory
from ....game.storage.store import Record
from ....packs import share
from ....theory.verdict import Verdict
from ...actions import PLAY, WATCHING, Action, bindings
from ...coach import Coach
from ...drawing.scene import Line, Scene, goal_scene, marked, matching
from ...drawing.tiles import CORE, EVIDENCE, MATCH
from ...widgets.text import Text, lines, plain
from ...wording import par_text, record_text, stars, verdict_line
from .board import BoardScreen

if TYPE_CHECKING:
    from ...navigator import Navigator

_MOST_PASTED = 200_000
_PRESSING = ("onward", "back_to_solvable", "declare")  # these lead the footer whenever they apply


class PlayScreen(BoardScreen):
    ACTIONS = PLAY
    BINDINGS = bindings(PLAY)

    def __init__(self, spot: Spot, history: History, navigator: Navigator | None = None) -> None:
        """With no navigator the level stands alone, as in a test-play."""
        super().__init__(history, Referee(spot.level))
        self._spot, self._navigator = spot, navigator
        self.coach = Coach(self)
        self._status = Text(id="status")
        self._recording: str | None = None
        record = self._record
        self._declared = record is not None and record.moves is None
        self._revealed = not self.level.hide_verdict or record is not None

    def body(self) -> ComposeResult:
        if self.level.note:
            yield Text(plain(self.level.note, "muted"), id="note")
        yield self.stage
        yield self._status

    @property
    def _record(self) -> Record | None:
        return self.app.store.record(self.level.key) if isinstance(self.history, SavedHistory) else None

    @property
    def _lost(self) -> bool:
        """A push has thrown away a goal that could be reached before."""
        if not (self._revealed and self.verdict and self.verdict.unsolvable and self.history.step.pushes):
            return False
        first = self.referee.at_start()
        return first is None or not first.unsolvable

    def draw(self) -> None:
        history, level, solved = self.history, self.level, self.history.solved
        self._revealed |= solved
        evidence = self.verdict if self._revealed else None
        board, goal = self.board_scene(), goal_scene(level, self.palette)
        if solved:
            board = board._replace(tone="good", core=None, handles=False, line=None)
        else:
            arrow = self.coach.arrow
            hint = Line(self.arrow_of(arrow), arrow, "warn") if arrow else None
            board = board._replace(matched=matching(history.board, level), hint=hint)
        if evidence:
            board = board._replace(marks=marked(evidence.cells, EVIDENCE))
            goal = goal._replace(marks=marked(evidence.goal_cells, EVIDENCE))
        self.show([board, goal])
        pack, number = self._spot
        par = par_text(level) if self._revealed else ""
        self.title_bar.show(
            plain(level.name, "bold"),
            plain(f"{pack.title} {number + 1}/{len(pack.levels)}" if len(pack.levels) > 1 else "", "muted"),
            plain(f"Pushes {history.step.pushes:,}", "bold")
            + plain(f"  {par.split(' (')[0] if self.has_class('-narrow') else par}".rstrip(), "muted"),
        )
        self._status.show(self._win() if solved else self._standing(board))

    def _win(self) -> Content:
        pushes, par = self.history.step.pushes, self.level.target
        record = Record(self.history.moves, self.history.helped)
        if par is None:
            compared = ""
        elif pushes == par:
            compared = " That is par" + (", the fewest possible." if self.level.shortest else ".")
        else:
            compared = f" That is {abs(pushes - par):,} {'over' if pushes > par else 'under'} par."
        headline = stars(record, self.level) + plain(f" Solved in {record_text(record)}!", "bold good")
        parts = [headline + plain(compared), plain(self.message or "Enter goes on; r plays it again.", "muted")]
        if (best := self._record) and best.rank < record.rank:
            parts.append(plain("Your best stands: ", "muted") + stars(best, self.level) + f" {record_text(best)}")
        return lines(*parts)

    def _standing(self, scene: Scene) -> Content:
        unknown = plain("Possible or not? ", "bold warn") + plain("Reach the goal, or press x to call it impossible.")
        verdict = verdict_line(self.verdict) if self._revealed else unknown
        if self.message:
            advice = plain(self.message, "warn")
        elif coaching := self.coach.line():
            advice = coaching
        elif self._recording is not None:
            advice = plain("● Recording ", "bold bad") + plain(f"{clipped(self._recorded(), 30)} (m stops)")
        elif self._declared:
            advice = plain("Right: it cannot be done. ", "bold good") + plain("Enter goes on.")
        elif self._lost:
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
        done = self.history.solved or self._declared
        if action == "onward":
            return done or self._record is not None
        if action == "back_to_solvable":
            return self._lost
        if action == "declare":
            return not self._revealed
        return action != "hint" or (self._revealed and not done and not self._lost)

    def footer_actions(self) -> Sequence[Action]:
        if self.coach.watching:
            return WATCHING
        actions = sorted(super().footer_actions(), key=lambda action: action.name not in _PRESSING)
        return [a._replace(label="back") if a.name == "leave" and not self._navigator else a for a in actions]

    def help_note(self) -> str:
        return self.level.note if self.has_class("-short") or len(self.level.note) > 2 * self.app.size.width else ""

    def changed(self, push: Push | None = None, *, undone: bool = False) -> None:
        self.coach.position_changed()
        super().changed(push, undone=undone)

    def on_screen_suspend(self) -> None:
        self.coach.stop()

    def action_arrow(self, arrow: str) -> None:
        self.coach.stop()
        super().action_arrow(arrow)

    def action_leave(self) -> None:
        if self.coach.stop():
            self.redraw()
        elif self._navigator:
            self._navigator.pick(self._spot)
        else:
            super().action_leave()

    def _may_help(self) -> bool:
        if not self._revealed:
            self.say("No help here until you have decided: that would give the answer away.")
        elif self.history.solved:
            self.say("You are at the goal. r restarts.")
        elif self.verdict and self.verdict.unsolvable:
            self.say("No pushes lead to the goal from here." + " b goes back." * self._lost)
        else:
            self.message = ""
            return True
        return False

    def action_hint(self) -> None:
        if self._may_help():
            self.coach.hint()
            self.redraw()

    def action_watch(self) -> None:
        if self.history.solved:
            self.action_restart()
        if self._may_help():
            self.coach.watch()
            self.redraw()

    def action_watch_step(self, direction: int) -> None:
        self.coach.step(direction)
        self.redraw()

    def action_watch_speed(self, change: int) -> None:
        self.coach.change_speed(change)
        self.redraw()

    def action_replay(self) -> None:
        record = self._record
        if not (record and record.moves):
            self.say("You have no win here to replay yet.")
            return
        self.action_restart()
        if record.helped:
            self.history.take_help()
        self.coach.follow(Plan("", record.moves, self.level.shortest and len(record.moves) == self.level.target))
        self.redraw()

    def action_back_to_solvable(self) -> None:
        if not self._lost:
            return
        first = self.history.attempt_start
        boards = [step.board for step in self.history.steps[first : self.history.cursor]]

        def go(index: int) -> None:
            self.history.go_to(first + index)
            self.changed()

        self.app.judge.submit(jobs.last_solvable, (boards, self.level.goal), Listeners(go, self.say))

    def action_declare(self) -> None:
        def judged(verdict: Verdict) -> None:
            self._revealed = True
            self.referee.remember(self.level.start, verdict)
            if verdict.unsolvable:
                self._declared = True
                if isinstance(self.history, SavedHistory):
                    self.app.store.add_record(self.level.key, Record(None))
                self.action_restart()
                return
            self.changed()
            if verdict.solvable:
                self.history.take_help()
            self.say(
                "Not so: this one can be done. Keep going!"
                if verdict.solvable
                else "Nobody can tell: the search gave up."
            )

        if self._revealed:
            self.say("The verdict is no secret here.")
        elif verdict := self.referee.at_start():
            judged(verdict)
        else:
            self.app.judge.submit(jobs.verdict, (self.level.start, self.level.goal), Listeners(judged, self.say))

    def action_onward(self) -> None:
        if self.offers("onward") and not (self._navigator and self._navigator.turn(self._spot, 1)):
            self.action_leave()

    def action_turn(self, step: int) -> None:
        if not (self._navigator and self._navigator.turn(self._spot, step)):
            self.say(f"This is the {'last' if step > 0 else 'first'} level.")

    def action_study(self) -> None:
        from .study import StudyScreen

        self.app.push_screen(StudyScreen(self.history, self.referee, revealed=self._revealed))

    def _recorded(self) -> str:
        moves = self.history.moves
        return moves[len(self._recording or "") :] if moves.startswith(self._recording or "") else moves

    def action_record(self) -> None:
        if self._recording is None:
            self._recording = self.history.moves
            self.say("")
            return
        moves, self._recording = self._recorded(), None
        if moves:
            self.keep_macro(moves)
        else:
            self.say("Nothing was recorded.")

    def action_share(self) -> None:
        from ..dialogs.share import ShareScreen

        self.app.push_screen(ShareScreen(self.history.moves, share.encode(self.level)))

    def action_enter_moves(self) -> None:
        self.ask(
            "Moves to play from here",
            self._play_text,
            advice="Such as RULD or 2(RU)3L. A win with them counts as helped.",
        )

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self._play_text(event.text)

    def _play_text(self, text: str) -> None:
        if share.looks_like_code(text):
            raise LinepushError("That is a share code. Paste it in the level list, which esc opens.")
        if count_moves(text) > _MOST_PASTED:
            raise LinepushError(f"The game takes up to {counted(_MOST_PASTED, 'push')} at once.")
        if moves := parse_moves(text):
            self.history.take_help()
            self.play(moves)

    def action_switch_run(self) -> None:
        if isinstance(self.history, SavedHistory) and self.history.switch_run():
            self.changed()
            self.say("This is the history from another window. ctrl+o switches again.")
        else:
            self.say("No other window has played this level.")
