"""Time limits, progress reports and cancelling."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import isfinite
from numbers import Real
from time import monotonic
from typing import NamedTuple

from ..engine.errors import LinepushError, expect

DEFAULT_SECONDS = 5.0
ENDLESS = 1 << 30
"""More than any count of pushes, score or work."""

_REPORT_EVERY = 0.05  # In seconds. It is also about how long a cancelled solve goes on.

Alive = Callable[[], bool]
"""Long work calls this often, and stops once it is false. Each call also lets the listener cancel."""


class OutOfTime(Exception):
    """Optional work could not be finished in the time allowed."""


class Progress(NamedTuple):
    stage: str
    fraction: float
    """How much of the time allowed is spent, from 0 to 1."""
    best: int | None
    """Pushes in the best solution so far."""
    moves: str | None = None
    """That solution."""


def checked_seconds(seconds: float) -> float:
    expect(seconds, Real, "The time must be a number of seconds")
    if not (isfinite(seconds) and seconds >= 0):
        raise LinepushError("The time must be a number of seconds, 0 or more.")
    return seconds


class Budget:
    """The clock of one solve. The listener may raise an exception to cancel it."""

    def __init__(self, seconds: float, listener: Callable[[Progress], None] | None = None, cores: int = 1) -> None:
        self.stage, self.cores = "deciding", cores
        self._moves: str | None = None
        self._seconds = seconds
        self._listener = listener
        self._reported = self._began = monotonic()
        self._deadline = self._began + seconds

    @property
    def left(self) -> float:
        """The seconds until the deadline, or 0 after it."""
        return max(0.0, self._deadline - monotonic())

    @property
    def spent(self) -> float:
        """The seconds since the solve began. Stages time their own steps by this."""
        return monotonic() - self._began

    def tick(self) -> None:
        """Report to the listener, unless it has just been told."""
        if monotonic() - self._reported >= _REPORT_EVERY:
            self._report()

    def announce(self, moves: str) -> None:
        """Tell the listener of a better solution at once."""
        self._moves = moves
        self._report()

    def _report(self) -> None:
        if self._listener:
            self._reported = monotonic()
            fraction = min(1.0, (self._reported - self._began) / self._seconds) if self._seconds else 1.0
            best = None if self._moves is None else len(self._moves)
            self._listener(Progress(self.stage, fraction, best, self._moves))

    def share(self, part: float = 1.0) -> Alive:
        """A check that holds until this part of the remaining time is spent."""
        deadline = monotonic() + part * self.left

        def alive() -> bool:
            self.tick()
            return monotonic() < deadline

        return alive

    @contextmanager
    def at_most(self, seconds: float) -> Iterator[None]:
        """Bring the deadline forward for one stage."""
        deadline, self._deadline = self._deadline, min(self._deadline, monotonic() + seconds)
        try:
            yield
        finally:
            self._deadline = deadline

    def endless(self) -> bool:
        """A check for work that must finish, yet can be cancelled."""
        self.tick()
        return True
