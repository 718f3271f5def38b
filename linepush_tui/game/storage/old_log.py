"""The write-ahead log that release 1.0 keeps beside the progress file.

SQLite lays such a log over whatever file it finds, even a backup that was copied there later, and merely reading
a file in that mode leaves companions behind. So these files are looked at through a copy, somewhere else.
"""

import os
import sqlite3
import stat
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from . import database

_MODE_BYTE, _LOG_MODE = 18, b"\x02"

Win = tuple[str, int, str | None]


class Reading(NamedTuple):
    content: sqlite3.Connection
    stale: bool = False
    """The log belongs to a file that has been replaced."""
    strays: tuple[Win, ...] = ()
    """The wins that can be read from a stale log."""


def in_use(path: Path) -> bool:
    return path.is_file() and (_log(path).exists() or _expects_log(path))


def read(path: Path) -> Reading:
    alone = _through_copy(path, with_log=False)
    both = _through_copy(path, with_log=True) if _log(path).exists() and _log(path).stat().st_size else None
    if alone is None:
        if both is None:
            raise database.Damaged("the file is damaged")
        return Reading(both)
    if both is None:
        return Reading(alone, stale=_log(path).exists() and _log(path).stat().st_size > 0)
    # A file's own log never takes a win away, or makes one longer.
    logged = {(puzzle, helped): len(moves or "") for puzzle, helped, moves in _wins(both)}
    kept = all(logged.get(win[:2], float("inf")) <= len(win[2] or "") for win in _wins(alone))
    if kept and _expects_log(path):
        alone.close()
        return Reading(both)
    with closing(both):
        return Reading(alone, stale=True, strays=_wins(both))


def make_way(path: Path) -> tuple[Win, ...]:
    """Clear away what would spoil a commit. Returns the wins of a log that had to go."""
    with closing((reading := read(path)).content):
        if reading.stale:
            database.set_aside(path, ("-wal", "-shm"))
    # SQLite gives the companions the permissions of the file, and they keep them when the file is made writable.
    for companion in (_log(path), Path(f"{path}-shm")):
        if companion.exists() and not os.access(companion, os.W_OK):
            with suppress(OSError):
                companion.chmod(companion.stat().st_mode | stat.S_IWUSR)
    return reading.strays


def _log(path: Path) -> Path:
    return Path(f"{os.path.realpath(path)}-wal")


def _expects_log(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(_MODE_BYTE + 1)[_MODE_BYTE:] == _LOG_MODE


def _wins(content: sqlite3.Connection) -> tuple[Win, ...]:
    return tuple(content.execute("SELECT puzzle, helped, CAST(moves AS TEXT) FROM records"))


def _through_copy(path: Path, *, with_log: bool) -> sqlite3.Connection | None:
    """None if it is damaged."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        copy.write_bytes(path.read_bytes())
        if with_log:
            _log(copy).write_bytes(_log(path).read_bytes())
        try:
            return database.copy_of(copy, wait=0)
        except database.Damaged:
            return None
