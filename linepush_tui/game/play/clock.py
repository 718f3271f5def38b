"""The time spent on a puzzle, kept across launches. It needs no timer, and so never wakes the game."""

from collections.abc import Callable
from time import monotonic

_LONGEST_THOUGHT = 120.0  # seconds; a longer pause is a break


class Clock:
    def __init__(self, seconds: float, now: Callable[[], float] = monotonic) -> None:
        self.seconds, self._now, self._last = seconds, now, now()

    def tick(self) -> None:
        """Count the time since the last move."""
        now = self._now()
        self.seconds += min(now - self._last, _LONGEST_THOUGHT)
        self._last = now
