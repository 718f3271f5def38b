"""Noticing that another version has been installed under the running one.

Much of the game is loaded only when it is first needed, and workers start later still. After an upgrade those parts
would come from the new version, which need not fit the old. So they are refused, and what is loaded plays on.
"""

import os
import sys

from ...engine.errors import LinepushError

START_AGAIN = "Linepush was upgraded. Start it again: your progress is saved."
_PACKAGE = __name__.partition(".")[0]


def _stamp() -> tuple[int, ...]:
    """Differs once the file that holds the version number has been replaced, as every installer does."""
    try:
        status = os.stat(sys.modules[_PACKAGE].__file__ or "")
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns


_AT_LAUNCH = _stamp()


def was_upgraded() -> bool:
    return _stamp() != _AT_LAUNCH


class _Guard:
    """A finder that finds nothing, and is asked before the real ones."""

    @staticmethod
    def find_spec(name: str, *_where: object) -> None:
        if name.startswith(f"{_PACKAGE}.") and was_upgraded():
            raise LinepushError(START_AGAIN)


def guard_imports() -> None:
    if _Guard not in sys.meta_path:
        sys.meta_path.insert(0, _Guard)
