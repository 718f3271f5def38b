"""Saved progress: histories, records and settings. A failed write is tried again with the next one."""

import os
import sqlite3
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from .database import cannot_save, open_database


def _new_name() -> str:
    return os.urandom(8).hex()


@dataclass
class Run:
    """The history of one puzzle. Two games that play it at once end up with a run each."""

    puzzle: str
    history: str = ""
    cursor: int = 0
    helped: str = ""
    revision: int = 0
    name: str = field(default_factory=_new_name)


class Record(NamedTuple):
    moves: str | None
    """None for a level rightly declared impossible."""
    helped: bool = False

    @property
    def rank(self) -> tuple[bool, int]:
        """Lower is better."""
        return self.helped, len(self.moves or "")


class Store:
    def __init__(self, path: Path | None) -> None:
        """With no path, nothing outlives the object."""
        self._db, self._notice = open_database(path)
        self._warned = False
        self._unsaved: dict[object, Callable[[], object]] = {}
        self._runs: dict[str, Run] = {}
        self._settings: dict[str, str] = dict(self._query("SELECT name, value FROM settings"))
        self._records: dict[str, Record] = {}
        self.reload_records()

    def close(self) -> None:
        self._flush()
        self._db.close()

    def take_notice(self) -> str | None:
        """Something that the player should be told, once."""
        notice, self._notice = self._notice, None
        return notice

    def setting(self, name: str, default: str = "") -> str:
        return str(self._settings.get(name, default))

    def set(self, name: str, value: str) -> None:
        if self._settings.get(name) != value:
            self._settings[name] = value
            self._write(name, lambda: self._db.execute("REPLACE INTO settings VALUES (?, ?)", (name, value)))

    def record(self, puzzle: str) -> Record | None:
        """The best win: any without help comes before any with it."""
        return self._records.get(puzzle)

    def reload_records(self) -> None:
        """Pick up the wins of other games."""
        for puzzle, helped, moves in self._query("SELECT puzzle, helped, moves FROM records"):
            self._keep_best(puzzle, Record(moves, bool(helped)))

    def add_record(self, puzzle: str, record: Record) -> None:
        self._keep_best(puzzle, record)
        sql = (
            "INSERT INTO records VALUES (?, ?, ?) ON CONFLICT (puzzle, helped)"
            " DO UPDATE SET moves = excluded.moves WHERE length(excluded.moves) < length(moves)"
        )
        self._write((puzzle, record), lambda: self._db.execute(sql, (puzzle, record.helped, record.moves)))

    def _keep_best(self, puzzle: str, record: Record) -> None:
        if puzzle not in self._records or record.rank < self._records[puzzle].rank:
            self._records[puzzle] = record

    def runs(self, puzzle: str) -> list[Run]:
        """The puzzle's histories, the latest first."""
        sql = "SELECT history, cursor, helped, revision, name FROM runs WHERE puzzle = ? ORDER BY saved DESC"
        runs = [
            Run(puzzle, *row) for row in self._query(sql, puzzle) if tuple(map(type, row)) == (str, int, str, int, str)
        ]
        if ours := self._runs.get(puzzle):
            return [ours, *(run for run in runs if run.name != ours.name)]
        return runs

    def save_run(self, run: Run) -> None:
        self._runs[run.puzzle] = run
        self._write(id(run), lambda: self._write_run(run))

    def _write_run(self, run: Run) -> None:
        values = run.history, run.cursor, run.helped, run.revision + 1, time.time()
        sql = (
            "UPDATE runs SET history = ?, cursor = ?, helped = ?, revision = ?, saved = ?"
            " WHERE name = ? AND revision = ?"
        )
        if not self._db.execute(sql, (*values, run.name, run.revision)).rowcount:
            # New, or another game has moved it on: keep both.
            name = _new_name()
            self._db.execute("INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?)", (name, run.puzzle, *values))
            run.name = name
        run.revision += 1
        self._runs.pop(run.puzzle, None)

    def _query(self, sql: str, *values: object) -> list[Any]:
        try:
            return self._db.execute(sql, values).fetchall()
        except sqlite3.Error as error:
            self._warn(error)
            return []

    def _write(self, key: object, write: Callable[[], object]) -> None:
        self._unsaved[key] = write
        self._flush()

    def _flush(self) -> None:
        try:
            for key, write in list(self._unsaved.items()):
                write()
                del self._unsaved[key]
        except sqlite3.Error as error:
            self._warn(error)

    def _warn(self, error: sqlite3.Error) -> None:
        if not self._warned:
            self._warned, self._notice = True, cannot_save(error)
            # Whatever holds the file has had its time once; later pushes must not wait for it again.
            self._db.execute("PRAGMA busy_timeout = 5")
