"""Reading and writing the progress file, without ever harming one that cannot be used.

The file is open only for the moment of a read or a commit. It has a rollback journal and no write-ahead log, so
it is whole by itself, and safe on a network drive. SQLite gets plain paths: it refuses a URI that names a server.
"""

import glob
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ...engine.text import printable
from ...packs.locate import real_path
from .changes import FIRST_TABLES, SCHEMA_VERSION, create_tables
from .soundness import is_sound


class Damaged(sqlite3.DatabaseError):
    def __str__(self) -> str:
        return "the file is damaged"


class Foreign(Damaged):
    def __str__(self) -> str:
        return "it is not a Linepush progress file"


class Newer(sqlite3.DatabaseError):
    def __str__(self) -> str:
        return "it is from a newer Linepush, or from another program"


def cause(error: Exception) -> str:
    """What went wrong with a file, in words that can follow a colon."""
    if is_busy(error):
        return "another program has locked it"
    return printable(getattr(error, "strerror", None) or str(error))


def empty() -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:", isolation_level=None)
    create_tables(connection)
    return connection


def copy_of(path: Path, wait: float) -> sqlite3.Connection:
    """The file's content, checked, in memory."""
    copy = sqlite3.connect(":memory:", isolation_level=None)
    try:
        if path.exists():
            with closing(sqlite3.connect(path, timeout=wait, isolation_level=None)) as source:
                source.execute("BEGIN")
                _check_version(source)
                source.backup(copy)
        if not is_sound(copy):
            raise Damaged
    except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
        copy.close()
        unreadable = sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR
        if isinstance(error, UnicodeDecodeError) or _code(error) in unreadable:
            raise Damaged from error
        raise
    return copy


@contextmanager
def transaction(path: Path, wait: float) -> Iterator[sqlite3.Connection]:
    path.parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(path, timeout=wait, isolation_level=None)) as connection:
        with connection:
            connection.execute("BEGIN")
            _check_version(connection)
        # Release 1.0 switches the log on. It stays on for as long as another program has the file open.
        with suppress(sqlite3.OperationalError):
            connection.execute("PRAGMA journal_mode = DELETE")
        # A commit ends by deleting the journal. Only EXTRA waits until that is on the disk; otherwise a power cut
        # could bring the journal back, which would undo the commit. On macOS a plain sync stops at the drive's cache.
        connection.execute("PRAGMA synchronous = EXTRA")
        connection.execute("PRAGMA fullfsync = ON")
        with connection:
            connection.execute("BEGIN IMMEDIATE")
            create_tables(connection)
            yield connection
        connection.execute("PRAGMA wal_checkpoint(PASSIVE)")


def is_busy(error: Exception) -> bool:
    return _code(error) == sqlite3.SQLITE_BUSY


def set_aside(path: Path, endings: tuple[str, ...] = ("-wal", "-shm", "-journal", "")) -> Path:
    """Rename the file, or only those of its companions that have these endings."""
    path, number = real_path(path), 1
    while any(path.parent.glob(f"{glob.escape(path.stem)}.damaged-{number}.*")):
        number += 1
    aside = path.with_name(f"{path.stem}.damaged-{number}{path.suffix}")
    for ending in endings:
        with suppress(FileNotFoundError):
            Path(f"{path}{ending}").rename(f"{aside}{ending}")
    return aside


def _code(error: Exception) -> int:
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def _check_version(connection: sqlite3.Connection) -> None:
    version = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > SCHEMA_VERSION:
        raise Newer
    names = {name for (name,) in connection.execute("SELECT name FROM sqlite_master")}
    if version < 0 or (names and not version) or (version and names.isdisjoint(FIRST_TABLES)):
        raise Foreign
    for table, columns in FIRST_TABLES.items() if version else ():
        connection.execute(f"SELECT {columns} FROM {table} LIMIT 0")
