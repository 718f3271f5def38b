"""The packs on offer, as they are on disk now. A file is read when it is first needed, and again once it changes."""

import os
import stat
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..engine.text import printable
from ..packs import locate
from ..packs.level import Pack
from ..packs.locate import Shelf
from ..packs.reading.reader import read_file
from . import campaign
from .storage import paths


class Broken(NamedTuple):
    path: Path
    error: str
    misnamed: bool = False
    """It is about a file that looks like a pack but is not named as one; `path` is then its folder."""


Place = Path | Pack | Broken
"""A file, or else something that cannot be read again: a pack from a pipe or a share code, or a closed folder."""
_Stamp = tuple[int, ...] | None


class Library:
    def __init__(self, given: Shelf | None = None) -> None:
        """With no shelf given, the shipped packs and the player's own are on offer."""
        self._sources: list[Path | Pack] = []
        self._readings: dict[Path, tuple[_Stamp, Pack | Broken]] = {}
        self._own_folders = (
            [folder / "packs" for folder in (paths.data_folder(), *paths.other_data_folders())] if not given else []
        )
        if given:
            self.add_shelf(given)
        else:
            self._sources = [locate.SHIPPED, *self._own_folders]

    def add(self, path: Path) -> None:
        """Offer a file, or all that a folder holds."""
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
                real = _real(pack.path)
                self._readings[real] = stamp, pack if pack.path == real else replace(pack, path=real)
                self.add(pack.path)
            else:
                self._sources.append(pack)

    def places(self) -> list[Place]:
        """In the order of play, each file once."""
        found: dict[object, Place] = {}
        for source in self._sources:
            if isinstance(source, Pack):
                found[id(source)] = source
            elif os.path.isdir(source):
                found |= {place: place for place in _files_in(source)}
            elif os.path.lexists(source) and source not in self._own_folders:
                found[_real(source)] = _real(source)
        return list(found.values())

    def read(self, place: Place) -> Pack | Broken:
        """The very same object for as long as the file stays the same."""
        if not isinstance(place, Path):
            return place
        stamp = _stamp(place)
        if place not in self._readings or self._readings[place][0] != stamp:
            try:
                self._readings[place] = stamp, read_file(place)
            except LinepushError as error:
                self._readings[place] = stamp, Broken(place, str(error))
        return self._readings[place][1]

    def read_all(self) -> list[Pack | Broken]:
        readings = [self.read(place) for place in self.places()]
        for folder in dict.fromkeys(source for source in self._sources if isinstance(source, Path)):
            with suppress(OSError):  # a file, or a folder that is missing or reported already
                readings += [Broken(folder, advice, misnamed=True) for advice in locate.misnamed(folder)]
        return readings

    def folders(self) -> set[Path]:
        """Where a change would show, which for what is missing is the nearest folder above it."""
        files = (place.parent for place in self.places() if isinstance(place, Path))
        sources = (source for source in self._sources if isinstance(source, Path))
        return {next(filter(os.path.isdir, (path, *path.parents)), path) for path in (*files, *sources)}


def same_file(one: Path | None, other: Path | None) -> bool:
    return bool(one and other and (one == other or _real(one) == _real(other)))


def without_path(message: str, file: Path | None) -> str:
    """The reader opens each message with the file's path, as it was spelt when the file was read."""
    _, found, rest = message.partition(f"{printable(file.name)}: ") if file else ("", "", "")
    return rest[:1].upper() + rest[1:] if found else message


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _files_in(folder: Path) -> list[Path] | list[Broken]:
    try:
        files = locate.pack_files(folder)
    except OSError as error:
        return [Broken(folder, f"{printable(str(folder))}: cannot be read: {error.strerror}.")]
    return campaign.in_order([_real(path) for path in files])


def _stamp(path: Path) -> _Stamp:
    """Differs after any change to a file; None for anything but a file."""
    try:
        status = path.stat()
    except OSError:
        return None
    facts = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return facts if stat.S_ISREG(status.st_mode) else None
