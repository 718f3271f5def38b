"""A key in the editor, which also keeps the unsaved work, in the largest pack beside a small one.

Target: within 1.2x, from the key to its paint.
"""

import tempfile
from pathlib import Path
from statistics import median

from tests.terminal import LINEPUSH

from .common import heading, row
from .packs import many_levels
from .response import opened, until


def painting(folder: str, count: int) -> tuple[float, float]:
    """Milliseconds for the first edit, which stores the pack's text, and for a later one."""
    path = Path(folder) / f"{count}.toml"
    path.write_text(many_levels(count))
    with opened(folder, LINEPUSH, "edit", str(path), "--level", str(count // 2)) as terminal:
        until(terminal, "Brush")
        times = []
        for label in "WX" * 6:
            terminal.settle(0.15)
            times.append(until(terminal, label, label))
        return times[0], median(times[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        runs = [(*painting(folder, 10_000), *painting(folder, 10)) for _ in range(7)]
        first, later, small_first, small_later = map(median, zip(*runs, strict=True))
        heading("Measure", "10,000 levels", "10 levels", "Ratio")
        row("First edit, ms", first, small_first, first / small_first)
        row("Later edit, ms", later, small_later, later / small_later)


if __name__ == "__main__":
    main()
