"""The daily levels that the player has solved.

A win is stored only under its puzzle's key, so a day is recognised by making its level. That is done in the
background, once, and noted. A day therefore counts whenever and however its level was solved.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date, timedelta

from ..engine.errors import LinepushError
from ..engine.text import counted
from ..packs.level import Level
from ..theory.shape import Shape
from .background import jobs
from .background.worker import Job, Listeners, State, Worker
from .generation.recipe import Recipe
from .play.pars import best_count
from .play.score import Worth, best_worth
from .storage.store import Store
from .world import Clock

TITLE = "Daily"
"""Of the pack in which a daily level is played."""
_DAY = timedelta(days=1)
_BATCH = 14
"""How many days further back are made at once, while a streak's beginning has not been found."""


def levels_of(report: jobs.Report, days: list[date]) -> list[Level]:
    """A job for a worker."""
    return [jobs.new_level(report, Recipe.daily(day)) for day in days]


class Dailies:
    def __init__(self, store: Store, worker: Worker, clock: Clock) -> None:
        self._store, self._worker, self.today = store, worker, clock.today
        self._levels: dict[date, Level] = {}
        self._asked: list[date] = []
        self._then: Callable[[], None] = lambda: None
        self._job = Job()

    def note(self, day: date, level: Level) -> None:
        """Keep a level that the generator has made. One that was read back from here tells nothing new."""
        if self._levels.get(day) is level:
            return
        self._levels[day] = level
        self._store.note_turn_par(level.key, level.pars.turns or 0)
        noted = level.key, self._store.code_for(level)
        if self._store.day(day.isoformat()) != noted:
            self._store.note_day(day.isoformat(), *noted)

    def day_with(self, level: Level) -> date | None:
        """The date whose level this is, if that has been made before."""
        day = self._store.day_with(level.key)
        return date.fromisoformat(day) if day else None

    def level(self, day: date) -> Level | None:
        """If it has been made before."""
        if day not in self._levels and (noted := self._store.day(day.isoformat())):
            with suppress(LinepushError):
                self._levels[day] = self._store.level_from(noted[1])
        return self._levels.get(day)

    def solved(self, day: date) -> bool:
        key = self._key(day)
        return bool(key and self._store.wins(key))

    def worth(self, day: date) -> Worth | None:
        return best_worth(self._store, level) if self.solved(day) and (level := self.level(day)) else None

    def stars(self, day: date) -> int:
        return best.stars if (best := self.worth(day)) else 0

    def streak(self) -> int:
        """Solved days in a row, up to today; or up to yesterday, while today's is still to play."""
        return len(self._streak()[0])

    def result(self, day: date) -> str | None:
        """A few lines to share, which give away nothing of the board or the moves."""
        best, level = self.worth(day), self.level(day)
        if not (best and level):
            return None
        win, days = best.win, self._streak()[0]
        made = best_count(level, win.moves or "")
        stars = "★" * best.stars + "☆" * (3 - best.stars) + ("✦" if best.perfect else "")
        score = f"{made} with help" if win.helped else str(made)
        lines = [f"Linepush daily {day}", f"{stars} {score}" + ("" if made.par is None else f", par {made.par}")]
        # No push can lose the goal from a compact start, and an earlier release did not count slips.
        if win.slips is not None and not Shape.of(level.start).is_compact:
            lines.append(counted(win.slips, "slip") if win.slips else "No slips")
        if day in days:
            lines.append(f"Streak: {counted(len(days), 'day')}")
        return "\n".join(lines)

    def recognise(self, then: Callable[[], None], also: Iterable[date] = ()) -> None:
        """Make the levels that the streak depends on, and those of the days given. `then` hears of any news."""
        also, end = list(also), self._streak()[1]
        wanted = list(also)
        if self._store.has_wins():
            wanted.append(self.today())
            if not self._key(end):
                wanted += [end - number * _DAY for number in range(_BATCH)]
        days = [day for day in dict.fromkeys(wanted) if not self._is_noted(day)]

        def made(levels: list[Level]) -> None:
            for day, level in zip(days, levels, strict=True):
                self.note(day, level)
            self.recognise(self._then, also)
            self._then()

        self._then = then
        under_way = self._job.running and set(days) <= set(self._asked)
        # A job that has failed would fail again at every redraw, and the streak is still right for the days noted.
        if days and not under_way and self._job.state is not State.FAILED:
            self._asked = days
            self._job = self._worker.submit(levels_of, (days,), Listeners(made, lambda _message: None))

    def _is_noted(self, day: date) -> bool:
        """An earlier release noted no par in turns. Its days are made again, so that their wins are scored anew."""
        key = self._key(day)
        return key is not None and self._store.turn_par(key) is not None

    def _key(self, day: date) -> str | None:
        noted = self._store.day(day.isoformat())
        return noted[0] if noted else None

    def _streak(self) -> tuple[list[date], date]:
        """Its days, and the day before them, which is unsolved or not yet recognised."""
        day, days = self.today() if self.solved(self.today()) else self.today() - _DAY, []
        while self.solved(day):
            days.append(day)
            day -= _DAY
        return days, day
