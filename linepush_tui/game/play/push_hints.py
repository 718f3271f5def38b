"""Hints and watched solutions. Both follow one plan while the player keeps to it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...engine.board import Board
from ...engine.goal import is_met
from ...theory.shape import Shape
from ..background import jobs
from ..background.worker import Listeners
from ..world import World
from .history import History
from .plan import Plan, rejoined

if TYPE_CHECKING:
    from ...solver.budget import Progress
    from ...solver.solve import Solution

_HINT_SECONDS = 0.2  # enough to prove most short plans; longer ones are shortened once the hint is on show
_SHORTEN_SECONDS = 5.0
_WATCH_SECONDS = 3.0
_SPEEDS = (1, 2, 4, 8, 15, 30, 60)  # pushes a second


class Thinking(NamedTuple):
    fraction: float = 0
    best: int | None = None


class PushHints:
    def __init__(self, history: History, world: World, report: Callable[[str], None]) -> None:
        """`report` is called when a search has news, with any words for the player."""
        self._history, self._solver, self._clock, self._report = history, world.solver, world.clock, report
        self._found: Plan | None = None
        self._shortening: Board | None = None
        """The position from which the plan is being shortened."""
        self._settled = False
        """The plan has had its time."""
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
        guide = level.guide and not (level.hide_verdict or level.rings)
        return self._stored.remaining(self._history.moves) if guide and self._stored else None

    @property
    def suggestion(self) -> str | None:
        """The push to light up."""
        moves = self.remaining if self.hinting else None if self.watching else self._guided
        return moves[0] if moves and not self._history.solved else None

    def position_changed(self) -> None:
        self.hinting = False
        self._cancel_thinking()
        if not self.remaining:
            self.rest()
        elif self._shortening and not Shape.of(self._shortening).is_compact:
            self._shorten()  # there is no way back to a scattered board, so its search is of no more use
        if self.watching and (not self.remaining or self._history.solved):
            self.stop()

    def stop(self) -> bool:
        """Stop whatever is going on, and say whether anything was."""
        active = self.watching or self.thinking is not None
        self.watching = self.hinting = self.playing = False
        self._cancel_thinking()
        return active

    def rest(self) -> None:
        """Stop shortening the plan. The next hint takes that up again."""
        if self._shortening:
            self._shortening = None
            self._solver.cancel()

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
        self.hinting = True
        if not self._guided:
            self._history.take_help()
            if not (self._shortening or self._settled):
                self._shorten()

    def _shorten(self) -> None:
        """Search on from just past the push on show, so that this one never changes."""
        plan, remaining = self.plan, self.remaining
        if not (plan and remaining) or plan.optimal:
            return
        shown = remaining[: self.hinting]
        board, base = self._history.board.apply(shown), self._history.moves + shown

        def offered(better: str) -> None:
            plan, remaining = self.plan, self.remaining
            if not (plan and remaining):
                return
            # What is played or on show stays, and so does the way to the base if the player has undone part of it.
            whole = self._history.moves + remaining
            fixed = whole[: max(len(base), len(self._history.moves) + self.hinting)]
            rest = rejoined(board, better, fixed[len(base) :]) if fixed.startswith(base) else None
            if rest is not None and len(fixed) + len(rest) < len(whole):
                self._found = Plan(plan.played, fixed[len(plan.played) :] + rest, optimal=False)
                self._report("")

        def ended(solution: Solution | str) -> None:
            self._shortening, self._settled = None, True
            if not isinstance(solution, str) and solution.moves is not None:
                offered(solution.moves)

        self._shortening = board
        arguments = board, self._history.level.goal, self._clock.search_time(_SHORTEN_SECONDS), remaining[len(shown) :]
        self._solver.submit(jobs.shorter, arguments, Listeners(ended, ended, offered))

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
        self.rest()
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
        self.thinking, self._shortening, self._settled = Thinking(), None, False
        seconds = self._clock.search_time(seconds)
        arguments = board, goal, seconds, known if known and is_met(board.apply(known), goal) else None
        self._solver.submit(jobs.solution, arguments, Listeners(done, failed, progress))
