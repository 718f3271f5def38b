"""How a typed line is read."""

import json
import os
import re
import select
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from linepush_tui import Level
from linepush_tui.packs import share
from tests.naive import board

RINGED = share.encode(Level(board("A.../BCD./EFGH"), board("B.../ADC./EFGH"), "x"))
NOTHING = ["No pushes yet."]


def played(hear, lines):
    """The pushes that each line makes from the start."""
    answers = hear([typed for line in lines for typed in ("restart", line, "moves")], RINGED)
    return answers[3::3]


def test_a_line_plays_as_in_the_first_release_with_plain_text(hear):
    """The data holds seeded lines, and the pushes that commit 0fcd00c made of each."""
    released = json.loads((Path(__file__).parents[1] / "data/plain-lines-1.json").read_text(encoding="utf-8"))
    # That release misread a count after a word, two counts in a row, and a count before a comma.
    misread = re.compile(r"(left|right|up|down) +\d+ |\d[ ,]+\d|\D.*\d *,", re.IGNORECASE)
    lines = [line for line in released if not misread.search(line)]
    assert len(lines) > 350
    assert dict(zip(lines, played(hear, lines), strict=True)) == {line: [released[line]] for line in lines}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("push right", ["R"]),
        ("Push right.", ["R"]),
        ('Push "right", "up".', ["RU"]),
        ("right 2", ["RR"]),
        ("right 2 times", ["RR"]),
        ("right 2, up", ["RRU"]),
        ("right, 2 up", ["RUU"]),
        ("right 2 up 2", ["RRUU"]),
        ("2 right 2 up", ["RRUU"]),
        ("R2U", ["RUU"]),
        ("right and then up; left", ["RUL"]),
        ("2(right up left down)", ["RULDRULD"]),
        ("\x1b[C\x1bOA\x1b[1;2D", ["RUL"]),
        ("Birch right, Ash right", ["birch 1", "ash 1"]),
        ("birch left 2 ash right", ["birch -2", "ash 1"]),
        ("Swing: Ash right, Birch left, Ash left.", ["ash 1", "birch -1", "ash -1"]),
        ("Next, Ash right.", ["ash 1"]),
        ("Begin with Birch left 1, Ash right 1.", ["birch -1", "ash 1"]),
        ("Play Ash left.", ["ash -1"]),
        ("ring 2 right", ["birch 1"]),
        ("turn Ring 1 left, then ring 2 right 2", ["ash -1", "birch 2"]),
    ],
)
def test_a_line_plays_what_it_says(hear, typed, meant):
    answers = hear([typed, "moves", "restart", *meant, "moves"], RINGED)
    assert answers[2] == answers[-1] != NOTHING


@pytest.mark.parametrize(
    "typed",
    [
        *["right 2 up", "right2up", "right 2 U", "2 right 3", "1 2 right", "R 2, U", "right 0", "right, sideways"],
        *["2 3(UD)", "2 3R", "R 2 3U", "2 times 3(UD)", "2, 3(UD)", "300 3(UD)", "\x1bRULD"],
        *["ash right, up", "ash right, left", "right, ash right", "ash right, birch", "ash right, birch 0"],
        *["ash right, ring 9 left", "ash right, unwind 2", "ash right, oak left", "next 3", "undo 2", ".", "2()"],
    ],
)
def test_a_doubtful_line_is_refused_whole(hear, typed):
    _, said, moves = hear([typed, "moves"], RINGED)
    assert said and moves == NOTHING


@pytest.mark.parametrize(
    ("key", "command"),
    [
        ("b", "back"),
        ("e", "why"),
        ("x", "impossible"),
        ("tab", "rings"),
        ("Space", "hint"),
        ("]", "three right"),
        ("\\", "unwind"),
        ("w", "up"),
    ],
)
def test_a_key_of_the_full_screen_is_answered_with_its_command(hear, key, command):
    assert hear([key], RINGED)[1] == [f'Type "{command}" for that.']


def test_pushes_that_cancel_out_are_answered(hear):
    assert hear(["right, left"], RINGED)[1] == ["The board is as it was."]


def test_a_rings_digit_names_it(hear):
    _, by_digit, by_name = hear(["2", "birch"], RINGED)
    assert by_digit == by_name and by_name[0].startswith("Birch right moves")


@pytest.mark.parametrize("command", [["--plain"], ["--plain", "starter", "-l", "1"], ["--plain", "play"]])
def test_plain_may_come_first(hear, command):
    assert "Solved in 1 push." in hear(["left"], command=command)[1]


def test_a_daily_win_gives_the_streak_and_a_way_on_that_exists(hear):
    today = ["--date", date.today().isoformat()]
    said = [line for lines in hear(["hint"] * 40, *today, command=["daily", "--plain"]) for line in lines]
    assert "Your streak is 1 day." in said and not any('"next"' in line for line in said)


@pytest.mark.skipif(sys.platform == "win32", reason="There is no pty.")
@pytest.mark.parametrize(
    ("term", "keys"), [("xterm", b"eft\x01l\n"), ("xterm", b"\x1bL\n"), ("xterm", b"\x1bleft\n"), ("dumb", b"\x1b[D\n")]
)
def test_a_terminal_edits_the_line_and_ignores_esc_and_a_dumb_one_takes_an_arrow_key(term, keys):
    pytest.importorskip("readline")
    ours, theirs = os.openpty()
    heard = b""

    def wait_for(text):
        nonlocal heard
        while text not in heard:
            assert select.select([ours], [], [], 60)[0], heard
            heard += os.read(ours, 4096)

    command, env = [sys.executable, "-m", "linepush_tui", "--plain"], os.environ | {"TERM": term, "INPUTRC": os.devnull}
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, env=env) as game:
        try:
            wait_for(b"Goal")
            os.write(ours, keys)
            wait_for(b"Solved in 1 push.")
        finally:
            game.kill()
            os.close(ours)
            os.close(theirs)
    assert term != "dumb" or b"\x1b" not in heard
