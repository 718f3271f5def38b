import gc
import os

import pytest
from hypothesis import settings

from tests.pilot import replace_idle_waits

replace_idle_waits()
# At Python's usual threshold, collecting takes a sixth of the time of the screens' tests.
gc.set_threshold(50_000)
# The tests start the game some hundred times, and without bytecode each start would compile it again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the real saved progress, or depends on the terminal that runs it."""
    folder = tmp_path / "home"
    monkeypatch.setenv("LINEPUSH_HOME", str(folder))
    for name in ("NO_COLOR", "FORCE_COLOR", "COLORFGBG", "LINEPUSH_ASCII", "STY"):
        monkeypatch.delenv(name, raising=False)
    return folder
