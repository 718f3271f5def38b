from contextlib import ExitStack, closing
from datetime import date
from random import Random

import pytest

from linepush_tui.game.catalog import Catalog
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import StoppedClock, World


@pytest.fixture
def launch():
    """Starts the game on the same saved progress, as often as a test likes."""
    with ExitStack() as stack:

        def launched(today=date(2026, 12, 10), shelf=None):
            store = stack.enter_context(closing(Store(paths.progress_file())))
            return Catalog(store, World(clock=StoppedClock(today), chance=Random(1)), shelf)

        yield launched


@pytest.fixture
def catalog(launch):
    return launch()
