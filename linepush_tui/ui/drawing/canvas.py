"""A grid of styled character cells to draw on, clipped to a window."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter, ne

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip

from ...engine.text import characters
from .escapes import Patch

Pen = tuple[str, str, bool, bool]
"""Colour, background, bold, reverse. Tuples compare much faster than styles do."""
Cells = list[tuple[str, Pen]]
_DIFFERENT = re.compile(b"\1+")
LEFT_TO_RIGHT = "\u200e"
"""After Hebrew or Arabic, this mark of no width keeps a terminal from reversing the rest of the row with it."""


def pen(color: str, background: str, *, bold: bool = False, reverse: bool = False) -> Pen:
    return color, background, bold, reverse


@lru_cache(maxsize=1024)
def cells(text: str, pen: Pen) -> Cells:
    """One entry for each column; a wide character is followed by an empty one. The list is shared."""
    drawn: Cells = []
    for character in characters(text):
        if width := cell_len(character):
            drawn += [(character, pen), *[("", pen)] * (width - 1)]
        elif character == LEFT_TO_RIGHT and drawn:
            drawn[-1] = drawn[-1][0] + character, pen
    return drawn


@lru_cache(maxsize=8192)
def _style(pen: Pen) -> Style:
    return Style(color=pen[0], bgcolor=pen[1], bold=pen[2] or None, reverse=pen[3] or None)


class Canvas:
    def __init__(self, width: int, height: int, blank: Pen) -> None:
        self.width, self.height = width, height
        self.window = Region(0, 0, width, height)
        self._rows: list[Cells] = [[(" ", blank)] * width for _ in range(height)]

    def put(self, x: int, y: int, drawn: Cells) -> None:
        left, top, width, height = self.window
        if top <= y < top + height:
            start, end = max(x, left), min(x + len(drawn), left + width)
            if start < end:
                self._rows[y][start:end] = drawn[start - x : end - x]

    def stamp(self, x: int, y: int, rows: Sequence[Cells]) -> None:
        """Put rows one under another. This is the inner loop of every frame."""
        left, top, width, height = self.window
        for line, drawn in enumerate(rows, y):
            end = x + len(drawn)
            if left <= x and end <= left + width and top <= line < top + height:
                self._rows[line][x:end] = drawn
            else:
                self.put(x, line, drawn)

    def write(self, x: int, y: int, text: str, pen: Pen) -> None:
        self.put(x, y, cells(text, pen))

    def retouch(self, x: int, y: int, width: int, change: Callable[[str, Pen], tuple[str, Pen]]) -> None:
        """Pass some cells of a row through a function."""
        if 0 <= y < self.height:
            self.put(max(0, x), y, [change(*cell) for cell in self._rows[y][max(0, x) : max(0, x + width)]])

    def changes_since(self, earlier: "Canvas") -> list[Patch]:
        """The parts of each row that differ from an earlier frame of the same size."""
        return [
            Patch(x, y, end - x, _segments(tuple(new[x:end])))
            for y, (old, new) in enumerate(zip(earlier._rows, self._rows, strict=True))
            if old != new
            for x, end in _changes(old, new)
        ]

    def strip(self, y: int) -> Strip:
        return Strip(_segments(tuple(self._rows[y])), self.width)


@lru_cache(maxsize=4096)
def _segments(columns: tuple[tuple[str, Pen], ...]) -> list[Segment]:
    """Most parts of a frame have been seen before, and making them anew would take much of a key's time."""
    row = list(columns)
    if any(cell_len(character) != 1 for character in set(map(itemgetter(0), row))):
        row = _without_halves(row)
    return [Segment("".join(map(itemgetter(0), run)), _style(ink)) for ink, run in groupby(row, itemgetter(1))]


def _changes(old: Cells, new: Cells) -> list[tuple[int, int]]:
    """Where two rows differ. A wide character may have been cut in two, so a row with one is sent whole."""
    if "" in map(itemgetter(0), old + new):
        return [(0, len(new))]
    spans = (run.span() for run in _DIFFERENT.finditer(bytes(map(ne, old, new))))
    # In xterm a glyph may have spilled over into the next column.
    return [(start, end if old[end - 1][0] in " █" else min(end + 1, len(new))) for start, end in spans]


def _without_halves(row: Cells) -> Cells:
    """Blank what is left of wide characters that were clipped or drawn over."""
    mended: Cells = []
    while len(mended) < len(row):
        text, pen = row[len(mended)]
        whole = row[len(mended) : len(mended) + cell_len(text)]
        intact = text and len(whole) == cell_len(text) and not any(rest for rest, _ in whole[1:])
        mended += whole if intact else [(" ", pen)]
    return mended
