"""Help while turning rings: the method's next step, given away by degrees."""

from __future__ import annotations

from collections.abc import Callable
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from ...engine.board import Board, Cell
from ...theory.homes import placed_for_good
from ...theory.rings import Turn
from ..background import jobs
from ..background.worker import Listeners, Worker
from .history import History
from .ring_choice import RingChoice

if TYPE_CHECKING:
    from ...solver.rings.method.steps import Step


class Degree(IntEnum):
    NOTHING = 0
    TOKEN = 1
    PATTERN = 2


class Advice(NamedTuple):
    """A step of the method, and how far through it a position is."""

    step: Step
    turns: tuple[Turn, ...]
    done: int
    next_turn: Turn
    """What is left of the turn in hand."""
    token: Cell | None
    placed: tuple[Cell, ...]
    """Before the step."""


class RingHints:
    def __init__(self, history: History, rings: RingChoice, solver: Worker, report: Callable[[str], None]) -> None:
        self._history, self._rings, self._solver, self._report = history, rings, solver, report
        # Halfway through a pattern the method would see only disorder, so each step's positions are remembered.
        self._advice: dict[Board, Advice] = {}
        self._guided = history.level.guide and history.level.rings
        self._revealed: tuple[Step | None, Degree] = None, Degree.NOTHING
        self.thinking = False

    @property
    def advice(self) -> Advice | None:
        """What the player may see of it depends on `degree`."""
        return self._advice.get(self._history.board) if self.degree else None

    @property
    def degree(self) -> Degree:
        """Each step is asked for afresh, except in a lesson that guides."""
        advice, (step, degree) = self._advice.get(self._history.board), self._revealed
        if advice is None or self._history.solved:
            return Degree.NOTHING
        if self._guided:
            return Degree.PATTERN
        return degree if step is advice.step and self._history.helped else Degree.NOTHING

    def help(self) -> Turn | None:
        """Give away a little more. Once all is told, returns the turn to play."""
        if (advice := self.advice) and self.degree is Degree.PATTERN:
            return advice.next_turn
        self._with_advice(self._reveal)
        return None

    def _reveal(self, advice: Advice) -> None:
        self._revealed = advice.step, Degree(min(self.degree + 1, Degree.PATTERN))
        self._history.take_help()
        if self.degree is Degree.PATTERN:
            self._rings.choose(advice.next_turn.ring)

    def guide(self) -> None:
        """In a lesson that guides, have the step ready without being asked, and do not count it as help."""
        if self._guided and not self._history.solved:
            self._with_advice(lambda _: None)

    def stop(self) -> bool:
        was_thinking, self.thinking = self.thinking, False
        if was_thinking:
            self._solver.cancel()
        return was_thinking

    def _with_advice(self, then: Callable[[Advice], None]) -> None:
        board = self._history.board

        def found(step: Step) -> None:
            self.thinking = False
            self._remember(board, step)
            self._with_advice(then)
            self._report("")

        def failed(message: str) -> None:
            self.thinking = False
            self._report(message)

        if board in self._advice:
            then(self._advice[board])
        elif not self.thinking:
            self.thinking = True
            self._solver.submit(jobs.method_step, (board, self._rings.goal), Listeners(found, failed))

    def _remember(self, board: Board, step: Step) -> None:
        named = {ring.name: ring for ring in self._rings.all}
        turns = tuple(Turn(named[turn.ring], turn.by) for turn in step.turns)
        path: dict[Board, Advice] = {}
        astray: dict[Board, Advice] = {}
        token, placed = step.token, placed_for_good(board, self._rings.goal)
        for done, turn in enumerate(turns):
            ring = turn.ring
            for by in range(len(ring.cells)):
                left = Turn(ring, ring.shortest(turn.by - by))
                if left.by:
                    advice = Advice(step, turns, done, left, _carried(token, Turn(ring, by)), placed)
                    (astray if by else path)[Turn(ring, by).applied(board)] = advice
            board, token = turn.applied(board), _carried(token, turn)
        self._advice = astray | self._advice | path
        # With tokens alike, the step's end can look like a detour of this or an earlier step. It starts the next.
        self._advice.pop(board, None)


def _carried(cell: Cell | None, turn: Turn) -> Cell | None:
    cells = turn.ring.cells
    return cells[(cells.index(cell) + turn.by) % len(cells)] if cell in cells else cell
