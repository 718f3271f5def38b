"""A grid of styled character cells to draw on, clipped to a window."""

from collections.abc import Callable, Sequence
from copy import copy
from functools import lru_cache
from itertools import groupby, starmap
from operator import itemgetter

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip

from ...engine.text import characters
from .lean_strip import LeanStrip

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
def _segment(text: str, pen: Pen) -> Segment:
    return Segment(text, _style(pen))


@lru_cache(maxsize=8192)
def _style(pen: Pen) -> Style:
    return Style(color=pen[0] or None, bgcolor=pen[1], bold=pen[2] or None, reverse=pen[3] or None)


class Canvas:
    def __init__(self, width: int, height: int, blank: Pen) -> None:
        self.width, self.height = width, height
        self.window = Region(0, 0, width, height)
        self.seam = 0
        """The column from which rows seldom change. What lies beyond is styled apart, and so only once."""
        self._rows: list[Cells] = [[(" ", blank)] * width for _ in range(height)]
        self._strips: dict[int, Strip] = {}

    def copy(self) -> "Canvas":
        twin = copy(self)
        twin._rows, twin._strips = list(map(list.copy, self._rows)), {}
        return twin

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

    def follow(self, earlier: "Canvas") -> list[Region]:
        """Take over the unchanged rows of an earlier frame, and return the rest, up to the seam if that will do."""
        if (earlier.width, earlier.height) != (self.width, self.height):
            return [Region(0, 0, self.width, self.height)]
        changed = []
        for y, (old, new) in enumerate(zip(earlier._rows, self._rows, strict=True)):
            if old != new:
                seam = self._seam_in(new)
                changed.append(Region(0, y, seam if old[seam:] == new[seam:] else self.width, 1))
            elif y in earlier._strips:
                self._strips[y] = earlier._strips[y]
        return changed

    def strip(self, y: int) -> Strip:
        if y not in self._strips:
            row = self._rows[y]
            seam = self._seam_in(row)
            self._strips[y] = LeanStrip(_segments(tuple(row[:seam])), _segments(tuple(row[seam:])), seam, self.width)
        return self._strips[y]

    def _seam_in(self, row: Cells) -> int:
        """Never inside a wide character."""
        return self.seam if 0 < self.seam < self.width and row[self.seam][0] else self.width


@lru_cache(maxsize=512)
def _segments(part: tuple[tuple[str, Pen], ...]) -> list[Segment]:
    row = list(part)
    if not all(map(_is_narrow, set(map(itemgetter(0), row)))):
        row = _without_halves(row)
    return list(starmap(_segment, _runs(row)))


@lru_cache(maxsize=1024)
def _is_narrow(character: str) -> bool:
    return cell_len(character) == 1


def _runs(row: Cells) -> Cells:
    """As few runs as will do, since each costs an escape sequence. A blank needs only its background."""
    runs: Cells = []
    glyph = itemgetter(0)
    for ink, group in groupby(row, itemgetter(1)):
        text = "".join(map(glyph, group))
        if text.isspace() and not ink[3]:
            ink = "", ink[1], False, False
        if runs:
            before, other = runs[-1]
            if other == ink or (other[1] == ink[1] and not (other[3] or ink[3]) and not (other[0] and ink[0])):
                runs[-1] = before + text, ink if ink[0] else other
                continue
        runs.append((text, ink))
    return runs


def _without_halves(row: Cells) -> Cells:
    """Blank what is left of wide characters that were clipped or drawn over."""
    mended: Cells = []
    while len(mended) < len(row):
        text, pen = row[len(mended)]
        whole = row[len(mended) : len(mended) + cell_len(text)]
        intact = text and len(whole) == cell_len(text) and not any(rest for rest, _ in whole[1:])
        mended += whole if intact else [(" ", pen)]
    return mended
