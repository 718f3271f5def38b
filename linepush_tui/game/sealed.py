"""A game cut off from its machine, so that a snapshot is the same everywhere and leaves no trace.

While it is sealed, the game reads none of the player's files, writes no file, shows no path of the machine, and
lets neither the clock nor chance decide anything.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from random import Random

_repeatable: ContextVar[Random | None] = ContextVar("repeatable", default=None)


@contextmanager
def sealed() -> Iterator[None]:
    """Seal the game inside the block and in the tasks started there. Other threads are not affected."""
    token = _repeatable.set(Random(0))
    try:
        yield
    finally:
        _repeatable.reset(token)


def is_sealed() -> bool:
    return _repeatable.get() is not None


def chance() -> Random:
    """The source of new seeds. A sealed game draws the same ones on every run."""
    return _repeatable.get() or Random()
