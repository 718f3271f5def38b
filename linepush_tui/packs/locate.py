"""Finding packs: a file, a folder, a shipped pack's name or a share code."""

import os
import re
import shlex
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ..engine.errors import LinepushError, expect
from ..engine.text import clipped, printable, suggestion
from . import share
from .level import Pack
from .messages import FileMessage, message_of
from .reading.grids import PuzzleReader, read_typed
from .reading.reader import read_file

_PACKAGE = Path(__file__).resolve().parent.parent
# The wheel holds puzzles/ inside the package; a checkout holds it alongside.
SHIPPED = _PACKAGE / "puzzles" if (_PACKAGE / "puzzles").is_dir() else _PACKAGE.parent / "puzzles"


class Shelf(NamedTuple):
    """Packs side by side, and a message for each that would not open."""

    packs: list[Pack]
    errors: list[str]
    warnings: tuple[str, ...] = ()
    """About the folder; each pack holds its own."""

    def merged(self) -> Pack:
        """All the levels as one pack, numbered straight through."""
        if len(self.packs) == 1:
            pack = self.packs[0]
            return replace(pack, warnings=self.warnings + pack.warnings) if self.warnings else pack
        folder = self.packs[0].path.parent if self.packs[0].path else None
        return Pack(
            tuple(level for pack in self.packs for level in pack.levels),
            real_path(folder).name if folder else "Packs",
            path=folder,
            warnings=self.warnings + tuple(warning for pack in self.packs for warning in pack.warnings),
        )


def load_pack(source: str | os.PathLike[str]) -> Pack:
    """Load a file, a folder of packs (as one), a shipped pack by its name, or a share code."""
    shelf = load_shelf(source)
    if shelf.errors:
        raise LinepushError("\n".join(shelf.errors))
    return shelf.merged()


def load_shelf(source: str | os.PathLike[str], read_puzzle: PuzzleReader = read_typed) -> Shelf:
    """Like `load_pack`, but a folder's packs stay apart, and a broken one does not hide the rest."""
    expect(source, str | os.PathLike, "A pack's source must be a string or a path")
    text = os.fsdecode(source)
    if isinstance(source, str):
        text = as_meant(text)
    path = find(text)
    if path is None:
        if pack := shared_pack(text):
            return Shelf([pack], [])
        names = [_short_name(path) for path in pack_files(SHIPPED)]
        hint = suggestion(text, names) or f" The shipped packs are {', '.join(names)}."
        if near := near_miss(text):
            hint = f' Did you mean "{printable(near)}"?'
        raise LinepushError(f'"{clipped(text, 200)}" is no file, folder, shipped pack or share code.{hint}')
    if not path.is_dir():
        return Shelf([read_file(path, read_puzzle)], [])
    shelf = read_folder(path, read_puzzle)
    if not shelf.packs:
        raise LinepushError(
            "\n".join(shelf.errors) or " ".join([f"{printable(text)}: holds no .toml packs.", *shelf.warnings])
        )
    return shelf


def as_meant(typed: str) -> str:
    """The path, shipped pack's name or share code that typed, pasted or dropped text stands for.

    A path comes back with "~" expanded, and need not exist yet.
    """
    if find(typed):
        return expand_tilde(typed)
    readings = [expand_tilde(reading) for reading in _readings(typed.strip())]
    if found := next(filter(find, readings), None):
        return found
    return typed.strip() if _is_code(typed) else readings[-1]


def expand_tilde(path: str) -> str:
    """Windows takes any word after "~" for a user's name, and would look for ~mine.toml among the users' folders."""
    if os.name == "nt" and path[1:2] not in ("", "/", "\\"):
        return path
    return os.path.expanduser(path)


def _readings(text: str) -> list[str]:
    """The text as it is, then with more and more of its wrapping taken off."""
    readings = [text]
    # PowerShell puts "& " before a dropped file.
    if quoted := re.fullmatch(r"(?:& )?[\"'`“‘<](.*)[\"'`”’>]", text, re.DOTALL):
        readings.append(quoted[1])
    if os.name != "nt" and ("\\" in text or quoted):
        with suppress(ValueError):
            if len(words := shlex.split(text)) == 1 and words[0] != text:
                readings += words
    if url := re.fullmatch(r"file:(?://(?:localhost)?)?(/.*)|file:(//.+)", readings[-1], re.IGNORECASE):
        path = unquote(url[1] or url[2], errors="surrogateescape")
        readings.append(path[1:] if os.name == "nt" and path[2:3] == ":" else path)
    return readings


def _is_code(text: str) -> bool:
    return share.looks_like_code(text) and not re.search(r"(?i)\.toml\W*$", text)


def find(text: str) -> Path | None:
    """The path, or else the shipped pack, that the text names."""
    # os.path answers "no" where pathlib raises, as for a share code too long to be a file name.
    if os.path.exists(path := expand_tilde(text)):
        return Path(path)
    name = text.casefold().removesuffix(".toml")
    return next((path for path in pack_files(SHIPPED) if name in (path.stem, _short_name(path))), None)


def shared_pack(text: str) -> Pack | None:
    """The level in a share code, as a pack; None if the text is no code, as a name like lp1-mine.toml is not."""
    if _is_code(text):
        return Pack((share.decode(text),), "Shared", from_code=True)
    return None


def read_folder(folder: Path, read_puzzle: PuzzleReader = read_typed) -> Shelf:
    try:
        paths = pack_files(folder)
        shelf = Shelf([], [], tuple(misnamed(folder)))
    except OSError as error:
        return Shelf([], [FileMessage(folder, f"cannot be read: {error.strerror}.")])
    for path in paths:
        try:
            shelf.packs.append(read_file(path, read_puzzle))
        except LinepushError as error:
            shelf.errors.append(message_of(error))
    return shelf


def misnamed(folder: Path) -> Iterator[str]:
    """A warning for each file that seems to be a pack, but whose name keeps it off the list.

    Notepad and TextEdit add ".txt" to a name, and the desktop then hides it.
    """
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() in (".txt", ".tml") and path.name[0] != "." and os.path.isfile(path):
            name = re.sub(r"(?i)\.toml$", "", path.stem) + ".toml"
            if path.stem.lower().endswith(".toml") or _holds_a_level(path):
                mend = "Give it a name that ends in .toml." if (folder / name).exists() else f'Rename it "{name}".'
                yield FileMessage(path, printable(f'is not listed, since its name ends in "{path.suffix}". {mend}'))


def _holds_a_level(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            opening = file.read(4096).replace(b"\0", b"")  # without its zeros, UTF-16 reads as ASCII
    except OSError:
        return False
    return re.search(rb"(?im)^\W*\[\[level\]\]|\A\W*lp1-[\w-]{16}", opening) is not None


def near_miss(text: str) -> str | None:
    """A file that differs from a missing one only by an ending that is easily overlooked."""
    stem = re.sub(r"(?i)\.toml$", "", text)
    names = (f"{text}.toml", f"{text}.txt", f"{text}.toml.txt", f"{stem}.txt", f"{text}.TXT")
    return next(filter(os.path.isfile, names), None)


def pack_files(folder: Path) -> list[Path]:
    """The folder's packs by name, without hidden files such as the "._" ones that macOS leaves."""
    paths = [path for path in folder.iterdir() if path.suffix.lower() == ".toml" and path.name[0] != "."]
    return sorted(filter(Path.is_file, paths), key=lambda path: path.name.casefold())


def is_shipped(path: Path) -> bool:
    return real_path(path).parent == SHIPPED


def real_path(path: Path) -> Path:
    """Absolute and without links. A relative path stays as it is if the working folder has been deleted."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        return path


def _short_name(path: Path) -> str:
    return re.sub(r"^\d+-", "", path.stem)
