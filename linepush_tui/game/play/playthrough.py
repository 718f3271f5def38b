"""The whole play-through of one level. A front end sends commands to it and its parts, and shows its state."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from ...engine.board import Board, Push
from ...engine.errors import LinepushError
from ...engine.moves import SIDES, count_moves, parse_moves
from ...engine.text import counted
from ...packs import share
from ...packs.level import Level
from ...theory.rings import Turn
from ...theory.scattered.evidence import Evidence, evidence_of
from ...theory.scattered.losses import Loss
from ...theory.verdict import Verdict, unknown
from ..background import jobs
from ..background.worker import Job, Listeners
from ..storage.store import RESTART, Store, Win
from ..storage.strip import Strip
from ..world import World
from .follower import Follower
from .history import History
from .macros import Macros
from .marking import Marker
from .next_help import NextHelp
from .pars import Count, Unit, count, counts_turns
from .plan import Plan
from .push_hints import PushHints
from .referee import Referee
from .ring_choice import RingChoice
from .ring_hints import RingHints
from .saved_history import SavedHistory
from .score import Scorekeeper
from .setup import SetupTracker
from .slips import Slips
from .turning import Turner
from .viewer import Viewer

_MOST_PASTED = 200_000


class Activity(Enum):
    """What the game is doing, and so what the arrows and a hint do."""

    PUSHING = auto()
    SHAPING = auto()
    """The player wants to turn rings, but pushes until the board has the goal's shape."""
    TURNING = auto()
    WATCHING = auto()


class Slide(NamedTuple):
    """A single push that was just made or taken back."""

    push: Push
    undone: bool = False


class Playthrough:
    def __init__(
        self,
        level: Level,
        store: Store,
        world: World,
        *,
        saved: bool = True,
        series: str | None = None,
        fresh: bool = False,
        about_rings: bool = False,
        marked: bool = False,
    ) -> None:
        """Unless `saved`, as in a test-play, it neither resumes nor is saved.

        `series` is the log of a scramble that the game dealt. A `fresh` one starts over even if it was dealt before.
        A level that can be played either way opens pushing, unless it is `about_rings`.
        A `marked` one keeps a strip of its first play.
        """
        self.level, self._store, self._world = level, store, world
        self.history = SavedHistory(level, store) if saved else History(level)
        self.score = Scorekeeper(level, store if saved else None, series, world.clock)
        self.score.recover_win(self.history)
        # A level that is listed as unsolved never opens solved, as it could if its win was left out of a merge.
        if self.history.solved and ((fresh and series) or not self.score.best):
            self.history.restart()
        self.rings, self.follower = RingChoice(self.history), Follower(self.history)
        self.setups = SetupTracker(self.history, self.rings)
        self.turner, self.viewer = Turner(self), Viewer(self.history, self._show_push, self.undo)
        self.macros = Macros(store, self.play, self.say)
        self.push_hints = PushHints(self.history, world, self._report)
        self.ring_hints = RingHints(self.history, self.rings, world.solver, self._report)
        self.slips = Slips(level, store if saved else None, world.clock)
        self.slips.moved(self.history.board, pushed=False)
        self._referee = Referee(level)
        self._marker = Marker(self.history, store, world.verdicts, self._report) if marked and saved else None
        self._opens_turning = level.kind.in_turns or about_rings
        self._record_mode()
        self.tip = ""
        """The level's tip, once the player has asked for a hint."""
        self.fewest_turns: int | None = None
        """From the start of a scramble that has been won, once that is proven."""
        self.on_news: Callable[[], None] = lambda: None
        """Called when background work has changed the state."""
        self.message = ""
        """The answer to the last command; it stands until the board next changes."""
        self.blocked: str | None = None
        """The push just tried, if it moved nothing."""
        self._verdict: Verdict | None = None
        self.answer = Job()
        """The search that going back or a declaration waits for. The next move would cancel it."""
        self.explaining = False
        """The player has asked for the verdict's reason."""
        self.turned: Turn | None = None
        """The turn that led here, until another ring is chosen or anything is said."""
        self._slide: Slide | Turn | None = None
        self.declared = self.score.best is not None and self.score.best.win.moves is None
        """The player has rightly called the level impossible."""
        self.revealed = not level.hide_verdict or self.score.best is not None or self.history.solved

    def _record_mode(self) -> None:
        """Give the history a mode, which is saved with its next change."""
        if self.history.turning is None:
            # An earlier release saved no mode unless the player chose one, so its last step must tell.
            last = self.history.step.moves
            left_turning = len(last) > 1 and self.rings.turn_of(last) is not None
            self.history.turning = self._opens_turning or left_turning

    # The state

    @property
    def activity(self) -> Activity:
        if self.viewer.show:
            return Activity.WATCHING
        if not self._wants_rings:
            return Activity.PUSHING
        return Activity.TURNING if self.rings.in_shape else Activity.SHAPING

    @property
    def _wants_rings(self) -> bool:
        return bool(self.history.turning and self.rings.real)

    @property
    def turning(self) -> bool:
        return self.activity is Activity.TURNING

    @property
    def verdict(self) -> Verdict | None:
        """On the current position; None while it is a secret, or still being worked out."""
        return self._verdict if self.revealed else None

    @property
    def awaits_verdict(self) -> bool:
        """The verdict on the position, or on the level itself, is still being searched for."""
        return self._world.verdicts.busy and not (self._marker and self._marker.judging)

    @property
    def lost(self) -> bool:
        """A push has thrown away a goal that could be reached before."""
        if not (self.verdict and self.verdict.unsolvable and self.history.step.pushes):
            return False
        first = self._referee.at_start()
        return first is not None and not first.unsolvable

    @property
    def evidence(self) -> Evidence | None:
        """What shows the slip at a glance, if the goal has been lost."""
        return evidence_of(self.history.board, self.level.goal, self.verdict) if self.verdict and self.lost else None

    @property
    def hidden_loss(self) -> Loss | None:
        """The position's loss, if it does not show at once but has branches to step through."""
        loss = self.verdict.loss if self.verdict else None
        return loss if loss and loss.depth else None

    @property
    def win(self) -> Win | None:
        return self.score.win_by(self.history) if self.history.solved else None

    @property
    def strip(self) -> Strip | None:
        """Of the first play, if the level is marked."""
        return self._marker.strip if self._marker else None

    @property
    def count(self) -> Count:
        """The play so far, in the unit that fits how the player is playing."""
        in_turns = self.level.kind.in_turns or (self._wants_rings and counts_turns(self.level))
        return count(self.level, self.history.moves, Unit.TURN if in_turns else Unit.PUSH)

    @property
    def held(self) -> bool:
        """A win stays until the player goes on, undoes or restarts, however long a key is held."""
        return self.history.solved and self.history.step.pushes > 0

    def take_slide(self) -> Slide | Turn | None:
        """What to animate, once."""
        slide, self._slide = self._slide, None
        return slide

    # Moving

    def push(self, side: str) -> None:
        """The player's own push, which takes over from anything being watched."""
        self.pause()
        self._push(side)

    def _push(self, side: str) -> None:
        if self.held:
            return
        with self._store.together():
            push = self.history.push(side)
            if push.changed:
                self._pushed(Slide(push))
            else:
                self.blocked, self.message = side, ""

    def _show_push(self, side: str) -> None:
        """A push of what is being watched. Each one of a solution is given away, as by a hint."""
        if self.viewer.show and not self.viewer.show.own:
            self.history.take_help()
        self._push(side)

    def play(self, moves: str | Turn) -> None:
        """Play several pushes, or those of a turn, as one step."""
        turn, pushes = (moves, moves.moves) if isinstance(moves, Turn) else (None, moves)
        if self.held:
            return
        with self._store.together():
            if self.history.play(pushes):
                self._pushed(turn)
            else:
                self.say("Those pushes move nothing here.")

    def play_text(self, text: str) -> None:
        """Play typed or pasted moves, which count as help."""
        if share.looks_like_code(text):
            raise LinepushError("That is a share code. Paste it in the level list.")
        if count_moves(text) > _MOST_PASTED:
            raise LinepushError(f"The game takes up to {counted(_MOST_PASTED, 'push')} at once.")
        if (moves := parse_moves(text)) and not self.held:
            self.history.take_help(moves)
            self.play(moves)

    def undo(self) -> None:
        """Take back one step, or on a lost board all that were made since the goal was last in reach."""
        if self.lost:
            self.back_to_solvable()
        else:
            self._take_back()

    def _take_back(self) -> None:
        moves = self.history.step.moves
        if self.history.undo():
            self.macros.take_back(1)
            self._moved(Slide(self.history.board.trace(moves), undone=True) if moves in set(SIDES) else None)
        else:
            self.say("Nothing to undo.")

    def redo(self) -> None:
        board = self.history.board
        if self.history.redo():
            moves = self.history.step.moves
            if moves == RESTART:
                self.macros.take_back()
            else:
                self.macros.record(moves)
            self._moved(Slide(board.trace(moves)) if moves in set(SIDES) else None)
        else:
            self.say("Nothing to redo.")

    def restart(self) -> None:
        self.history.restart()
        self.macros.take_back()
        self.ring_hints.forget_help()
        self._moved()

    def _earlier_boards(self) -> list[Board]:
        """Those of this attempt, up to the one before the last step."""
        return [step.board for step in self.history.steps[self.history.attempt_start : self.history.cursor]]

    def steps_lost(self) -> int | None:
        """On a lost board, how many steps an undo would take back. None if that needs a search."""
        boards = self._earlier_boards()
        return None if (index := self._referee.last_solvable(boards)) is None else len(boards) - index

    def back_to_solvable(self) -> None:
        if not self.lost:
            return
        first, boards = self.history.attempt_start, self._earlier_boards()

        def go(index: int) -> None:
            if index == len(boards) - 1:
                self._take_back()
            else:
                self.macros.take_back(len(boards) - index)
                self.history.go_to(first + index)
                self._moved()

        def found(index: int) -> None:
            go(index)
            self.on_news()

        if (index := self._referee.last_solvable(boards)) is not None:
            go(index)
        else:
            listeners = Listeners(found, self._report)
            self.answer = self._world.verdicts.submit(jobs.last_solvable, (boards, self.level.goal), listeners)

    def switch_game(self) -> None:
        if isinstance(self.history, SavedHistory) and self.history.switch_game():
            self._record_mode()
            self.macros.take_back()
            self._moved()
            self.say("This is the history from another window. The same key switches again.")
        else:
            self.say("No other window has played this level.")

    def _pushed(self, slide: Slide | Turn | None = None) -> None:
        """Take in a new step. Only these can slip or win: undo and redo return to what has been counted."""
        self.macros.record(self.history.step.moves)
        replayed = self.viewer.show is not None and self.viewer.show.own
        if self._marker:
            self._marker.pushed()
        self._moved(slide, pushed=True)
        if self.history.solved and not replayed:
            self.slips.settle()
            self.score.keep(Win(self.history.moves, self.history.helped, self.slips.today))

    def _moved(self, slide: Slide | Turn | None = None, *, pushed: bool = False) -> None:
        self.message, self.blocked, self._slide = "", None, slide
        self.turned, self.explaining = slide if isinstance(slide, Turn) else None, False
        self.viewer.position_changed()
        self.push_hints.position_changed()
        self.ring_hints.stop()
        self.score.count_time()
        self.slips.moved(self.history.board, pushed=pushed)
        self.revealed |= self.history.solved
        self.resume()

    def resume(self) -> None:
        """Start the work that the position needs, as after a pause."""
        self._seek_verdict()
        if self.turning and self.verdict and self.verdict.solvable:
            self.ring_hints.guide()
        if self.history.solved and self.rings.is_numbered and not self.level.guide and self.fewest_turns is None:
            listeners = Listeners(self._learn_fewest_turns, self._report)
            self._world.solver.submit(jobs.fewest_turns, (self.level.start, self.level.goal), listeners)

    def _learn_fewest_turns(self, turns: int | None) -> None:
        self.fewest_turns = turns
        self.on_news()

    def leave(self) -> None:
        """The player has gone from the level for good. It is safe to say so twice."""
        self.push_hints.rest()
        self.score.stop_clock()
        if self._marker:
            self._marker.judge_before_leaving()
        self.slips.settle()

    def use_rings(self, wanted: bool) -> None:
        """Make the arrows turn rings, or push again."""
        if wanted and not self.rings.real:
            self.say("This picture has no rings.")
            return
        self.pause()
        self.push_hints.rest()
        self.history.choose_mode(turning=wanted)
        self.message, self.blocked = "", None
        self.resume()

    # Verdicts

    def _seek_verdict(self) -> None:
        """Get the verdict on the current position: at once where that is cheap, and otherwise as news."""
        board = self.history.board

        def decided(verdict: Verdict) -> None:
            self._take_verdict(self._referee.remember(board, verdict))
            self.on_news()

        def failed(message: str) -> None:
            self._verdict = unknown("the search stopped unexpectedly")
            self._report(message)

        self._verdict = None
        self._world.verdicts.cancel()
        if verdict := self._referee.quick(self.history):
            self._take_verdict(verdict)
        else:
            self._world.verdicts.submit(jobs.verdict, (board, self.level.goal), Listeners(decided, failed))

    def _take_verdict(self, verdict: Verdict) -> None:
        self._verdict = verdict
        self._referee.hear(self.history.board, verdict)
        self.slips.decided(verdict)
        if verdict.unsolvable and self.history.step.pushes:
            # It is a slip only if the level could be solved, which a quick hand may not have waited to hear.
            self._with_first_verdict(lambda _: self._judge_steps())
        else:
            self._judge_steps()

    def _judge_steps(self) -> None:
        """Marks share the verdicts' worker, and take it only when no verdict is awaited."""
        if self._marker:
            self._marker.judge_in_background()

    def _with_first_verdict(self, then: Callable[[Verdict], None]) -> Job:
        """Pass on the verdict on the level itself."""
        start = self.level.start

        def decided(verdict: Verdict) -> None:
            then(self._referee.remember(start, verdict))
            self.on_news()

        if verdict := self._referee.at_start():
            then(verdict)
            return Job()
        return self._world.verdicts.submit(jobs.verdict, (start, self.level.goal), Listeners(decided, self._report))

    def explain(self) -> None:
        """Show the verdict's reason, or put it away."""
        self.explaining = not self.explaining

    def declare(self) -> None:
        """Call the level impossible."""
        if self.revealed:
            self.say("The verdict is no secret here.")
        else:
            self.answer = self._with_first_verdict(self._answer_declaration)

    def _answer_declaration(self, verdict: Verdict) -> None:
        self.revealed = True
        if verdict.unsolvable:
            self.declared = True
            self.score.keep(Win(None, slips=0))
            self.restart()
        elif verdict.solvable:
            self._moved()
            self.say("Not so: this level can be done.")
        else:
            self._moved()
            self.say("Nobody can tell: the search gave up.")

    # Help

    @property
    def next_help(self) -> NextHelp | None:
        """What `hint` would do now. None if it would be refused, or would only pause what is being watched."""
        activity = self.activity
        if self._refusal or activity is Activity.WATCHING:
            return None
        if activity is Activity.SHAPING and self.rings.way_to_shape:
            return NextHelp.SHAPE
        if self.tip != self.level.tip:
            return NextHelp.TIP
        guided = self.ring_hints.guided if activity is Activity.TURNING else self.push_hints.guided
        return NextHelp.FREE_HINT if guided or self.history.helped else NextHelp.COSTS_STARS

    def hint(self) -> None:
        """Give away a little more, or play what is on show, or pause and resume what is being watched."""
        hints, activity, next_help = self.push_hints, self.activity, self.next_help
        if not self._may_help():
            return
        if activity is Activity.WATCHING:
            self.viewer.pause_or_resume()
        elif next_help is NextHelp.SHAPE:
            self.play(self.rings.way_to_shape or "")
        elif next_help is NextHelp.TIP:
            self.tip = self.level.tip
        elif activity is Activity.TURNING:
            hints.rest()
            if turn := self.ring_hints.help():
                self.rings.choose(turn.ring)
                self.play(turn)
        elif hints.hinting and hints.suggestion:
            self._push(hints.suggestion)
        else:
            hints.hint(self._lead)

    def watch(self) -> None:
        if self.history.solved:
            self.restart()
        if self._may_help():
            self.pause()
            self.push_hints.plan_to_watch(self._lead, self.viewer.begin)

    def replay(self) -> None:
        """Watch the player's own best win."""
        best = self.score.best.win if self.score.best else None
        if not (best and best.moves):
            self.say("You have no win here to replay yet.")
            return
        self.restart()
        if best.helped:
            self.history.take_help()
        self.push_hints.rest()
        self.score.show_again(best)
        self.viewer.begin(
            Plan("", best.moves, self.level.shortest and len(best.moves) == self.level.pars.pushes), own=True
        )

    def pause(self) -> bool:
        """Stop hints and watching, and say whether anything was going on."""
        return self.viewer.stop() | self.push_hints.stop() | self.ring_hints.stop()

    @property
    def _lead(self) -> str:
        return self._verdict.lead if self._verdict else ""

    @property
    def _refusal(self) -> str:
        """Why there is no help to be had, if there is none."""
        if not self.revealed:
            return "No help here until you have decided: that would give the answer away."
        if self.history.solved:
            return "You are at the goal."
        if self._verdict and self._verdict.unsolvable:
            return "No pushes lead to the goal from here."
        return ""

    def _may_help(self) -> bool:
        if refusal := self._refusal:
            self.say(refusal)
        else:
            self.message, self.explaining = "", False
        return not refusal

    def say(self, message: str) -> None:
        self.message, self.turned, self.explaining = message, None, False

    def _report(self, message: str = "") -> None:
        self.message = message or self.message
        self.on_news()
