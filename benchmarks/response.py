"""The game beside an empty Textual app, in a pseudo-terminal, on a 30-token level with saving on.

Targets: launch 1.7x; key to first paint 3x, even while a search runs; a first hint within 1 s.
One push of "Ziggurat" in true colour, with all its frames: 12 KB, and 6 KB over SSH.
On a picture: key to first paint 2x, and 5 KB for any push. The argument "pictures" measures only those.
"""

import compileall
import re
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import linepush_tui
from linepush_tui.game.play.push_hints import _SHORTEN_SECONDS
from linepush_tui.packs.locate import SHIPPED
from tests.terminal import LINEPUSH, Terminal, arrows

from .common import LADDER, heading, row
from .packs import many_levels

EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    keys = 0
    def compose(self):
        yield Static("Pushes 0")
    def on_key(self):
        self.keys += 1
        self.query_one(Static).update(f"Pushes {self.keys}")

Empty().run()
"""
EMPTY = sys.executable, "-c", EMPTY_APP
GAME = LINEPUSH, "play", str(LADDER), "--level", "30 tokens #1"
DAYS = SHIPPED / "days" / "2027-01.toml"


def opened(folder: str, *command: str, link: str = "") -> Terminal:
    return Terminal(*command, LINEPUSH_HOME=tempfile.mkdtemp(dir=folder), SSH_CONNECTION=link)


def until(terminal: Terminal, words: str, keys: str = "") -> float:
    """Milliseconds from the keys, or from launch, until the words are written."""
    seen, began = len(terminal.output), time.perf_counter() if keys else terminal.began
    terminal.send(keys)
    while not re.search(re.escape(words.encode()) + rb"\b", terminal.output[seen:]):
        assert terminal.read(30), f"no {words!r}"
    return 1000 * (time.perf_counter() - began)


def launch(folder: str, *command: str, words: str = "Pushes 0") -> float:
    with opened(folder, *command) as terminal:
        return until(terminal, words)


def returning(folder: str) -> float:
    """A launch to the level list, by a player who has been here before."""
    home = Path(folder) / "returning"
    if not home.exists():
        with Terminal(LINEPUSH, LINEPUSH_HOME=str(home)) as terminal:
            until(terminal, "Pushes 0")
            terminal.send("q")
            terminal.wait_for_exit()
    with Terminal(LINEPUSH, LINEPUSH_HOME=str(home), SSH_CONNECTION="") as terminal:
        return until(terminal, "Choose a level")


def keys(folder: str, *command: str, solving: bool = False) -> list[float]:
    with opened(folder, *command) as terminal:
        until(terminal, "Pushes 0")
        times = []
        for count in range(24):
            terminal.settle(0.2)
            if solving:
                until(terminal, "best so far", "o")
                time.sleep(0.025)  # between two reports of progress
            times.append(until(terminal, f"Pushes {count + 1}", arrows("RULD"[count % 4])))
        return times


def turns(folder: str) -> list[float]:
    with opened(folder, *GAME) as terminal:
        until(terminal, "Pushes 0")
        until(terminal, "Ring 1", "\t")
        times = []
        for _ in range(24):
            terminal.settle(0.2)
            times.append(until(terminal, "Pushes", arrows("R")))
        return times


def picture_pushes(folder: str, pack: str | Path, number: int) -> list[tuple[float, float]]:
    """Milliseconds and kilobytes for each push of a solution but the last, and for each first push, slips included."""
    solution, measures = linepush_tui.load_pack(pack).levels[number - 1].solution or "", []
    with opened(folder, LINEPUSH, "play", str(pack), "--level", str(number)) as terminal:
        until(terminal, "Pushes 0")
        for moves in solution[:-1], *"LRUD":
            for side in moves:
                terminal.settle(0.2)
                before, began = len(terminal.output), time.perf_counter()
                terminal.send(arrows(side))
                assert terminal.read(30), "no answer to a push"
                taken = 1000 * (time.perf_counter() - began)
                terminal.settle(0.3)
                measures.append((taken, (len(terminal.output) - before) / 1000))
            terminal.send("r")
    return measures


def pictures(folder: str) -> None:
    """A week of daily pictures and the hardest torn ones, in turns with the empty app."""
    levels = [*((DAYS, number) for number in range(4, 11)), *(("torn-3", number) for number in (1, 8, 10))]
    runs = [(keys(folder, *EMPTY), picture_pushes(folder, *level)) for level in levels]
    theirs = median(taken for empty, _ in runs for taken in empty)
    times, sizes = zip(*(push for _, pushes in runs for push in pushes), strict=True)
    row("Key to first paint on a picture, ms", median(times), theirs, median(times) / theirs, 2)
    row("The longest push on a picture, KB", max(sizes), "-", "-", 5)


def hinted_keys(folder: str) -> list[float]:
    """Playing hint after hint, for as long as their plan is being shortened."""
    with opened(folder, *GAME) as terminal:
        until(terminal, "Pushes 0")
        until(terminal, "Hint", " ")
        times, deadline = [], time.perf_counter() + _SHORTEN_SECONDS - 1
        while time.perf_counter() < deadline:
            terminal.settle(0.2)
            times.append(until(terminal, f"Pushes {len(times) + 1}", " "))
            terminal.settle(0.1)
            until(terminal, "Hint", " ")
        return times


def beside(
    empty: Callable[[], list[float]], rounds: int, *measures: tuple[str, float, Callable[[], list[float]]]
) -> None:
    """A row for each (name, target, measure). They take turns with the empty app, since a machine's speed drifts."""
    runs = [[empty(), *(measure() for _, _, measure in measures)] for _ in range(rounds)]
    theirs, *ours = (median(sample for run in column for sample in run) for column in zip(*runs, strict=True))
    for (name, target, _), game in zip(measures, ours, strict=True):
        row(f"{name}, ms", game, theirs, game / theirs, target)


def burst(folder: str, *command: str) -> tuple[float, float, float]:
    """The time to take 200 keys, to fall still after them, and the wake-ups a second once idle."""
    with opened(folder, *command) as terminal:
        until(terminal, "Pushes 0")
        terminal.settle()
        taken = until(terminal, "Pushes 200", arrows("RULD" * 50))
        began = last = time.perf_counter()
        while terminal.read(0.5):
            last = time.perf_counter()
        before = wake_ups(terminal)
        time.sleep(3)
        return taken, 1000 * (last - began), (wake_ups(terminal) - before) / 3


def wake_ups(terminal: Terminal) -> int:
    """Of the main thread, on Linux."""
    status = Path(f"/proc/{terminal.process.pid}/status")
    return int(re.search(r"voluntary_ctxt_switches:\s*(\d+)", status.read_text())[1]) if status.exists() else 0


def written(folder: str, link: str = "") -> float:
    """The most kilobytes that any of 24 pushes writes, half of them in each view."""
    sizes = []
    with opened(folder, LINEPUSH, "play", "colours", "--level", "Ziggurat", link=link) as terminal:
        until(terminal, "Pushes 0")
        for count, side in enumerate("RULD" * 6):
            if count == 12:
                terminal.send("v")
            terminal.settle(0.4)
            before = len(terminal.output)
            terminal.send(arrows(side))
            assert terminal.read(30), "no answer to a push"
            terminal.settle(0.4)
            sizes.append(len(terminal.output) - before)
    return max(sizes) / 1000


def hint(folder: str) -> float:
    with opened(folder, *GAME) as terminal:
        until(terminal, "Pushes 0")
        return until(terminal, "Hint", " ")


def picker(folder: str, count: int) -> tuple[float, float]:
    path = Path(folder) / f"{count}.toml"
    path.write_text(many_levels(count), "utf-8")
    with opened(folder, LINEPUSH, str(path)) as terminal:
        began, times = until(terminal, "Level 0"), []
        for step in range(1, 7):
            terminal.settle()
            times.append(until(terminal, f"Level {15 * step}", "\x1b[6~"))
        return began, median(times)


def main() -> None:
    compileall.compile_dir(linepush_tui.__path__[0], quiet=1)  # as an install does, and as Textual's was
    with tempfile.TemporaryDirectory() as folder:
        heading("Measure", "Linepush", "Empty app", "Ratio", "Target")
        pictures(folder)
        if sys.argv[1:] == ["pictures"]:
            return
        beside(
            lambda: [launch(folder, *EMPTY)],
            31,
            ("Launch to first board", 1.7, lambda: [launch(folder, *GAME)]),
            ("First ever launch", 1.7, lambda: [launch(folder, LINEPUSH)]),
            ("Launch to the level list", 1.7, lambda: [returning(folder)]),
        )
        beside(
            lambda: keys(folder, *EMPTY),
            3,
            ("Key to first paint", 3, lambda: keys(folder, *GAME)),
            ("The same for a ring turn", 3, lambda: turns(folder)),
            ("The same while solving", 3, lambda: keys(folder, *GAME, solving=True)),
            ("The same while a hint's plan is shortened", 3, lambda: hinted_keys(folder)),
        )
        names = "200 keys taken, ms", "Still after them, ms", "Idle wake-ups a second"
        for name, ours, theirs in zip(names, burst(folder, *GAME), burst(folder, *EMPTY), strict=True):
            row(name, ours, theirs, "-", "-")
        row("First hint, ms", median(hint(folder) for _ in range(5)), "-", "-", 1000)
        row("One push of Ziggurat, KB", written(folder), "-", "-", 12)
        row("The same over SSH, KB", written(folder, link="client 1 server 22"), "-", "-", 6)
        heading("Levels in the picker", "Launch ms", "Page down ms")
        for count in (100, 1000, 10_000):
            row(count, *picker(folder, count))


if __name__ == "__main__":
    main()
