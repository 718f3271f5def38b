"""linepush apply, share and snapshot: the commands that print something about one level."""

import os
from argparse import Namespace

from ..engine.errors import LinepushError
from ..engine.text import printable
from ..packs.share import encode
from .output import write_out
from .selection import read_moves, select_one


def apply(arguments: Namespace) -> int:
    board = select_one(arguments).start.apply(read_moves(arguments.moves))
    print("\n".join(map(printable, str(board).split("\n"))))
    return 0


def share(arguments: Namespace) -> int:
    print(encode(select_one(arguments)))
    return 0


def snapshot(arguments: Namespace) -> int:
    from ..ui.snapshot import snapshot as take

    if arguments.output and any(
        name.lower().endswith(".toml") for name in (arguments.output, os.path.realpath(arguments.output))
    ):
        raise LinepushError("A snapshot would overwrite a pack there. Give a name ending in .txt or .svg.")
    screen = take(
        select_one(arguments),
        read_moves(arguments.moves),
        size=arguments.size,
        svg=arguments.svg or (arguments.output or "").lower().endswith(".svg"),
        view=arguments.view,
        theme=arguments.theme,
    )
    write_out(screen, arguments.output)
    return 0
