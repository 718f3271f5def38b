"""The level list, the album and a day's picture with five years of results, beside the same with one week.

Target: 1.2x.
"""

import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from statistics import median

from linepush_tui import Board, Level
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.days import pictures
from linepush_tui.game.origins.day import DayPicture
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import World
from tests.playing import play_through
from tests.terminal import LINEPUSH, Terminal, arrows

from .common import heading, row
from .response import until

MEASURES = "Launch to the level list", "Opening the album", "A key in the album", "Opening a day"


def numbered(number: int) -> Level:
    """A shipped day's puzzle, with labels that no other number has. To tear five years would take too long."""
    level = pictures.shipped(pictures.FIRST + timedelta(number % 365))
    assert level
    labels = {label: f"{label}{number}" for label in level.start.labels}

    def relabelled(board: object) -> Board:
        return Board.parse("\n".join(" ".join(labels.get(cell, ".") for cell in line) for line in str(board).split()))

    colors = {labels[label]: color for label, color in level.colors.items() if label in labels}
    return replace(level, start=relabelled(level.start), goal=relabelled(level.goal), colors=colors)


def win_days(home: Path, count: int) -> None:
    with closing(Store(home / "progress.sqlite3")) as store:
        catalog = Catalog(store, World())
        for back in range(count):
            play_through(catalog, DayPicture.of(date.today() - timedelta(back), numbered(back)))


def visit(home: Path) -> list[float]:
    with Terminal(LINEPUSH, LINEPUSH_HOME=str(home), SSH_CONNECTION="") as terminal:
        times = [until(terminal, "Choose a level")]
        yesterday = date.today() - timedelta(1)
        for words, keys in (("month", "m"), (f"{yesterday:%A}", arrows("L")), ("Pushes", "\r")):
            terminal.settle(1)
            times.append(until(terminal, words, keys))
        return times


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        homes = Path(folder, "week"), Path(folder, "years")
        for home, count in zip(homes, (7, 5 * 365), strict=True):
            win_days(home, count)
        rounds = [[visit(home) for home in homes] for _ in range(9)]
    heading("Measure, ms", "One week", "Five years", "Ratio")
    for index, name in enumerate(MEASURES):
        week, years = (median(visits[side][index] for visits in rounds) for side in (0, 1))
        row(name, week, years, years / week)


if __name__ == "__main__":
    main()
