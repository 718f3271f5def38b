"""Opening the progress file without ever harming one that cannot be used."""

import sqlite3
import time
from contextlib import closing, suppress
from pathlib import Path

from ...engine.text import printable

SCHEMA_VERSION = 1
SCHEMA = (
    "CREATE TABLE runs (name TEXT PRIMARY KEY, puzzle TEXT NOT NULL, history TEXT NOT NULL,"
    " cursor INTEGER NOT NULL, helped TEXT NOT NULL, revision INTEGER NOT NULL, saved REAL NOT NULL)",
    "CREATE INDEX runs_by_puzzle ON runs (puzzle)",
    "CREATE TABLE records (puzzle TEXT NOT NULL, helped INTEGER NOT NULL, moves TEXT, PRIMARY KEY (puzzle, helped))",
    "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    f"PRAGMA user_version = {SCHEMA_VERSION}",
)
_COLUMNS = (
    "SELECT name, puzzle, history, cursor, runs.helped, revision, saved FROM runs LIMIT 0",
    "SELECT puzzle, helped, moves FROM records LIMIT 0",
    "SELECT name, value FROM settings LIMIT 0",
)
_WAIT_SECONDS = 2.0


class _Damaged(Exception):
    pass


class _Newer(Exception):
    pass


def open_database(path: Path | None) -> tuple[sqlite3.Connection, str | None]:
    """A connection that works, in memory if need be, and what the player should be told."""
    if path is None:
        return _in_memory(), None
    try:
        try:
            return _on_disk(path), None
        except _Damaged:
            aside = _set_aside(path)
            notice = f"Your saved progress was damaged. It is kept as {printable(str(aside))}; starting afresh."
            return _on_disk(path), notice
    except _Newer:
        return (
            _in_memory(),
            "Your progress is from a newer Linepush and was left untouched. This game is not saved.",
        )
    except (OSError, sqlite3.Error, _Damaged) as error:
        return _in_memory(path), cannot_save(error)


def cannot_save(error: Exception) -> str:
    return f"Progress cannot be saved ({printable(getattr(error, 'strerror', None) or str(error))}). You can play on."


def _on_disk(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists():
        # Read-only at first: even closing a writable connection can change the file.
        with closing(_read_only(path)) as connection:
            _inspect(connection)
    connection = sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)
    try:
        # With a write-ahead log, a commit survives the death of the process without waiting for the disk.
        # Switching to it does not wait for other games as other statements do.
        for _ in range(20):
            with suppress(sqlite3.OperationalError):
                connection.execute("PRAGMA journal_mode = WAL")
                break
            time.sleep(0.01)
        connection.execute("PRAGMA synchronous = NORMAL")
        _create(connection)
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _read_only(path: Path, options: str = "") -> sqlite3.Connection:
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro{options}", timeout=_WAIT_SECONDS, uri=True)


def _inspect(connection: sqlite3.Connection) -> None:
    try:
        connection.execute("BEGIN")
        version = _version(connection)
        if version > SCHEMA_VERSION:
            raise _Newer
        if connection.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise _Damaged
        if version <= 0 and (version or connection.execute("SELECT 1 FROM sqlite_master").fetchone()):
            raise _Damaged
        for query in _COLUMNS if version else ():
            connection.execute(query)
    except UnicodeDecodeError as error:
        raise _Damaged from error
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR)
        if code & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
            raise _Damaged from error
        # A writer killed before the log was switched on leaves a journal that only a writer can undo.
        if code != sqlite3.SQLITE_READONLY_ROLLBACK:
            raise


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _create(connection: sqlite3.Connection) -> None:
    if _version(connection) == 0:
        with connection:
            connection.execute("BEGIN IMMEDIATE")
            # Another game may have got there first.
            for statement in () if _version(connection) else SCHEMA:
                connection.execute(statement)


def _in_memory(copy_of: Path | None = None) -> sqlite3.Connection:
    """A stand-in, holding whatever can still be read from a file that cannot be written."""
    connection = sqlite3.connect(":memory:", isolation_level=None)
    for options in ("", "&immutable=1") if copy_of else ():
        with (
            suppress(OSError, sqlite3.Error, _Damaged, _Newer),
            closing(_read_only(copy_of or Path(), options)) as source,
        ):
            _inspect(source)
            source.backup(connection)
            break
    _create(connection)
    return connection


def _set_aside(path: Path) -> Path:
    number = 1
    while (aside := path.with_name(f"{path.stem}.damaged-{number}{path.suffix}")).exists():
        number += 1
    for ending in ("-wal", "-shm", "-journal", ""):
        with suppress(FileNotFoundError):
            Path(f"{path}{ending}").rename(f"{aside}{ending}")
    return aside
