"""The whole play-through of one level. A screen sends it commands and draws its state; every rule is here."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ...engine.board import Cell, Push
from ...engine.errors import LinepushError
from ...engine.moves import SIDES, count_moves, parse_moves
from ...engine.text import clipped, counted
from ...packs import share
from ...packs.level import Level
from ...theory.homes import homes_of, placed_for_good
from ...theory.rings import Ring, Turn
from ...theory.scattered.losses import Loss
from ...theory.scattered.reasons import Reason, reason_for
from ...theory.shape import Shape
from ...theory.verdict import Verdict, unknown
from ..background import jobs
from ..background.worker import Listeners
from ..storage.store import Record, Store
from ..world import World
from .follower import Follower
from .history import RESTART, History
from .macros import Macros
from .pars import Count, Unit, count, counts_turns
from .plan import Plan
from .push_hints import PushHints
from .referee import Referee
from .ring_choice import RingChoice
from .ring_hints import RingHints
from .saved_history import SavedHistory
from .score import Scorekeeper
from .setup import Setup, SetupTracker
from .slips import Slips

_MOST_PASTED = 200_000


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
    ) -> None:
        """Unless `saved`, as in a test-play, it neither resumes nor leaves a record.

        `series` is the log of a scramble that the game dealt. A `fresh` one starts over even if it was dealt before.
        """
        self.level, self._judge, self._solver = level, world.verdicts, world.solver
        self.history = SavedHistory(level, store) if saved else History(level)
        if fresh and series and self.history.solved:
            self.history.restart()
        self.push_hints = PushHints(self.history, world, self._report)
        self.rings, self.follower, self.macros = RingChoice(self.history), Follower(self.history), Macros(store)
        self.ring_hints = RingHints(self.history, self.rings, world.solver, self._report)
        self.score = Scorekeeper(level, store if saved else None, series, world.clock)
        self.slips = Slips(level, store if saved else None, world.clock)
        self.slips.moved(self.history.board, pushed=False)
        self._setups = SetupTracker(self.history, self.rings)
        self._referee = Referee(level)
        self._replaying = False
        """The player's own win is being shown again, which wins nothing."""
        self.fewest_turns: int | None = None
        """From the start of a scramble that has been won, once that is proven."""
        self.on_news: Callable[[], None] = lambda: None
        """Called when background work has changed the state."""
        self.message = ""
        """The answer to the last command; it stands until the board next changes."""
        self.blocked: str | None = None
        """The push just tried, if it moved nothing."""
        self._verdict: Verdict | None = None
        self.explaining = False
        """The player has asked for the verdict's reason."""
        self.turned: Turn | None = None
        """The turn just made."""
        self._slide: Slide | Turn | None = None
        self.declared = self.score.best is not None and self.score.best.win.moves is None
        """The player has rightly called the level impossible."""
        self.revealed = not level.hide_verdict or self.score.best is not None or self.history.solved

    # The state

    @property
    def verdict(self) -> Verdict | None:
        """On the current position; None while it is a secret, or still being worked out."""
        return self._verdict if self.revealed else None

    @property
    def lost(self) -> bool:
        """A push has thrown away a goal that could be reached before."""
        if not (self.verdict and self.verdict.unsolvable and self.history.step.pushes):
            return False
        first = self._referee.at_start()
        return first is None or not first.unsolvable

    @property
    def hidden_loss(self) -> Loss | None:
        """The position's loss, if it does not show at once but has branches to step through."""
        loss = self.verdict.loss if self.verdict else None
        return loss if loss and loss.depth else None

    @property
    def win(self) -> Record | None:
        return Record(self.history.moves, self.history.helped, self.slips.today) if self.history.solved else None

    @property
    def count(self) -> Count:
        """The play so far, in the unit that fits how the player is playing."""
        in_turns = self.level.rings or (self.rings.on and counts_turns(self.level))
        return count(self.level, self.history.moves, Unit.TURN if in_turns else Unit.PUSH)

    @property
    def setup(self) -> Setup:
        return self._setups.setup if self.rings.three_in_use and self.rings.three else Setup(self.history.board)

    @property
    def turning(self) -> bool:
        """Whether the arrows choose and turn rings now."""
        return self.rings.on and self.rings.in_shape and not self.push_hints.watching

    @property
    def placed(self) -> frozenset[Cell]:
        """The tokens placed for good. Halfway through a pattern, those of them that are not swung aside."""
        board, goal, advice = self.history.board, self.rings.goal, self.ring_hints.advice
        if not (self.rings.by_method or (advice and advice.step)):
            return frozenset()
        kept = (cell for cell in advice.placed if board.label(cell) == goal.label(cell)) if advice else None
        return frozenset(placed_for_good(board, goal) if kept is None else kept)

    @property
    def still_to_place(self) -> tuple[Cell, ...]:
        """The homes that hold a wrong token, in the method's order. The order is no secret, so it is not help."""
        # A setup moves tokens from their homes, but unwinding brings them back.
        board, goal = self.setup.board, self.rings.goal
        homes = homes_of(goal) if self.rings.is_numbered and self.rings.real[1:] else ()
        return tuple(home for home in homes if board.label(home) != goal.label(home))

    def hint_reason(self, name: Callable[[str], str]) -> Reason | None:
        """While the tokens are scattered, why the hint on show is right. `name` gives a push's arrow."""
        board, side = self.history.board, self.push_hints.suggestion
        if not (self.push_hints.hinting and side) or Shape.of(board).is_compact:
            return None
        return reason_for(board, self.level.goal, side, name)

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
        self.push_hints.stop()
        self._push(side)

    def _push(self, side: str) -> None:
        if self.held:
            return
        push = self.history.push(side)
        if push.changed:
            self._pushed(Slide(push))
        else:
            self.blocked, self.message = side, ""

    def play(self, moves: str) -> None:
        """Play several pushes as one step."""
        if self.held:
            return
        if self.history.play(moves):
            self._pushed()
        else:
            self.say("Those pushes move nothing here.")

    def play_text(self, text: str) -> None:
        """Play typed or pasted moves, which count as help."""
        if share.looks_like_code(text):
            raise LinepushError("That is a share code. Paste it in the level list.")
        if count_moves(text) > _MOST_PASTED:
            raise LinepushError(f"The game takes up to {counted(_MOST_PASTED, 'push')} at once.")
        if (moves := parse_moves(text)) and not self.held:
            self.history.take_help()
            self.play(moves)

    def undo(self) -> None:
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

    def back_to_solvable(self) -> None:
        if not self.lost:
            return
        first = self.history.attempt_start
        boards = [step.board for step in self.history.steps[first : self.history.cursor]]

        def go(index: int) -> None:
            self.macros.take_back(self.history.cursor - first - index)
            self.history.go_to(first + index)
            self._moved()
            self.on_news()

        self._judge.submit(jobs.last_solvable, (boards, self.level.goal), Listeners(go, self._report))

    def switch_run(self) -> None:
        if isinstance(self.history, SavedHistory) and self.history.switch_run():
            self.macros.take_back()
            self._moved()
            self.say("This is the history from another window. The same key switches again.")
        else:
            self.say("No other window has played this level.")

    def _pushed(self, slide: Slide | Turn | None = None) -> None:
        """Take in a new step. Only these can slip or win: undo and redo return to what has been counted."""
        self.macros.record(self.history.step.moves)
        replayed = self._replaying and self.push_hints.watching
        self._moved(slide, pushed=True)
        if self.history.solved and not replayed:
            self.slips.settle()
            self.score.keep(Record(self.history.moves, self.history.helped, self.slips.today))

    def _moved(self, slide: Slide | Turn | None = None, *, pushed: bool = False) -> None:
        self.message, self.blocked, self._slide = "", None, slide
        self.turned, self.explaining = slide if isinstance(slide, Turn) else None, False
        self.push_hints.position_changed()
        self.ring_hints.stop()
        self.score.count_time()
        self.slips.moved(self.history.board, pushed=pushed)
        self.revealed |= self.history.solved
        self.resume()

    def resume(self) -> None:
        """Start the work that the position needs, as after a pause."""
        self._judge_position()
        if self.turning and self.verdict and self.verdict.solvable:
            self.ring_hints.guide()
        if self.history.solved and self.rings.is_numbered and not self.level.guide and self.fewest_turns is None:
            listeners = Listeners(self._learn_fewest_turns, self._report)
            self._solver.submit(jobs.fewest_turns, (self.level.start, self.level.goal), listeners)

    def _learn_fewest_turns(self, turns: int | None) -> None:
        self.fewest_turns = turns
        self.on_news()

    def leave(self) -> None:
        """The player has gone from the level for good. It is safe to say so twice."""
        self.score.stop_clock()
        self.slips.settle()

    # Rings

    def switch_rings(self) -> None:
        """Switch between pushing and turning rings."""
        if not self.rings.real:
            self.say("This goal has no rings: only a compact picture with a gap has them.")
            return
        self.pause()
        self.push_hints.rest()
        self.rings.on, self.message, self.blocked = not self.rings.on, "", None
        self.resume()

    def choose_ring(self, step: int) -> None:
        self.rings.step(step)
        self._ring_chosen()

    def choose_ring_number(self, number: int) -> None:
        """Choose one of the goal's rings by its number from 1."""
        if number <= len(self.rings.real):
            self.rings.choose(self.rings.real[number - 1])
            self._ring_chosen()
        else:
            self.say(f"This goal has {counted(len(self.rings.real), 'ring')}.")

    def choose_ring_through(self, cell: Cell) -> None:
        self.rings.choose_through(cell)
        self._ring_chosen()

    def _ring_chosen(self) -> None:
        self.message, self.turned, self.explaining = "", None, False

    def turn(self, by: int) -> None:
        """Turn the chosen ring by real pushes, as one step. It is not help."""
        if self.turning and not self.held and self.rings.chosen.shortest(by):
            turn = Turn(self.rings.chosen, by)
            self.history.play(turn.moves)
            self._pushed(turn)

    def play_three(self, by: int) -> None:
        """Play the shape's Three forwards (1) or backwards (-1). Like any turn, it is not help."""
        if three := self._three_in_reach():
            self.rings.choose(three)
            self.turn(by)

    def unwind(self) -> None:
        """Undo the Three's setup as one step. Before the Three has been played, begin the setup here instead."""
        if self.held or not self._three_in_reach():
            return
        self.rings.three_in_use = True
        if (setup := self.setup).used:
            self.play(setup.unwinding)
        else:
            self.say("There is no Three to unwind from yet. The setup begins here.")
        self._setups.begin_here()

    def _three_in_reach(self) -> Ring | None:
        if not self.turning:
            self.say("The Three is played while turning rings.")
        elif not self.rings.three:
            self.say("This shape has no Three: its rings are enough.")
        return self.rings.three if self.turning else None

    def follow(self) -> None:
        self.follower.follow_next()
        self.message = ""

    def follow_token(self, cell: Cell) -> None:
        self.follower.follow(cell)
        self.message = ""

    # Macros

    def play_macro(self, slot: int) -> None:
        if moves := self.macros.all().get(slot):
            self.play(moves)
        else:
            self.say(f"Key {slot} has no macro yet. Record one first.")

    def toggle_recording(self) -> str:
        """Start or stop recording. Returns the pushes that now need a key, if any."""
        moves = self.macros.toggle_recording()
        self.say("Nothing was recorded." if moves == "" else "")
        return moves or ""

    def keep_macro(self, slot: str, moves: str) -> None:
        self.macros.keep(slot.strip(), moves)
        self.say(f"Key {slot.strip()} now plays {clipped(moves)}{', while you push' * self.rings.on}.")

    # Verdicts

    def _judge_position(self) -> None:
        """Get the verdict on the current position: at once where that is cheap, and otherwise as news."""
        board = self.history.board

        def judged(verdict: Verdict) -> None:
            self._verdict = self._referee.remember(board, verdict)
            self.slips.judged(verdict)
            self.on_news()

        def failed(message: str) -> None:
            self._verdict = unknown("the search stopped unexpectedly")
            self._report(message)

        self._verdict = self._referee.quick(self.history)
        if self._verdict:
            self._judge.cancel()
            self.slips.judged(self._verdict)
        else:
            self._judge.submit(jobs.verdict, (board, self.level.goal), Listeners(judged, failed))

    def explain(self) -> None:
        """Show the verdict's reason, or put it away."""
        self.explaining = not self.explaining

    def declare(self) -> None:
        """Call the level impossible."""
        if self.revealed:
            self.say("The verdict is no secret here.")
        elif verdict := self._referee.at_start():
            self._answer_declaration(verdict)
        else:
            listeners = Listeners(self._answer_declaration, self._report)
            self._judge.submit(jobs.verdict, (self.level.start, self.level.goal), listeners)

    def _answer_declaration(self, verdict: Verdict) -> None:
        self.revealed = True
        self._referee.remember(self.level.start, verdict)
        if verdict.unsolvable:
            self.declared = True
            self.score.keep(Record(None, slips=0))
            self.restart()
        elif verdict.solvable:
            self._moved()
            self.say("Not so: this one can be done. Keep going!")
        else:
            self._moved()
            self.say("Nobody can tell: the search gave up.")
        self.on_news()

    # Help

    def hint(self) -> None:
        """Show the next push, or play the one on show, or pause and resume what is being watched."""
        hints = self.push_hints
        if not self._may_help():
            return
        if hints.watching:
            hints.playing = not hints.playing
        elif self.turning:
            self._help_with_rings()
        elif self.rings.on and (way := self.rings.way_to_shape):
            self.play(way)  # a part of turning, so no help
        elif hints.hinting and hints.suggestion:
            self._push(hints.suggestion)
        else:
            hints.hint(self._lead)

    def _help_with_rings(self) -> None:
        self.push_hints.rest()
        if turn := self.ring_hints.help():
            self.rings.choose(turn.ring)
            self.turn(turn.by)

    def watch(self) -> None:
        if self.history.solved:
            self.restart()
        if self._may_help():
            self.ring_hints.stop()
            self._replaying = False
            self.push_hints.watch(self._lead)

    def replay(self) -> None:
        """Watch the player's own best win."""
        best = self.score.best.win if self.score.best else None
        if not (best and best.moves):
            self.say("You have no win here to replay yet.")
            return
        self.restart()
        self._replaying = True
        if best.helped:
            self.history.take_help()
        self.push_hints.follow(Plan("", best.moves, self.level.shortest and len(best.moves) == self.level.target))

    def advance(self) -> None:
        """Play the next push of what is being watched."""
        if self.push_hints.watching and (remaining := self.push_hints.remaining):
            self._push(remaining[0])

    def step_watched(self, direction: int) -> None:
        """Pause, and go one push forwards or back along the plan."""
        if not (self.push_hints.watching and (plan := self.push_hints.plan)):
            return
        self.push_hints.playing = False
        if direction > 0:
            self.advance()
        elif len(self.history.moves) > len(plan.played):
            self.undo()

    def change_speed(self, change: int) -> None:
        self.push_hints.change_speed(change)

    def pause(self) -> bool:
        """Stop hints and watching, and say whether anything was going on."""
        return self.push_hints.stop() | self.ring_hints.stop()

    @property
    def _lead(self) -> str:
        return self._verdict.lead if self._verdict else ""

    def _may_help(self) -> bool:
        if not self.revealed:
            self.say("No help here until you have decided: that would give the answer away.")
        elif self.history.solved:
            self.say("You are at the goal.")
        elif self._verdict and self._verdict.unsolvable:
            self.say("No pushes lead to the goal from here.")
        else:
            self.message, self.explaining = "", False
            return True
        return False

    def say(self, message: str) -> None:
        self.message = message

    def _report(self, message: str) -> None:
        self.message = message or self.message
        self.on_news()
