"""Which picture a date has. The shipped ones are packs, one for each month, and only the month in question is read."""

from datetime import date
from functools import cache

from ...packs.level import Level
from ...packs.locate import SHIPPED, load_pack
from ..background.jobs import Report

FIRST, LAST = date(2026, 12, 1), date(2027, 12, 31)
LEAP_DAYS_SOURCE = date(2026, 12, 2)
"""Its drawing returns on leap days, so it must suit any season."""
_WAY_PACKS = "torn", "torn-2", "torn-3", "torn-4"


def shipped(day: date) -> Level | None:
    return _month(f"{day:%Y-%m}")[day.day - 1] if FIRST <= day <= LAST else None


@cache
def _month(name: str) -> tuple[Level, ...]:
    return load_pack(SHIPPED / "days" / f"{name}.toml").levels


def of_the_way() -> list[Level]:
    """Pictures that give no day away."""
    return [level for name in _WAY_PACKS for level in load_pack(name).levels]


def drawing_for(day: date) -> Level:
    """A later date has the picture of the same day of 2027, which keeps the seasons. An earlier one has the way's."""
    if day > LAST:
        day = LEAP_DAYS_SOURCE if (day.month, day.day) == (2, 29) else day.replace(year=LAST.year)
    return shipped(day) or (choice := of_the_way())[day.toordinal() % len(choice)]


def torn_for(report: Report, day: date) -> Level:
    """A job for a worker: the picture of a date that has no shipped one, torn to suit its weekday."""
    from ..generation.tear.week import tear_for_weekday

    return tear_for_weekday(drawing_for(day), day.weekday(), day.toordinal())
