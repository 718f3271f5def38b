"""linepush apply"""

from argparse import ArgumentParser, Namespace

from ..engine.text import printable
from .selection import add_pack_options, read_moves, select_one


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    parser.add_argument("moves", metavar="MOVES", help='pushes, such as RULD or "2(RU)3L"; - reads standard input')


def execute(arguments: Namespace) -> int:
    board = select_one(arguments).start.apply(read_moves(arguments.moves))
    print("\n".join(map(printable, str(board).split("\n"))))
    return 0
