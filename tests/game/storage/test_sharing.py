"""Release 1.3 and this one take turns with one progress file."""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import pytest

from linepush_tui import load_pack
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.origins import endless
from linepush_tui.game.origins.origin import at_once
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.play.score import best_worth
from linepush_tui.game.routes.resuming import left_off, open_level
from linepush_tui.game.storage.changes import CLASSIC, PICTURE
from linepush_tui.game.storage.progress_file import ProgressFile
from linepush_tui.game.world import StoppedClock, World
from tests.stored import rows, unpack

ROBOT, FROG, CROWN = map(load_pack("torn-3").level, ("Robot", "Frog", "Crown"))
CHRISTMAS = World(clock=StoppedClock(date(2026, 12, 25)))


@pytest.mark.parametrize(("how", "streak"), [("fourth", 1), ("shared", 3)])
def test_what_release_1_3_wrote_opens_whole(window, path, how, streak):
    unpack(how, path.parent)
    tables = [f"SELECT * FROM {table}" for table in ("wins", "win_log", "records", "costs", "days", "slips")]
    before = [rows(path, sql) for sql in tables]
    catalog = Catalog(store := window(), CHRISTMAS)
    assert store.take_notice() is None and catalog.days.streak() == streak
    assert best_worth(store, load_pack("counting").level(1))[:2] == (3, False)
    play = open_level(catalog, origin := left_off(catalog))
    assert origin.recipe.genre == "scramble" and play.turning and play.count.made == 1
    ProgressFile(path).commit()
    assert [rows(path, sql) for sql in tables] == before and rows(path, "PRAGMA user_version") == [(1,)]


def test_it_leaves_strips_pictures_runs_and_their_pending_steps_alone(window, path):
    unpack("shared", path.parent)
    store = window()
    assert store.won_days()["2026-12-24"] == {CLASSIC, PICTURE}
    assert best_worth(store, ROBOT).perfect and "".join(store.strip(ROBOT.key).marks) == "XHNNNNN"
    assert [level.puzzle for level in store.runs()[0].levels] == [FROG.key, CROWN.key]
    Playthrough(CROWN, store, CHRISTMAS, marked=True).resume()
    assert "".join(store.strip(CROWN.key).marks) == "N"


@pytest.fixture
def released(tmp_path):
    """Runs release 1.3 itself, taken from the repository's history."""
    command = "git", "archive", "--format=zip", "d138852", "linepush_tui", "puzzles"
    archive = shutil.which("git") and subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True).stdout
    if not archive:
        pytest.skip("this checkout does not have the release")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder := tmp_path / "released")
    options = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(folder)}, "encoding": "utf-8"}
    return lambda *lines: subprocess.check_output(
        [sys.executable, "-m", "linepush_tui", "--plain"], input="\n".join(lines), **options
    )


@pytest.mark.slow
def test_release_1_3_plays_on_in_a_file_of_this_one(window, path, released):
    unpack("marked", path.parent)
    catalog = Catalog(store := window(), CHRISTMAS)
    scramble = at_once(endless.generate(Recipe("scramble", difficulty="easy")))
    open_level(catalog, scramble).turner.turn(1)
    daily = generate(Recipe.daily(date(2026, 12, 22)))
    heard = released("continue", "next", "daily 2026-12-23", "daily 2026-12-22", daily.moves)
    assert "Resumed after" in heard.partition("Daily")[0] and heard.count("Scramble") == 3
    assert heard.count("Solved") == 2 and "damaged" not in heard
    store.reload()
    assert catalog.days.streak() == 3 and "".join(store.strip(ROBOT.key).marks) == "XHNNNNN"
