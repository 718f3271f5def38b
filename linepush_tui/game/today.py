"""The one clock for the date. Everything that depends on what day it is asks here."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime, time, timedelta

_fixed: ContextVar[date | None] = ContextVar("fixed_date", default=None)


def today() -> date:
    """The local date."""
    return _fixed.get() or date.today()


def seconds_to_midnight() -> float:
    """Until the local date next changes, even on a day when the clocks do."""
    now = datetime.now()
    return datetime.combine(now.date() + timedelta(days=1), time()).timestamp() - now.timestamp()


@contextmanager
def fixed_date(day: date) -> Iterator[None]:
    """Make `today` give this day inside the block and in the tasks started there. Other threads are not affected."""
    token = _fixed.set(day)
    try:
        yield
    finally:
        _fixed.reset(token)
