"""Changes on their way to the progress file.

A commit waits for the disk, which a key must not. So each game appends its changes to a small file of its own,
which outlives a kill, and whichever game commits next takes in all such files.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .changes import Change

_ENDING = ".jsonl"
_FULL_BYTES, _FULL_LINES = 256 * 1024, 50


def new_name() -> str:
    return os.urandom(8).hex()


class Pending:
    def __init__(self, folder: Path) -> None:
        self._folder, self._own = folder, folder / (new_name() + _ENDING)
        self.full = False
        """It is time to commit, since reading it all back would be slow."""

    def add(self, change: Change) -> None:
        # The line break comes first, so that a line cut short by a full disk spoils no other.
        line = b"\n" + json.dumps(change).encode()
        if not os.path.isdir(self._folder):
            self._folder.mkdir(parents=True, exist_ok=True)
        with open(self._own, "ab") as file:
            file.write(line)
            self.full = file.tell() > max(_FULL_BYTES, _FULL_LINES * len(line))

    def read(self) -> list[Change]:
        """The changes of every game, running or not."""
        changes: list[Change] = []
        for path in self.files():
            with suppress(OSError):
                changes += _changes_in(path)
        return changes

    @contextmanager
    def taken(self) -> Iterator[list[Change]]:
        """Like `read`, and the changes are gone once the block has run without an error."""
        changes: list[Change] = []
        claimed = []
        for path in self.files():
            with suppress(OSError):
                # Renamed first, so that what a running game adds from now on goes to a new file.
                moved = path.rename(self._folder / (new_name() + _ENDING))
                changes += _changes_in(moved)
                claimed.append(moved)
        yield changes
        for path in claimed:
            with suppress(OSError):
                path.unlink()

    def files(self) -> list[Path]:
        try:
            return [self._folder / name for name in os.listdir(self._folder) if name.endswith(_ENDING)]
        except OSError:
            return []


def _changes_in(path: Path) -> Iterator[Change]:
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError):
            time, kind, values = json.loads(line)
            yield Change(float(time), str(kind), dict(values))
