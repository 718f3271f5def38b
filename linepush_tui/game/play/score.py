"""What a win is worth, and keeping it."""

from functools import lru_cache, partial

from ...packs.level import Level
from ...theory.rings import turns_in
from ..storage.store import Record, Result, Store
from .clock import Clock


@lru_cache(maxsize=256)
def count(level: Level, moves: str) -> int:
    """What par measures: turns in a level of rings, and pushes in any other."""
    return turns_in(level.start, level.goal, moves) if level.rings else len(moves)


def stars_for(record: Record, level: Level) -> int:
    """One with help, two without, and three at par."""
    if record.helped:
        return 1
    return 3 if record.moves is None or level.target is None or count(level, record.moves) <= level.target else 2


class Scorekeeper:
    def __init__(self, level: Level, store: Store | None, series: str | None, *, won: bool) -> None:
        """With no store nothing is kept. `won` says that the play-through resumes on a win."""
        self._level, self._store = level, store
        self.series = series if store else None
        self._clock = Clock(store.seconds(level.key)) if store and self.series and not won else None
        self.best = store.record(level.key) if store else None

    @property
    def results(self) -> list[Result]:
        return self._store.results(self.series) if self._store and self.series else []

    def beaten(self, record: Record) -> bool:
        """Whether the best win is better than this one."""
        return self.best is not None and self._rank(self.best) < self._rank(record)

    def _rank(self, record: Record) -> tuple[bool, int]:
        return record.helped, count(self._level, record.moves or "")

    def moved(self) -> None:
        if self._store and self._clock:
            self._clock.tick()
            self._store.set_seconds(self._level.key, self._clock.seconds)

    def keep(self, record: Record) -> None:
        """Only a scramble's first win is logged: a second would be played from memory."""
        if not self._store:
            return
        key = self._level.key
        if self.series and self._clock:
            turns = count(self._level, record.moves or "")
            self._store.add_result(self.series, Result(key, turns, self._clock.seconds, record.helped))
            self._store.set_seconds(key, 0)
            self._clock = None
        self._store.add_record(key, record, partial(count, self._level) if self._level.rings else len)
        self.best = self._store.record(key)
