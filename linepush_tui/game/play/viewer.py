"""Watching a solution, or the player's own best win, push by push."""

from collections.abc import Callable
from typing import NamedTuple

from .history import History
from .plan import Plan

_SPEEDS = (1, 2, 4, 8, 15, 30, 60)  # pushes a second


class Show(NamedTuple):
    plan: Plan
    own: bool
    """It is the player's own win, which wins nothing when it is shown again."""
    paused: bool = False


class Viewer:
    def __init__(self, history: History, push: Callable[[str], None], undo: Callable[[], None]) -> None:
        self._history, self._push, self._undo = history, push, undo
        self.show: Show | None = None
        """What is being watched."""
        self._speed = 2

    @property
    def remaining(self) -> str:
        """The pushes that are still to come."""
        return (self.show.plan.remaining(self._history.moves) or "") if self.show else ""

    @property
    def speed(self) -> int:
        """Pushes a second, which is 0 unless a show is running."""
        return _SPEEDS[self._speed] if self.show and not self.show.paused else 0

    def begin(self, plan: Plan, *, own: bool = False) -> None:
        self.show = Show(plan, own)
        self.position_changed()

    def stop(self) -> bool:
        """Says whether anything was being watched."""
        show, self.show = self.show, None
        return show is not None

    def position_changed(self) -> None:
        if self._history.solved or not self.remaining:
            self.stop()

    def pause_or_resume(self) -> None:
        if self.show:
            self.show = self.show._replace(paused=not self.show.paused)

    def change_speed(self, change: int) -> None:
        if self.show:
            self._speed = max(0, min(self._speed + change, len(_SPEEDS) - 1))

    def advance(self) -> None:
        if remaining := self.remaining:
            self._push(remaining[0])

    def step(self, direction: int) -> None:
        """Pause, and go one push forwards or back along the plan."""
        if not self.show:
            return
        self.show = self.show._replace(paused=True)
        if direction > 0:
            self.advance()
        elif len(self._history.moves) > len(self.show.plan.played):
            self._undo()
