"""The installed command, in a real pseudo-terminal."""

import os
import random
import re
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from linepush_tui import load_pack, snapshot
from linepush_tui.game.play.saved_history import SavedHistory
from linepush_tui.game.storage.store import Store
from tests.naive import DATA
from tests.stored import rows

pytest.importorskip("pty", reason="pseudo-terminals are POSIX only")
from tests.terminal import LINEPUSH, ForkedGame, Terminal, arrows

LADDER = DATA / "ladder.toml"
THIRTY = LINEPUSH, "play", LADDER, "--level", "30 tokens #1"


def test_a_newcomer_wins_with_an_arrow_key(tmp_path):
    with Terminal(LINEPUSH, cwd=tmp_path) as terminal:
        terminal.wait_for("Press ← left")
        terminal.send(arrows("L"))
        terminal.wait_for("Solved")
        terminal.send("q")
        assert terminal.wait_for_exit() == 0 and terminal.restored


def test_an_image_that_cannot_be_read_is_an_error_and_no_crash(tmp_path):
    (tmp_path / "fox.png").write_bytes(b"\x89PNG")
    with Terminal(LINEPUSH, "fox.png", cwd=tmp_path) as terminal:
        terminal.wait_for("linepush: ")
        assert terminal.wait_for_exit() == 2


def test_a_burst_of_keys_loses_none_even_while_solving():
    with Terminal(*THIRTY) as terminal:
        terminal.wait_for("Pushes 0")
        terminal.send("o")
        terminal.wait_for("Thinking")
        terminal.send(arrows("RULD" * 50))
        terminal.wait_for("Pushes 200")


@pytest.mark.slow
@pytest.mark.parametrize(("how", "status"), [("\x03", 0), (signal.SIGTERM, 143), (signal.SIGINT, 130)])
def test_the_terminal_is_restored(how, status):
    with Terminal(*THIRTY) as terminal:
        terminal.wait_for("Pushes 0")
        terminal.send("o")
        terminal.wait_for("Thinking")
        terminal.send(how) if isinstance(how, str) else terminal.process.send_signal(how)
        assert terminal.wait_for_exit() == status and terminal.restored and b"Traceback" not in terminal.output


@pytest.mark.slow
@pytest.mark.parametrize("hang_up", ["SIG_DFL", "SIG_IGN"])
def test_closing_the_terminal_ends_the_game_with_everything_in_the_file(home, hang_up):
    script = (
        "import fcntl, signal, sys, termios, linepush_tui.cli as cli\n"
        f"fcntl.ioctl(0, termios.TIOCSCTTY, 0); signal.signal(signal.SIGHUP, signal.{hang_up}); sys.exit(cli.main())"
    )
    with Terminal(sys.executable, "-c", script, *THIRTY[1:]) as terminal:
        terminal.wait_for("Pushes 0")
        terminal.send(arrows("RU"))
        terminal.wait_for("Pushes 2")
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), terminal.master)
        assert terminal.process.wait(60) == 128 + signal.SIGHUP
    assert rows(home / "progress.sqlite3", "SELECT history FROM runs") == [("R U",)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "named"),
    [
        ("import linepush_tui.game.play.history as s; del s.History.push", "'push'"),
        ("import linepush_tui.ui.terminal_input as s; del s._SEQUENCE", "_SEQUENCE"),
    ],
    ids=["the app", "the input thread"],
)
def test_a_crash_restores_the_terminal_and_names_the_file_with_its_traceback(home, damage, named):
    script = f"import sys, linepush_tui.cli as cli; {damage}; sys.exit(cli.main())"
    with Terminal(sys.executable, "-c", script) as terminal:
        terminal.wait_for("Pushes 0")
        terminal.send(arrows("L"))
        assert terminal.wait_for_exit() == 1 and terminal.restored
    path = Path(re.search(r"the game crashed. The details are in (.*)\.\r", terminal.output.decode())[1])
    assert path.parent == home and "Traceback" in path.read_text("utf-8") and named in path.read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("environment", "wanted", "unwanted"),
    [
        ({"COLORTERM": ""}, rb"38;5;", rb"[34]8;2;"),
        ({"COLORTERM": "", "TERM": "xterm"}, rb"\[([0-9;]*;)?43m", rb"[34]8;[25];"),
        ({"NO_COLOR": "1"}, rb"\[1;7[;m]", rb"[\[;](3[0-8]|4[0-8]|9[0-7]|10[0-7])[;m]"),
        ({"LC_ALL": "C"}, rb"Press < left", rb"[\x80-\xff]|\\u"),
        ({"LC_ALL": "C", "LINEPUSH_ASCII": "0"}, "Press ←".encode(), rb"\[6n"),
        ({"LINEPUSH_ASCII": "1"}, rb"Press < left", rb"[\x80-\xff]"),
        ({"TERM": "screen", "STY": "1.pts"}, rb"38;5;", rb"[34]8;2;"),
    ],
    ids=["256", "16", "none", "ascii", "not ascii by choice", "ascii by choice", "gnu screen"],
)
def test_a_terminal_gets_only_what_it_can_show(environment, wanted, unwanted):
    with Terminal(LINEPUSH, **environment) as terminal:
        terminal.wait_for("quit")
        terminal.send("?")
        terminal.wait_for("How to play")
        drawn = re.sub(rb"\x1b\[[0-9;]*H", b"", terminal.output)
        assert re.search(wanted, drawn) and not re.search(unwanted, drawn)


@pytest.mark.slow
@pytest.mark.parametrize(
    "opening", [["scatter"], ["play", "possible", "--level", "7"], ["edit", "six"]], ids=lambda o: o[0]
)
def test_bursts_of_random_keys_and_clicks_never_crash(opening, tmp_path):
    """The pilot waits for the app after each key; a real keyboard does not."""
    rng = random.Random(opening[0])
    keys = [*"uyrvmbx izonpcgtde12?,.+\t\r\rfswa=[]AB\x10", *["\x1b[27u"] * 6, *map(arrows, "LRUD" * 3)]
    keys += [f"\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m" for x, y in ((9, 3), (20, 11), (55, 9), (12, 24))]
    with Terminal(LINEPUSH, *opening, cwd=tmp_path) as terminal:
        terminal.wait_for("quit")
        for _ in range(25):
            terminal.send("".join(rng.choices(keys, k=rng.randint(1, 15))))
            deadline = time.monotonic() + 0.12
            while time.monotonic() < deadline:
                terminal.read(0.03)
        terminal.process.terminate()
        # Leaving the editor ends the program by itself.
        assert terminal.wait_for_exit() in (0, 143) and b"Traceback" not in terminal.output


def test_a_key_that_is_not_utf8_does_no_harm():
    with Terminal(LINEPUSH, LC_ALL="C") as terminal:
        terminal.wait_for("Pushes 0")
        os.write(terminal.master, b"\xe9" + arrows("L").encode())
        terminal.wait_for("Solved")


@pytest.mark.slow
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_solve_shows_a_bar_and_stops_cleanly(how):
    with Terminal(LINEPUSH, "solve", LADDER, "--level", "53 tokens #1", "--time", "600") as terminal:
        terminal.wait_for("shortening, best")
        terminal.process.send_signal(how)
        assert terminal.wait_for_exit() == 128 + how and b"Traceback" not in terminal.output
        assert terminal.output.rfind(b"?25h") > terminal.output.rfind(b"?25l")


def killed_repeatedly(home, kills):
    rng, level, saved = random.Random(home.name), load_pack(LADDER).level("30 tokens #1"), 0
    for _ in range(kills):
        with ForkedGame(*THIRTY, LINEPUSH_HOME=str(home)) as terminal:
            sent = 0
            if rng.random() < 0.2:
                time.sleep(rng.uniform(0, 0.2))  # while it starts, or opens the file
            else:
                terminal.wait_for(f"Pushes {saved}")
                for sent in range(1, rng.randint(2, 4)):
                    terminal.wait_for(f"Pushes {saved + sent - 1}")
                    terminal.send(arrows("RULD"[(saved + sent - 1) % 4]))
                time.sleep(rng.uniform(0, 0.004))
        with closing(Store(home / "progress.sqlite3")) as store:
            moves = SavedHistory(level, store).moves
            assert store.take_notice() is None
        assert max(saved, saved + sent - 1) <= len(moves) <= saved + sent and ("RULD" * 99).startswith(moves)
        saved = len(moves)
    return saved


@pytest.mark.slow
def test_fifty_kills_lose_at_most_the_push_in_flight(tmp_path):
    with ThreadPoolExecutor(2) as pool:
        assert all(pool.map(killed_repeatedly, [tmp_path / "first", tmp_path / "second"], [25, 25]))


def test_a_push_over_ssh_is_small_and_leaves_the_same_screen_as_a_full_paint():
    with Terminal(LINEPUSH, "play", "colours", "--level", "Ziggurat", SSH_CONNECTION="client 1 server 22") as terminal:
        terminal.wait_for("Pushes 0")
        terminal.settle()
        for count, side in enumerate("RU", 1):
            before = len(terminal.output)
            terminal.send(arrows(side))
            terminal.wait_for(f"Pushes {count}")
            terminal.settle()
            assert len(terminal.output) - before <= 6000
        lettered = snapshot(load_pack("colours").level("Ziggurat"), "RU")  # text has no colours, so it keeps letters
        whole = re.sub("[A-Z](?=█)|█", " ", lettered).split("\n")
        assert [line.rstrip() for line in terminal.text.split("\n")[3:19]] == [line.rstrip() for line in whole[3:19]]


def test_a_pictures_pushes_are_small_and_its_win_leaves_nothing_behind():
    robot = load_pack("torn-3").level("Robot")

    def shown(terminal):
        terminal.settle()
        assert terminal.text
        return [[(cell.data, cell.bg) for _, cell in sorted(terminal.screen.buffer[y].items())] for y in range(24)]

    with Terminal(LINEPUSH, "play", "torn-3", "--level", "Robot", SSH_CONNECTION="") as terminal:
        terminal.wait_for("Pushes 0")
        for count, side in enumerate(robot.solution[:-1], 1):
            terminal.settle(0.1)
            before = len(terminal.output)
            terminal.send(arrows(side))
            terminal.wait_for(f"Pushes {count}")
            terminal.settle(0.1)
            assert len(terminal.output) - before <= 5000
        terminal.send(arrows(robot.solution[-1]))
        terminal.wait_for("Solved")
        terminal.settle(1)
        patched = shown(terminal)
        terminal.send("?")
        terminal.wait_for("How to play")
        terminal.send("?")
        terminal.wait_for("Solved")
        assert shown(terminal) == patched


@pytest.mark.slow
@pytest.mark.parametrize(("column", "wide"), [(6, False), (11, True)])
def test_a_terminal_that_draws_frames_wide_gets_ascii(column, wide):
    with Terminal(LINEPUSH, "play", "colours", "--level", "Ziggurat") as terminal:
        terminal.wait_for("Pushes 0")
        assert b"\x1b[6n" in terminal.output
        terminal.send(f"\x1b[2;{column}R" + arrows("R"))
        terminal.wait_for("Pushes 1")
        terminal.settle(0.5)
        assert terminal.text.isascii() == wide


def test_keys_sent_with_the_one_that_deals_a_level_act_on_that_level():
    with Terminal(LINEPUSH, "play", "tricks") as terminal:
        terminal.wait_for("Choose a level")
        terminal.send("s" + arrows("R") + "2" + arrows("R"))
        terminal.wait_for("Turns 2")
