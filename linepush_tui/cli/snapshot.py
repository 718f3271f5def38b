"""linepush snapshot"""

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ..engine.errors import LinepushError
from ..packs.level import Level, Pack
from ..ui.snapshot import snapshot
from .output import write_out
from .selection import add_pack_options, chosen_level, parse_date, read_moves, select_pack


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser, optional=True)
    parser.add_argument("--moves", metavar="M", default="", help="pushes to play first")
    parser.add_argument("--keys", metavar="K", default="", help='keys to press then, as in "tab space ?"')
    parser.add_argument("--date", type=parse_date, metavar="YYYY-MM-DD", help="the day to take for today")
    parser.add_argument("--size", type=_size, default=(80, 24), metavar="80x24", help="columns x rows")
    parser.add_argument("--view", choices=("tilt", "sweep"), default="tilt")
    parser.add_argument("--theme", choices=("dark", "light"), default="dark")
    parser.add_argument("--svg", action="store_true", help="SVG, not text (implied by a FILE ending in .svg)")
    parser.add_argument("-o", "--output", metavar="FILE", help="write to a file")


def execute(arguments: Namespace) -> int:
    if arguments.output and any(
        name.lower().endswith(".toml") for name in (arguments.output, os.path.realpath(arguments.output))
    ):
        raise LinepushError("A snapshot would overwrite a pack there. Give a name ending in .txt or .svg.")
    subject, start = _subject(arguments)
    screen = snapshot(
        subject,
        read_moves(arguments.moves),
        keys=arguments.keys,
        start=start,
        date=arguments.date,
        size=arguments.size,
        svg=arguments.svg or (arguments.output or "").lower().endswith(".svg"),
        view=arguments.view,
        theme=arguments.theme,
    )
    write_out(screen, arguments.output)
    return 0


def _subject(arguments: Namespace) -> tuple[Level | Pack | None, str | None]:
    """What to open, and the level to start on. Only keys can lead from a level to the rest of its pack."""
    if arguments.pack is None:
        if arguments.level is not None:
            raise LinepushError("--level needs a pack, as in: linepush snapshot starter --level 3")
        return None, None
    pack = select_pack(arguments)
    if arguments.level is None and len(pack.levels) > 1 and not arguments.moves:
        return pack, None
    level = chosen_level(arguments, pack)
    return (pack, arguments.level) if arguments.keys.strip() else (level, None)


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text):
        return int(match[1]), int(match[2])
    raise ArgumentTypeError("give columns x rows, as in 80x24")
