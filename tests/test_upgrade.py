"""Another version is installed while a copy of this one is open."""

import shutil
import sys
from pathlib import Path

import pytest

from linepush_tui.game.storage import paths
from tests.naive import DATA

pytest.importorskip("pty", reason="pseudo-terminals are POSIX only")
from tests.terminal import Terminal, arrows

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parent.parent
THIRTY = "play", DATA / "ladder.toml", "--level", "30 tokens #1"


@pytest.fixture
def package(tmp_path):
    shutil.copytree(ROOT / "linepush_tui", tmp_path / "linepush_tui")
    shutil.copytree(ROOT / "puzzles", tmp_path / "linepush_tui" / "puzzles")
    return tmp_path / "linepush_tui"


def game(package, *arguments, first=""):
    script = f"import sys, linepush_tui.cli as cli\n{first}\nsys.exit(cli.main())"
    return Terminal(sys.executable, "-c", script, *arguments, cwd=package.parent, PYTHONPATH=str(package.parent))


def upgrade(package):
    """Nothing of the new version fits the old."""
    for path in *package.rglob("*.py"), *package.rglob("*.tcss"):
        path.write_text("from linepush_tui import something_new")


@pytest.mark.parametrize("key", ["?", "o", "\x10study\r"], ids=["a screen", "a worker", "from the finder"])
def test_play_goes_on_and_what_is_not_loaded_says_to_start_again(package, key):
    with game(package, *THIRTY) as terminal:
        terminal.wait_for("quit")
        terminal.send("\x10")
        terminal.wait_for("Find an action")
        terminal.send("\x1b[27u")
        upgrade(package)
        terminal.send(key)
        terminal.wait_for("was upgraded")
        terminal.send(arrows("R"))
        terminal.wait_for("Pushes 1")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 0 and not paths.crash_file().exists()


def test_a_style_sheet_that_is_read_late_is_no_crash(package):
    with game(package, *THIRTY, first="import linepush_tui.ui.screens.dialogs.help") as terminal:
        terminal.wait_for("quit")
        upgrade(package)
        terminal.send("?")
        terminal.wait_for("was upgraded")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 0 and not paths.crash_file().exists()


def test_an_error_outside_any_action_ends_the_game_with_the_advice_alone(package):
    damage = "import linepush_tui.ui.terminal_input as reader; del reader._mended"
    with game(package, *THIRTY, first=damage) as terminal:
        terminal.wait_for("quit")
        upgrade(package)
        terminal.send("x")
        assert terminal.wait_for_exit() == 1 and terminal.restored and not paths.crash_file().exists()
        assert b"Start it again" in terminal.output and b"Traceback" not in terminal.output
