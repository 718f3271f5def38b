"""The picture of one token at each size. A cell is twice as many columns as rows, so that it looks square."""

from functools import lru_cache

from rich.cells import cell_len

from .canvas import Cells, cells, pen
from .palette import Swatch
from .theme import Look

MATCH = "✓"
CORE = "◆"
EVIDENCE = "!"


@lru_cache(maxsize=8192)
def tile(swatch: Swatch, mark: str, width: int, height: int, look: Look) -> list[Cells]:
    """The rows of a token. The last column of the cell, and half a row, are left as a gutter."""
    face, background = swatch.face, look.ink.background
    # Without colour, only reverse video can put a label on a solid face.
    label = pen(swatch.ink, face, bold=True, reverse=not look.colors)
    if height == 1:
        return [cells(_pad(swatch.text, width - 1, right=True) + (mark or " "), label)]
    inner = width - 1
    if look.ascii:
        return [cells(row, label) for row in _outlined(swatch.text, mark, inner, height)]
    solid = ("█", pen(face, face))
    rows: list[Cells] = [[solid] * inner for _ in range(height)]
    # The face is an even number of half rows with the label in its middle; a darker lip lies under it.
    if height % 2:
        rows[0] = cells("▄" * inner, pen(face, background))
        rows[-1] = cells("▀" * inner, pen(face, swatch.lip))
    else:
        rows[-1] = cells("▀" * inner, pen(swatch.lip, background))
    middle, size = (height - 1) // 2, cell_len(swatch.text)
    start = (inner - size) // 2
    rows[middle][start : start + size] = cells(swatch.text, label)
    if mark and height > 3:
        rows[height % 2][-2:-1] = cells(mark, label)
    elif mark and start + size < inner:
        rows[middle][start + size : start + size + 1] = cells(mark, label)
    elif mark:
        rows[-1][-1:] = cells(mark, pen(look.ink.text, background, bold=True))
    return rows


def _pad(text: str, width: int, *, right: bool = False) -> str:
    room = width - cell_len(text)
    before = room if right else room // 2
    return " " * before + text + " " * (room - before)


def _outlined(text: str, mark: str, width: int, height: int) -> list[str]:
    if height == 2:
        face = _pad(text, width)
        if cell_len(text) + 2 <= width:
            return [f"[{face[1:-1]}{mark or ']'}"]
        return [face, mark] if mark else [face]
    edge, sides = "-" * (width - 2), [f"|{' ' * (width - 2)}|"] * (height - 2)
    if cell_len(text) + len(mark) + 2 <= width:
        text, mark = text + mark, ""
    fits = cell_len(text) + 2 <= width
    sides[(height - 3) // 2] = f"|{_pad(text, width - 2)}|" if fits else _pad(text, width)
    return [f".{edge}{mark or '.'}", *sides, f"'{edge}'"]
