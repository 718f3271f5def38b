"""A hint's plan in the real game, at first and six seconds after the key, beside `solve --time 5`.

Target: within 1.3x after six seconds.
"""

import json
import re
import tempfile
import time

from tests.terminal import LINEPUSH, Terminal

from .common import LADDER, heading, row, run

SECONDS = 6


def plan(terminal: Terminal) -> int:
    return int(re.search(r"([\d,]+) pushes to go", terminal.text)[1].replace(",", ""))


def hinted(level: str) -> tuple[float, int, int]:
    """Seconds to the first hint, its count of pushes, and the count later."""
    with (
        tempfile.TemporaryDirectory() as home,
        Terminal(LINEPUSH, "play", str(LADDER), "--level", level, LINEPUSH_HOME=home) as terminal,
    ):
        terminal.wait_for("Pushes 0")
        began = time.perf_counter()
        terminal.send(" ")
        terminal.wait_for("to go")
        waited, first = time.perf_counter() - began, plan(terminal)
        while time.perf_counter() - began < SECONDS:
            terminal.read(0.05)
        return waited, first, plan(terminal)


def main() -> None:
    heading("Position", "First hint s", "Its pushes", f"After {SECONDS} s", "solve --time 5", "Ratio")
    for level in (f"{tokens} tokens #{number}" for tokens in (20, 30, 53) for number in (1, 2, 3)):
        waited, first, later = hinted(level)
        (solved,) = json.loads(run(LINEPUSH, "solve", LADDER, "--level", level, "--time", 5, "--json").output)
        row(level, waited, first, later, len(solved["moves"]), later / len(solved["moves"]))


if __name__ == "__main__":
    main()
