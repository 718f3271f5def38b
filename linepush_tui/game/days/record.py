"""The days that the player has won. A date has two courses, its picture and its classic level, and either counts.

A win is stored only under its puzzle's key, so a date's puzzles are noted when they are opened. A classic level is
also recognised by making it, in the background and once. It therefore counts however it was solved.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import islice, takewhile

from ...engine.errors import LinepushError
from ...packs.level import Level
from ..background import jobs
from ..background.worker import Job, Listeners, State
from ..generation.recipe import Recipe
from ..play.score import best_worth
from ..storage.changes import CLASSIC, PICTURE
from ..storage.store import DayPuzzle, Store
from ..world import World
from . import pictures
from .result import Result, classic_result, picture_result

_BATCH = 14
"""How many days further back are made at once, while a streak's beginning has not been found."""


def levels_of(report: jobs.Report, days: list[date]) -> list[Level]:
    """A job for a worker."""
    return [jobs.new_level(report, Recipe.daily(day)) for day in days]


def _days_before(day: date) -> Iterator[date]:
    return map(date.fromordinal, range(day.toordinal() - 1, 0, -1))


class Days:
    def __init__(self, store: Store, world: World) -> None:
        self._store, self._worker, self.today = store, world.ahead, world.clock.today
        self._asked: list[date] = []
        self._then: Callable[[], None] = lambda: None
        self._job = Job()
        # Each key in the album asks these again, so they are kept until the store or the date changes.
        self._streak_on = lru_cache(1)(lambda _version, today: self._count_streak(today))
        self._won_level_of = lru_cache(256)(lambda _version, day, course: self._first_level(self._won(day, course)))

    # A date's puzzles

    def note(self, day: date, course: str, level: Level) -> None:
        if all(noted.puzzle != level.key for noted in self._puzzles(day, course)):
            self._store.note_day(day.isoformat(), level.key, self._store.code_for(level), course)

    def level(self, day: date, course: str) -> Level | None:
        """The latest that has been noted."""
        return self._first_level(self._puzzles(day, course)[::-1])

    def picture(self, day: date) -> Level | None:
        """None if it has yet to be torn."""
        return pictures.shipped(day) or self.level(day, PICTURE)

    def day_with(self, level: Level) -> date | None:
        """The date whose level this is, if that has been noted."""
        day = self._store.day_with(level.key)
        return date.fromisoformat(day) if day else None

    def _puzzles(self, day: date, course: str) -> list[DayPuzzle]:
        return [noted for noted in self._store.day_puzzles(day.isoformat()) if noted.course == course]

    def _first_level(self, puzzles: Iterable[DayPuzzle]) -> Level | None:
        for noted in puzzles:
            with suppress(LinepushError):
                return self._store.level_from(noted.code)
        return None

    # Results

    def is_won(self, day: date, course: str) -> bool:
        return bool(self._won(day, course))

    def won_level(self, day: date, course: str) -> Level | None:
        return self._won_level_of(self._store.version, day, course)

    def _won(self, day: date, course: str) -> list[DayPuzzle]:
        return [noted for noted in self._puzzles(day, course) if self._store.strip(noted.puzzle).finished]

    def won_picture_days(self) -> list[date]:
        """The latest first. A picture that was played ahead of its day waits for that day."""
        days = (day for day, courses in self._won_days().items() if PICTURE in courses and day <= self.today())
        return sorted(days, reverse=True)

    def result(self, day: date, course: str) -> Result | None:
        if not (level := self.won_level(day, course)):
            return None
        days = self._streak()
        streak = len(days) if day in days else 0
        if course == PICTURE:
            return picture_result(day, level, self._store.strip(level.key), streak)
        best = best_worth(self._store, level)
        return classic_result(day, level, best, streak) if best else None

    def streak(self) -> int:
        """Won days in a row, up to today; or up to yesterday, while today's is still to play."""
        return len(self._streak())

    def _streak(self) -> list[date]:
        return self._streak_on(self._store.version, self.today())

    def _count_streak(self, today: date) -> list[date]:
        won = self._won_days()
        return [today] * (today in won) + list(takewhile(won.__contains__, _days_before(today)))

    def _won_days(self) -> dict[date, set[str]]:
        won = {}
        for day, courses in self._store.won_days().items():
            with suppress(ValueError):
                won[date.fromisoformat(day)] = courses
        return won

    # Recognising classic levels

    def recognise(self, then: Callable[[], None], also: Iterable[date] = ()) -> None:
        """Make the classic levels that the streak depends on, and those of the days given. `then` hears of any news."""
        also = list(also)
        days = [day for day in self._wanted(also) if not self._is_noted(day)]

        def made(levels: list[Level]) -> None:
            for day, level in zip(days, levels, strict=True):
                self.note(day, CLASSIC, level)
                self._store.note_turn_par(level.key, level.pars.turns or 0)
            self.recognise(self._then, also)
            self._then()

        self._then = then
        under_way = self._job.running and set(days) <= set(self._asked)
        # A job that has failed would fail again, and the streak is still right for the days noted.
        if days and not under_way and self._job.state is not State.FAILED:
            self._asked = days
            self._job = self._worker.submit(levels_of, (days,), Listeners(made, lambda _message: None))

    def _wanted(self, also: list[date]) -> list[date]:
        """A player without wins has no days to recognise."""
        if not self._store.has_wins():
            return []
        before = list(islice(_days_before(min(self._streak(), default=self.today())), _BATCH))
        further = before if before and not self._puzzles(before[0], CLASSIC) else []
        return list(dict.fromkeys([*also, self.today(), *further]))

    def _is_noted(self, day: date) -> bool:
        """An earlier release noted no par in turns. Its days are made again, so that their wins are scored anew."""
        return any(self._store.turn_par(noted.puzzle) is not None for noted in self._puzzles(day, CLASSIC))
