"""linepush daily, and what it shares with linepush today"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from datetime import date

from ..game.origins.classic import Classic, classic_of
from ..game.origins.origin import Opening, at_once
from ..packs.level import Level, Pack
from .output import refuse_to_overwrite, write_out
from .play import PLAIN_HELP, has_terminal, is_dumb, open_game, open_plain_game
from .selection import parse_date, warn


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--date", type=parse_date, metavar="YYYY-MM-DD", help="another day's level")
    how = parser.add_mutually_exclusive_group()
    how.add_argument("-o", "--output", metavar="FILE", help="write it as a pack instead; - is standard output")
    how.add_argument("--plain", action="store_true", help=PLAIN_HELP)


def execute(arguments: Namespace) -> int:
    request = classic_of(arguments.date or date.today())
    return play_or_write(arguments, lambda _catalog: request, Classic.TITLE, lambda: at_once(request).level)


def play_or_write(arguments: Namespace, first: Opening, title: str, level: Callable[[], Level]) -> int:
    """Writing reads no saved progress, so it has the `level` by itself."""
    refuse_to_overwrite(arguments.output, "Choose another name.")
    if arguments.output is None:
        if arguments.plain or (has_terminal() and is_dumb()):
            return open_plain_game(first=first)
        if has_terminal():
            return open_game(first=first)
        warn("there is no terminal to play in, so here is the level as a pack.")
    from ..packs.writing.document import pack_text  # Playing has no need of the writer.

    write_out(pack_text(Pack((level(),), title)), arguments.output)
    return 0
