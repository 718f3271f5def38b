"""The time spent on a puzzle, kept across launches. It needs no timer, and so never wakes the game."""

from collections.abc import Callable
from time import monotonic

from ..sealed import is_sealed

_LONGEST_THOUGHT = 120.0  # seconds; a longer pause is a break


class Clock:
    def __init__(self, seconds: float, now: Callable[[], float] = monotonic) -> None:
        self.seconds, self._now, self._last = seconds, now, now()

    def tick(self) -> None:
        """Count the time since the last tick."""
        now = self._now()
        if not is_sealed():  # a snapshot is the same on every run
            self.seconds += min(now - self._last, _LONGEST_THOUGHT)
        self._last = now
