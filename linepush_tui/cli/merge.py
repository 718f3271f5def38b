"""linepush merge"""

import os
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from ..engine.text import counted, listed, printable
from ..game.catalog import Catalog
from ..game.routes.chapters import chapters
from ..game.routes.resuming import left_off, unfinished
from ..game.storage import paths
from ..game.storage.merging import Merged, merge
from ..game.storage.store import Store
from ..game.world import World
from ..packs.locate import expand_tilde

_NOUNS = {
    "record": "win",
    "result": "scramble time",
    "slip": "slip",
    "run": "saved game",
    "daily picture": "daily picture",
    "strip": "strip",
    "picture run": "run",
}
"""For the changes that a player would miss."""


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the other computer's progress.sqlite3, or its data folder")


def execute(arguments: Namespace) -> int:
    source, target = Path(expand_tilde(arguments.file)), paths.progress_file()
    merged = merge(source / target.name if os.path.isdir(source) else source, target)
    with closing(Store(target)) as store:
        print(*_report(merged, store), sep="\n")
    return 0


def _report(merged: Merged, store: Store) -> list[str]:
    catalog, lines = Catalog(store, World()), []
    if added := [counted(merged.added[what], noun) for what, noun in _NOUNS.items() if merged.added[what]]:
        lines.append(f"Added {listed(added)}.")
    if merged.added["setting"] and (origin := unfinished(catalog)):
        lines.append(f'Continue now leads to "{printable(origin.level.name)}".')
    lines = lines or ["Nothing to add."]
    if merged.parted:
        levels = _named(merged.parted, catalog, store)
        lines.append(f"Left out the other computer's moves in {levels}: you played differently here.")
    if merged.afresh:
        levels = _named(merged.afresh, catalog, store)
        lines.append(f"Left out what you played in {levels} before you started afresh here.")
    if merged.won_twice:
        pictures = counted(len(merged.won_twice), "picture")
        lines.append(f"Kept this computer's strip for {pictures} that you won on both.")
    if merged.discarded:
        lines.append(f"Left out {counted(merged.discarded, 'scramble time')} that you discarded here.")
    return lines


def _named(puzzles: set[str], catalog: Catalog, store: Store) -> str:
    levels = [level for chapter in chapters(catalog) for level in chapter.levels]
    levels += [last.level] if (last := left_off(catalog)) else []
    names = {level.key: f'"{printable(level.name)}"' for level in levels if level.key in puzzles}
    names |= {puzzle: f"the daily level of {day}" for puzzle in sorted(puzzles) if (day := store.day_with(puzzle))}
    unnamed = len(puzzles) - len(names)
    others = [f"{counted(unnamed, 'level')} from no pack on this computer"] if unnamed else []
    return listed([*names.values(), *others])
