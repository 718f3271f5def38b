"""The write-ahead log that release 1.0 keeps beside the progress file.

SQLite lays such a log over whatever file it finds, even a backup that was copied there later, and merely reading
a file in that mode leaves companions behind. So these files are looked at through a copy, somewhere else.
"""

import os
import sqlite3
import stat
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...packs.locate import real_path
from . import database

_MODE_BYTE, _LOG_MODE = 18, b"\x02"
"""The byte of an SQLite file's header that says how it is written, and what stands there if it is through a log."""

RecordRow = tuple[str, int, str | None]
"""A row of `records`: the puzzle, whether it was won with help, and the moves."""


class LogReading(NamedTuple):
    content: sqlite3.Connection
    stale: bool = False
    """The log belongs to a file that has been replaced."""
    strays: tuple[RecordRow, ...] = ()
    """The wins that can be read from a stale log."""


def in_use(path: Path) -> bool:
    return path.is_file() and (_log(path).exists() or _expects_log(path))


def read(path: Path) -> LogReading:
    """The file's content, with that of its log if the log is its own."""
    both = None
    logged_anything = _log(path).exists() and _log(path).stat().st_size > 0
    if logged_anything:
        with suppress(database.Damaged):
            both = through_copy(path, "-wal")
    try:
        alone = through_copy(path)
    except database.Damaged:
        if both is None:
            raise
        return LogReading(both)
    if both is None:
        return LogReading(alone, stale=logged_anything)
    # A file's own log never takes a win away, or makes one longer.
    logged = {(puzzle, helped): len(moves or "") for puzzle, helped, moves in _wins(both)}
    kept = all(logged.get(win[:2], float("inf")) <= len(win[2] or "") for win in _wins(alone))
    if kept and _expects_log(path):
        alone.close()
        return LogReading(both)
    with closing(both):
        return LogReading(alone, stale=True, strays=_wins(both))


def make_way(path: Path) -> tuple[RecordRow, ...]:
    """Clear away what would spoil a commit. Returns the wins of a log that had to go."""
    with closing((reading := read(path)).content):
        if reading.stale:
            database.set_aside(path, ("-wal", "-shm"))
    # SQLite gives the companions the permissions of the file, and they keep them when the file is made writable.
    for companion in (_log(path), _companion(path, "-shm")):
        if companion.exists() and not os.access(companion, os.W_OK):
            with suppress(OSError):
                companion.chmod(companion.stat().st_mode | stat.S_IWUSR)
    return reading.strays


def _log(path: Path) -> Path:
    return _companion(path, "-wal")


def _companion(path: Path, ending: str) -> Path:
    """SQLite keeps a file's companions beside the file itself, and not beside a link to it."""
    return Path(f"{real_path(path)}{ending}")


def _expects_log(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(_MODE_BYTE + 1)[_MODE_BYTE:] == _LOG_MODE


def _wins(content: sqlite3.Connection) -> tuple[RecordRow, ...]:
    return tuple(content.execute("SELECT puzzle, helped, CAST(moves AS TEXT) FROM records"))


def through_copy(path: Path, ending: str = "") -> sqlite3.Connection:
    """The content of a copy of the file, and of its companion with this ending if there is one."""
    with TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        copy.write_bytes(path.read_bytes())
        if ending and _companion(path, ending).exists():
            _companion(copy, ending).write_bytes(_companion(path, ending).read_bytes())
        return database.copy_of(copy, wait=0)
