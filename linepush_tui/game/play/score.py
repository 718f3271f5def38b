"""What a win is worth, and keeping it."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.goal import is_met
from ...packs.level import Level
from ...theory.rings import turns_in
from ..storage.store import Store, Time, Win
from ..world import Clock
from .history import History
from .pars import Unit, best_count, count

_LONGEST_THOUGHT = 120.0  # seconds; a longer pause is a break


class Worth(NamedTuple):
    stars: int
    perfect: bool
    """It met the par in pushes, without help and on a day without a slip."""
    win: Win


def worth(win: Win, level: Level) -> Worth:
    """One star with help, two without, and three at either par."""
    if win.helped or win.moves is None:
        return Worth(1 if win.helped else 3, False, win)
    par = level.pars.pushes
    perfect = par is not None and len(win.moves) <= par and not win.slips
    at_par = best_count(level, win.moves).over <= 0 or (win.slips is None and _met_earlier_par(win.moves, level))
    return Worth(3 if at_par else 2, perfect, win)


def _met_earlier_par(moves: str, level: Level) -> bool:
    """Release 1.1 knew only one par, and counted no push before the goal's shape. Its wins keep their stars."""
    if level.target is None:
        return True
    return level.kind.in_turns and turns_in(level.start, level.goal, moves, shape_is_free=True) <= level.target


def best_worth(store: Store, level: Level) -> Worth | None:
    """The worth of the best win that is stored, or None if the level has not been won."""
    wins = store.wins(level.key)
    return worth(min(wins, key=lambda win: _rank(win, level)), level) if wins else None


def _rank(win: Win, level: Level) -> tuple[int, ...]:
    """Lower is better."""
    stars, perfect, _ = worth(win, level)
    if win.moves is None:
        return -stars, 0, 0, 0, 0
    counted = best_count(level, win.moves)
    return -stars, not perfect, counted.over, counted.made, win.slips or 0


class Scorekeeper:
    def __init__(self, level: Level, store: Store | None, series: str | None, clock: Clock) -> None:
        """With no store nothing outlives it. `series` names the log that a scramble's time goes into."""
        self._level, self._store = level, store
        self.series = series if store else None
        self._wins = store.wins(level.key) if store else []
        self.best = best_worth(store, level) if store else None
        # Only a scramble's first win is timed: a second would be played from memory.
        self._clock = clock if self.series and not self.best else None
        self._seconds, self._counted_at = store.seconds(level.key) if store else 0, clock.seconds()

    def recover_win(self, history: History) -> None:
        """Keep a win that only the saved game shows, as an earlier release left it if it was killed just then.

        After a fresh start it could instead be an old win that a merge has left out.
        """
        store, level = self._store, self._level
        if not store or store.was_started_afresh(level.key):
            return
        for index, step in enumerate(history.steps):
            if not (step.pushes and is_met(step.board, level.goal)):
                continue
            win = Win(history.moves_to(index), step.attempt in history.helped_attempts, store.last_slips(level.key))
            is_new = all(kept.moves != win.moves for kept in self._wins)
            # Earlier releases kept no win that another matched or beat, so only more stars show that one was lost.
            if is_new and worth(win, level).stars > (self.best.stars if self.best else 0):
                self.keep(win)

    def win_by(self, history: History) -> Win:
        """The win in which a solved history ends, as it was made."""
        moves = history.moves
        # An earlier release kept no win that another matched or beat, and that one's slips are all that is known.
        unkept = Win(moves, history.helped, self.best.win.slips if self.best else 0)
        return next((win for win in reversed(self._wins) if win.moves == moves), unkept)

    def time_of(self, win: Win) -> Time | None:
        """If it was a scramble's first, and so was timed."""
        if not (self._store and self.series and self._wins and win is self._wins[0]):
            return None
        times = reversed(self._store.times(self.series).values())
        return next((time for time in times if time.puzzle == self._level.key), None)

    def show_again(self, win: Win) -> None:
        """Let a replay end in the very win that it shows."""
        self._wins.append(win)

    def count_time(self) -> None:
        """Save the time spent since the last call. This needs no timer, and so never wakes the game."""
        if self._store and self._clock:
            before, self._counted_at = self._counted_at, self._clock.seconds()
            self._seconds += min(self._counted_at - before, _LONGEST_THOUGHT)
            self._store.set_seconds(self._level.key, self._seconds)

    def stop_clock(self) -> None:
        self.count_time()
        self._clock = None

    def keep(self, win: Win) -> None:
        self._wins.append(win)
        store, level = self._store, self._level
        if not store:
            return
        unit = Unit.TURN if level.kind.in_turns else Unit.PUSH
        store.add_win(level.key, win, lambda moves: count(level, moves, unit).made)
        if self.series and self._clock:
            store.set_seconds(level.key, 0)
            if len(store.wins(level.key)) == 1:  # Another window may have won it meanwhile.
                turns = count(level, win.moves or "", Unit.TURN).made
                store.add_time(self.series, Time(level.key, turns, self._seconds, win.helped))
        self.best, self._clock = best_worth(store, level), None
