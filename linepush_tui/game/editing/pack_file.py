"""The file behind a pack that is being edited: what it held, and saving without losing anyone's work."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.text import clipped, printable
from ...packs import locate
from ...packs.level import Level, Pack
from ...packs.messages import FileMessage, within
from ...packs.reading import source
from ...packs.reading.grids import read_with_optional_start
from ...packs.reading.reader import parse_pack
from ...packs.writing.document import read_back, refuse_as_target, rewrite
from ...packs.writing.files import is_read_only, write_atomically
from ..storage import paths
from .level_draft import LevelDraft, PackContents


class NeedsConsent(LinepushError):
    """Saving would overwrite something that the author may want to keep."""


@dataclass
class PackFile:
    path: Path
    """Where a save goes."""
    pack: Pack
    """As it was opened."""
    original: bytes | None = None
    """The text that `pack` was read from. Every save starts from it, so that undo brings comments back too."""
    seen: str = ""
    """The digest of what was last read from `path` or written there; empty if nothing was."""
    copy_of: str = ""
    """The shipped pack or the shared level that it started from."""

    def __post_init__(self) -> None:
        self.warnings = self.pack.warnings

    @classmethod
    def open(cls, name: str | None) -> PackFile:
        """Edit a file, start one that does not exist yet, or copy a shipped pack or a share code."""
        if not name:
            return cls(_unused("my-pack"), new_pack())
        name = locate.as_meant(name)
        if (path := locate.find(name)) is None:
            if shared := locate.shared_pack(name):
                return cls(_unused("shared"), shared, copy_of=shared.levels[0].key)
            path = typed_path(name)
            if not os.path.exists(path):
                near = locate.near_miss(str(path))
                warnings = (
                    (FileMessage(path, printable(f'is a new pack. Did you mean to edit "{near}"?')),) if near else ()
                )
                return cls(path, new_pack(path.stem, warnings))
        if path.is_dir():
            raise LinepushError(f"{printable(str(path))} is a folder. Name the pack in it to edit.")
        with within(path):
            data = source.read_bytes(path)
        pack = parse_pack(data, path, read_with_optional_start)
        if pack.from_code:
            return cls(_unused("shared"), replace(pack, path=None), copy_of=pack.levels[0].key)
        if locate.is_shipped(path):
            return cls(_unused(f"{path.stem}-copy"), pack, data, copy_of=path.name)
        return cls(path, pack, data, _digest(data))

    @cached_property
    def opened(self) -> PackContents:
        pack, levels = self.pack, []
        for index, level in enumerate(pack.levels):
            own = {label: color for label, color in level.colors.items() if pack.colors.get(label) != color}
            levels.append(LevelDraft(level, index if self.original else None, own_colors=own))
        return PackContents(pack.title, tuple(levels), pack.colors, pack.author, pack.description)

    @property
    def holds_original(self) -> bool:
        """Whether the file still is as it was opened."""
        return (
            self.original is not None
            and os.path.isfile(self.path)
            and not changed_since(self.path, _digest(self.original))
        )

    def is_at(self, path: Path) -> bool:
        try:
            return os.path.samefile(path, self.path)
        except OSError:
            return os.path.realpath(path) == os.path.realpath(self.path)

    def save(self, contents: PackContents, path: Path, *, overwrite: bool) -> None:
        """Raises NeedsConsent unless told to overwrite."""
        text, written = self._as_text(contents, path)
        refuse_as_target(path, "Save somewhere else.")
        if not overwrite and os.path.exists(path) and (reasons := self._reasons_to_ask(path)):
            raise NeedsConsent(" ".join(reasons))
        self.seen = _digest(write_atomically(path, text))
        self.path, self.warnings, self.copy_of = path, written.warnings, ""

    def _as_text(self, contents: PackContents, path: Path) -> tuple[str, Pack]:
        """The text that a save writes, and the pack that it reads back as."""
        if problem := next((draft.problem for draft in contents.levels if draft.problem), None):
            raise LinepushError(problem)
        levels = tuple(map(contents.level, range(len(contents.levels))))
        after = Pack(levels, contents.title, contents.author, contents.description)
        text = rewrite(self.original, self.pack, after, contents.colors, [draft.origin for draft in contents.levels])
        return text, read_back(text, path, after.levels)

    def _reasons_to_ask(self, path: Path) -> list[str]:
        """Why the file at this path should not be overwritten without asking."""
        name = clipped(path.name, 60)
        with within(path):
            there = source.read_bytes(path)
        reasons = [f"{name} is read-only."] if is_read_only(path) else []
        if not (self.seen and self.is_at(path)):
            reasons.insert(0, f"{name} exists already.")
        elif _digest(there) != self.seen:
            reasons.insert(0, f"{name} was changed by something else.")
        if self.pack.guessed_encoding and there == self.original:
            lines = source.decode(there)[0].split("\n")
            sample = next((line.strip() for line in lines if not line.isascii()), "")
            reasons.append(
                f"{name} was read as {self.pack.guessed_encoding}, which is a guess. If this line looks wrong, "
                f"overwriting garbles it for good: {clipped(sample, 60)}"
            )
        return reasons


class MemoryFile(PackFile):
    """Stands in for a file in a snapshot: a save makes every check of the pack, and writes nothing."""

    def save(self, contents: PackContents, path: Path, *, overwrite: bool) -> None:
        text, written = self._as_text(contents, path)
        self.path, self.warnings, self.seen = path, written.warnings, _digest(text.encode("utf-8", "replace"))


def new_pack(title: str = "My pack", warnings: tuple[str, ...] = ()) -> Pack:
    return Pack((new_level("Level 1"),), title, warnings=warnings)


def new_level(name: str) -> Level:
    return Level(Board.parse("Y..\nBBR"), Board.parse("B..\nBYR"), name)


def typed_path(text: str) -> Path:
    """Where a pack by this typed name is saved."""
    if not text.strip() or "\0" in text:
        raise LinepushError("Type the path of a file.")
    name = locate.as_meant(text)
    if name.endswith(("/", os.sep)):
        raise LinepushError(f"{printable(name)} is a folder. Add the name of a file.")
    return Path(name if name.lower().endswith(".toml") else f"{name}.toml")


def changed_since(path: Path, seen: str) -> bool:
    """Whether there is a file at the path that is not the one with this digest."""
    try:
        return os.path.isfile(path) and _digest(source.read_bytes(path)) != seen
    except LinepushError:
        return True


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def _unused(stem: str) -> Path:
    path, number = paths.pack_folder() / f"{stem}.toml", 1
    while os.path.exists(path):
        number += 1
        path = path.with_name(f"{stem}-{number}.toml")
    return path
