"""A key in the editor, which also keeps the unsaved work: in the largest pack beside a small one, and on a level
that takes seconds to judge beside one with nothing to judge.

Target: within 1.2x for both, from the key to its paint.
"""

import tempfile
from pathlib import Path
from statistics import median

from tests.terminal import LINEPUSH

from .common import heading, row
from .packs import many_levels
from .response import opened, until


def diagonal(box: str) -> str:
    grid = "\n".join("." * row + "#" for row in range(12))
    return f"[[level]]\nstart = '''\n{grid}'''\nbox = '{box}'\n"


def painting(folder: str, pack: str, level: int = 1) -> tuple[float, float]:
    """Milliseconds for the first edit, which stores the pack's text, and for a later one."""
    path = Path(folder) / "pack.toml"
    path.write_text(pack, "utf-8")
    with opened(folder, LINEPUSH, "edit", str(path), "--level", str(level)) as terminal:
        until(terminal, "Brush")
        times = []
        for label in "WX" * 6:
            terminal.settle(0.15)
            times.append(until(terminal, label, label))
        return times[0], median(times[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        large, small = many_levels(10_000), many_levels(10)
        runs = [(*painting(folder, large, 5000), *painting(folder, small, 5)) for _ in range(7)]
        first, later, small_first, small_later = map(median, zip(*runs, strict=True))
        heading("Measure", "10,000 levels", "10 levels", "Ratio")
        row("First edit, ms", first, small_first, first / small_first)
        row("Later edit, ms", later, small_later, later / small_later)
        runs = [(*painting(folder, diagonal("4x3")), *painting(folder, diagonal("4x4"))) for _ in range(7)]
        _, judged, _, idle = map(median, zip(*runs, strict=True))
        heading("Measure", "Being judged", "Nothing to judge", "Ratio")
        row("Later edit, ms", judged, idle, judged / idle)


if __name__ == "__main__":
    main()
