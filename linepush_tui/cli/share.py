"""linepush share"""

from argparse import ArgumentParser, Namespace

from ..packs.share import checked_code, remarks
from .selection import add_pack_options, select_one, warn


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)


def execute(arguments: Namespace) -> int:
    level = select_one(arguments)
    code = checked_code(level)
    print(code, flush=True)
    for remark in remarks(level, code, for_the_author=True):
        warn(remark)
    return 0
