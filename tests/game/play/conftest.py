from contextlib import closing

import pytest

from linepush_tui import load_pack
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import World


@pytest.fixture
def store():
    with closing(Store(None)) as store:
        yield store


@pytest.fixture
def start(store):
    def opened(level, world=None, **options):
        """`level` is a Level, or a shipped pack and a level in it."""
        level = load_pack(level[0]).level(level[1]) if isinstance(level, tuple) else level
        play = Playthrough(level, store, world or World(), **options)
        play.resume()
        return play

    return opened
