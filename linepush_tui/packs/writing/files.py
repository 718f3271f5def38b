"""Putting new text in a file, which keeps its links, owner and mode, and stays whole if that fails."""

import errno
import os
import shutil
import stat
from contextlib import suppress
from pathlib import Path

from ...engine.errors import LinepushError
from ...engine.text import printable

# How the system refuses to put a new file in an old one's place, although the old one may be written to. A file that
# is mounted into a container gives EBUSY or EXDEV, its folder there EROFS, and an owner unknown there EINVAL.
_CANNOT_REPLACE = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EXDEV, errno.EROFS, errno.EINVAL)


def write_atomically(path: Path, text: str) -> bytes:
    """Returns what was written.

    A new file takes the old one's place in one step. Where that would part hard links or change the owner, or
    the system does not allow it, the old one is written over instead.
    """
    data = text.encode("utf-8", "replace")
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe is written to, never replaced
            return data
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            old = target.stat()
        except FileNotFoundError:
            old = None
        if not _replace(target, old, data):
            _write_over(target, data)
    except OSError as error:
        raise LinepushError(f"{printable(str(path))}: cannot be written: {error.strerror or error}.") from None
    return data


def is_read_only(path: Path) -> bool:
    # The mode counts even for root, whom `access` never refuses.
    return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def _replace(target: Path, old: os.stat_result | None, data: bytes) -> bool:
    """False if a new file cannot stand in for the old one."""
    if old and old.st_nlink > 1:
        return False
    temporary = target.parent / f".linepush-{os.urandom(6).hex()}.tmp"
    try:
        # Nobody else reads it before it has the old file's mode.
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, 0o600 if old else 0o666)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            new = temporary.stat()
            if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
                shutil.chown(temporary, old.st_uid, old.st_gid)
            shutil.copystat(target, temporary)  # with extended attributes, and so access lists
            os.utime(temporary)
        temporary.replace(target)
    except OSError as error:
        if not (old and error.errno in _CANNOT_REPLACE):
            raise
        return False
    finally:
        _remove(temporary)
    return True


def _remove(temporary: Path) -> None:
    with suppress(OSError):
        try:
            temporary.unlink()
        except PermissionError:
            # It took the mode of a read-only pack, and Windows deletes no read-only file.
            temporary.chmod(stat.S_IRUSR | stat.S_IWUSR)
            temporary.unlink()


def _write_over(target: Path, data: bytes) -> None:
    mode = stat.S_IMODE(target.stat().st_mode)
    locked = not os.access(target, os.W_OK)
    if locked:
        target.chmod(mode | stat.S_IWUSR)
    try:
        old = target.read_bytes()
        try:
            _fill(target, data)
        except OSError:
            _fill(target, old)  # into the room that it had, so a full disk does not stop this
            raise
    finally:
        if locked:
            target.chmod(mode)


def _fill(target: Path, data: bytes) -> None:
    with target.open("r+b") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
        file.truncate()
