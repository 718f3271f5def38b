"""Hints while turning rings, given away by degrees.

Near the goal a hint gives the short way: how many turns, then which ring, then the turn. In the method's own
levels, and far from the goal, it gives the method's next step: the token and its home, then the pattern.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from ...engine.board import Board, Cell
from ...theory.homes import placed_for_good
from ...theory.rings import Turn
from ..background import jobs
from ..background.worker import Job, Listeners, Worker
from .history import History
from .ring_choice import RingChoice

if TYPE_CHECKING:
    from ...solver.rings.method.steps import Step


class Degree(Enum):
    """How much has been given away."""

    NOTHING = auto()
    COUNT = auto()
    RING = auto()
    TURN = auto()
    TOKEN = auto()
    PATTERN = auto()


_SHORT_WAY = Degree.COUNT, Degree.RING, Degree.TURN
_METHOD = Degree.TOKEN, Degree.PATTERN


class Advice(NamedTuple):
    """Some turns to play, and how far through them a position is."""

    step: Step | None
    """The step of the method that they are, or None if they are the short way to the goal."""
    turns: tuple[Turn, ...]
    done: int
    next_turn: Turn
    """What is left of the turn in hand."""
    token: Cell | None
    """Where the token that the step places stands now."""
    placed: tuple[Cell, ...]
    """The cells that were placed before the step."""

    @property
    def degrees(self) -> tuple[Degree, ...]:
        return _METHOD if self.step else _SHORT_WAY


class RingHints:
    def __init__(self, history: History, rings: RingChoice, solver: Worker, report: Callable[[str], None]) -> None:
        self._history, self._rings, self._solver, self._report = history, rings, solver, report
        # Halfway through a pattern the method would see only disorder, so each step's positions are remembered.
        self._advice: dict[Board, Advice] = {}
        self.guided = history.level.guide and history.level.kind.in_turns
        """A lesson shows each step unasked, and that is not counted as help."""
        self._revealed: tuple[Advice, Degree] | None = None
        self._was_far = False
        """A long search has failed to find the short way, so the next hints try only a quick one."""
        self._search = Job()

    @property
    def thinking(self) -> bool:
        return self._search.running

    @property
    def advice(self) -> Advice | None:
        """What the player may see of it depends on `degree`."""
        return None if self.degree is Degree.NOTHING else self._advice[self._history.board]

    @property
    def degree(self) -> Degree:
        """Each step of the method, and each turn of the short way, is asked for afresh, unless a lesson guides."""
        advice = self._advice.get(self._history.board)
        if advice is None or self._history.solved:
            return Degree.NOTHING
        if self.guided:
            return advice.degrees[-1]
        if not (self._revealed and self._history.helped):
            return Degree.NOTHING
        told, degree = self._revealed
        if advice.step:
            return degree if told.step is advice.step else Degree.NOTHING
        if told.turns is not advice.turns:
            return Degree.NOTHING
        return degree if told.done == advice.done else Degree.COUNT

    @property
    def placed(self) -> frozenset[Cell]:
        """The tokens placed for good. Halfway through a pattern, those of them that are not swung aside."""
        board, goal, advice = self._history.board, self._rings.goal, self.advice
        if advice and (advice.step or self._rings.by_method):
            return frozenset(cell for cell in advice.placed if board.label(cell) == goal.label(cell))
        return frozenset(placed_for_good(board, goal) if self._rings.by_method else ())

    def help(self) -> Turn | None:
        """Give away a little more. Once all is told, returns the turn to play."""
        if (advice := self.advice) and self.degree is advice.degrees[-1]:
            return advice.next_turn
        self._with_advice(self._reveal)
        return None

    def _reveal(self, advice: Advice) -> None:
        degrees = Degree.NOTHING, *advice.degrees
        degree = degrees[min(degrees.index(self.degree) + 1, len(degrees) - 1)]
        self._revealed = advice, degree
        if not self.guided:
            self._history.take_help()
        if degree is not advice.degrees[0]:
            self._rings.choose(advice.next_turn.ring)

    def guide(self) -> None:
        """In a lesson that guides, have the step ready without being asked, and do not count it as help."""
        if self.guided and not self._history.solved:
            self._with_advice(lambda _: None)

    def forget_help(self) -> None:
        self._revealed = None

    def stop(self) -> bool:
        """Says whether a hint was being looked for."""
        return self._search.cancel()

    def _with_advice(self, then: Callable[[Advice], None]) -> None:
        board = self._history.board

        def found(way: Step | tuple[Turn, ...]) -> None:
            self._was_far = not isinstance(way, tuple)
            if isinstance(way, tuple):
                self._remember(board, None, way)
            else:
                named = {ring.name: ring for ring in self._rings.real}
                turns = tuple(Turn(named[turn.ring], turn.by) for turn in way.turns)
                # The player may play a Three with its key, or turn by turn.
                self._remember(board, way, turns)
                self._remember(board, way, self._with_threes(turns))
            self._with_advice(then)
            self._report("")

        if board in self._advice:
            then(self._advice[board])
        elif not self.thinking:
            listeners = Listeners(found, self._report)
            if self._rings.by_method:
                # A guide keeps to the order that its note teaches, even where that moves a token from its home.
                arguments = board, self._rings.goal, not self.guided
                self._search = self._solver.submit(jobs.method_step, arguments, listeners)
            else:
                arguments = board, self._rings.goal, not self._was_far
                self._search = self._solver.submit(jobs.short_way_or_step, arguments, listeners)

    def _with_threes(self, turns: tuple[Turn, ...]) -> tuple[Turn, ...]:
        """The same turns, with those that make the Three as one."""
        if three := self._rings.three:
            for first in range(len(turns)):
                for by in 1, -1:
                    end = first + len(three.forwards)
                    if _same(turns[first:end], three.real_turns(by)):
                        return *turns[:first], Turn(three, by), *turns[end:]
        return turns

    def _remember(self, board: Board, step: Step | None, turns: tuple[Turn, ...]) -> None:
        """Note the advice for each position on the way, and for each where the right ring is turned too far."""
        on_the_way: dict[Board, Advice] = {}
        astray: dict[Board, Advice] = {}
        token, placed = step.token if step else None, placed_for_good(board, self._rings.goal)
        for done, turn in enumerate(turns):
            ring = turn.ring
            for by in range(len(ring.cells)):
                left = Turn(ring, ring.shortest(turn.by - by))
                if left.by:
                    advice = Advice(step, turns, done, left, _carried(token, Turn(ring, by)), placed)
                    # An arrow turns by one place, so the player passes through each part of a longer turn.
                    is_passed = by < turn.by or by == 0 or by > len(ring.cells) + turn.by
                    (on_the_way if is_passed else astray)[Turn(ring, by).applied(board)] = advice
            board, token = turn.applied(board), _carried(token, turn)
        self._advice = astray | self._advice | on_the_way
        # With tokens alike, the step's end can look like a detour of this or an earlier step. It starts the next.
        self._advice.pop(board, None)


def _same(turns: Sequence[Turn], others: Sequence[Turn]) -> bool:
    return [turn.moves for turn in turns] == [turn.moves for turn in others]


def _carried(cell: Cell | None, turn: Turn) -> Cell | None:
    cells = turn.ring.cells
    return cells[(cells.index(cell) + turn.by) % len(cells)] if cell in cells else cell
