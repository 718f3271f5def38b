"""linepush, linepush play and linepush edit: the commands that open the game."""

import gc
import os
import sys
from argparse import Namespace
from typing import Any

from ..engine.errors import LinepushError


def has_terminal() -> bool:
    # Textual draws on standard error.
    streams = sys.stdin, sys.stdout, sys.stderr
    return all(stream and stream.isatty() for stream in streams) and os.environ.get("TERM") != "dumb"


def play(arguments: Namespace) -> int:
    if has_terminal():
        gc.disable()  # starting makes many objects and no garbage; the app resumes collecting once it is up
    from ..game.catalog import Spot
    from ..packs.locate import load_shelf
    from .selection import tell_problems

    if arguments.pack is None:
        if arguments.level is not None:
            raise LinepushError("--level needs a pack, as in: linepush play starter --level 3")
        return run()
    shelf = load_shelf(arguments.pack)
    tell_problems(shelf)
    spots = [(pack, number) for pack in shelf.packs for number in range(len(pack.levels))]
    if arguments.level is None and len(spots) > 1:
        return run(shelf=shelf)
    return run(shelf=shelf, spot=Spot(*spots[shelf.merged().index(arguments.level or 1)]))


def edit(arguments: Namespace) -> int:
    from ..game.editing.pack_draft import PackDraft
    from ..packs.locate import Shelf
    from .selection import tell_problems

    draft = PackDraft.open(arguments.pack)
    tell_problems(Shelf([draft.pack], []))
    return run(draft=draft, edit_level=None if arguments.level is None else draft.pack.index(arguments.level))


def run(**opening: Any) -> int:
    if not has_terminal():
        raise LinepushError('The game needs a terminal. Without one, try "linepush snapshot" or "linepush --help".')
    from ..ui.launch import launch

    return launch(**opening)
