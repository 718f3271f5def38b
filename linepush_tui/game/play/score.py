"""What a win is worth, and keeping it."""

from __future__ import annotations

from typing import NamedTuple

from ...packs.level import Level
from ...theory.rings import turns_in
from ..storage.store import Record, Result, Store
from ..world import Clock
from .pars import Unit, best_count, count, counts_turns, par_in_pushes

_LONGEST_THOUGHT = 120.0  # seconds; a longer pause is a break


class Standing(NamedTuple):
    """What a win is worth."""

    stars: int
    marked: bool
    """It met the par in pushes, without help and on a day without a slip."""
    win: Record


def worth(win: Record, level: Level) -> Standing:
    """One star with help, two without, and three at either par."""
    if win.helped or win.moves is None:
        return Standing(1 if win.helped else 3, False, win)
    par = par_in_pushes(level)
    marked = par is not None and len(win.moves) <= par and not win.slips
    at_par = best_count(level, win.moves).over <= 0 or (win.slips is None and _met_earlier_par(win.moves, level))
    return Standing(3 if at_par else 2, marked, win)


def _met_earlier_par(moves: str, level: Level) -> bool:
    """Release 1.1 knew only one par, and counted no push before the goal's shape. Its wins keep their stars."""
    if level.target is None:
        return True
    return level.rings and turns_in(level.start, level.goal, moves, shape_is_free=True) <= level.target


def standing(store: Store, level: Level) -> Standing | None:
    """The worth of the best win that is stored, or None if the level has not been won."""
    wins = store.wins(level.key)
    return worth(min(wins, key=lambda win: _rank(win, level)), level) if wins else None


def _rank(win: Record, level: Level) -> tuple[int, ...]:
    """Lower is better."""
    stars, marked, _ = worth(win, level)
    if win.moves is None:
        return -stars, 0, 0, 0, 0
    counted = best_count(level, win.moves)
    return -stars, not marked, counted.over, counted.made, win.slips or 0


class Stopwatch:
    """The time spent on a puzzle, kept across launches. It needs no timer, and so never wakes the game."""

    def __init__(self, seconds: float, clock: Clock) -> None:
        self.seconds, self._clock, self._last = seconds, clock, clock.seconds()

    def tick(self) -> None:
        """Count the time since the last tick."""
        now = self._clock.seconds()
        self.seconds += min(now - self._last, _LONGEST_THOUGHT)
        self._last = now


class Scorekeeper:
    def __init__(self, level: Level, store: Store | None, series: str | None, clock: Clock) -> None:
        """With no store nothing is kept. `series` names the log that a scramble's turns and time go into."""
        self._level, self._store = level, store
        self.series = series if store else None
        self.best = standing(store, level) if store else None
        # Only a scramble's first win is timed and logged: a second would be played from memory.
        self._stopwatch = (
            Stopwatch(store.seconds(level.key), clock) if store and self.series and not self.best else None
        )
        self.logged: Result | None = None
        """The entry that this play-through added to the log."""

    @property
    def results(self) -> list[Result]:
        return self._store.results(self.series) if self._store and self.series else []

    def beaten(self, win: Record) -> bool:
        """Whether the best win is better than this one."""
        return self.best is not None and _rank(self.best.win, self._level) < _rank(win, self._level)

    def count_time(self) -> None:
        """Save the time spent since the last call."""
        if self._store and self._stopwatch:
            self._stopwatch.tick()
            self._store.set_seconds(self._level.key, self._stopwatch.seconds)

    def stop_clock(self) -> None:
        self.count_time()
        self._stopwatch = None

    def keep(self, win: Record) -> None:
        store, level = self._store, self._level
        if not store:
            return
        store.reload()  # another game may have won it meanwhile
        earlier = store.wins(level.key)
        if self.series and self._stopwatch and not earlier:
            turns = count(level, win.moves or "", Unit.TURN).made
            self.logged = Result(level.key, turns, self._stopwatch.seconds, win.helped)
            store.add_result(self.series, self.logged)
        if self._stopwatch:
            store.set_seconds(level.key, 0)
            self._stopwatch = None
        if not any(self._matches_or_beats(rival, win) for rival in earlier):
            unit = Unit.TURN if level.rings else Unit.PUSH
            store.add_record(level.key, win, lambda moves: count(level, moves, unit).made)
        self.best = standing(store, level)

    def _matches_or_beats(self, rival: Record, win: Record) -> bool:
        """Whether a new win is no better than a stored one in any way. A pack's pars may change, so none is used."""
        level = self._level
        units = [Unit.TURN] if level.rings else [Unit.PUSH, Unit.TURN] if counts_turns(level) else [Unit.PUSH]
        return (rival.helped, rival.slips or 0) <= (win.helped, win.slips or 0) and (
            rival.helped < win.helped
            or all(
                count(level, rival.moves or "", unit).made <= count(level, win.moves or "", unit).made for unit in units
            )
        )
