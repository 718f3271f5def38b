"""linepush edit"""

from argparse import ArgumentParser, Namespace

from ..game.editing.pack_draft import PackDraft
from ..packs.locate import Shelf
from .play import open_game
from .selection import add_pack_options, tell_warnings


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser, optional=True)


def execute(arguments: Namespace) -> int:
    draft = PackDraft.open(arguments.pack)
    tell_warnings(Shelf([draft.pack], []))
    return open_game(draft=draft, edit_level=None if arguments.level is None else draft.pack.index(arguments.level))
