"""The picture of one token at each size."""

from functools import lru_cache

from rich.cells import cell_len

from .canvas import Cells, Pen, cells, pen
from .palette import Swatch
from .theme import Look

# Each mark has one meaning, which docs/playing.md lists.
ASTRAY = "•"
CORE = "◆"
EVIDENCE = "!"
PLACED = "✓"
FOLLOWED = "*"
HOME = "⌂"
DOOR = "∩"
FULL = "="
HELD = "x"
_QUIET_MARKS = ASTRAY, CORE


@lru_cache(maxsize=8192)
def tile(swatch: Swatch, mark: str, width: int, height: int, look: Look) -> list[Cells]:
    """The rows of a token. The last column of the cell, and half a row, are left as a gutter."""
    face, background, inner = swatch.face, look.ink.background, width - 1
    text = "" if swatch.bare and not look.ascii else swatch.text
    label, note = label_pen(swatch, look, quiet=swatch.quiet), label_pen(swatch, look, quiet=mark in _QUIET_MARKS)
    if height == 1:
        beside = cells(mark, pen(look.ink.muted if mark in _QUIET_MARKS else look.ink.text, background))
        if not text:
            return [cells("▆" * inner, pen(face, background)) + beside]
        if width == 2:
            return [cells(text, label) + cells(mark or " ", note)]
        if cell_len(text) < inner and not text.isdigit():
            return [cells(_pad(text, inner - 1), label) + cells(mark or " ", note)]
        return [cells(_pad(text, inner, right=True), label) + beside]
    if look.ascii:
        return [cells(row, label) for row in _outlined(text, mark, inner, height)]
    rows = [*_face(swatch, inner, height - 1), _lip(swatch, inner, look)]
    middle, size = (height - 1) // 2, cell_len(text)
    start = (inner - size) // 2
    rows[middle][start : start + size] = cells(text, label)
    if mark and not text:
        rows[middle][start : start + 1] = cells(mark, note)
    elif mark and height > 2:
        rows[0][-2:-1] = cells(mark, note)
    elif mark and size < inner:
        rows[middle][-1:] = cells(mark, note)
    elif mark:
        rows[-1] = rows[-1] + cells(mark, pen(look.ink.text, background))
    return rows


@lru_cache(maxsize=1024)
def small_tile(swatch: Swatch, mark: str, width: int, height: int, look: Look) -> list[Cells]:
    """The rows of a token that fills exactly this much room, as it is drawn among the tracks of rings."""
    label, note = label_pen(swatch, look, quiet=swatch.quiet), label_pen(swatch, look, quiet=mark in _QUIET_MARKS)
    before = min(width - cell_len(swatch.text) - 1, (width - cell_len(swatch.text)) // 2)
    if look.ascii or not look.colors:
        rows = [cells(" " * width, label)[:] for _ in range(height)]
    elif height == 1:
        rows = [cells(" " * width, label)[:]]
    else:
        rows = [*_face(swatch, width, height - 1), [("█", pen(swatch.lip, swatch.lip))] * width]
    words = cells(swatch.text, label) + cells(mark, note)
    rows[(height - 1) // 2][before : before + len(words)] = words
    return rows


def _face(swatch: Swatch, width: int, height: int) -> list[Cells]:
    return [[("█", pen(swatch.face, swatch.face))] * width for _ in range(height)]


def _lip(swatch: Swatch, width: int, look: Look) -> Cells:
    """Half a row of lip, above half a row of gutter.

    In xterm a half block may stop short of its cell's edge, and the background then shows as a seam. So no token
    begins with one, and the half that joins the face is the cell's background.
    """
    lip, gutter = swatch.lip, look.ink.background
    return cells("▄" * width, pen(gutter, lip)) if look.colors else cells("▀" * width, pen(lip, gutter))


def label_pen(swatch: Swatch, look: Look, *, quiet: bool) -> Pen:
    color = (quiet and swatch.quiet_ink) or swatch.ink
    # Without colour, only reverse video can put a label on a solid face.
    return pen(color, swatch.face, bold=not quiet, reverse=not look.colors)


def _pad(text: str, width: int, *, right: bool = False) -> str:
    room = width - cell_len(text)
    before = room if right else room // 2
    return " " * before + text + " " * (room - before)


def _outlined(text: str, mark: str, width: int, height: int) -> list[str]:
    if height == 2:
        face = _pad(text, width)
        if mark and face.endswith(" "):
            return [face[:-1] + mark]
        return [face, mark] if mark else [face]
    edge, sides = "-" * (width - 2), [f"|{' ' * (width - 2)}|"] * (height - 2)
    if cell_len(text) + len(mark) + 2 <= width:
        text, mark = text + mark, ""
    fits = cell_len(text) + 2 <= width
    sides[(height - 3) // 2] = f"|{_pad(text, width - 2)}|" if fits else _pad(text, width)
    return [f".{edge}{mark or '.'}", *sides, f"'{edge}'"]
