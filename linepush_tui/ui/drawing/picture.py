"""A board as one picture: square pixels, with no gaps between them.

A picture's scale is the columns that a cell takes, and also its half rows. At scale 1 it is a thumbnail.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache

from .canvas import Cells, Pen, pen
from .palette import Swatch
from .shades import blended
from .theme import TRUE_COLOR, Look

Pixels = tuple[tuple[Swatch | None, ...], ...]
"""The rows of a board, with None for a gap."""

_LARGEST = 12
_CHEQUER = 0.05
_FAR_CORNER = "#7ff0c8"
_TEXTURES = "█░▓▒"


def scales(look: Look) -> list[int]:
    """The largest first. An odd one needs half blocks in two colours, and only a thumbnail hides their seams."""
    largest_odd = 0 if look.ascii or not look.colors else 1 if look.seams else _LARGEST
    return [scale for scale in range(_LARGEST, 0, -1) if scale % 2 == 0 or scale <= largest_odd]


@lru_cache(maxsize=128)
def picture(pixels: Pixels, scale: int, look: Look, *, chequered: bool = False) -> list[Cells]:
    """The rows of the picture, without lettering. They are shared. A faint chequer lets the eye count cells."""
    if look.colors >= 256 and len({swatch for row in pixels for swatch in row if swatch}) == 1:
        # One colour would be a blank, so it shades off from corner to corner.
        last = max(1, len(pixels) + len(pixels[0]) - 2)
        pixels = _tinted(pixels, _FAR_CORNER, lambda steps: steps / last)
    elif chequered and look.colors == TRUE_COLOR:
        pixels = _tinted(pixels, "#000000", lambda steps: _CHEQUER * (steps % 2))
    halves = [row for row in pixels for _ in range(scale)]
    halves.append((None,) * len(pixels[0]))
    textures = {} if look.colors else _textures(pixels, look)
    return [
        [cell for pair in zip(upper, lower, strict=True) for cell in [_cell(*pair, look, textures)] * scale]
        for upper, lower in zip(halves[::2], halves[1::2], strict=False)
    ]


def _tinted(pixels: Pixels, color: str, part: Callable[[int], float]) -> Pixels:
    """`part` says how much of the colour goes into a pixel that is so many steps from the top left corner."""
    return tuple(
        tuple(swatch and swatch._replace(face=blended(swatch.face, color, part(x + y))) for x, swatch in enumerate(row))
        for y, row in enumerate(pixels)
    )


def _cell(upper: Swatch | None, lower: Swatch | None, look: Look, textures: Mapping[str, str]) -> tuple[str, Pen]:
    background = look.ink.background
    if upper and not look.colors:
        return textures[upper.text], pen(upper.face, background)
    above, below = (swatch.face if swatch else background for swatch in (upper, lower))
    if above == below:
        return "█" if upper and not look.ascii else " ", pen(above, above)
    # Where a half block stops short of its cell's edge, no colour should show outside the picture.
    return ("▀", pen(above, below)) if upper else ("▄", pen(below, above))


def _textures(pixels: Pixels, look: Look) -> dict[str, str]:
    """What stands in for each label's colour. The commonest label is the most solid."""
    texts = [swatch.text for row in pixels for swatch in row if swatch]
    ranked = sorted(set(texts), key=lambda text: (-texts.count(text), text))
    fills = "#.o+:=" if look.ascii else _TEXTURES
    return {text: fills[rank % len(fills)] for rank, text in enumerate(ranked)}
