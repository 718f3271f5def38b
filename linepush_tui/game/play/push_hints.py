"""Hints while pushing, and plans to watch. The hints follow one plan for as long as the player keeps to it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...engine.goal import is_met
from ...theory.scattered.reasons import Reason, reason_for
from ...theory.shape import Shape
from ..background import jobs
from ..background.worker import Job, Listeners, State
from ..world import World
from .history import History
from .plan import Plan, rejoined

if TYPE_CHECKING:
    from ...solver.solve import Solution

_HINT_SECONDS = 0.2  # enough to prove most short plans; longer ones are shortened once the hint is on show
_SHORTEN_SECONDS = 5.0
_WATCH_SECONDS = 3.0


class Thinking(NamedTuple):
    fraction: float = 0
    best: int | None = None


class PushHints:
    def __init__(self, history: History, world: World, report: Callable[[str], None]) -> None:
        """`report` is called when a search has news, with any words for the player."""
        self._history, self._solver, self._clock, self._report = history, world.solver, world.clock, report
        self._found: Plan | None = None
        self._search = Job()
        self._shortening, self._shortened_from = Job(), history.board
        self.hinting = False
        """A hint is on show."""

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
    def thinking(self) -> Thinking | None:
        """How far the search for a plan has come, while there is one."""
        if not self._search.running:
            return None
        report = self._search.progress
        return Thinking(report.fraction, report.best) if report else Thinking()

    @property
    def guided(self) -> str | None:
        """A tutorial level shows its own solution, and that is not counted as help."""
        level = self._history.level
        guide = level.guide and not (level.hide_verdict or level.kind.in_turns)
        return self._stored.remaining(self._history.moves) if guide and self._stored else None

    @property
    def suggestion(self) -> str | None:
        """The push to light up."""
        moves = self.remaining if self.hinting else self.guided
        return moves[0] if moves and not self._history.solved else None

    def reason(self, name: Callable[[str], str]) -> Reason | None:
        """While the tokens are scattered, why the hint on show is right. `name` gives a push's arrow."""
        board, side = self._history.board, self.suggestion
        if not (self.hinting and side) or Shape.of(board).is_compact:
            return None
        return reason_for(board, self._history.level.goal, side, name)

    def position_changed(self) -> None:
        self.stop()
        if not self.remaining:
            self.rest()
        elif self._shortening.running and not Shape.of(self._shortened_from).is_compact:
            self._shorten()  # there is no way back to a scattered board, so its search is of no more use

    def stop(self) -> bool:
        """Put the hint away and stop looking for a plan. Says whether there was such a search."""
        self.hinting = False
        return self._search.cancel()

    def rest(self) -> None:
        """Stop shortening the plan. The next hint takes that up again."""
        self._shortening.cancel()

    def hint(self, lead: str) -> None:
        """Show the next push. `lead` is what the verdict already knows of the way."""
        if self.remaining:
            self._show_hint()
        elif not self.thinking:
            self._think(_HINT_SECONDS, lead, lambda _plan: self._show_hint())

    def _show_hint(self) -> None:
        self.hinting = True
        if not self.guided:
            self._history.take_help()
            if self._shortening.state is State.CANCELLED:  # otherwise the plan has had its time, or is having it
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

        def done(solution: Solution) -> None:
            if solution.moves is not None:
                offered(solution.moves)

        self._shortened_from = board
        arguments = board, self._history.level.goal, self._clock.search_time(_SHORTEN_SECONDS), remaining[len(shown) :]
        # If the search fails, the plan stays as it is, which the player need not hear.
        self._shortening = self._solver.submit(jobs.shorter, arguments, Listeners(done, lambda _: None, offered))

    def plan_to_watch(self, lead: str, then: Callable[[Plan], None]) -> None:
        """Find a good plan, which counts as help once it is there."""

        def begin(plan: Plan) -> None:
            self._history.take_help()
            self.rest()
            then(plan)

        if self.plan and self.remaining and (self.plan.optimal or self.plan is self._stored):
            begin(self.plan)
        else:
            self._think(_WATCH_SECONDS, lead, begin)

    def _think(self, seconds: float, lead: str, then: Callable[[Plan], None]) -> None:
        board, goal, played = self._history.board, self._history.level.goal, self._history.moves

        def done(solution: Solution) -> None:
            if solution.moves is None:
                self._report(f"No way to the goal was found. {solution.verdict.reason}")
                return
            self._found, self._shortening = Plan(played, solution.moves, solution.optimal), Job()
            then(self._found)
            self._report("")

        known = self.remaining or lead
        start = known if known and is_met(board.apply(known), goal) else None
        listeners = Listeners(done, self._report, lambda _progress: self._report(""))
        self._search = self._solver.submit(
            jobs.solution, (board, goal, self._clock.search_time(seconds), start), listeners
        )
