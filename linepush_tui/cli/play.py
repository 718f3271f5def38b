"""linepush and linepush play"""

import os
import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from ..engine.errors import LinepushError
from ..game.catalog import Spot
from ..packs.locate import load_shelf
from .selection import add_pack_options, tell_warnings


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser, optional=True)


def run(arguments: Namespace) -> int:
    if arguments.pack is None:
        if arguments.level is not None:
            raise LinepushError("--level needs a pack, as in: linepush play starter --level 3")
        return open_game()
    shelf = load_shelf(arguments.pack)
    tell_warnings(shelf)
    spots = [(pack, number) for pack in shelf.packs for number in range(len(pack.levels))]
    if arguments.level is None and len(spots) > 1:
        return open_game(shelf=shelf)
    return open_game(shelf=shelf, spot=Spot(*spots[shelf.merged().index(arguments.level or 1)]))


def has_terminal() -> bool:
    # Textual draws on standard error.
    streams = sys.stdin, sys.stdout, sys.stderr
    return all(stream and stream.isatty() for stream in streams) and os.environ.get("TERM") != "dumb"


def open_game(**opening: Any) -> int:
    if not has_terminal():
        raise LinepushError('The game needs a terminal. Without one, try "linepush snapshot" or "linepush --help".')
    from ..ui.launch import launch  # the other commands never load Textual

    return launch(**opening)
