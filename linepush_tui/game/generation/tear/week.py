"""The week of the daily pictures, from an easy Monday to a hard weekend."""

from ....packs.level import Level
from .tearing import tear

_PARS = 3, 4, 4, 5, 5, 6, 6


def tear_for_weekday(level: Level, weekday: int, seed: int | str) -> Level:
    """The picture, torn for a day of the week. Monday is 0."""
    return tear(level, _PARS[weekday], seed=seed)
