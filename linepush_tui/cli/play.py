"""linepush, linepush play and linepush edit: the commands that open the game."""

from __future__ import annotations

import gc
import os
import sys
from typing import TYPE_CHECKING, Any

from ..engine.errors import LinepushError

if TYPE_CHECKING:
    from argparse import Namespace


def has_terminal() -> bool:
    # Textual draws on standard error.
    streams = sys.stdin, sys.stdout, sys.stderr
    return all(stream and stream.isatty() for stream in streams) and os.environ.get("TERM") != "dumb"


def _pause_collecting() -> None:
    """Starting makes many objects and no garbage. The app resumes collecting once it is up."""
    if has_terminal():
        gc.disable()


def play(arguments: Namespace) -> int:
    _pause_collecting()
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
    _pause_collecting()
    from ..ui.launch import launch

    return launch(**opening)
