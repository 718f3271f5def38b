"""Changes on their way to the progress file.

A commit waits for the disk, which a key must not. So each game appends its changes to a small file of its own,
which outlives a kill, and whichever game commits next takes in all such files. Changes that earlier releases
would drop go into a second file, with an ending that those pass over.
"""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .changes import Change

_ENDING, _RECENT_ENDING = ".jsonl", ".jsonl-2"
_FULL_BYTES, _FULL_LINES = 256 * 1024, 50
"""A file is full once it is past both: long histories make long lines, and must not force a commit at each push."""
_MOST_LISTINGS = 10


def new_name() -> str:
    return os.urandom(8).hex()


class Pending:
    def __init__(self, folder: Path) -> None:
        self._folder, self._own = folder, folder / new_name()
        self.full = False
        """It is time to commit, since reading it all back would be slow."""

    def add(self, changes: list[Change]) -> None:
        """They are written in one go, so that a kill leaves all of them or none."""
        own = self._own.with_suffix(_RECENT_ENDING if any(change.is_recent for change in changes) else _ENDING)
        # The line break comes first, so that a line cut short by a full disk spoils no other.
        lines = b"".join(b"\n" + json.dumps(change).encode() for change in changes)
        if not os.path.isdir(self._folder):
            self._folder.mkdir(parents=True, exist_ok=True)
        while True:
            with open(own, "ab") as file:
                file.write(lines)
                self.full = file.tell() > max(_FULL_BYTES, _FULL_LINES * len(lines))
            # Another game may have claimed and read the file between the opening and the writing. If the file is
            # still here, it has not; otherwise the changes are written again, which does no harm.
            if os.path.lexists(own):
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
                moved = path.rename(self._folder / (new_name() + path.suffix))
                changes += _changes_in(moved)
                claimed.append(moved)
        return changes, claimed

    def sizes_of_others(self) -> dict[Path, int]:
        return {path: path.stat().st_size for path in self.files() if path.stem != self._own.name}

    def files(self) -> list[Path]:
        try:
            names = os.listdir(self._folder)
        except OSError:
            return []
        return [self._folder / name for name in names if name.endswith((_ENDING, _RECENT_ENDING))]


def _changes_in(path: Path) -> Iterator[Change]:
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError):
            time, verb, values = json.loads(line)
            yield Change(float(time), str(verb), dict(values))
