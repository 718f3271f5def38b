"""A pack while it is being edited. A screen sends it commands and draws its state."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from ...engine.errors import LinepushError
from ...packs.colors import parse_color
from ...packs.level import MAX_LEVELS, Level, Pack
from ...packs.warnings.collect import still_true
from ...theory.verdict import Verdict
from ..play.referee import Referee
from . import recovery
from .level_draft import LevelDraft, PackContents
from .pack_file import MemoryFile, PackFile, new_level, new_pack
from .recovery import LeftWork, WorkCopy


class PackDraft:
    def __init__(self, file: PackFile, *, offer_any: bool = False) -> None:
        """With `offer_any`, work left behind on any pack is on offer, and not only on this one."""
        self._start(file)
        self._saved: PackContents | None = self.contents
        self._in_memory = isinstance(file, MemoryFile)
        self._copy, self._keeping_failed, self._notice = WorkCopy(), False, ""
        self.saved_paths: list[Path] = []
        """Every file that was written, oldest first."""
        left, self._unreadable = ([], []) if self._in_memory else recovery.left_behind()
        self.left_work = [
            work for work in left if offer_any or file.is_at(work.path) or "" != work.copy_of == file.copy_of
        ]
        """Unsaved work from editors that are gone, newest first."""

    def _start(self, file: PackFile) -> None:
        self._file, self.contents = file, file.opened
        self._undo: list[PackContents] = []
        self._redo: list[PackContents] = []
        self._warnings: list[str] | None = None

    @classmethod
    def open(cls, name: str | None) -> PackDraft:
        """Edit a file, a new pack, or a copy of a shipped pack or a share code."""
        return cls(PackFile.open(name), offer_any=not name)

    @classmethod
    def in_memory(cls, pack: Pack | Level | None = None) -> PackDraft:
        """A draft for snapshots, of a new pack by default. It reads and writes nothing."""
        pack = Pack((pack,)) if isinstance(pack, Level) else pack or new_pack()
        return cls(MemoryFile(Path(pack.path.name if pack.path else "my-pack.toml"), pack))

    # The state

    @property
    def path(self) -> Path:
        return self._file.path

    @property
    def pack(self) -> Pack:
        """The pack as it was opened."""
        return self._file.pack

    @property
    def unsaved(self) -> bool:
        return self.contents is not self._saved

    @property
    def exists(self) -> bool:
        """Whether `path` holds this pack yet."""
        return bool(self._file.seen)

    @property
    def warnings(self) -> list[str]:
        """About the file as it was last read or written, less what has been mended since."""
        if not self.unsaved:
            return [*self._file.warnings, *self._unreadable]
        # Every key asks, and most keys change nothing.
        if self._warnings is None:
            levels = ((draft.level, draft.warnings) for draft in self.contents.levels)
            self._warnings = [*still_true(self.path, self._file.warnings, levels), *self._unreadable]
        return self._warnings

    def level(self, index: int) -> Level:
        return self.contents.level(index)

    def quick_verdict(self, index: int) -> Verdict | None:
        """The verdict on a level, or None if it needs a search."""
        return Referee(self.contents.levels[index].level).at_start()

    def take_notice(self) -> str:
        """What the author should be told, once."""
        notice, self._notice = self._notice, ""
        return notice

    # Editing. A command that returns a number returns the level that is then in hand.

    def edit(self, index: int, change: Callable[[LevelDraft], LevelDraft], *, joined: bool = False) -> None:
        """A `joined` edit is undone together with the one before it."""
        steps = len(self._undo)
        self._splice(index, 1, change(self.contents.levels[index]))
        if joined:
            del self._undo[steps:]

    def add(self, after: int) -> int:
        names = (f"Level {number}" for number in count(len(self.contents.levels) + 1))
        level = replace(new_level(self._unused(names)), picture=self.pack.picture, letters=self.pack.letters)
        self._splice(after + 1, 0, LevelDraft(level))
        return after + 1

    def add_pictures(self, after: int, pictures: Sequence[Level]) -> int:
        """They take the place of the sample level in a new pack."""
        drafts = (LevelDraft(picture, own_colors=picture.colors) for picture in pictures)
        if [draft.level for draft in self.contents.levels] == [*new_pack().levels]:
            self._splice(0, 1, *drafts)
            return 0
        index = min(after + 1, len(self.contents.levels))
        self._splice(index, 0, *drafts)
        return index

    def copy(self, index: int) -> int:
        draft = self.contents.levels[index]
        name = draft.level.name
        names = (f"{name} (copy {number})" if number > 1 else f"{name} (copy)" for number in count(1))
        self._splice(index + 1, 0, draft.with_level(replace(draft.level, name=self._unused(names))))
        return index + 1

    def delete(self, index: int) -> int:
        self._splice(index, 1)
        return min(index, len(self.contents.levels) - 1)

    def move(self, index: int, step: int) -> int:
        """Swap a level with the next (1) or the previous (-1)."""
        if not 0 <= index + step < len(self.contents.levels):
            return index
        first = min(index, index + step)
        self._splice(first, 2, *self.contents.levels[first : first + 2][::-1])
        return index + step

    def rename(self, index: int, name: str) -> None:
        if not name.strip():
            raise LinepushError("A name needs at least one character.")
        self.edit(index, lambda draft: draft.with_level(replace(draft.level, name=name.strip())))

    def retitle(self, title: str) -> None:
        self._change(replace(self.contents, title=title.strip() or self.contents.title))

    def describe(self, **texts: Any) -> None:
        """Set the pack's author or description."""
        self._change(replace(self.contents, **texts))

    def set_color(self, label: str, color: str, index: int | None = None) -> None:
        """Colour a label in the whole pack, or only in the level in hand if that has colours of its own."""
        colored = {label: parse_color(color)}
        if index is not None and self.contents.levels[index].own_colors:
            self.edit(index, lambda draft: replace(draft, own_colors={**draft.own_colors, **colored}))
        else:
            self._change(replace(self.contents, colors={**self.contents.colors, **colored}))

    def undo(self) -> None:
        self._travel(self._undo, self._redo)

    def redo(self) -> None:
        self._travel(self._redo, self._undo)

    def _unused(self, names: Iterable[str]) -> str:
        taken = {draft.level.name for draft in self.contents.levels}
        return next(name for name in names if name not in taken)

    def _splice(self, index: int, removed: int, *levels: LevelDraft) -> None:
        changed = self.contents.levels[:index] + levels + self.contents.levels[index + removed :]
        if not 1 <= len(changed) <= MAX_LEVELS:
            raise LinepushError(f"A pack holds from 1 to {MAX_LEVELS:,} levels.")
        self._change(replace(self.contents, levels=changed))

    def _change(self, contents: PackContents) -> None:
        if contents != self.contents:
            self._redo.clear()
            self._travel([contents], self._undo)

    def _travel(self, origin: list[PackContents], destination: list[PackContents]) -> None:
        """Take the contents from the top of one stack, and put the present ones on the other."""
        if origin:
            destination.append(self.contents)
            self.contents, self._warnings = origin.pop(), None
            self._keep()

    # Saving and recovering

    def save(self, path: Path | None = None, *, overwrite: bool = False) -> None:
        """Save here or to a new path. Raises NeedsConsent unless told to overwrite, and only ever LinepushError."""
        try:
            self._file.save(self.contents, path or self.path, overwrite=overwrite)
        except LinepushError:
            raise
        except Exception as error:  # whatever went wrong, the work is still here and the editor must stay
            raise LinepushError(f"Something unexpected went wrong ({type(error).__name__}: {error}).") from error
        self._saved = self.contents
        if not self._in_memory:
            self.saved_paths = list(dict.fromkeys([*self.saved_paths, Path(os.path.abspath(self.path))]))
        self._keep()

    def drop(self) -> None:
        """The author gives up what is unsaved."""
        self._copy.clear()

    def close(self) -> None:
        """Leave what is unsaved to be offered back, as the end of the process does."""
        self._copy.close()

    def restore(self, work: LeftWork) -> None:
        """Go on with work that was left behind. Undo then leads back to the pack as its editor had opened it."""
        self.left_work.remove(work)
        file, contents = work.load()
        self._start(file)
        self._saved = file.opened if file.holds_original else None
        self._copy.clear()
        self._travel([contents], self._undo)
        if not self._keeping_failed:
            work.delete()

    def pass_over(self, work: LeftWork, *, delete: bool) -> None:
        self.left_work.remove(work)
        if delete:
            work.delete()

    def _keep(self) -> None:
        """Bring the copy on disk up to date. A failure is told once, and not at every key."""
        try:
            if self.unsaved and not self._in_memory:
                self._copy.keep(self._file, self.contents)
            else:
                self._copy.clear()
        except LinepushError as error:
            self._notice = self._notice if self._keeping_failed else str(error)
            self._keeping_failed = True
        else:
            self._keeping_failed = False
