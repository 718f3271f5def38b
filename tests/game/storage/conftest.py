import shutil
from contextlib import ExitStack, closing
from itertools import count

import pytest

from linepush_tui.game.storage.store import Store


@pytest.fixture
def path(home):
    return home / "progress.sqlite3"


@pytest.fixture
def window(path):
    """Opens a store, which stays open until the test ends."""
    with ExitStack() as stores:
        yield lambda file=path: stores.enter_context(closing(Store(file)))


@pytest.fixture
def after_a_kill(path, tmp_path):
    """Gives the progress file in a copy of its folder, which is what a kill at that moment would leave."""
    numbers = count()
    return lambda: shutil.copytree(path.parent, tmp_path / f"killed-{next(numbers)}") / path.name
