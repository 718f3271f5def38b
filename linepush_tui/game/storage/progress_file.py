"""Getting changes to the disk and back, whatever state it is in. What cannot be written is tried again later."""

import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...engine.text import printable
from . import database, old_log
from .changes import Change, apply
from .pending import Pending
from .soundness import SQLITE_HEADER, rescue

# Seconds to wait for another program's lock. The first reading and a merge have nothing to fall back on.
_LONG_WAIT, _WAIT = 2.0, 0.1
_HEADER_BYTES = 100


class ProgressFile:
    def __init__(self, path: Path) -> None:
        self._path, self._pending = path, Pending(path.with_name("pending"))
        self._unwritten: list[Change] = []
        self._hands_off = self._warned = False
        self._gathering = self._commit_waits = False
        self._as_read: object = None
        """The `_signature` at the last reading."""
        self.notice: str | None = None
        """Something that the player should be told."""

    def open(self) -> sqlite3.Connection:
        """The first reading, which always gives something to play on with."""
        try:
            try:
                content = self.read()
            except database.Damaged:
                self._replace_damaged()
                content = self.read()
        except database.Newer:
            self._hands_off = True
            self.notice = "Your progress is from a newer Linepush and was left untouched. This game is not saved."
            return database.empty()
        except (OSError, sqlite3.Error) as error:
            if database.is_busy(error):
                self.notice = "Another program has locked your progress. What you play now will be added to it."
            else:
                self._give_up(error)
            return database.empty()
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            if not all(os.access(path, os.W_OK) for path in (self._path.parent, self._path) if path.exists()):
                raise PermissionError("it is read-only")
            if old_log.in_use(self._path):
                self.commit(even_nothing=True)
        except OSError as error:
            self._give_up(error)
        return content

    def _replace_damaged(self) -> None:
        aside = database.set_aside(self._path)
        with database.transaction(self._path, _LONG_WAIT) as connection:
            outcome = "what could be read is still here" if rescue(aside, connection) else "starting afresh"
        self.notice = f"Your saved progress was damaged. It is kept as {printable(str(aside))}; {outcome}."

    def reread(self) -> sqlite3.Connection | None:
        """With what other games have saved since, if there is any and it can be had just now."""
        with suppress(OSError, sqlite3.Error):
            # Reading and checking years of progress takes long enough to be seen.
            if not self._hands_off and (self._signature() != self._as_read or old_log.in_use(self._path)):
                return self.read(_WAIT)
        return None

    def _signature(self) -> object:
        """Differs after any commit, and after any change that another game has left pending."""
        with suppress(OSError), self._path.open("rb") as file:
            # The header counts the commits, which a file's time may be too coarse to show.
            return self.stamp(), file.read(_HEADER_BYTES), self._pending.sizes_of_others()
        return object()

    def stamp(self) -> tuple[int, int] | None:
        """Differs after every commit, whoever made it."""
        with suppress(OSError):
            status = self._path.stat()
            return status.st_mtime_ns, status.st_size
        return None

    def add(self, change: Change) -> None:
        """Safe from a kill on return, without having waited for the disk."""
        if not self._hands_off:
            self._unwritten.append(change)
            self._write_pending()

    @contextmanager
    def together(self) -> Iterator[None]:
        """Hold back changes and commits until the block ends, so that a kill leaves all of them or none."""
        outer, self._gathering = self._gathering, True
        try:
            yield
        finally:
            self._gathering = outer
            self._write_pending()
            if self._commit_waits:
                self.commit()

    def _write_pending(self) -> None:
        if self._gathering or not self._unwritten:
            return
        try:
            self._pending.add(self._unwritten)
        except OSError as error:
            self._warn(error)
        else:
            self._unwritten.clear()
            if self._pending.full:
                self.commit()

    def commit(self, *, even_nothing: bool = False) -> None:
        """Bring the progress file itself up to date."""
        self._commit_waits = self._gathering
        if self._gathering or self._hands_off or not (even_nothing or self._unwritten or self._pending.files()):
            return
        try:
            self.write([], _WAIT)
        except (OSError, sqlite3.Error) as error:
            # Behind a lock the changes stay pending, and nothing is lost.
            if not database.is_busy(error):
                self._warn(error)

    def write(self, changes: list[Change], wait: float = _LONG_WAIT) -> None:
        """Commit these changes together with all that are pending, or raise the reason why not."""
        if old_log.in_use(self._path):
            self._unwritten += _as_changes(old_log.make_way(self._path))
        with database.transaction(self._path, wait) as connection:
            # They are claimed under the lock, so that no game can commit older changes over newer ones.
            pending, files = self._pending.claim()
            apply(connection, pending + self._unwritten)
            apply(connection, changes)
        self._unwritten.clear()
        for file in files:
            with suppress(OSError):
                file.unlink()

    def read(self, wait: float = _LONG_WAIT) -> sqlite3.Connection:
        """The content with all that is pending, in memory. Raises the reason if it cannot be had."""
        signature = self._signature()
        content = self._with_pending(lambda: database.copy_of(self._path, wait))
        self._as_read = signature
        return content

    def read_untouched(self) -> sqlite3.Connection:
        """Like `read`, for a file that is not ours. SQLite gets only a copy, since it repairs what it opens."""
        if not self._path.exists():
            raise FileNotFoundError("there is no such file")
        if not self._path.is_file():
            raise database.Foreign
        with self._path.open("rb") as file:
            if file.read(len(SQLITE_HEADER)) != SQLITE_HEADER:
                raise database.Foreign
        return self._with_pending(lambda: old_log.through_copy(self._path, "-journal"))

    def _with_pending(self, read_file: Callable[[], sqlite3.Connection]) -> sqlite3.Connection:
        # In this order, a change that another game commits meanwhile is seen twice rather than never.
        changes = self._pending.read() + self._unwritten
        if old_log.in_use(self._path):
            content, _, strays = old_log.read(self._path)
            changes += _as_changes(strays)
        else:
            content = read_file()
        apply(content, changes)
        return content

    def _give_up(self, error: Exception) -> None:
        self._hands_off = True
        self._warn(error)

    def _warn(self, error: Exception) -> None:
        if not self._warned:
            self._warned, self.notice = True, f"Progress cannot be saved ({database.cause(error)}). You can play on."


def _as_changes(wins: tuple[old_log.RecordRow, ...]) -> list[Change]:
    """Wins of release 1.0 have no time, so they count as older than anything else."""
    return [
        Change(0, "record", {"puzzle": puzzle, "helped": helped, "moves": moves, "cost": len(moves or "")})
        for puzzle, helped, moves in wins
    ]
