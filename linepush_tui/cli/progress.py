"""Progress bars on standard error. They appear only on a terminal, and only once the work has taken a while."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from time import monotonic
from typing import TYPE_CHECKING

from ..engine.text import clipped
from .stopping import finishing_with

if TYPE_CHECKING:
    from rich.live import Live

Show = Callable[[float, str], None]
"""Takes the fraction done, and a few words on the stage."""

_PATIENCE = 0.3
"""Seconds before a bar appears, so that quick work shows none."""
_FRAME = 0.1
"""Seconds between drawings."""


@dataclass
class _Bar:
    title: str
    fraction: float = 0.0
    stage: str = ""


class _Display:
    """The open bars, outermost first."""

    def __init__(self) -> None:
        self.bars: list[_Bar] = []
        self._live: Live | None = None
        self._due = 0.0

    def draw(self) -> None:
        if monotonic() < self._due:
            return
        # Rich takes longer to load than a quick command takes to run.
        from rich.console import Console
        from rich.live import Live
        from rich.progress_bar import ProgressBar
        from rich.table import Table
        from rich.text import Text

        table = Table.grid(padding=(0, 1))
        for bar in self.bars:
            title, stage = (Text(text, no_wrap=True) for text in (bar.title, bar.stage))
            table.add_row(title, ProgressBar(1, bar.fraction, width=20), stage)
        if self._live is None:
            self._live = Live(console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False)
            self._live.start()
        self._live.update(table, refresh=True)
        self._due = monotonic() + _FRAME

    def erase(self) -> None:
        if self._live:
            self._live.stop()
        self._live, self._due = None, monotonic() + _PATIENCE


_DISPLAY = _Display()


@contextmanager
def progress_bar(title: str) -> Iterator[Show]:
    """A bar for as long as the block runs. One opened inside another is drawn below it."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda fraction, stage: None
        return
    bar = _Bar(clipped(title, 24))

    def show(fraction: float, stage: str) -> None:
        bar.fraction, bar.stage = fraction, stage
        _DISPLAY.draw()

    with ExitStack() as stack:
        if not _DISPLAY.bars:
            _DISPLAY.erase()
            stack.enter_context(finishing_with(_DISPLAY.erase))  # which also shows the cursor again
        _DISPLAY.bars.append(bar)
        stack.callback(_DISPLAY.bars.pop)
        yield show


def make_room() -> None:
    """Call before printing to standard output, which may share the terminal with the bars."""
    if sys.stdout and sys.stdout.isatty():
        _DISPLAY.erase()
