"""The packs on offer, as they are on disk now. A file is read when it is first needed, and again once it changes."""

import os
import stat
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..packs import locate
from ..packs.level import Pack
from ..packs.locate import Shelf, real_path
from ..packs.messages import FileMessage, message_of
from ..packs.reading.reader import read_file


class Broken(NamedTuple):
    path: Path
    error: str
    misnamed: bool = False
    """It is about a file that looks like a pack but is not named as one; `path` is then its folder."""


Item = Path | Pack | Broken
"""A file, or else something that cannot be read again: a pack from a pipe or a share code, or a closed folder."""
_Stamp = tuple[int, ...] | None


class Library:
    def __init__(self, given: Shelf | None = None, own_folders: Sequence[Path] = ()) -> None:
        """With no shelf given, the shipped packs and those in the player's own folders are on offer."""
        self._sources: list[Path | Pack] = []
        self._readings: dict[Path, tuple[_Stamp, Pack | Broken]] = {}
        self._own_folders = [] if given else list(own_folders)
        if given:
            self.add_shelf(given)
        else:
            self._sources = [locate.SHIPPED, *self._own_folders]

    def add(self, path: Path) -> None:
        """Offer a file, or all that a folder holds."""
        with suppress(OSError):  # the working folder has been deleted, so a relative path names nothing
            self._sources.append(Path(os.path.abspath(path)))

    def add_shelf(self, shelf: Shelf) -> None:
        """Offer packs that have just been read."""
        first = shelf.packs[0].path if shelf.packs else None
        count = len(shelf.packs) + len(shelf.errors)
        # A shelf does not say whether a folder or a file was asked for. For a lone pack, assume the file.
        if first and (shelf.warnings or (count > 1 and len(_files_in(first.parent)) == count)):
            self.add(first.parent)
        for pack in shelf.packs:
            if pack.path and (stamp := _stamp(pack.path)):
                real = real_path(pack.path)
                self._readings[real] = stamp, pack if pack.path == real else replace(pack, path=real)
                self.add(pack.path)
            else:
                self._sources.append(pack)

    def items(self) -> list[Item]:
        """In the order of the list, each file once."""
        found: dict[object, Item] = {}
        for source in self._sources:
            if isinstance(source, Pack):
                found[id(source)] = source
            elif os.path.isdir(source):
                found |= {item: item for item in _files_in(source)}
            elif os.path.lexists(source) and source not in self._own_folders:
                found[real_path(source)] = real_path(source)
        return list(found.values())

    def read(self, item: Item) -> Pack | Broken:
        """The very same object for as long as the file stays the same. It never waits, as it would for a pipe."""
        if not isinstance(item, Path):
            return item
        stamp = _stamp(item)
        if stamp is None and os.path.exists(item):
            return Broken(item, FileMessage(item, "is not an ordinary file."))
        if item not in self._readings or self._readings[item][0] != stamp:
            try:
                self._readings[item] = stamp, read_file(item)
            except LinepushError as error:
                self._readings[item] = stamp, Broken(item, message_of(error))
        return self._readings[item][1]

    def read_all(self) -> list[Pack | Broken]:
        readings = [self.read(item) for item in self.items()]
        for folder in dict.fromkeys(source for source in self._sources if isinstance(source, Path)):
            with suppress(OSError):  # a file, or a folder that is missing or reported already
                readings += [Broken(folder, advice, misnamed=True) for advice in locate.misnamed(folder)]
        return readings

    def folders(self) -> set[Path]:
        """Where a change would show, which for what is missing is the nearest folder above it.

        A symbolic link can change at both ends: where it leads, and in the folder that holds it.
        """
        files = (item.parent for item in self.items() if isinstance(item, Path))
        sources = [source for source in self._sources if isinstance(source, Path)]
        links = (part.parent for source in sources for part in (source, *source.parents) if os.path.islink(part))
        paths = map(real_path, {*files, *sources, *links})
        return {next(filter(os.path.isdir, (path, *path.parents)), path) for path in paths}


def same_file(one: Path | None, other: Path | None) -> bool:
    return bool(one and other and (one == other or real_path(one) == real_path(other)))


def without_path(message: str, file: Path | None) -> str:
    """The message for a screen that names this file already. One about another file keeps its path."""
    if isinstance(message, FileMessage) and same_file(message.path, file):
        return message.detail[:1].upper() + message.detail[1:]
    return message


def _files_in(folder: Path) -> list[Path] | list[Broken]:
    try:
        files = locate.pack_files(real_path(folder))
    except OSError as error:
        return [Broken(folder, FileMessage(folder, f"cannot be read: {error.strerror}."))]
    return [real_path(path) if os.path.islink(path) else path for path in files]


def _stamp(path: Path) -> _Stamp:
    """Differs after any change to a file; None for anything but a file."""
    try:
        status = path.stat()
    except OSError:
        return None
    facts = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return facts if stat.S_ISREG(status.st_mode) else None
