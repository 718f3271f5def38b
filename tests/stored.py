"""Looking at progress files without the game's help."""

import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

from tests.naive import DATA


def unpack(how, folder):
    """What release 1.0 left of daily levels in December 2026.

    "quit": the 2nd and the 7th to 9th solved, and the 10th begun. "hung-up": the 3rd solved, all in the log.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with ZipFile(DATA / "progress-1.zip") as archive:
        for name in archive.namelist():
            if name.startswith(how):
                (folder / Path(name).name).write_bytes(archive.read(name))


def rows(path, sql, *, with_log=False):
    """From a copy of the file alone, as a backup would have it."""
    with tempfile.TemporaryDirectory() as folder:
        for ending in ("", "-wal") if with_log and Path(f"{path}-wal").exists() else ("",):
            shutil.copyfile(f"{path}{ending}", f"{folder}/copy{ending}")
        with closing(sqlite3.connect(f"{folder}/copy")) as copy:
            return copy.execute(sql).fetchall()
