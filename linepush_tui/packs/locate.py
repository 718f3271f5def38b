"""Finding packs: a file, a folder, a shipped pack's name or a share code."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..engine.text import clipped, printable, suggestion
from . import share
from .level import Pack
from .reader import read_file

_PACKAGE = Path(__file__).resolve().parent.parent
# The wheel holds puzzles/ inside the package; a checkout holds it alongside.
SHIPPED = _PACKAGE / "puzzles" if (_PACKAGE / "puzzles").is_dir() else _PACKAGE.parent / "puzzles"


class Shelf(NamedTuple):
    """Packs side by side, and a message for each that would not open."""

    packs: list[Pack]
    errors: list[str]

    def merged(self) -> Pack:
        """All the levels as one pack, numbered straight through."""
        if len(self.packs) == 1:
            return self.packs[0]
        folder = self.packs[0].path.parent if self.packs[0].path else None
        return Pack(
            tuple(level for pack in self.packs for level in pack.levels),
            folder.resolve().name if folder else "Packs",
            path=folder,
            warnings=tuple(warning for pack in self.packs for warning in pack.warnings),
        )


def load_pack(source: str | os.PathLike[str]) -> Pack:
    """Load a file, a folder of packs (as one), a shipped pack by its name, or a share code."""
    shelf = load_shelf(source)
    if shelf.errors:
        raise LinepushError("\n".join(shelf.errors))
    return shelf.merged()


def load_shelf(source: str | os.PathLike[str]) -> Shelf:
    """Like `load_pack`, but a folder's packs stay apart, and a broken one does not hide the rest."""
    text = os.fspath(source)
    path = find(text)
    if path is None:
        if pack := shared_pack(text):
            return Shelf([pack], [])
        names = [_short_name(path) for path in pack_files(SHIPPED)]
        hint = suggestion(text, names) or f" The shipped packs are {', '.join(names)}."
        if os.path.isfile(f"{text}.toml"):
            hint = f' Did you mean "{printable(text)}.toml"?'
        raise LinepushError(f'"{clipped(text, 200)}" is no file, folder, shipped pack or share code.{hint}')
    if not path.is_dir():
        return Shelf([read_file(path)], [])
    shelf = read_folder(path)
    if not shelf.packs:
        raise LinepushError("\n".join(shelf.errors) or f"{printable(text)}: holds no .toml packs.")
    return shelf


def find(text: str) -> Path | None:
    """The path, or else the shipped pack, that the text names."""
    # os.path answers "no" where pathlib raises, as for a share code too long to be a file name.
    if os.path.exists(path := os.path.expanduser(text)):
        return Path(path)
    name = text.casefold().removesuffix(".toml")
    return next((path for path in pack_files(SHIPPED) if name in (path.stem, _short_name(path))), None)


def shared_pack(text: str) -> Pack | None:
    """The level in a share code, as a pack; None if the text is no code, as a name like lp1-mine.toml is not."""
    if share.looks_like_code(text) and not text.lower().endswith(".toml"):
        return Pack((share.decode(text),), "Shared")
    return None


def read_folder(folder: Path) -> Shelf:
    shelf = Shelf([], [])
    try:
        paths = pack_files(folder)
    except OSError as error:
        return Shelf([], [f"{printable(str(folder))}: cannot be read: {error.strerror}."])
    for path in paths:
        try:
            shelf.packs.append(read_file(path))
        except LinepushError as error:
            shelf.errors.append(str(error))
    return shelf


def pack_files(folder: Path) -> list[Path]:
    """The folder's packs by name, without hidden files such as the "._" ones that macOS leaves."""
    paths = [path for path in folder.iterdir() if path.suffix.lower() == ".toml" and path.name[0] != "."]
    return sorted(filter(Path.is_file, paths), key=lambda path: path.name.casefold())


def is_shipped(path: Path) -> bool:
    return path.resolve().parent == SHIPPED


def _short_name(path: Path) -> str:
    return re.sub(r"^\d+-", "", path.stem)
