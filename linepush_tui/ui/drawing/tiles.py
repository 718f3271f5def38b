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
FULL = "="
HELD = "x"
_QUIET_MARKS = ASTRAY, CORE


@lru_cache(maxsize=8192)
def tile(swatch: Swatch, mark: str, width: int, height: int, look: Look, arrows: str = "") -> list[Cells]:
    """The rows of a token. The last column of the cell, and half a row, are left as a gutter."""
    if height == 1:
        if arrows and swatch.bare:
            swatch, arrows = swatch._replace(text=arrows[: width - 1], bare=False, quiet=False), ""
        return [_flat(swatch, arrows[:1] or mark, width, look)]
    inner, text, middle = width - 1, swatch.lettering, (height - 1) // 2
    rows = _blank(swatch, inner, height, look)

    def write(row: int, words: str, column: int | None = None, *, quiet: bool = False) -> None:
        start = (inner - cell_len(words)) // 2 if column is None else column
        rows[row][start : start + cell_len(words)] = cells(words, label_pen(swatch, look, quiet=quiet))

    arrows = arrows if len(arrows) <= inner else arrows[: inner - 1] + "…"
    if arrows and look.ascii:
        arrows = arrows.center(inner)  # they would be lost in the outline
    write(middle, text, quiet=swatch.quiet)
    write(middle + (1 if height == 2 else -1) if text else middle, arrows)
    if not mark:
        return rows
    # A mark takes the first place that is free: the middle, the top right corner, the label's side, the gutter.
    quiet, taken = mark in _QUIET_MARKS, cell_len(text or arrows)
    if not taken and mark != ASTRAY:
        write(middle, mark, quiet=quiet)
    elif height > 2 and (not text or height > 4 or len(arrows.strip()) < 2):
        write(0, mark, inner - (1 if height == 3 else 2), quiet=quiet)
    elif taken < inner:
        write(middle, mark, inner - 1, quiet=quiet)
    else:
        rows[middle] += cells(mark, pen(look.ink.text, look.ink.background))
    return rows


@lru_cache(maxsize=4096)
def small_tile(swatch: Swatch, mark: str, width: int, halves: int, low: bool, look: Look) -> list[Cells]:
    """A token at about half its size, in the middle of its cell. A `low` cell begins halfway down a row."""
    inner, words = width - 1, swatch.lettering + mark
    around = pen(swatch.face, look.ink.background)
    if halves < 5 or look.ascii:
        # There is no room for a face around the words, or no block to draw it with.
        ink = around if swatch.bare else pen(look.ink.muted, look.ink.background)
        indent = cells(" " * ((inner - cell_len(words or "■")) // 2), ink)
        return [*[[]] * ((halves - 1) // 4), indent + cells(words or "■", ink)]
    inset = width // 4
    across = max(inner - 2 * inset, cell_len(words))
    first, end = low + inset, low + halves - 1 - inset
    rows = []
    for top in range(0, end, 2):
        block = " ▄▀█"[2 * (first <= top) + (first <= top + 1 < end)]
        rows.append(cells(block * across, pen(swatch.face, swatch.face) if block == "█" else around)[:])
    start, middle = (across - cell_len(words)) // 2, max((first + 1) // 2, (first + end - 2) // 4)
    rows[middle][start : start + cell_len(words)] = cells(words, label_pen(swatch, look, quiet=swatch.quiet))
    return [cells(" " * ((inner - across) // 2), around) + row for row in rows]


def half_taller(rows: list[Cells], swatch: Swatch, look: Look, *, low: bool) -> list[Cells]:
    """A token for a cell that is half a row taller. Every other such cell is `low`: it begins halfway down a row."""
    if low:
        return [cells("▄" * len(rows[-1]), pen(swatch.face, look.ink.background)), *rows]
    return [*rows[:-1], cells("▄" * len(rows[-1]), pen(swatch.lip, swatch.face))]


def label_pen(swatch: Swatch, look: Look, *, quiet: bool) -> Pen:
    color = (quiet and swatch.quiet_ink) or swatch.ink
    # Without colour, only reverse video can put a label on a solid face.
    return pen(color, swatch.face, bold=not quiet, reverse=not look.colors)


def _blank(swatch: Swatch, width: int, height: int, look: Look) -> list[Cells]:
    """A token with nothing written on it, in rows that may be changed.

    In xterm a half block may stop short of its cell's edge. So the block is the lip, and the gutter its background:
    a seam then falls on the edge between face and lip, where the other way round it would be a line under the token.
    """
    if look.ascii:
        edge = "-" * (width - 2)
        ink = label_pen(swatch, look, quiet=False)
        outline = [f".{edge}.", *[f"|{' ' * (width - 2)}|"] * (height - 2), f"'{edge}'"]
        return [cells(row, ink)[:] for row in outline] if height > 2 else [cells(" " * width, ink)[:], []]
    face = "█", pen(swatch.face, swatch.face)
    return [*([face] * width for _ in range(height - 1)), [("▀", pen(swatch.lip, look.ink.background))] * width]


def _flat(swatch: Swatch, mark: str, width: int, look: Look) -> Cells:
    """A token in a single row."""
    text, inner, quiet = swatch.lettering, width - 1, mark in _QUIET_MARKS
    label, note = label_pen(swatch, look, quiet=swatch.quiet), label_pen(swatch, look, quiet=quiet)
    beside = cells(mark, pen(look.ink.muted if quiet else look.ink.text, look.ink.background))
    if not text:
        return cells("▆" * inner, pen(swatch.face, look.ink.background)) + beside
    if width == 2:
        return cells(text, label) + cells(mark or " ", note)
    room = inner - cell_len(text)
    if room and not text.isdigit():
        return cells(" " * ((room - 1) // 2) + text + " " * (room // 2), label) + cells(mark or " ", note)
    return cells(" " * room + text, label) + beside
