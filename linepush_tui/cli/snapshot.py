"""linepush snapshot"""

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ..engine.errors import LinepushError
from ..ui.snapshot import snapshot
from .output import write_out
from .selection import add_pack_options, read_moves, select_one


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    parser.add_argument("--moves", metavar="M", default="", help="pushes to play first")
    parser.add_argument("--size", type=_size, default=(80, 24), metavar="80x24", help="columns x rows")
    parser.add_argument("--view", choices=("tilt", "sweep"), default="tilt")
    parser.add_argument("--theme", choices=("dark", "light"), default="dark")
    parser.add_argument("--svg", action="store_true", help="SVG, not text (implied by a FILE ending in .svg)")
    parser.add_argument("-o", "--output", metavar="FILE", help="write to a file")


def run(arguments: Namespace) -> int:

    if arguments.output and any(
        name.lower().endswith(".toml") for name in (arguments.output, os.path.realpath(arguments.output))
    ):
        raise LinepushError("A snapshot would overwrite a pack there. Give a name ending in .txt or .svg.")
    screen = snapshot(
        select_one(arguments),
        read_moves(arguments.moves),
        size=arguments.size,
        svg=arguments.svg or (arguments.output or "").lower().endswith(".svg"),
        view=arguments.view,
        theme=arguments.theme,
    )
    write_out(screen, arguments.output)
    return 0


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text):
        return int(match[1]), int(match[2])
    raise ArgumentTypeError("give columns x rows, as in 80x24")
