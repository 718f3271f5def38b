"""Saved progress: histories, records, results and settings. Questions are answered from a copy in memory."""

import sqlite3
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from . import database
from .changes import DECLARED, Change, Value, apply
from .pending import new_name
from .progress_file import ProgressFile


@dataclass
class Run:
    """The history of one puzzle. Two games that play it at once end up with a run each."""

    puzzle: str
    history: str = ""
    """Its steps, with spaces between them."""
    cursor: int = 0
    helped: str = ""
    """The numbers of the attempts that had help."""
    revision: int = 0
    """How often it has been saved."""
    name: str = field(default_factory=new_name)


class Record(NamedTuple):
    moves: str | None
    """None for a level rightly declared impossible."""
    helped: bool = False
    slips: int | None = None
    """On this level, on the day of the win. None for a win stored by a release that did not count them."""


class Result(NamedTuple):
    """One solve in a series, such as the scrambles of one shape."""

    puzzle: str
    turns: int
    seconds: float
    helped: bool = False


class Store:
    def __init__(self, path: Path | None) -> None:
        """With no path, nothing outlives the object."""
        self._file = ProgressFile(path) if path else None
        self._db = self._file.open() if self._file else database.empty()
        self._settings: dict[str, str] = dict(self._db.execute("SELECT name, value FROM settings"))
        self._parents: dict[str, tuple[str, int]] = {}
        self._time = 0.0
        self._keep_ahead_of("afresh")

    def close(self) -> None:
        self._commit()
        self._db.close()

    def reload(self) -> None:
        """Pick up what other games have saved, except their settings."""
        if self._file and (fresh := self._file.reread()):
            self._db.close()
            self._db = fresh
            self._keep_ahead_of("afresh")

    def take_notice(self) -> str | None:
        """Something that the player should be told, once."""
        if not self._file:
            return None
        notice, self._file.notice = self._file.notice, None
        return notice

    def setting(self, name: str, default: str = "") -> str:
        return str(self._settings.get(name, default))

    def set(self, name: str, value: str) -> None:
        if self._settings.get(name) != value:
            self._settings[name] = value
            self._change("setting", name=name, value=value)

    def record(self, puzzle: str) -> Record | None:
        """The one best win that earlier releases see: any without help comes before any with it."""
        return next(iter(self._records(puzzle)), None)

    def has_records(self) -> bool:
        return self._db.execute("SELECT 1 FROM records").fetchone() is not None

    def wins(self, puzzle: str) -> list[Record]:
        """Every win that has been kept, by this release or an earlier one, the oldest first."""
        sql = "SELECT nullif(CAST(moves AS TEXT), ?), helped, slips FROM wins WHERE puzzle = ? ORDER BY saved, moves"
        return [
            Record(moves, bool(helped), slips) for moves, helped, slips in self._db.execute(sql, (DECLARED, puzzle))
        ]

    def add_record(self, puzzle: str, record: Record, cost: Callable[[str], int] = len) -> None:
        """Keep a win. The same moves again keep the better count of slips, and None is the best.

        It also becomes the puzzle's `record`, unless one is known whose moves have no higher `cost`.
        """
        self.reload()
        rivals = [rival for rival in self._records(puzzle) if rival.helped == record.helped]
        costs = {each.moves: cost(each.moves) if each.moves else 0 for each in (*rivals, record)}
        # Costs are stored, since the game that commits this win may know nothing of its level.
        for moves in filter(None, costs):
            self._change("cost", puzzle=puzzle, moves=moves, cost=costs[moves])
        self._change("record", puzzle=puzzle, **record._asdict(), cost=costs[record.moves])
        self._commit()

    def _records(self, puzzle: str) -> list[Record]:
        sql = "SELECT CAST(moves AS TEXT), helped FROM records WHERE puzzle = ? ORDER BY helped"
        slips = {win[:2]: win.slips for win in self.wins(puzzle)}
        rows = self._db.execute(sql, (puzzle,))
        return [Record(moves, bool(helped), slips.get((moves, bool(helped)))) for moves, helped in rows]

    def slips(self, puzzle: str, day: str) -> int:
        """How many pushes lost the puzzle's goal on a day, which is given as an ISO date."""
        sql = "SELECT count(*) FROM slips WHERE puzzle = ? AND day = ?"
        return int(self._db.execute(sql, (puzzle, day)).fetchone()[0])

    def add_slip(self, puzzle: str, day: str) -> None:
        self._change("slip", name=new_name(), puzzle=puzzle, day=day)

    def start_afresh(self, puzzles: Iterable[str]) -> None:
        """Forget the wins, histories and clocks of these puzzles. Their slips and logged results stay."""
        self.reload()
        # What is to go may come from a computer whose clock runs ahead.
        self._keep_ahead_of("wins", "runs")
        for puzzle in puzzles:
            self._change("afresh", name=puzzle)
        self._commit()

    def played(self, puzzle: str) -> bool:
        """Whether there is anything that starting afresh would forget."""
        sql = "SELECT 1 FROM wins WHERE puzzle = :key UNION ALL SELECT 1 FROM runs WHERE puzzle = :key"
        return self._db.execute(sql, {"key": puzzle}).fetchone() is not None

    def results(self, series: str) -> list[Result]:
        """The oldest first."""
        return list(self.named_results(series).values())

    def named_results(self, series: str) -> dict[str, Result]:
        """The oldest first, each under the name by which it can be discarded."""
        sql = "SELECT name, puzzle, turns, seconds, helped FROM results WHERE series = ? ORDER BY saved"
        rows = self._db.execute(sql, (series,))
        return {name: Result(puzzle, turns, seconds, bool(helped)) for name, puzzle, turns, seconds, helped in rows}

    def was_logged(self, puzzle: str) -> bool:
        """Whether the puzzle has had a result, even one that has been discarded."""
        sql = "SELECT 1 FROM results WHERE puzzle = :key UNION ALL SELECT 1 FROM discarded WHERE puzzle = :key"
        return self._db.execute(sql, {"key": puzzle}).fetchone() is not None

    def discard_result(self, name: str) -> None:
        for (puzzle,) in self._db.execute("SELECT puzzle FROM results WHERE name = ?", (name,)).fetchall():
            self._change("discard", name=name, puzzle=puzzle)
        self._commit()

    def add_result(self, series: str, result: Result) -> None:
        self._change("result", name=new_name(), series=series, **result._asdict())
        self._commit()

    def seconds(self, puzzle: str) -> float:
        """How long the puzzle has been played so far."""
        row = self._db.execute("SELECT seconds FROM clocks WHERE puzzle = ?", (puzzle,)).fetchone()
        return float(row[0]) if row else 0.0

    def set_seconds(self, puzzle: str, seconds: float) -> None:
        self._change("clock", name=puzzle, seconds=seconds)

    def day(self, day: str) -> tuple[str, str] | None:
        """The key and the share code of a date's level, if they have been noted."""
        row = self._db.execute("SELECT puzzle, code FROM days WHERE day = ?", (day,)).fetchone()
        return (str(row[0]), str(row[1])) if row else None

    def note_day(self, day: str, puzzle: str, code: str) -> None:
        self._change("day", name=day, puzzle=puzzle, code=code)

    def day_with(self, puzzle: str) -> str | None:
        """The latest noted date whose level this is."""
        day: str | None = self._db.execute("SELECT max(day) FROM days WHERE puzzle = ?", (puzzle,)).fetchone()[0]
        return day

    def turn_par(self, puzzle: str) -> int | None:
        """The par in turns of a level that is kept as a share code: 0 if it has none, and None if not noted."""
        row = self._db.execute("SELECT turns FROM turn_pars WHERE puzzle = ?", (puzzle,)).fetchone()
        return int(row[0]) if row else None

    def note_turn_par(self, puzzle: str, turns: int) -> None:
        if self.turn_par(puzzle) != turns:
            self._change("turn par", name=puzzle, turns=turns)

    def runs(self, puzzle: str) -> list[Run]:
        """The puzzle's histories, the latest first."""
        self.reload()
        return _runs(self._db, puzzle)

    def save_run(self, run: Run) -> None:
        if run.name not in self._parents:
            # A game writes only under names of its own, so that it can never overwrite another's history.
            parent, run.name = (run.name, run.revision), new_name()
            self._parents[run.name] = parent
        run.revision += 1
        name, revision = self._parents[run.name]
        self._change("run", **vars(run), parent=name, parent_revision=revision)

    def _keep_ahead_of(self, *tables: str) -> None:
        """Make later changes count as newer than all rows of these tables, whatever the system's clock says."""
        for table in tables:
            latest = self._db.execute(f"SELECT max(saved) FROM {table} WHERE typeof(saved) = 'real'").fetchone()[0]
            self._time = max(self._time, latest or 0.0)

    def _change(self, kind: str, **values: Value) -> None:
        # Changes are ordered by time, so a coarse clock, or one that is set back, must not reorder them.
        self._time = max(time.time(), self._time + 1e-6)
        change = Change(self._time, kind, values)
        apply(self._db, [change])
        if self._file:
            self._file.add(change)

    def _commit(self) -> None:
        if self._file:
            self._file.commit()


def _runs(content: sqlite3.Connection, puzzle: str) -> list[Run]:
    sql = "SELECT history, cursor, helped, revision, name FROM runs WHERE puzzle = ? ORDER BY saved DESC"
    rows = content.execute(sql, (puzzle,))
    return [Run(puzzle, *row) for row in rows if tuple(map(type, row)) == (str, int, str, int, str)]
