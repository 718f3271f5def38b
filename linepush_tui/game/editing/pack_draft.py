"""A pack while it is being edited: its levels, undo, and saving without losing anyone's work."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.text import printable
from ...packs import locate, source
from ...packs.document import Entry, rewrite, write_atomically
from ...packs.level import MAX_BYTES, MAX_LEVELS, Level, Pack
from ...packs.reader import parse_pack, within
from ..storage import paths
from .level_draft import LevelDraft


class ChangedElsewhere(LinepushError):
    """Saving would overwrite something that this editor has not seen."""


@dataclass(frozen=True)
class PackContents:
    title: str
    levels: tuple[LevelDraft, ...]
    colors: Mapping[str, str] = field(default_factory=dict)


def new_level(name: str) -> Level:
    return Level(Board.parse("Y..\nBBR"), Board.parse("B..\nBYR"), name)


class PackDraft:
    def __init__(self, path: Path, pack: Pack, original: bytes | None = None, *, on_disk: bool = False) -> None:
        self.path = path
        self.pack, self._original = pack, original
        self._on_disk = original if on_disk else None
        levels = tuple(LevelDraft(level, index if original else None) for index, level in enumerate(pack.levels))
        self.contents = self._saved = PackContents(pack.title, levels, pack.levels[0].colors)
        self._undo: list[PackContents] = []
        self._redo: list[PackContents] = []

    @classmethod
    def open(cls, name: str | None) -> PackDraft:
        """Edit a file, start one that does not exist yet, or copy a shipped pack or a share code."""
        path = locate.find(name) if name else None
        if path is None:
            if name and (shared := locate.shared_pack(name)):
                return cls(_unused("shared"), shared)
            path = Path(name).expanduser() if name else _unused("my-pack")
            if path.suffix.lower() != ".toml":
                return cls.open(f"{path}.toml")
            return cls(path, Pack((new_level("Level 1"),), path.stem if name else "My pack"))
        if path.is_dir():
            raise LinepushError(f"{printable(str(path))} is a folder. Name the pack in it to edit.")
        with within(printable(str(path))):
            data = source.read_bytes(path)
        pack = parse_pack(data, path)
        if locate.is_shipped(path):
            return cls(_unused(f"{path.stem}-copy"), pack, data)
        return cls(path, pack, data, on_disk=True)

    @property
    def unsaved(self) -> bool:
        return self.contents is not self._saved

    @property
    def exists(self) -> bool:
        """Whether `path` holds this pack yet."""
        return self._on_disk is not None

    def level(self, index: int) -> Level:
        return replace(self.contents.levels[index].level, colors=self.contents.colors)

    def change(self, contents: PackContents) -> None:
        if contents != self.contents:
            self._undo.append(self.contents)
            self._redo.clear()
            self.contents = contents

    def splice(self, index: int, removed: int, *levels: LevelDraft) -> None:
        """Put levels in place of some others: this adds, replaces, reorders and deletes."""
        changed = (*self.contents.levels[:index], *levels, *self.contents.levels[index + removed :])
        if not 1 <= len(changed) <= MAX_LEVELS:
            raise LinepushError(f"A pack holds from 1 to {MAX_LEVELS:,} levels.")
        self.change(replace(self.contents, levels=changed))

    def undo(self) -> bool:
        return self._travel(self._undo, self._redo)

    def redo(self) -> bool:
        return self._travel(self._redo, self._undo)

    def _travel(self, origin: list[PackContents], destination: list[PackContents]) -> bool:
        if not origin:
            return False
        destination.append(self.contents)
        self.contents = origin.pop()
        return True

    def save(self, path: Path | None = None, *, overwrite: bool = False) -> None:
        """Save here or to a new path. Raises ChangedElsewhere unless told to overwrite."""
        path, contents = path or self.path, self.contents
        if problem := next((level_draft.problem for level_draft in contents.levels if level_draft.problem), None):
            raise LinepushError(problem)
        if locate.is_shipped(path):
            raise LinepushError("The shipped packs stay as they are. Save to another folder.")
        with within(printable(str(path))):
            there = source.read_bytes(path) if os.path.exists(path) else None
        expected = self._on_disk if path == self.path else None
        if there is not None and there != expected and not overwrite:
            what = "exists already" if expected is None else "was changed by something else"
            raise ChangedElsewhere(f"{printable(path.name)} {what}.")
        entries = [Entry(level_draft.level, level_draft.origin) for level_draft in contents.levels]
        text = rewrite(self._original, self.pack, replace(self.pack, title=contents.title), contents.colors, entries)
        self._verify(text.encode("utf-8", "replace"), path)
        self._on_disk = write_atomically(path, text)
        self.path, self._saved = path, contents

    def _verify(self, data: bytes, path: Path) -> None:
        """Never write a file that would not open again with the same puzzles."""
        if len(data) > MAX_BYTES:
            raise LinepushError("The pack would be larger than the limit of 8 MB. Remove some levels.")
        keys = [level.key for level in parse_pack(data, path).levels]
        if keys != [level_draft.level.key for level_draft in self.contents.levels]:
            raise LinepushError("The pack would not read back the same, so it was not saved. Try other labels.")


def _unused(stem: str) -> Path:
    path, number = paths.pack_folder() / f"{stem}.toml", 1
    while os.path.exists(path):
        number += 1
        path = path.with_name(f"{stem}-{number}.toml")
    return path
