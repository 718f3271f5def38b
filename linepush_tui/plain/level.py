"""One level as text: the commands that play it, and what is said of their outcome."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..engine.errors import LinepushError
from ..engine.goal import goal_board
from ..engine.moves import count_moves, parse_moves
from ..engine.text import counted
from ..game.origins.origin import Guidance
from ..game.play.playthrough import Activity, Playthrough
from ..game.play.score import worth
from ..game.storage.store import Win
from ..game.words.phrases import PERFECT, reason_of, win_line
from ..packs import share
from ..theory.rings import Ring, Turn
from ..theory.scattered.wording import loss_steps, numbered_lines
from ..theory.verdict import Status
from . import boards, grammar, rings
from .voice import DIRECTIONS, in_words, say

_MOST_BY_HAND = 100
"""Pushes in one line. More than this were pasted, and so count as help, as they do on the screen."""


class PlainLevel:
    def __init__(self, play: Playthrough, guidance: Guidance, tell_way_on: Callable[[], None]) -> None:
        self.play, self._guidance, self._tell_way_on = play, guidance, tell_way_on
        self._told_status: Status | None = Status.SOLVABLE
        """That a level can be done goes without saying."""
        self.commands: dict[str, Callable[[], None]] = {
            "board": lambda: say(*boards.board_lines("Board", play.history.board)),
            "goal": lambda: say(*boards.goal_lines(play.level.goal)),
            "counts": lambda: say(*boards.count_lines(play.history.board, play.level.goal, revealed=play.revealed)),
            "note": self._note,
            "score": self._score,
            "why": self._why,
            "hint": self._hint,
            "rings": self._rings,
            "undo": lambda: self._act(play.undo, "Undone."),
            "redo": lambda: self._act(play.redo, "Redone."),
            "restart": self._restart,
            "back": self._back,
            "impossible": self._declare,
            "moves": lambda: say(play.history.moves or "No pushes yet."),
            "code": lambda: say(share.checked_code(play.level)),
        }

    def introduce(self, heading: str, advice: str) -> None:
        play, level = self.play, self.play.level
        play.resume()
        say(f"{level.name}.", heading, in_words(level.note, level), advice)
        if not level.guide:
            self._tell_par()
        if play.history.step.pushes:
            say(f"Resumed after {play.count}.")
        say(*boards.opening_lines(play.history.board, level.goal))
        if not play.revealed:
            say('Possible or not? Reach the goal, or type "impossible".')
        if play.activity is not Activity.PUSHING and not play.win:
            say('Type "rings" to hear the rings that you can turn.')
        self._tell_outcome()

    def obey(self, line: str) -> bool:
        """Carry out a line that is a command, turns or pushes. False if it is none of these."""
        word, _, rest = line.lower().partition(" ")
        if word in self.commands and not rest:
            self.commands[word]()
        elif word in ("row", "column"):
            self._line(word, rest)
        elif line.isdecimal() and self._guidance.rings and self.play.rings.real:
            return self.obey(f"ring {line}")
        elif moves := grammar.pushes_in(line):
            self._push(moves)
        elif steps := grammar.turns_in(line, self.play.rings.real, self.play.rings.three):
            self._turn(steps)
        else:
            return False
        return True

    # Moving

    def _push(self, moves: str) -> None:
        play = self.play
        if not (pushes := count_moves(moves)):
            raise LinepushError("Those brackets hold no push.")
        pasted = pushes > _MOST_BY_HAND
        if self._is_held():
            return
        if play.activity is not Activity.PUSHING and not play.level.kind.in_turns:
            play.use_rings(False)
        was_turning = play.turning
        with self._telling_changes():
            if pasted:
                play.play_text(moves)
                say("That many pushes at once count as help.")
            for side in "" if pasted else parse_moves(moves):
                play.push(side)
                if play.blocked == side:
                    say(f"Nothing moves {DIRECTIONS[side]}.")
        if was_turning and not play.turning:
            ring = play.rings.chosen.name
            say(f'That was a push. Type "undo" to take it back, and then turn a ring, as in "{ring} right".')

    def _turn(self, steps: list[Turn | Ring | str]) -> None:
        play = self.play
        if grammar.UNWIND in steps and not play.rings.three:
            raise LinepushError("This shape has no Three, and so nothing to unwind.")
        for step in steps:
            if isinstance(step, Turn) and not step.ring.shortest(step.by):
                raise LinepushError(f"That would bring {step.ring.name} back to where it is.")
        if self._is_held() or not self._start_turning():
            return
        if isinstance(ring := steps[0], Ring):
            play.turner.choose(ring)
            say(*rings.ring_lines(play, ring))
            return
        with self._telling_changes():
            for step in steps:
                if isinstance(step, Turn):
                    play.turner.choose(step.ring)
                    play.turner.turn(step.by)
                else:
                    play.turner.unwind()

    def _rings(self) -> None:
        if self._start_turning():
            say(*rings.ring_list(self.play))

    def _start_turning(self) -> bool:
        play = self.play
        if play.activity is Activity.PUSHING:
            play.use_rings(True)
        if play.activity is Activity.PUSHING:
            say(play.message)
        elif not play.turning:
            say("Rings turn only in the goal's shape.")
            if play.revealed and play.rings.way_to_shape:
                say('Type "hint" to make it, which costs no star.')
        return play.turning

    def _is_held(self) -> bool:
        if self.play.held:
            say('This level is won, until you type "undo" or "restart".')
            self._tell_way_on()
        return self.play.held

    def _restart(self) -> None:
        with self._telling_changes():
            self.play.restart()
            say("Back at the start.")

    def _back(self) -> None:
        if self.play.lost:
            self._act(self.play.back_to_solvable, "Back before the slip.")
        else:
            say("There is no slip to go back from.")

    def _declare(self) -> None:
        was_open = not self.play.revealed
        with self._telling_changes():
            self.play.declare()
        if was_open and self.play.declared:
            say("Right: it cannot be done.")
            self._tell_way_on()

    def _act(self, command: Callable[[], None], done: str) -> None:
        """Run a command of the play-through. `done` is said if it goes to another position."""
        position = self.play.history.step
        with self._telling_changes():
            command()
            if self.play.history.step is not position:
                say(done)

    @contextmanager
    def _telling_changes(self) -> Iterator[None]:
        play, before = self.play, self.play.history.step
        play.say("")
        yield
        say(play.message)
        if play.history.step is not before and not play.win:
            say(*boards.changes(before.board, play.history.board, play.level.goal) or ["The board is as it was."])
        if play.history.step is not before or self._told_status is None:
            self._tell_outcome()

    # Telling

    def _tell_outcome(self) -> None:
        """A win, or else the verdict if it has changed, and what a guide says next."""
        play, verdict = self.play, self.play.verdict
        if win := play.win:
            self._tell_win(win)
        elif verdict and verdict.status is not self._told_status:
            if evidence := play.evidence:
                where = f"See {numbered_lines(evidence.axis, evidence.lines)}." if len(evidence.lines) in (1, 2) else ""
                say(f"A slip: {evidence.sentence}", where, 'Type "undo" to go back, or "why" for more.')
            else:
                say("Solvable." if verdict.solvable else self._reason())
        self._told_status = verdict.status if verdict else None
        if play.turning:
            say(*rings.hint_lines(play))
        elif side := play.push_hints.suggestion:
            say(f"Push {DIRECTIONS[side]}.")

    def _tell_win(self, win: Win) -> None:
        play, earned = self.play, worth(win, self.play.level)
        say(win_line(play, win), f"{counted(earned.stars, 'star')}.", f"{PERFECT}." if earned.perfect else "")
        say('For three stars, type "restart" and win without help.' if win.helped else "")
        self._tell_way_on()

    def _tell_par(self) -> None:
        count = self.play.count
        if count.par is not None and self.play.revealed:
            say(f"Par is {counted(count.par, count.unit)}.")

    def _reason(self) -> str:
        if (verdict := self.play.verdict) is None:
            return "The verdict is yours to find."
        return f"{verdict.word}: {reason_of(verdict, DIRECTIONS.__getitem__)}"

    def _why(self) -> None:
        verdict = self.play.verdict
        say(self._reason(), *(loss_steps(verdict.loss, DIRECTIONS.__getitem__) if verdict and verdict.loss else ()))

    def _note(self) -> None:
        level = self.play.level
        say(in_words(f"{level.note} {self.play.tip}", level) or "This level has no note.")

    def _score(self) -> None:
        play = self.play
        say(f"{play.count} so far, with help." if play.history.helped else f"{play.count} so far.")
        self._tell_par()
        if play.slips.today and play.revealed:
            say(f"{counted(play.slips.today, 'slip')} today.")

    def _line(self, axis: str, number: str) -> None:
        """One row or column of the board, and the goal's if the two are of a size."""
        board, goal = self.play.history.board, goal_board(self.play.level.goal)
        line, most = (boards.row_line, board.height) if axis == "row" else (boards.column_line, board.width)
        if number not in map(str, range(1, most + 1)):
            raise LinepushError(f'Give a number from 1 to {most}, as in "{axis} 1".')
        say(line(board, int(number) - 1))
        if board.grid.shape == goal.grid.shape and goal == self.play.level.goal:
            say("In the goal:", line(goal, int(number) - 1))

    def _hint(self) -> None:
        play, before = self.play, self.play.history.step
        hints = play.push_hints
        with self._telling_changes():
            side, tip = hints.suggestion, play.tip
            play.hint()
            if play.tip != tip:
                say(in_words(play.tip, play.level), 'That tip was free, but another "hint" may cost stars.')
            elif play.history.step is not before:
                pushed = f"Pushed {DIRECTIONS[side]}." if side else "That made the goal's shape."
                say(f"Played {rings.turn_text(play.turned)}." if play.turned else pushed)
            elif play.turning:
                say(*rings.hint_lines(play))
            elif hints.suggestion and hints.remaining:
                say(f"Push {DIRECTIONS[hints.suggestion]}.", f"{counted(len(hints.remaining), 'push')} to go.")
                if self._guidance.counts and (reason := hints.reason(DIRECTIONS.__getitem__)):
                    say(reason.sentence[0].upper() + reason.sentence[1:])
