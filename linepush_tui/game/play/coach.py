"""Hints and watched solutions. Both follow one plan while the player keeps to it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...engine.goal import is_met
from ..background import jobs
from ..background.worker import Listeners, Worker
from .history import History
from .plan import Plan

if TYPE_CHECKING:
    from ...solver.budget import Progress
    from ...solver.strategies import Solution

_HINT_SECONDS = 0.45  # with the worker's start, this keeps a first hint under a second
_WATCH_SECONDS = 3.0
_SPEEDS = (1, 2, 4, 8, 15, 30, 60)  # pushes a second


class Thinking(NamedTuple):
    fraction: float = 0
    best: int | None = None


class Coach:
    def __init__(self, history: History, solver: Worker, report: Callable[[str], None]) -> None:
        """`report` is called when a search has news, with any words for the player."""
        self._history, self._solver, self._report = history, solver, report
        self._found: Plan | None = None
        self._speed = 2
        self.thinking: Thinking | None = None
        self.hinting = self.watching = self.playing = False

    @cached_property
    def _stored(self) -> Plan | None:
        return Plan.stored(self._history.level)

    @property
    def plan(self) -> Plan | None:
        """The plan last made, or else the level's own solution."""
        return self._found if self._found and self._found.remaining(self._history.moves) else self._stored

    @property
    def remaining(self) -> str | None:
        return self.plan.remaining(self._history.moves) if self.plan else None

    @property
    def speed(self) -> int:
        """Pushes a second while a solution plays."""
        return _SPEEDS[self._speed]

    @property
    def _guided(self) -> str | None:
        """A tutorial level shows its own solution, and that is not counted as help."""
        level = self._history.level
        guide = level.guide and not level.hide_verdict
        return self._stored.remaining(self._history.moves) if guide and self._stored else None

    @property
    def suggestion(self) -> str | None:
        """The push to light up."""
        moves = self.remaining if self.hinting else None if self.watching else self._guided
        return moves[0] if moves and not self._history.solved else None

    def position_changed(self) -> None:
        self.hinting = False
        self._cancel_thinking()
        if self.watching and (not self.remaining or self._history.solved):
            self.stop()

    def stop(self) -> bool:
        """Stop whatever is going on, and say whether anything was."""
        active = self.watching or self.thinking is not None
        self.watching = self.hinting = self.playing = False
        self._cancel_thinking()
        return active

    def _cancel_thinking(self) -> None:
        if self.thinking:
            self.thinking = None
            self._solver.cancel()

    def hint(self, lead: str) -> None:
        """Show the next push. `lead` is what the verdict already knows of the way."""
        if self.remaining:
            self._show_hint()
        elif not self.thinking:
            self._think(_HINT_SECONDS, lead, self._show_hint)

    def _show_hint(self) -> None:
        if not self._guided:
            self._history.take_help()
        self.hinting = True

    def watch(self, lead: str) -> None:
        def begin() -> None:
            self._history.take_help()
            self.follow(self.plan)

        if self.plan and self.remaining and (self.plan.optimal or self.plan is self._stored):
            begin()
        else:
            self._think(_WATCH_SECONDS, lead, begin)

    def follow(self, plan: Plan | None) -> None:
        """Play a plan push by push."""
        self._found, self.hinting = plan, False
        self.watching = self.playing = bool(self.remaining)

    def change_speed(self, change: int) -> None:
        if self.watching:
            self._speed = max(0, min(self._speed + change, len(_SPEEDS) - 1))

    def _think(self, seconds: float, lead: str, then: Callable[[], None]) -> None:
        board, goal, played = self._history.board, self._history.level.goal, self._history.moves

        def progress(report: Progress) -> None:
            self.thinking = Thinking(report.fraction, report.best)
            self._report("")

        def done(solution: Solution) -> None:
            if solution.moves is None:
                failed(f"No way to the goal was found. {solution.verdict.reason}")
                return
            self.thinking, self._found = None, Plan(played, solution.moves, solution.optimal)
            then()
            self._report("")

        def failed(message: str) -> None:
            self.thinking = None
            self._report(message)

        known = self.remaining or lead
        self.thinking = Thinking()
        arguments = board, goal, seconds, known if known and is_met(board.apply(known), goal) else None
        self._solver.submit(jobs.solution, arguments, Listeners(done, failed, progress))
