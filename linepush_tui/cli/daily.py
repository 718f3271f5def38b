"""linepush daily"""

from argparse import ArgumentParser, Namespace
from datetime import date

from ..game.generation import generator
from ..game.generation.recipe import Recipe
from ..game.spots import Spot
from ..packs.writing.document import pack_text
from .output import refuse_to_overwrite, write_out
from .play import PLAIN_HELP, has_terminal, is_dumb, open_game, open_plain_game
from .selection import parse_date, warn


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--date", type=parse_date, metavar="YYYY-MM-DD", help="another day's level")
    how = parser.add_mutually_exclusive_group()
    how.add_argument("-o", "--output", metavar="FILE", help="write it as a pack instead; - is standard output")
    how.add_argument("--plain", action="store_true", help=PLAIN_HELP)


def execute(arguments: Namespace) -> int:
    refuse_to_overwrite(arguments.output, "Choose another name.")
    recipe = Recipe.daily(arguments.date or date.today())
    spot = Spot.generated(generator.generate(recipe), recipe)
    if arguments.output is None:
        if arguments.plain or (has_terminal() and is_dumb()):
            return open_plain_game(spot=spot)
        if has_terminal():
            return open_game(spot=spot)
        warn("there is no terminal to play in, so here is the level as a pack.")
    write_out(pack_text(spot.pack), arguments.output)
    return 0
