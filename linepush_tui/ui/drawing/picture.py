"""A board as one picture: square cells, with no gutters between them.

A picture's scale is the columns that a cell takes, and also its half rows. At scale 1 it is a thumbnail.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...engine.goal import goal_board
from ...engine.push import Array
from ...packs.level import Level
from .canvas import Cells, Pen, pen
from .palette import Palette, Swatch
from .theme import Look

_LARGEST = 12
_TEXTURES, _ASCII_TEXTURES = "█░▓▒", "#+%:=@"


class Paint(NamedTuple):
    """What a cell is filled with."""

    color: str
    texture: str = " "
    """It stands in for the colour where there is none. Only a token has one."""
    rarity: int = 0


def scales(look: Look) -> list[int]:
    """The largest first. An odd one needs half blocks in two colours, whose seams only a small picture is worth."""
    largest_odd = 0 if look.ascii or not look.colors else 3 if look.seams else _LARGEST
    return [scale for scale in range(_LARGEST, 0, -1) if scale % 2 == 0 or scale <= largest_odd]


def thumbnail(level: Level, look: Look, scale: int = 1) -> list[Cells]:
    """The rows of a level's goal, with nothing written on it. They are shared, so do not change them."""
    goal, palette = goal_board(level.goal), Palette(level, look)
    paints = paints_of(goal.grid, [palette.swatch(label) for label in goal.labels], look)
    return picture(goal.grid, scale, paints, look)


def paints_of(grid: Array, swatches: Sequence[Swatch], look: Look) -> tuple[Paint, ...]:
    """One for each number in a grid. The background is 0, and the ground's shades are -1 and -2."""
    counts = np.bincount(grid.ravel(), minlength=len(swatches) + 1)[1:].tolist()
    commonest_first = sorted(range(len(swatches)), key=lambda index: (-counts[index], swatches[index].text))
    ranks = {index: rank for rank, index in enumerate(commonest_first)}
    textures = _ASCII_TEXTURES if look.ascii else _TEXTURES
    tokens = (
        Paint(swatch.face, textures[ranks[index] % len(textures)], ranks[index])
        for index, swatch in enumerate(swatches)
    )
    ground = (Paint(shade, rarity=rank) for rank, shade in enumerate(look.ground, 1))
    return Paint(look.ink.background), *tokens, *ground


def chequer(rows: int, columns: int, parity: int) -> Array:
    """The ground under a grid, which lets the eye count gaps."""
    return np.asarray(-1 - (np.arange(rows)[:, None] + np.arange(columns) + parity) % 2)


def picture(grid: Array, scale: int, paints: tuple[Paint, ...], look: Look, *, low: bool = False) -> list[Cells]:
    """The rows that show a grid whose numbers index the paints. They are shared. If `low`, half the first is empty."""
    empty = (0,) * grid.shape[1]
    halves = [*[empty] * low, *(row for row in map(tuple, grid.tolist()) for _ in range(scale)), empty]
    return [_row(upper, lower, scale, paints, look) for upper, lower in zip(halves[::2], halves[1::2], strict=False)]


@lru_cache(maxsize=2048)
def _row(upper: tuple[int, ...], lower: tuple[int, ...], scale: int, paints: tuple[Paint, ...], look: Look) -> Cells:
    row: Cells = []
    for above, below in zip(upper, lower, strict=True):
        row += [_cell(paints[above], paints[below], look)] * scale
    return row


@lru_cache(maxsize=2048)
def _cell(upper: Paint, lower: Paint, look: Look) -> tuple[str, Pen]:
    above, below = (paint.texture != " " for paint in (upper, lower))
    if above and below and (upper == lower or look.ascii or not look.colors):
        # Where one character cannot show two tokens, the rarer is the more telling: it may be an eye.
        shown = max(upper, lower, key=lambda paint: paint.rarity)
        if not look.colors:
            return shown.texture, pen(look.ink.text, look.ink.background)
        return " " if look.ascii else "█", pen(shown.color, shown.color)
    if upper == lower:
        return " ", pen(upper.color, upper.color)
    # Where a half block stops short of its cell's edge, no colour should show outside the picture.
    top, bottom = '",' if look.ascii else "▀▄"
    # Elsewhere a pair of colours always has the same pen, which saves sending it anew.
    on_top = above if above != below else upper.rarity > lower.rarity
    return (top, pen(upper.color, lower.color)) if on_top else (bottom, pen(lower.color, upper.color))
