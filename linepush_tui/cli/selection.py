"""The arguments that commands share: PACK, --level and MOVES."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..engine.moves import MAX_PUSHES, too_many_pushes
from ..packs.level import Level, Pack
from ..packs.locate import Shelf, load_shelf
from ..packs.reading.encoding import marked
from ..packs.reading.grids import PuzzleReader, read_typed
from .output import refuse_to_replace

_MOST_BYTES = 4 * MAX_PUSHES + 8
_ARROWS_IN_UTF_16 = {arrow.encode(order): order for arrow in "←→↑↓" for order in ("utf-16-le", "utf-16-be")}


class Selection(NamedTuple):
    levels: list[tuple[int, Level]]
    """Each with its number from 1."""
    broken: bool
    """Some pack in the folder would not open."""
    packs: Sequence[Pack] = ()
    """Those that hold the chosen levels."""
    warnings: Sequence[str] = ()


def add_pack_options(parser: ArgumentParser, *, optional: bool = False) -> None:
    about = "a .toml file, a folder of them, a shipped pack's name, or a share code or a file with one"
    parser.add_argument("pack", metavar="PACK", nargs="?" if optional else None, help=about)
    parser.add_argument("-l", "--level", metavar="L", help="a level's number from 1, or its name")


def warn(message: str) -> None:
    with suppress(OSError):  # The terminal may be gone, and there may still be work to save.
        print(f"linepush: {message}", file=sys.stderr)


def tell_warnings(shelf: Shelf) -> None:
    for message in (*shelf.errors, *(f"warning: {warning}" for warning in shelf.merged().warnings)):
        warn(message)


def select(arguments: Namespace) -> Selection:
    """The chosen level, or all of them."""
    shelf = _shelf(arguments, read_typed)
    pack = shelf.merged()
    indexes = range(len(pack.levels)) if arguments.level is None else [pack.index(arguments.level)]
    holders = [each for each in shelf.packs for _ in each.levels]
    packs = shelf.packs if arguments.level is None else [holders[indexes[0]]]
    return Selection([(index + 1, pack.levels[index]) for index in indexes], bool(shelf.errors), packs, pack.warnings)


def select_pack(arguments: Namespace, read_puzzle: PuzzleReader = read_typed) -> Pack:
    """All the levels as one pack, in which --level can be trusted to find the one that was meant."""
    shelf = _shelf(arguments, read_puzzle)
    if shelf.errors:
        raise LinepushError("Level numbers are uncertain while a pack in the folder is broken. Name one file.")
    return shelf.merged()


def select_one(arguments: Namespace, read_puzzle: PuzzleReader = read_typed) -> Level:
    return chosen_level(arguments, select_pack(arguments, read_puzzle))


def chosen_level(arguments: Namespace, pack: Pack) -> Level:
    if arguments.level is None and len(pack.levels) > 1:
        raise LinepushError(f"The pack has {len(pack.levels):,} levels. Choose one with --level.")
    return pack.level(1 if arguments.level is None else arguments.level)


def _shelf(arguments: Namespace, read_puzzle: PuzzleReader) -> Shelf:
    """Warnings, and errors that do not stop the command, go to standard error."""
    shelf = load_shelf(arguments.pack, read_puzzle)
    tell_warnings(shelf)
    if "output" in arguments:
        refuse_to_replace(arguments.output, [each.path for each in shelf.packs if each.path])
    return shelf


def read_moves(argument: str) -> str:
    """A move string, or "-" for standard input, since a long solution does not fit on a command line."""
    if argument != "-":
        return argument
    data = sys.stdin.buffer.read(_MOST_BYTES + 1) if sys.stdin else b""
    if len(data) > _MOST_BYTES:
        raise too_many_pushes()
    # Arrows in UTF-16 have no zero byte to betray it, but are never valid UTF-8.
    encoding = marked(data) or _ARROWS_IN_UTF_16.get(data[:2], "utf-8")
    return data.decode(encoding, "replace")


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError("give a date as YYYY-MM-DD") from None
