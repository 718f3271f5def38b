"""`snapshot` with keys: it reaches every screen, is the same everywhere, and leaves no trace."""

import json
import os
import shutil
import subprocess
import sys
from datetime import date, datetime

import pytest

from linepush_tui import LinepushError, load_pack, snapshot
from linepush_tui.cli import main
from linepush_tui.packs.locate import SHIPPED

CORE = load_pack("core")


@pytest.mark.parametrize(
    ("start", "keys", "words"),
    [
        ("Moat", "tab", "Ring 1"),
        ("Moat", "right right up space space", "Hint"),
        ("Moat", "?", "How to play"),
        ("Moat", "i", "Study"),
        ("Moat", "Ctrl+P u n d o", "In keys.toml: undo"),
        ("Moat", ["g", "R", " ", "u", "Enter"], "Pushes 2"),
        (1, "n", CORE.levels[1].name),
        ("Moat", "esc", "Choose a level"),
        (None, "", "Choose a level"),
        (None, "m", "January 2026"),
        (None, "w", "no warnings"),
        (None, "e enter Z", "unsaved"),
    ],
)
def test_keys_reach_every_screen(start, keys, words):
    assert words in snapshot(CORE, keys=keys, start=start)


@pytest.mark.parametrize(("day", "month"), [("0002-01-01", "January 2 "), ("9999-12-31", "December 9999")])
def test_the_album_stops_at_the_ends_of_the_calendar(day, month):
    assert month in snapshot(None, keys="esc m p up left n right down n", date=day)


def test_keys_come_after_the_moves_and_the_date_can_be_chosen():
    assert snapshot(CORE.level("Moat"), "RUL", keys="down") == snapshot(CORE.level("Moat"), "RULD")
    days = "2031-03-09", date(2031, 3, 9), datetime(2031, 3, 9, 23)
    (month,) = {snapshot(None, keys="esc m", date=day) for day in days}
    assert "March 2031" in month


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"keys": "tab spcae"}, '"spcae" is not a key. Did you mean space?'),
        ({"keys": "down q up"}, 'The key "q" quits'),
        ({"keys": 5}, "their names"),
        ({"date": "May"}, "YYYY-MM-DD"),
        ({"date": 5}, "must be a date"),
        ({"moves": "R"}, "Moves need a level"),
        ({"start": 99}, "99"),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises(LinepushError) as error:
        snapshot(CORE, **options)
    assert words in str(error.value)


def test_the_command_gives_what_the_library_does(capsys):
    assert main(["snapshot", "core", "--level", "Moat", "--keys", "right esc m", "--date", "2030-05-06"]) == 0
    assert capsys.readouterr().out == snapshot(CORE, start="Moat", keys="right esc m", date="2030-05-06")
    assert main(["snapshot", "core", "--keys", "dwon"]) == 2 and '"dwon"' in capsys.readouterr().err


# It prints the pictures, and what was read under the working folder (bar the pack) or written anywhere.
WATCHED = """
import gc, json, os, sys, time

gc.set_threshold(50_000)  # as in conftest.py
real, speed = time.monotonic, float(sys.argv[1])
import asyncio, textual.app  # these keep the real clock, and the game's own may run fast
time.monotonic = lambda: real() * speed
asyncio.BaseEventLoop.time = lambda _: real()
import linepush_tui as lp

pack, touched, here = lp.load_pack("pack/mine.toml"), set(), os.getcwd()
WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT

def watch(event, arguments):
    if event in ("open", "os.listdir", "os.scandir", "os.mkdir", "os.rename", "os.remove", "sqlite3.connect"):
        if not isinstance(arguments[0], int) and arguments[0] != ":memory:":
            path = os.path.abspath(arguments[0])
            reads = event in ("os.listdir", "os.scandir") or (event == "open" and not arguments[2] & WRITING)
            if (path.startswith(here) and path != os.path.abspath(pack.path)) or not reads:
                touched.add(f"{event} {path}")

sys.addaudithook(watch)
pictures = [lp.snapshot(pack, keys=keys) for keys in json.loads(sys.argv[2])]
pictures += [lp.snapshot(None, keys=keys) for keys in json.loads(sys.argv[3])]
print(json.dumps([pictures, sorted(touched)]))
"""
IN_A_PACK = [
    "enter enter right up left up space space space",
    "enter enter right up o . .",
    "e enter Z s",
    "e w",
    "e enter z enter v w x enter",
    "n enter Z s esc esc",
    "o p a c k enter",
]
IN_THE_GAME = ["left", "? left", "? tab tab", "esc end", "esc s", "esc g enter", "esc d", "esc m"]


@pytest.mark.slow
def test_nothing_is_read_or_written_and_the_machine_plays_no_part(tmp_path):
    results = []
    for name, speed, environment in (
        ("one", 1, {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "1", "NO_COLOR": "1", "LINEPUSH_ASCII": "1"}),
        ("another", 1000, {"TZ": "Etc/GMT+12", "PYTHONHASHSEED": "2", "COLUMNS": "50", "COLORFGBG": "0;15"}),
    ):
        home = tmp_path / name / "home"
        for folder in home / "packs", home.parent / "pack":
            folder.mkdir(parents=True)
            shutil.copy(next(SHIPPED.glob("*core.toml")), folder / "mine.toml")
        (home / "keys.toml").write_text('back = "f5"', "utf-8")
        command = [
            sys.executable,
            "-P",
            "-B",
            "-c",
            WATCHED,
            str(speed),
            json.dumps(IN_A_PACK),
            json.dumps(IN_THE_GAME),
        ]
        environment = os.environ | environment | {"LINEPUSH_HOME": str(home)}
        done = subprocess.run(command, cwd=home.parent, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        pictures, touched = json.loads(done.stdout)
        assert touched == []
        results.append(pictures)
    for keys, one, another in zip(IN_A_PACK + IN_THE_GAME, *results, strict=True):
        assert one == another and str(tmp_path)[:12] not in one, keys
