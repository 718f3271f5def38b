"""Hints and watched solutions for the play screen. Both follow one plan while the player keeps to it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from textual.content import Content
from textual.timer import Timer

from ..engine.goal import is_met
from ..engine.text import counted
from ..game.background import jobs
from ..game.background.worker import Listeners
from ..game.play.plan import Plan
from .screens.game.board import BoardScreen
from .widgets.text import plain
from .wording import ARROW_NAMES, ARROWS, progress_line

if TYPE_CHECKING:
    from ..solver.budget import Progress
    from ..solver.strategies import Solution

_HINT_SECONDS = 0.45  # with the worker's start, this keeps a first hint under a second
_WATCH_SECONDS = 3.0
_SPEEDS = (1, 2, 4, 8, 15, 30, 60)  # pushes a second


class Coach:
    def __init__(self, screen: BoardScreen) -> None:
        self._screen, self._history = screen, screen.history
        self._found: Plan | None = None
        self._hinting = self._playing = False
        self._thinking: Content | None = None
        self._timer: Timer | None = None
        self._speed = 2
        self.watching = False

    @cached_property
    def _stored(self) -> Plan | None:
        return Plan.stored(self._screen.level)

    @property
    def _plan(self) -> Plan | None:
        """The plan last made, or else the level's own solution."""
        return self._found if self._found and self._found.remaining(self._history.moves) else self._stored

    @property
    def remaining(self) -> str | None:
        return self._plan.remaining(self._history.moves) if self._plan else None

    @property
    def _guided(self) -> str | None:
        """A tutorial level shows its own solution, and that is not counted as help."""
        guide = self._screen.level.guide and not self._screen.level.hide_verdict
        return self._stored.remaining(self._history.moves) if guide and self._stored else None

    @property
    def arrow(self) -> str | None:
        """The arrow to light up."""
        moves = self.remaining if self._hinting else None if self.watching else self._guided
        return self._screen.arrow_of(moves[0]) if moves and not self._history.solved else None

    def line(self) -> Content | None:
        """What the coach has to say, if anything."""
        if self._thinking:
            return self._thinking
        arrow = self.arrow
        key = f"{ARROWS[arrow]} {ARROW_NAMES[arrow]}" if arrow else ""
        if (self.watching or self._hinting) and self._plan and (remaining := self.remaining):
            left = f"{counted(len(remaining), 'push')} to go ({'the fewest' if self._plan.optimal else 'best known'})."
            if self._hinting:
                return plain(f"Hint: {key}. ", "bold warn") + plain(f"{left} Space plays it.")
            state = f"Playing, {_SPEEDS[self._speed]} a second. " if self._playing else "Paused. "
            return plain(state, "bold accent") + plain(left)
        return plain(f"Press {key}", "bold warn") if arrow else None

    def position_changed(self) -> None:
        self._hinting = False
        self._cancel_thinking()
        if self.watching and (not self.remaining or self._history.solved):
            self.stop()

    def stop(self) -> bool:
        """Stop whatever is going on, and say whether anything was."""
        active = self.watching or self._thinking is not None
        self.watching = self._hinting = False
        self._run(playing=False)
        self._cancel_thinking()
        return active

    def _cancel_thinking(self) -> None:
        if self._thinking:
            self._thinking = None
            self._screen.app.solver.cancel()

    def hint(self) -> None:
        if self.watching:
            self._run(playing=not self._playing)
        elif self._hinting and (remaining := self.remaining):
            self._screen.push(remaining[0])
        elif self.remaining:
            self._show_hint()
        elif not self._thinking:
            self._think(_HINT_SECONDS, self._show_hint)

    def _show_hint(self) -> None:
        if not self._guided:
            self._history.take_help()
        self._hinting = True

    def watch(self) -> None:
        def begin() -> None:
            self._history.take_help()
            self.follow(self._plan)

        if self._plan and self.remaining and (self._plan.optimal or self._plan is self._stored):
            begin()
        else:
            self._think(_WATCH_SECONDS, begin)

    def follow(self, plan: Plan | None) -> None:
        """Play a plan push by push."""
        self._found, self._hinting = plan, False
        self.watching = bool(self.remaining)
        self._run(playing=self.watching)

    def step(self, direction: int) -> None:
        """Pause, and go one push forwards or back along the plan."""
        if not (self.watching and self._plan):
            return
        self._run(playing=False)
        if direction > 0:
            self._advance()
        elif len(self._history.moves) > len(self._plan.played):
            self._screen.action_undo()

    def change_speed(self, change: int) -> None:
        if self.watching:
            self._speed = max(0, min(self._speed + change, len(_SPEEDS) - 1))
            self._run(playing=self._playing)

    def _run(self, *, playing: bool) -> None:
        if self._timer:
            self._timer.stop()
        self._playing = playing
        self._timer = self._screen.set_interval(1 / _SPEEDS[self._speed], self._advance) if playing else None

    def _advance(self) -> None:
        if self.watching and (remaining := self.remaining):
            self._screen.push(remaining[0])

    def _think(self, seconds: float, then: Callable[[], None]) -> None:
        screen, played = self._screen, self._history.moves

        def progress(report: Progress) -> None:
            self._thinking = progress_line("Thinking", report.fraction, report.best)
            screen.redraw()

        def done(solution: Solution) -> None:
            self._thinking = None
            if solution.moves is None:
                screen.say(f"No way to the goal was found. {solution.verdict.reason}")
                return
            self._found = Plan(played, solution.moves, solution.optimal)
            then()
            screen.redraw()

        def failed(message: str) -> None:
            self._thinking = None
            screen.say(message)

        known = self.remaining or (screen.verdict.lead if screen.verdict else "")
        if not is_met(self._history.board.apply(known), screen.level.goal):
            known = ""
        self._thinking = progress_line("Thinking", 0, None)
        arguments = self._history.board, screen.level.goal, seconds, known or None
        screen.app.solver.submit(jobs.solution, arguments, Listeners(done, failed, progress))
