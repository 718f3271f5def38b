"""A board as one picture: square pixels, with no gaps between them.

A picture's scale is the columns that a cell takes, and also its half rows. At scale 1 it is a thumbnail.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from rich.cells import cell_len
from textual.content import Content
from textual.geometry import Size

from ...engine.board import Cell
from .canvas import Cells, Pen, cells, pen
from .palette import Swatch
from .theme import Look
from .tiles import label_pen

Pixels = tuple[tuple[Swatch | None, ...], ...]
"""The rows of a board, with None for a gap."""

_LARGEST = 12
_TEXTURES = "█░▓▒"


def size_at(rows: int, columns: int, scale: int) -> Size:
    return Size(columns * scale, (rows * scale + 1) // 2)


def scales(look: Look, largest: int = _LARGEST) -> list[int]:
    """The largest first. An odd one needs half blocks in two colours."""
    halves = look.colors and not look.ascii
    return [scale for scale in range(largest, 0, -1) if halves or scale % 2 == 0]


@lru_cache(maxsize=128)
def picture(pixels: Pixels, scale: int, look: Look) -> list[Cells]:
    """The rows of the picture, without lettering. They are shared."""
    halves = [row for row in pixels for _ in range(scale)]
    halves.append((None,) * len(pixels[0]))
    textures = {} if look.colors else _textures(pixels, look)
    return [
        [cell for pair in zip(upper, lower, strict=True) for cell in [_cell(*pair, look, textures)] * scale]
        for upper, lower in zip(halves[::2], halves[1::2], strict=False)
    ]


def lettering(pixels: Pixels, scale: int, look: Look, marks: Mapping[Cell, str]) -> list[tuple[int, int, Cells]]:
    """The labels and marks to write over a picture, each with its column and row."""
    found = []
    for y, row in enumerate(pixels):
        for x, swatch in enumerate(row):
            if swatch and (text := swatch.lettering + marks.get((y, x), "")) and cell_len(text) <= scale:
                ink = label_pen(swatch, look, quiet=swatch.quiet and (y, x) not in marks)
                spot = x * scale + (scale - cell_len(text)) // 2, (y * scale + (scale - 1) // 2) // 2
                found.append((*spot, cells(text, ink)))
    return found


def thumbnail(pixels: Pixels, look: Look, room: Size) -> list[Content]:
    """The largest picture that fits, as lines of one width. No lines if none does."""
    for scale in scales(look):
        width, height = size_at(len(pixels), len(pixels[0]), scale)
        if width <= room.width and height <= room.height:
            return [as_content(row) for row in picture(pixels, scale, look)]
    return []


def as_content(row: Sequence[tuple[str, Pen]]) -> Content:
    return Content.assemble(
        *((text, f"{'reverse ' if reverse else ''}{color} on {under}") for text, (color, under, _, reverse) in row)
    )


def _cell(upper: Swatch | None, lower: Swatch | None, look: Look, textures: Mapping[str, str]) -> tuple[str, Pen]:
    background = look.ink.background
    if upper and not look.colors:
        return textures[upper.text], pen(upper.face, background)
    above, below = (swatch.face if swatch else background for swatch in (upper, lower))
    if above == below:
        return "█" if upper and not look.ascii else " ", pen(above, above)
    return "▀", pen(above, below)


def _textures(pixels: Pixels, look: Look) -> dict[str, str]:
    """What stands in for each label's colour. The commonest label is the most solid."""
    texts = [swatch.text for row in pixels for swatch in row if swatch]
    ranked = sorted(set(texts), key=lambda text: (-texts.count(text), text))
    fills = "#.o+:=" if look.ascii else _TEXTURES
    return {text: fills[rank % len(fills)] for rank, text in enumerate(ranked)}
