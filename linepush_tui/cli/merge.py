"""linepush merge"""

import os
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from ..engine.text import counted, printable
from ..game.catalog import Catalog
from ..game.storage import paths
from ..game.storage.merging import merge
from ..game.storage.store import Store
from ..game.world import World
from ..packs.level import Pack
from ..packs.locate import expand_tilde

_NOUNS = {"record": "win", "result": "scramble time", "slip": "slip", "run": "saved game"}
"""For the kinds of change that a player would miss."""


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the other computer's progress.sqlite3, or its data folder")


def run(arguments: Namespace) -> int:
    source, target = Path(expand_tilde(arguments.file)), paths.progress_file()
    merged = merge(source / target.name if os.path.isdir(source) else source, target)
    added = [counted(merged.added[kind], noun) for kind, noun in _NOUNS.items() if merged.added[kind]]
    if added:
        print(f"Added {_listed(added)}.")
    elif not merged.added["setting"]:
        print("Nothing to add.")
    if merged.added["setting"]:
        print("The game will continue from where you stopped on the other computer.")
    if merged.parted:
        print(f"Left out the other computer's moves in {_named(merged.parted, target)}: you played differently here.")
    if merged.afresh:
        print(f"Left out what you played in {_named(merged.afresh, target)} before you started afresh here.")
    if merged.discarded:
        print(f"Left out {counted(merged.discarded, 'scramble time')} that you discarded here.")
    return 0


def _named(puzzles: set[str], progress: Path) -> str:
    with closing(Store(progress)) as store:
        catalog = Catalog(store, World())
        levels = [level for pack in catalog.library.read_all() if isinstance(pack, Pack) for level in pack.levels]
        if last := catalog.left_off():
            levels.append(last.level)
        names = {level.key: f'"{printable(level.name)}"' for level in levels if level.key in puzzles}
        names |= {puzzle: f"the daily level of {day}" for puzzle in sorted(puzzles) if (day := store.day_with(puzzle))}
    unnamed = len(puzzles) - len(names)
    others = [f"{counted(unnamed, 'level')} from no pack on this computer"] if unnamed else []
    return _listed([*names.values(), *others])


def _listed(things: list[str]) -> str:
    return f"{', '.join(things[:-1])} and {things[-1]}" if things[1:] else things[0]
