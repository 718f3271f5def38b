"""A grid of styled character cells to draw on, clipped to a window."""

from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip

from ...engine.text import characters

Pen = tuple[str, str, bool, bool]
"""Colour, background, bold, reverse. Tuples compare much faster than styles do."""
Cells = list[tuple[str, Pen]]


def pen(color: str, background: str, *, bold: bool = False, reverse: bool = False) -> Pen:
    return color, background, bold, reverse


@lru_cache(maxsize=1024)
def cells(text: str, pen: Pen) -> Cells:
    """One entry for each column; a wide character is followed by an empty one. The list is shared."""
    drawn: Cells = []
    for character in characters(text):
        if width := cell_len(character):
            drawn += [(character, pen), *[("", pen)] * (width - 1)]
    return drawn


@lru_cache(maxsize=8192)
def _style(pen: Pen) -> Style:
    return Style(color=pen[0], bgcolor=pen[1], bold=pen[2] or None, reverse=pen[3] or None)


class Canvas:
    def __init__(self, width: int, height: int, blank: Pen) -> None:
        self.width, self.height = width, height
        self.window = Region(0, 0, width, height)
        self._rows: list[Cells] = [[(" ", blank)] * width for _ in range(height)]
        self._strips: dict[int, Strip] = {}

    def put(self, x: int, y: int, drawn: Cells) -> None:
        left, top, width, height = self.window
        if top <= y < top + height:
            start, end = max(x, left), min(x + len(drawn), left + width)
            if start < end:
                self._rows[y][start:end] = drawn[start - x : end - x]

    def write(self, x: int, y: int, text: str, pen: Pen) -> None:
        self.put(x, y, cells(text, pen))

    def reuse(self, earlier: "Canvas") -> None:
        """Take over the finished rows of an earlier frame that have not changed."""
        same = [y for y in earlier._strips if y < self.height and earlier._rows[y] == self._rows[y]]
        self._strips = {y: earlier._strips[y] for y in same}

    def strip(self, y: int) -> Strip:
        if y not in self._strips:
            self._strips[y] = self._finish(self._rows[y])
        return self._strips[y]

    def _finish(self, row: Cells) -> Strip:
        if any(cell_len(text) != 1 for text in set(map(itemgetter(0), row))):
            row = _without_halves(row)
        runs, glyph = groupby(row, itemgetter(1)), itemgetter(0)
        return Strip([Segment("".join(map(glyph, run)), _style(pen)) for pen, run in runs], self.width)


def _without_halves(row: Cells) -> Cells:
    """Blank what is left of wide characters that were clipped or drawn over."""
    mended: Cells = []
    while len(mended) < len(row):
        text, pen = row[len(mended)]
        whole = row[len(mended) : len(mended) + cell_len(text)]
        intact = text and len(whole) == cell_len(text) and not any(rest for rest, _ in whole[1:])
        mended += whole if intact else [(" ", pen)]
    return mended
