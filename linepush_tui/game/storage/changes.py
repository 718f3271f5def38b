"""The tables of saved progress, and the changes that can be made to them.

Making a change twice is the same as making it once, so any game may finish what another has left pending.
"""

import sqlite3
from typing import NamedTuple

SCHEMA_VERSION = 1
"""Raised only when earlier releases could no longer use the file. They pass over tables that they do not know."""
FIRST_TABLES = {
    "runs": "name, puzzle, history, cursor, helped, revision, saved",
    "records": "puzzle, helped, moves",
    "settings": "name, value",
}
_SCHEMA = (
    "TABLE IF NOT EXISTS runs (name TEXT PRIMARY KEY, puzzle TEXT NOT NULL, history TEXT NOT NULL,"
    " cursor INTEGER NOT NULL, helped TEXT NOT NULL, revision INTEGER NOT NULL, saved REAL NOT NULL)",
    "INDEX IF NOT EXISTS runs_by_puzzle ON runs (puzzle)",
    "TABLE IF NOT EXISTS records (puzzle TEXT NOT NULL, helped INTEGER NOT NULL, moves TEXT,"
    " PRIMARY KEY (puzzle, helped))",
    "TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "TABLE IF NOT EXISTS costs (puzzle TEXT NOT NULL, moves TEXT NOT NULL, cost INTEGER NOT NULL,"
    " PRIMARY KEY (puzzle, moves))",
    "TABLE IF NOT EXISTS clocks (puzzle TEXT PRIMARY KEY, seconds REAL NOT NULL)",
    "TABLE IF NOT EXISTS days (day TEXT PRIMARY KEY, puzzle TEXT NOT NULL, code TEXT NOT NULL)",
    "TABLE IF NOT EXISTS results (name TEXT PRIMARY KEY, series TEXT NOT NULL, puzzle TEXT NOT NULL,"
    " turns INTEGER NOT NULL, seconds REAL NOT NULL, helped INTEGER NOT NULL, saved REAL NOT NULL)",
    "TABLE IF NOT EXISTS wins (puzzle TEXT NOT NULL, helped INTEGER NOT NULL, moves TEXT NOT NULL, slips INTEGER,"
    " saved REAL NOT NULL, PRIMARY KEY (puzzle, helped, moves))",
    "TABLE IF NOT EXISTS slips (name TEXT PRIMARY KEY, puzzle TEXT NOT NULL, day TEXT NOT NULL)",
)
DECLARED = "-"
"""Stands in `wins` for the moves of a level rightly declared impossible, since a key cannot hold NULL."""
_STATEMENTS = {
    "setting": ["REPLACE INTO settings VALUES (:name, :value)"],
    "clock": ["REPLACE INTO clocks VALUES (:name, :seconds)"],
    "day": ["REPLACE INTO days VALUES (:name, :puzzle, :code)"],
    "result": ["INSERT OR IGNORE INTO results VALUES (:name, :series, :puzzle, :turns, :seconds, :helped, :time)"],
    "run": [
        # The run that this one carries on from stays if another game has moved it on meanwhile.
        "DELETE FROM runs WHERE name = :parent AND revision = :parent_revision",
        "INSERT INTO runs VALUES (:name, :puzzle, :history, :cursor, :helped, :revision, :time)"
        " ON CONFLICT (name) DO UPDATE SET history = :history, cursor = :cursor, helped = :helped,"
        " revision = :revision, saved = :time WHERE revision < :revision",
    ],
    "cost": ["REPLACE INTO costs VALUES (:puzzle, :moves, :cost)"],
    "slip": ["INSERT OR IGNORE INTO slips VALUES (:name, :puzzle, :day)"],
    "record": [
        # The min of NULL and a number is NULL, so a win from before slips were counted stays one.
        f"INSERT INTO wins VALUES (:puzzle, :helped, coalesce(:moves, '{DECLARED}'), :slips, :time)"
        " ON CONFLICT (puzzle, helped, moves) DO UPDATE SET slips = min(slips, :slips), saved = max(saved, :time)",
        "INSERT INTO records VALUES (:puzzle, :helped, :moves) ON CONFLICT (puzzle, helped)"
        " DO UPDATE SET moves = :moves WHERE :cost < coalesce("
        "(SELECT cost FROM costs WHERE costs.puzzle = :puzzle AND costs.moves = records.moves), length(moves))",
    ],
}

Value = str | int | float | None


class Change(NamedTuple):
    time: float
    kind: str
    values: dict[str, Value]
    """A later change of the same kind with the same "name" among these supersedes this one."""


def create_tables(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(f"CREATE {statement}")
    # An earlier release writes only to `records`. Its wins are copied before a better one can replace them there.
    connection.execute(
        f"INSERT OR IGNORE INTO wins SELECT puzzle, helped, coalesce(CAST(moves AS TEXT), '{DECLARED}'), NULL, 0"
        " FROM records"
    )
    connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")


def apply(connection: sqlite3.Connection, changes: list[Change]) -> None:
    latest: dict[object, Change] = {}
    for number, change in enumerate(sorted(changes, key=lambda change: change.time)):
        subject = change.kind, str(change.values.get("name", number))
        latest.pop(subject, None)
        latest[subject] = change
    for time, kind, values in latest.values():
        try:
            for statement in _STATEMENTS.get(kind, ()):
                connection.execute(statement, {"slips": None, **values, "time": time})
        except (sqlite3.ProgrammingError, sqlite3.IntegrityError, OverflowError, UnicodeError):
            continue  # a garbled change must not hold up the sound ones
