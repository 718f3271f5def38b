"""The arguments that commands share: PACK, --level, MOVES and -o."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..engine.moves import MAX_PUSHES, too_many_pushes
from ..packs.level import Level
from ..packs.locate import load_shelf


class Selection(NamedTuple):
    levels: list[tuple[int, Level]]
    """Each with its number from 1."""
    broken: bool
    """Some pack in the folder would not open."""


def warn(message: str) -> None:
    print(f"linepush: {message}", file=sys.stderr)


def select(arguments: Namespace) -> Selection:
    """The chosen level, or all of them. Problems that do not stop the command go to standard error."""
    shelf = load_shelf(arguments.pack)
    pack = shelf.merged()
    for message in (*shelf.errors, *(f"warning: {warning}" for warning in pack.warnings)):
        warn(message)
    indexes = range(len(pack.levels)) if arguments.level is None else [pack.index(arguments.level)]
    return Selection([(index + 1, pack.levels[index]) for index in indexes], bool(shelf.errors))


def select_one(arguments: Namespace) -> Level:
    levels, broken = select(arguments)
    if broken:
        raise LinepushError("Level numbers are uncertain while a pack in the folder is broken. Name one file.")
    if len(levels) > 1:
        raise LinepushError(f"The pack has {len(levels):,} levels. Choose one with --level.")
    return levels[0][1]


def read_moves(argument: str) -> str:
    """A move string, or "-" for standard input, since a long solution does not fit on a command line."""
    if argument != "-":
        return argument
    data = sys.stdin.buffer.read(4 * MAX_PUSHES + 1)
    if len(data) > 4 * MAX_PUSHES:
        raise too_many_pushes()
    return data.decode("utf-8", "replace")


def write_out(text: str, output: str | None) -> None:
    """Write a whole document to a file or to standard output, as UTF-8 whatever the locale."""
    if output is None or output == "-":
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    else:
        from ..packs.document import write_atomically

        write_atomically(Path(output), text)
