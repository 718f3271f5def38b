"""Telling what kind of picture a source holds, and reading it."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from numbers import Integral
from pathlib import Path
from typing import NamedTuple

from ...engine.board import Board
from ...engine.errors import LinepushError, expect
from ...engine.goal import Box
from ...engine.grid import MAX_SIDE
from ...engine.text import clipped, printable
from .. import locate, share
from ..level import Level
from ..messages import FileMessage, message_of, within
from ..reading import other_formats
from ..reading.grids import read_with_optional_start
from ..reading.source import decode, read_bytes
from . import typed
from .shades import LABELS

DEFAULT_SIZE = 10
DEFAULT_COLORS = 8
# A file with such a name was meant as an image, so if it is none that can be read, the user is told why.
_IMAGE_SUFFIX = re.compile(r"(?i)\.(png|gif|bmp|jpe?g|webp|hei[cf]|avif|tiff?|svg|ico|psd)")
# No grid within the limits is longer.
_LONGEST_GRID = 1 << 19
_CODE_POINTS = re.compile(r"(?i)U\+[0-9a-f]{4,6}")


class Pictures(NamedTuple):
    levels: list[Level]
    """In order. Each starts at its goal."""
    notices: list[str]
    """What was changed on the way, or seems amiss."""
    errors: list[str]
    """One for each file or level that gave no picture."""

    @property
    def first_message(self) -> str:
        """For a screen that has room for only one."""
        return next(iter([*self.errors, *self.notices]), "")


def load_pictures(
    source: str | os.PathLike[str], *, size: int = DEFAULT_SIZE, colors: int = DEFAULT_COLORS
) -> Pictures:
    """Read an image, a folder of images, a grid in a text file, or the goals of whatever `load_pack` takes.

    An image keeps at most `size` cells a side and `colors` colours. Raises LinepushError if there is no picture at all.
    """
    expect(source, str | os.PathLike, "A picture's source must be a string or a path")
    for name, value, least, most in (("size", size, 2, MAX_SIDE), ("number of colours", colors, 1, len(LABELS))):
        expect(value, Integral, f"The {name} must be a whole number")
        if not least <= value <= most:
            raise LinepushError(f"The {name} must be from {least} to {most}.")
    found = Pictures([], [], [])
    files = _picture_files(_path(source))
    for file in files:
        try:
            level, notice = _read(file, int(size), int(colors))
        except LinepushError as error:
            found.errors.append(message_of(error))
        else:
            found.levels.append(level)
            found.notices.extend([FileMessage(file, notice)] if notice else [])
    if not files:
        found = _goals(source)
    if not found.levels:
        raise LinepushError(found.errors[0] if len(found.errors) == 1 else "\n".join(found.errors))
    return found


def read_picture(source: str | os.PathLike[str], *, size: int = DEFAULT_SIZE, colors: int = DEFAULT_COLORS) -> Level:
    """The first picture in an image, a text grid or a pack, as a level that starts at its goal."""
    return load_pictures(source, size=size, colors=colors).levels[0]


def is_picture_source(source: str | os.PathLike[str]) -> bool:
    """Whether this holds pictures and no puzzle: an image, a grid, images without a pack, or a pack with no start."""
    path = _path(source)
    try:
        if os.path.isdir(path):
            return not locate.pack_files(path) and any(_images_in(path))
        if _is_image(path):
            return True
        text = _text(path)
    except OSError:
        return False
    if other_formats.resembles_a_pack(text):
        return bool(re.search(r"(?i)\bgoal\W?\s*=", text)) and not re.search(r"(?i)\bstart\w*\W?\s*=", text)
    return _is_grid(path, text)


def name_of(path: Path) -> str:
    """The words in a file's name, without a leading number or the code points that emoji are filed under.

    >>> [name_of(Path(name)) for name in ("U+1F98A-fox.png", "03_red_panda.gif", "IMG_2041.jpg", "U+1F98A.png")]
    ['Fox', 'Red panda', 'IMG 2041', 'Picture']
    """
    words = " ".join(re.split(r"[\s_-]+", _CODE_POINTS.sub(" ", printable(path.stem)))).strip()
    words = re.sub(r"^\d{1,3} (?=\D)", "", words)
    return words[:1].upper() + words[1:] or "Picture"


def _path(source: str | os.PathLike[str]) -> Path:
    text = locate.as_meant(source) if isinstance(source, str) else os.fsdecode(source)
    return locate.find(text) or Path(text)


def _picture_files(path: Path) -> list[Path]:
    """Each holds one picture. There are none if the path is to be read as a pack."""
    try:
        if os.path.isdir(path):
            return list(_images_in(path))
        text = "" if (image := _is_image(path)) else _text(path)
    except OSError as error:
        raise LinepushError(FileMessage(path, f"cannot be read: {error.strerror}.")) from None
    if os.path.isfile(path) and not os.path.getsize(path):
        raise LinepushError(FileMessage(path, "is an empty file."))
    # A text that is no pack is read as a grid even if it seems to be none, since the error then says how to mend it.
    return [path] if image or (os.path.isfile(path) and _may_be_a_grid(path, text)) else []


def _images_in(folder: Path) -> Iterator[Path]:
    """By name, with 2 before 10."""
    paths = (path for path in folder.iterdir() if path.name[0] != ".")
    for path in sorted(paths, key=lambda path: re.sub(r"\d+", lambda run: run[0].zfill(20), path.name.casefold())):
        try:
            if _is_image(path):
                yield path
        except OSError:
            if _IMAGE_SUFFIX.fullmatch(path.suffix):
                yield path


def _is_image(path: Path) -> bool:
    if not os.path.isfile(path):
        # An image that is missing is reported as one, unless it is only a word in a pasted grid or beside a code.
        alone = "\n" not in str(path) and not share.looks_like_code(str(path))
        return alone and not os.path.exists(path) and bool(_IMAGE_SUFFIX.fullmatch(path.suffix))
    with path.open("rb") as file:
        opening = file.read(4096)
    named = _IMAGE_SUFFIX.fullmatch(path.suffix) and b"[[level]]" not in opening
    return bool(other_formats.image_format(opening) or named)


def _text(path: Path) -> str:
    """Empty for anything but a text file of a pack's size. A pipe is left unread."""
    with suppress(LinepushError):
        if os.path.isfile(path):
            data = read_bytes(path)
            other_formats.refuse_binary(data)
            return decode(data)[0]
    return ""


def _may_be_a_grid(path: Path, text: str) -> bool:
    if path.suffix.lower() == ".toml" or not text.strip() or len(text) > _LONGEST_GRID:
        return False
    # Rows of "#" and nothing else would pass for the comments that open a pack.
    begun = other_formats.resembles_a_pack(text) and ("=" in text or "[" in text)
    return not begun and not share.looks_like_code(text)


def _is_grid(path: Path, text: str) -> bool:
    with suppress(LinepushError):
        return _may_be_a_grid(path, text) and bool(typed.read_grid(text))
    return False


def _read(path: Path, size: int, colors: int) -> tuple[Level, str]:
    """The picture in one file, and any notice."""
    with within(path):
        if text := "" if _IMAGE_SUFFIX.fullmatch(path.suffix) else _text(path):
            (rows, palette), notice = typed.read_grid(text), ""
            goal = Board.from_rows(rows)
        else:
            from .sprite import read_image  # Only images pay for Pillow.

            goal, palette, notice = read_image(path, size, colors)
    return Level(goal, goal, name_of(path), colors=palette, picture=True), notice


def _goals(source: str | os.PathLike[str]) -> Pictures:
    if os.path.isdir(folder := _path(source)) and not locate.pack_files(folder):
        raise LinepushError(FileMessage(folder, "holds no images and no packs."))
    shelf = locate.load_shelf(source, read_with_optional_start)
    pack = shelf.merged()
    found = Pictures([], list(pack.warnings), shelf.errors)
    for level in pack.levels:
        if isinstance(goal := level.goal, Box):
            found.errors.append(f'"{clipped(level.name)}" has a box for its goal, which is no picture.')
        else:
            # A note may well be about the start that is now gone.
            note = level.note if level.start == goal else ""
            kept = Level(goal, goal, level.name, note, colors=level.colors, picture=True, letters=level.letters)
            found.levels.append(kept)
    return found
