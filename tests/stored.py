"""Looking at progress files without the game's help."""

import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

from tests.naive import DATA

ARCHIVES = {
    "killed": "progress-1-later.zip",
    "slipped": "progress-1-wins.zip",
    "marked": "progress-1-pictures.zip",
    "fourth": "progress-1-shared.zip",
    "shared": "progress-1-shared.zip",
}
ARCHIVES |= dict.fromkeys(("finished", "midway"), "progress-1-way.zip")


def unpack(how, folder):
    """A data folder as a release really left it. Never regenerate these: they stand for what players have.

    Release 1.0 (b5dfffc) played daily levels of December 2026. "quit": the 2nd and the 7th to 9th solved, and the
    10th begun. "hung-up": the 3rd solved, all in the log.

    The next release (2aafff4) wrote "killed": the 9th and the 11th, levels 1 and (with help) 2 of starter, level 1
    of rings, a level declared impossible and two easy scrambles. Five pushes into a medium one are still pending.

    The third (0fcd00c) wrote "slipped" on the 10th. It won level 1 of counting after a slip, and slipped on level 2.
    Of starter, it won 1 and (with help) 2, won 3 and started it afresh, did the same to 4 and won it again, and
    began 5. It won an easy scramble with help. Three steps into a medium one are still pending.

    Release 1.3 (d138852) followed its main way in plain text, with three stars a level, and then opened a daily
    level. "finished": all 80 levels won. "midway": the 33 before "Two rings".

    The first release with strips wrote "marked". It won the classic level of the 23rd, and Robot as the picture of
    the 24th, after a slip and a hint. It left level 12 of method after a setup and a Three. In the run "first" it won
    Frog at par. One push into Crown is still pending, and has no mark yet.

    Release 1.3 (d138852) wrote "fourth" on the 25th. It won the levels of the 22nd and the 24th, and level 1 of
    counting after a slip. One turn of an easy scramble is still pending. "shared" is the folder "marked" after that
    release did the same in it, and also won Robot again, at par.
    """
    with ZipFile(DATA / ARCHIVES.get(how, "progress-1.zip")) as archive:
        for name in archive.namelist():
            if name.startswith(how) and not name.endswith("/"):
                path = folder / Path(name).relative_to(how)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(archive.read(name))


def rows(path, sql, *, with_log=False):
    """From a copy of the file alone, as a backup would have it."""
    with tempfile.TemporaryDirectory() as folder:
        for ending in ("", "-wal") if with_log and Path(f"{path}-wal").exists() else ("",):
            shutil.copyfile(f"{path}{ending}", f"{folder}/copy{ending}")
        with closing(sqlite3.connect(f"{folder}/copy")) as copy:
            return copy.execute(sql).fetchall()
