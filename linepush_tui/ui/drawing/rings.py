"""The board while rings are turned: small tokens, and the chosen ring as a track that runs between them."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len
from textual.geometry import Offset, Region

from ...engine.board import Cell, cells_of
from .canvas import Canvas, pen
from .palette import Swatch, faded
from .scene import Placement, Scene, pointer
from .theme import Look
from .tiles import FOLLOWED, HOME, PLACED
from .tracks import Link, lay_track

_TALL = 5  # cells of this many rows leave room for a token of three
_ASCII = str.maketrans("━┃┏┓┗┛", "=|++++")


class RingPicture(NamedTuple):
    """Stands in for a scene's tokens."""

    ring: tuple[Cell, ...]
    placed: frozenset[Cell] = frozenset()
    followed: Cell | None = None
    homes: tuple[Cell, ...] = ()
    lag: float = 0
    """How far the ring's tokens still are from their cells, as part of a link; negative against the arrows."""

    def draw(self, canvas: Canvas, look: Look, scene: Scene, place: Placement) -> None:
        corner, cell = place.box(scene).offset, Offset(place.cell_width, place.cell_height)
        chips, links = laid_out(self.ring, scene.grid.shape, (scene.grid != 0).tobytes(), cell, scene.label_width)
        for home in self.homes if cell.y > 2 and look.colors and not look.ascii else ():
            _draw_corners(canvas, look, chips[home].translate(corner))
        track = pen(look.ink.text, look.ink.background)
        for link in links:
            for offset, stroke in link:
                canvas.write(*(corner + offset), stroke.translate(_ASCII) if look.ascii else stroke, track)
        places = {here: index for index, here in enumerate(self.ring)}
        for here, chip in chips.items():
            if not canvas.window.overlaps(chip.translate(corner)):
                continue
            mark = FOLLOWED if here == self.followed else PLACED * (here in self.placed)
            if (index := places.get(here)) is not None:
                chip = self._in_transit(chip, links, index)
                if not links[index]:
                    mark = pointer(here, self.ring[(index + 1) % len(self.ring)])  # there is no room for a track
            swatch = scene.swatch(int(scene.grid[here]))
            if index is None and cell.y <= 2:
                swatch = faded(swatch, look)  # a cramped track brushes past tokens that are not on it
            _draw_chip(canvas, look, chip.translate(corner), swatch, HOME * (here in self.homes and not self.lag), mark)

    def _in_transit(self, chip: Region, links: list[Link], index: int) -> Region:
        way = links[index - 1][::-1] if self.lag > 0 else links[index]
        if not (self.lag and way):
            return chip
        x, y = way[int(abs(self.lag) * len(way))][0]
        return Region(x - chip.width // 2, y - chip.height // 2, *chip.size)


@lru_cache(maxsize=64)
def laid_out(
    ring: tuple[Cell, ...], size: Cell, mask: bytes, cell: Offset, label_width: int
) -> tuple[dict[Cell, Region], list[Link]]:
    """Where each token goes, and the ring's links, from the board's top left corner."""
    tall = cell.y >= _TALL
    width = max(label_width + 1, min(label_width + (4 if tall else 2), cell.x - 2))
    chip = Region((cell.x - 1 - width) // 2, (cell.y - 1) // 2 - tall, width, 3 if tall else 1)
    cells = cells_of(np.frombuffer(mask, dtype=bool).reshape(size))
    chips = {(y, x): chip.translate((x * cell.x, y * cell.y)) for y, x in cells}
    if cell.y == 1:
        return chips, [[] for _ in ring]
    return chips, lay_track(ring, chips, Region(-1, 0, size[1] * cell.x + 1, size[0] * cell.y), cell)


def _draw_chip(canvas: Canvas, look: Look, chip: Region, swatch: Swatch, before: str, after: str) -> None:
    room = chip.width - cell_len(swatch.text)
    left = min((room + 1) // 2, room - 1)
    text = (
        before.ljust(left) + swatch.text + after.ljust(room - left) if left else swatch.text + (after or before or " ")
    )
    face = pen(swatch.ink, swatch.face, bold=look.colors != 16, reverse=not look.colors)
    canvas.write(chip.x, chip.y + chip.height // 2, text, face)
    if chip.height > 1:
        solid = look.ascii or not look.colors
        for y, half in ((chip.y, "▄"), (chip.bottom - 1, "▀")):
            edge = (" ", face) if solid else (half, pen(swatch.face, look.ink.background))
            canvas.write(chip.x, y, edge[0] * chip.width, edge[1])


def _draw_corners(canvas: Canvas, look: Look, chip: Region) -> None:
    around = chip.expand((1, 1))
    for x, corners in ((around.x, "┌└"), (around.right - 1, "┐┘")):
        for y, corner in zip((around.y, around.bottom - 1), corners, strict=True):
            canvas.write(x, y, corner, pen(look.ink.warn, look.ink.background))
