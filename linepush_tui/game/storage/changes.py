"""The tables of saved progress, and the changes that can be made to them.

Making a change twice is the same as making it once, so any game may finish what another has left pending.

The game reads its wins from `win_log` alone, whose rows never change. Earlier releases share the file, so their
tables are kept up too: `records` has one best win for a puzzle, ranked by `costs`, and `wins` one row for the same
moves. `days` has one classic level for a date, where `day_puzzles` has every puzzle that the date has ever had.
Stored names are theirs as well: a "record" is a win, a "run" a saved game, and a "result" a scramble's time. The
levels of a run of pictures are in `run_levels`.

`steps` holds the strips: a row for each step or help of a first play, and a last one for its win, after which a
strip takes no more. A step's `marks` are NULL until they are proven, and until then it keeps its pushes.

`afresh` and `discarded` remember what the player has thrown away, so that neither a pending change nor a merge
brings it back. `continued` names the saved games from which play has gone on, so that a merge knows them for old.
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
    "TABLE IF NOT EXISTS turn_pars (puzzle TEXT PRIMARY KEY, turns INTEGER NOT NULL)",
    "TABLE IF NOT EXISTS afresh (puzzle TEXT PRIMARY KEY, saved REAL NOT NULL)",
    "TABLE IF NOT EXISTS discarded (name TEXT PRIMARY KEY, puzzle TEXT NOT NULL)",
    "TABLE IF NOT EXISTS win_log (puzzle TEXT NOT NULL, helped INTEGER NOT NULL, moves TEXT NOT NULL, slips INTEGER,"
    " saved REAL NOT NULL, PRIMARY KEY (puzzle, helped, moves, saved))",
    "TABLE IF NOT EXISTS continued (puzzle TEXT NOT NULL, name TEXT NOT NULL, revision INTEGER NOT NULL,"
    " PRIMARY KEY (name, revision))",
    "TABLE IF NOT EXISTS day_puzzles (day TEXT NOT NULL, puzzle TEXT NOT NULL, course TEXT NOT NULL,"
    " code TEXT NOT NULL, saved REAL NOT NULL, PRIMARY KEY (day, puzzle))",
    "TABLE IF NOT EXISTS run_levels (run TEXT NOT NULL, number INTEGER NOT NULL, puzzle TEXT NOT NULL,"
    " code TEXT NOT NULL, saved REAL NOT NULL, PRIMARY KEY (run, number))",
    "TABLE IF NOT EXISTS steps (puzzle TEXT NOT NULL, name TEXT NOT NULL, played TEXT NOT NULL, moves TEXT NOT NULL,"
    " marks TEXT, saved REAL NOT NULL, PRIMARY KEY (puzzle, name)) WITHOUT ROWID",
    "TABLE IF NOT EXISTS details (puzzle TEXT PRIMARY KEY, note TEXT NOT NULL, tip TEXT NOT NULL, solution TEXT,"
    " proof TEXT NOT NULL, guide INTEGER NOT NULL, pushes_only INTEGER NOT NULL)",
)
CLASSIC, PICTURE = "classic", "picture"
"""The courses of a day."""
WIN = "win"
"""The name of the row of `steps` that finishes a strip."""
DECLARED = "-"
"""Stands for the moves of a level rightly declared impossible, since a key cannot hold NULL."""
_EARLIER_STATEMENTS = {
    "setting": ["REPLACE INTO settings VALUES (:name, :value)"],
    "clock": ["REPLACE INTO clocks VALUES (:name, :seconds)"],
    "day": [
        f"INSERT OR IGNORE INTO day_puzzles VALUES (:name, :puzzle, '{CLASSIC}', :code, :time)",
        "REPLACE INTO days VALUES (:name, :puzzle, :code)",
    ],
    "turn par": ["REPLACE INTO turn_pars VALUES (:name, :turns)"],
    "result": ["INSERT OR IGNORE INTO results VALUES (:name, :series, :puzzle, :turns, :seconds, :helped, :time)"],
    "discard": ["REPLACE INTO discarded VALUES (:name, :puzzle)", "DELETE FROM results WHERE name = :name"],
    "afresh": [
        "REPLACE INTO afresh VALUES (:name, :time)",
        "DELETE FROM clocks WHERE puzzle = :name",
        # What another window has played since then stays.
        "INSERT OR IGNORE INTO continued SELECT puzzle, name, revision FROM runs"
        " WHERE puzzle = :name AND saved <= :time",
        "DELETE FROM runs WHERE puzzle = :name AND saved <= :time",
        "DELETE FROM wins WHERE puzzle = :name AND saved <= :time",
        "DELETE FROM win_log WHERE puzzle = :name AND saved <= :time",
        "DELETE FROM records WHERE puzzle = :name",
        f"INSERT OR IGNORE INTO records SELECT puzzle, helped, nullif(moves, '{DECLARED}') FROM wins"
        " WHERE puzzle = :name ORDER BY length(moves)",
    ],
    "run": [
        # The saved game that this one carries on from stays if another game has moved it on meanwhile.
        "DELETE FROM runs WHERE name = :parent AND revision = :parent_revision",
        "INSERT INTO runs VALUES (:name, :puzzle, :history, :cursor, :helped, :revision, :time)"
        " ON CONFLICT (name) DO UPDATE SET history = :history, cursor = :cursor, helped = :helped,"
        " revision = :revision, saved = :time WHERE revision < :revision",
    ],
    "continued": ["INSERT OR IGNORE INTO continued VALUES (:puzzle, :game, :revision)"],
    "cost": ["REPLACE INTO costs VALUES (:puzzle, :moves, :cost)"],
    "slip": ["INSERT OR IGNORE INTO slips VALUES (:name, :puzzle, :day)"],
    "record": [
        f"INSERT OR IGNORE INTO win_log VALUES (:puzzle, :helped, coalesce(:moves, '{DECLARED}'), :slips, :time)",
        # The min of NULL and a number is NULL, so a win from before slips were counted stays one.
        f"INSERT INTO wins VALUES (:puzzle, :helped, coalesce(:moves, '{DECLARED}'), :slips, :time)"
        " ON CONFLICT (puzzle, helped, moves) DO UPDATE SET slips = min(slips, :slips), saved = max(saved, :time)",
        "INSERT INTO records VALUES (:puzzle, :helped, :moves) ON CONFLICT (puzzle, helped)"
        " DO UPDATE SET moves = :moves WHERE :cost < coalesce("
        "(SELECT cost FROM costs WHERE costs.puzzle = :puzzle AND costs.moves = records.moves), length(moves))",
    ],
}
"""For each verb that earlier releases know, what a change does."""
_STATEMENTS = _EARLIER_STATEMENTS | {
    "day puzzle": [
        "INSERT OR IGNORE INTO day_puzzles VALUES (:day, :puzzle, :course, :code, :time)",
        f"INSERT OR IGNORE INTO days SELECT :day, :puzzle, :code WHERE :course = '{CLASSIC}'",
    ],
    "run level": ["INSERT OR IGNORE INTO run_levels VALUES (:run, :number, :puzzle, :code, :time)"],
    "step": ["INSERT OR IGNORE INTO steps VALUES (:puzzle, :step, :played, :moves, :marks, :time)"],
    "marks": [
        "UPDATE steps SET marks = :marks, played = '', moves = ''"
        " WHERE puzzle = :puzzle AND name = :step AND marks IS NULL"
    ],
    "drop steps": ["DELETE FROM steps WHERE puzzle = :name"],
    "details": ["REPLACE INTO details VALUES (:name, :note, :tip, :solution, :proof, :guide, :pushes_only)"],
}
_SINCE_AFRESH = "afresh WHERE puzzle = :{} AND saved >= :time"
_FORGOTTEN = {
    **dict.fromkeys(("record", "cost", "run"), _SINCE_AFRESH.format("puzzle")),
    **dict.fromkeys(("clock", "afresh"), _SINCE_AFRESH.format("name")),
    "result": "discarded WHERE name = :name",
    "step": f"steps WHERE puzzle = :puzzle AND name = '{WIN}'",
    "drop steps": f"steps WHERE puzzle = :name AND name = '{WIN}'"
    " AND (SELECT count(*) FROM steps WHERE puzzle = :name) > 1",
}
"""For each verb, the rows that make it void."""

Value = str | int | float | None


class Change(NamedTuple):
    time: float
    verb: str
    values: dict[str, Value]
    """A later change with the same verb and the same "name" among these supersedes this one."""

    @property
    def is_recent(self) -> bool:
        """Whether its verb is one that earlier releases do not know, and would drop."""
        return self.verb not in _EARLIER_STATEMENTS


def create_tables(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(f"CREATE {statement}")
    # What earlier releases have done since is taken in from their tables. A win in `records` has no time.
    connection.execute(
        f"INSERT OR IGNORE INTO wins SELECT puzzle, helped, coalesce(CAST(moves AS TEXT), '{DECLARED}'), NULL, 0"
        " FROM records"
    )
    connection.execute("DELETE FROM win_log WHERE saved <= (SELECT saved FROM afresh WHERE puzzle = win_log.puzzle)")
    connection.execute("INSERT OR IGNORE INTO win_log SELECT * FROM wins")
    connection.execute(
        f"INSERT OR IGNORE INTO day_puzzles SELECT day, puzzle, '{CLASSIC}', code,"
        " (SELECT coalesce(max(saved) + 1, 0) FROM day_puzzles WHERE day = days.day) FROM days"
    )
    connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")


def forgotten(connection: sqlite3.Connection, change: Change) -> bool:
    """Whether the player has since thrown away what this change would add."""
    rows, values = _FORGOTTEN.get(change.verb), change.values | {"time": change.time}
    return rows is not None and connection.execute(f"SELECT 1 FROM {rows}", values).fetchone() is not None


def apply(connection: sqlite3.Connection, changes: list[Change]) -> None:
    latest: dict[object, Change] = {}
    for number, change in enumerate(sorted(changes, key=lambda change: change.time)):
        subject = change.verb, str(change.values.get("name", number))
        latest.pop(subject, None)
        latest[subject] = change
    for change in latest.values():
        try:
            for statement in () if forgotten(connection, change) else _STATEMENTS.get(change.verb, ()):
                # The wins that earlier releases left pending have no count of slips.
                connection.execute(statement, {"slips": None, **change.values, "time": change.time})
        except (sqlite3.ProgrammingError, sqlite3.IntegrityError, OverflowError, UnicodeError):
            continue  # A garbled change must not hold up the sound ones.
