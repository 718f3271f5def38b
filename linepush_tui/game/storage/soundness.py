"""Telling sound rows from damaged ones, and rescuing the sound ones from a damaged file.

SQLite's own check sees only the file's structure. A flipped bit can as well rename a column, change a value's type
or make text that is not UTF-8. So the tables are compared with new ones, and each value with what its column holds.
Whatever reads content that has passed this check can rely on its types.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...engine.moves import SIDES
from .changes import CLASSIC, DECLARED, PICTURE, create_tables
from .strip import Mark

SQLITE_HEADER = b"SQLite format 3\0"
_MOVES = f"{{0}} NOT GLOB '*[^{SIDES}]*'"
_TIME = "abs({0}) < 1e11"
_RULES = {
    "moves": f"({_MOVES} OR {{0}} = '{DECLARED}')",
    "played": _MOVES,
    "solution": _MOVES,
    "marks": f"{{0}} NOT GLOB '*[^{''.join(Mark)}]*'",
    # SQLite's arithmetic turns 0300-03-01, and no other date, into the day before.
    "day": "{0} >= '0001' AND {0} IN (date({0}, '+0 days'), '0300-03-01') IS TRUE",
    "course": f"{{0}} IN ('{CLASSIC}', '{PICTURE}')",
    "saved": _TIME,
    "seconds": _TIME,
}
"""What the values in a column of this name must meet, besides having its type."""

Row = tuple[object, ...]


class Column(NamedTuple):
    name: str
    type: str
    required: int
    place_in_key: int

    @property
    def rule(self) -> str:
        """An SQL condition that holds for a sound value."""
        sound = f"typeof({{0}}) = '{self.type.lower()}' AND {_RULES.get(self.name, 'TRUE')}"
        return f"({sound})" if self.required or self.place_in_key else f"({{0}} IS NULL OR {sound})"


def _columns(content: sqlite3.Connection, table: str) -> list[Column]:
    sql = 'SELECT name, type, "notnull", pk FROM pragma_table_info(?)'
    return [Column(*row) for row in content.execute(sql, (table,))]


@cache
def _tables() -> dict[str, list[Column]]:
    """As they are in a new file."""
    with closing(sqlite3.connect(":memory:")) as new:
        create_tables(new)
        names = new.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {name: _columns(new, name) for (name,) in names}


def _unsound_rows(table: str) -> str:
    rules = [column.rule.format(column.name) for column in _tables()[table]]
    return f"{table} WHERE NOT ({' AND '.join(rules)})"


def is_sound(content: sqlite3.Connection) -> bool:
    """For a copy in memory, to which the tables that an earlier release lacked are added."""
    try:
        if content.execute("PRAGMA integrity_check").fetchone() != ("ok",):
            return False
        create_tables(content)
        for table, columns in _tables().items():
            if _columns(content, table) != columns:
                return False
            if content.execute(f"SELECT 1 FROM {_unsound_rows(table)}").fetchone():
                return False
            # Fetching text raises an error unless it is UTF-8.
            texts = [f"group_concat({column.name})" for column in columns if column.type == "TEXT"]
            content.execute(f"SELECT {', '.join(texts)} FROM {table}").fetchone()
    except (sqlite3.Error, UnicodeDecodeError):
        return False
    return True


def rescue(damaged: Path, target: sqlite3.Connection) -> bool:
    """Add every sound row that can be read from a damaged file, and say whether there was any."""
    with TemporaryDirectory() as folder:
        # SQLite gets only a copy, since it changes what it opens.
        copy = Path(folder, "copy")
        copy.write_bytes(SQLITE_HEADER + damaged.read_bytes()[len(SQLITE_HEADER) :])
        with closing(sqlite3.connect(copy)) as source:
            source.text_factory = bytes
            for table, columns in _tables().items():
                insert = f"INSERT OR IGNORE INTO {table} VALUES ({', '.join('?' * len(columns))})"
                for row in _readable_rows(source, table):
                    with suppress(UnicodeDecodeError, sqlite3.ProgrammingError):
                        target.execute(insert, [value.decode() if isinstance(value, bytes) else value for value in row])
                target.execute(f"DELETE FROM {_unsound_rows(table)}")
    return any(target.execute(f"SELECT 1 FROM {table}").fetchone() for table in _tables())


def _readable_rows(source: sqlite3.Connection, table: str) -> Iterator[Row]:
    """From each end of the table, as far as a damaged page. Columns go by their places, since names may be wrong."""
    key = "1" if table == "steps" else "rowid"  # That table has no rowid, and is kept in the order of its first column.
    for order in "ASC", "DESC":
        with suppress(sqlite3.Error, UnicodeDecodeError, MemoryError):
            # This makes SQLite pass over a table whose definition it cannot read, and not refuse them all.
            source.execute("PRAGMA writable_schema = ON")
            yield from source.execute(f"SELECT * FROM {table} ORDER BY {key} {order}")
