"""linepush today"""

from argparse import Namespace

from ..game.days import pictures
from ..game.origins.day import picture_of
from ..game.world import Clock
from .daily import add_options, play_or_write

__all__ = ["add_options", "execute"]


def execute(arguments: Namespace) -> int:
    day = arguments.date or Clock().today()
    return play_or_write(
        arguments,
        lambda catalog: picture_of(catalog, day),
        f"The picture of {day}",
        lambda: pictures.shipped(day) or pictures.torn_for(lambda *_: None, day),
    )
