"""linepush share"""

from argparse import ArgumentParser, Namespace

from ..packs.share import encode
from .selection import add_pack_options, select_one


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)


def run(arguments: Namespace) -> int:
    print(encode(select_one(arguments)))
    return 0
