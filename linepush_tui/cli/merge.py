"""linepush merge"""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..engine.text import counted
from ..game.storage import paths
from ..game.storage.merging import merge
from ..packs.locate import expand_tilde


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the other computer's progress.sqlite3, or its data folder")


def run(arguments: Namespace) -> int:
    source, target = Path(expand_tilde(arguments.file)), paths.progress_file()
    merged = merge(source / target.name if os.path.isdir(source) else source, target)
    news = {
        "win": merged.wins,
        "scramble time": merged.times,
        "saved game": merged.histories,
    }
    added = ", ".join(counted(count, what) for what, count in news.items() if count)
    print(f"Added {added}." if added else "Nothing to add: there is no new win, time or saved game in that file.")
    if merged.left_out:
        print(f"Left out {merged.left_out:,} that you have discarded or started afresh here.")
    return 0
