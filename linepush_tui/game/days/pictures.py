"""Which picture a date has. The shipped ones are packs, one for each month, and only the month in question is read."""

from datetime import date, timedelta
from functools import cache

from ...packs.level import Level
from ...packs.locate import SHIPPED, load_pack
from ..background.jobs import Report

FIRST, LAST = date(2026, 12, 1), date(2027, 12, 31)
_WAY_PACKS = "torn", "torn-2", "torn-3"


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
    if day < FIRST:
        choice = of_the_way()
        return choice[day.toordinal() % len(choice)]
    # The leap day has the one drawing of the first December that suits any season.
    leap = (day.month, day.day) == (2, 29)
    return shipped(FIRST + timedelta(1) if leap else day.replace(year=LAST.year)) or drawing_for(FIRST)


def torn_for(report: Report, day: date) -> Level:
    """A job for a worker: the picture of a date that has no shipped one, torn to suit its weekday."""
    from ..generation.tear.week import tear_for_weekday

    return tear_for_weekday(drawing_for(day), day.weekday(), day.toordinal())
