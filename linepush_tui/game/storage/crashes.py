"""Keeping the traceback of a crash, which would otherwise vanish with a worker or behind the game's screen."""

import sys
import traceback
from datetime import datetime

from ...engine.text import printable
from . import paths

_MOST_BYTES = 256 * 1024
"""A file that has grown past this starts again, so that a crash which repeats cannot fill the disk."""


def keep_traceback(crash: BaseException | str) -> str:
    """Add an error's traceback, or what a dying process printed, to the crash file.

    Returns a sentence that names the file, or nothing if the file cannot be written.
    """
    details = crash if isinstance(crash, str) else "".join(traceback.format_exception(crash))
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S}, Linepush {_version()}, Python {sys.version} on {sys.platform}"
    path = paths.crash_file()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        full = path.exists() and path.stat().st_size > _MOST_BYTES
        with path.open("w" if full else "a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{heading}\n{details}\n")
    except OSError:
        return ""
    return f"The details are in {printable(str(path))}."


def _version() -> str:
    from importlib import metadata  # It is slow to load, and only a crash needs it.

    try:
        return metadata.version("linepush")
    except metadata.PackageNotFoundError:
        return "from source"
