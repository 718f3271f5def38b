import gc
import os
import shutil
import tempfile
from itertools import count

import pytest
from hypothesis import settings

from tests.pilot import replace_idle_waits
from tests.sharing import share_css_rules, share_shipped_packs

replace_idle_waits()
share_css_rules()
share_shipped_packs()
# At Python's usual threshold, collecting takes a sixth of the time of the screens' tests.
gc.set_threshold(50_000)
# The tests start the game some hundred times, and without bytecode each start would compile it again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")
# Each push that is saved waits for the disk. Where Linux has room in memory, the tests keep their files there.
if "TMPDIR" not in os.environ and os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 2**31:
    tempfile.tempdir = "/dev/shm"

HOME_NUMBERS = count()


def pytest_collection_finish():
    """The modules and the tests stay to the end, so the garbage collector need not go through them again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def home(request, tmp_path_factory, monkeypatch):
    """No test touches the real saved progress, or depends on the terminal that runs it."""
    if "tmp_path" in request.fixturenames:
        folder = request.getfixturevalue("tmp_path") / "home"
    else:
        # To make a `tmp_path`, pytest lists all the earlier ones, and most tests write nothing.
        folder = tmp_path_factory.getbasetemp() / f"home-{next(HOME_NUMBERS)}"
    monkeypatch.setenv("LINEPUSH_HOME", str(folder))
    for name in ("NO_COLOR", "FORCE_COLOR", "COLORFGBG", "LINEPUSH_ASCII", "STY"):
        monkeypatch.delenv(name, raising=False)
    return folder
