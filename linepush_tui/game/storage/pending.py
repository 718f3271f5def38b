"""Changes on their way to the progress file.

A commit waits for the disk, which a key must not. So each game appends its changes to a small file of its own,
which outlives a kill, and whichever game commits next takes in all such files.
"""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .changes import Change

_ENDING = ".jsonl"
_FULL_BYTES, _FULL_LINES = 256 * 1024, 50
"""A file is full once it is past both: long histories make long lines, and must not force a commit at each push."""
_MOST_LISTINGS = 10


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
        while True:
            with open(self._own, "ab") as file:
                file.write(line)
                self.full = file.tell() > max(_FULL_BYTES, _FULL_LINES * len(line))
            # Another game may have claimed and read the file between the opening and the writing. If the file is
            # still here, it has not; otherwise the change is written again, which does no harm.
            if os.path.lexists(self._own):
                return

    def read(self) -> list[Change]:
        """The changes of every game, running or not."""
        changes: list[Change] = []
        for _ in range(_MOST_LISTINGS):
            changes, renamed = [], False
            for path in self.files():
                try:
                    changes += _changes_in(path)
                except OSError as error:
                    renamed |= isinstance(error, FileNotFoundError)
            # A file that another game has just claimed is not yet in the progress file, so look for its new name.
            if not renamed:
                break
        return changes

    def claim(self) -> tuple[list[Change], list[Path]]:
        """Like `read`, but also gives the files, which no game adds to any more. Delete them after the commit."""
        changes: list[Change] = []
        claimed = []
        for path in self.files():
            with suppress(OSError):
                moved = path.rename(self._folder / (new_name() + _ENDING))
                changes += _changes_in(moved)
                claimed.append(moved)
        return changes, claimed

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
