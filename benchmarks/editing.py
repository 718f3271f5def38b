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
        for label in "WX" * 20:
            terminal.settle(0.15)
            times.append(until(terminal, label, label))
        return times[0], median(times[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        heading("Measure", "10,000 levels", "10 levels", "Ratio")
        for name, large, small in zip(("First", "Later"), painting(folder, 10_000), painting(folder, 10), strict=True):
            row(f"{name} edit, ms", large, small, large / small)


if __name__ == "__main__":
    main()
