"""linepush and linepush play"""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ..engine.errors import LinepushError
from ..game.origins.code import Shared
from ..game.origins.image import tear_image
from ..game.origins.pack import InPack
from ..game.world import Files
from ..packs.locate import as_meant, load_shelf
from .selection import add_pack_options, tell_warnings

PLAIN_HELP = "play in lines of text, as for a screen reader"


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser, optional=True)
    parser.add_argument("--plain", action="store_true", help=PLAIN_HELP)


def execute(arguments: Namespace) -> int:
    start: Callable[..., int] = open_plain_game if arguments.plain or is_dumb() else open_game
    if arguments.pack is None:
        if arguments.level is not None:
            raise LinepushError("--level needs a pack, as in: linepush play starter --level 3")
        return start()
    if Files().is_picture(source := as_meant(arguments.pack)):
        if arguments.level is not None:
            raise LinepushError("--level needs a pack. To make one of pictures, use: linepush tear")
        return start(first=lambda catalog: tear_image(catalog, source))
    shelf = load_shelf(arguments.pack)
    tell_warnings(shelf)
    levels = [(pack, index) for pack in shelf.packs for index in range(len(pack.levels))]
    if arguments.level is None and len(levels) > 1:
        return start(shelf=shelf)
    origin = InPack.at(*levels[shelf.merged().index(arguments.level or 1)])
    if origin.pack.from_code:
        return start(first=lambda _catalog: Shared(origin.level))
    return start(shelf=shelf, first=lambda _catalog: origin)


def is_dumb() -> bool:
    """Whether the terminal says that it can show only lines of text."""
    return os.environ.get("TERM") == "dumb"


def has_terminal() -> bool:
    # Textual draws on standard error.
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr))


def open_plain_game(**opening: Any) -> int:
    from ..plain.game import play_plain  # the full screen has no need of it

    return play_plain(**opening)


def open_game(**opening: Any) -> int:
    if is_dumb() or not has_terminal():
        raise LinepushError('The game needs a terminal. Without one, try "linepush play --plain" or "linepush --help".')
    # What is loaded lives as long as the game, so searching it for garbage would only slow the launch and later keys.
    gc.disable()
    from ..ui.launch import launch  # the other commands never load Textual

    gc.freeze()
    gc.enable()
    return launch(**opening)
