"""A board while rings are turned: smaller tokens, and the chosen ring as a track that runs between them."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len
from textual.geometry import Offset, Region

from ...engine.board import Cell, cells_of
from .canvas import Canvas, pen
from .palette import Swatch, faded
from .scene import Placement, Scene, path_marks, pointer
from .shades import blended
from .theme import TRUE_COLOR, Look
from .tiles import DOOR, FOLLOWED, HOME, small_tile
from .tracks import Link, lay_track

_ASCII = str.maketrans("━┃┏┓┗┛◤◢╲◥◣╱", r"=|++++\\\///")
_DIMMING = 0.42
_ROOMY = 5
"""Cells of this many rows can spare two rows and three columns for the track; smaller ones spare one and two."""


class RingKey(NamedTuple):
    """The key that chooses a ring, to be shown on the board."""

    text: str
    ring: tuple[Cell, ...]


class RingPicture(NamedTuple):
    """Stands in for a scene's tokens. They still carry the scene's marks."""

    ring: tuple[Cell, ...]
    tone: str = "text"
    """Of the track."""
    homes: tuple[Cell, ...] = ()
    doors: tuple[Cell, ...] = ()
    three: tuple[Cell, ...] = ()
    """The cells of the Three, which are pointed out while another ring is chosen."""
    keys: tuple[RingKey, ...] = ()
    lag: float = 0
    """How far the ring's tokens still are from their cells, as part of a link; negative against the arrows."""

    def draw(self, canvas: Canvas, look: Look, scene: Scene, place: Placement) -> None:
        corner, cell = place.box(scene).offset, Offset(place.cell_width, place.cell_height)
        tiles, links = laid_out(self.ring, scene.grid.shape, (scene.grid != 0).tobytes(), cell, scene.label_width)
        track = pen(getattr(look.ink, self.tone), look.ink.background, bold=True)
        for link in links:
            for (x, y), stroke in link:
                canvas.write(corner.x + x, corner.y + y, stroke.translate(_ASCII) if look.ascii else stroke, track)
        if cell.y > 1:
            self._draw_keys(canvas, look, corner, cell, scene.label_width, {spot for link in links for spot, _ in link})
        marks, places = scene.all_marks(), {here: index for index, here in enumerate(self.ring)}
        codes, visible = scene.grid.tolist(), canvas.window.translate(-corner)
        for here, tile in tiles.items():
            if not visible.overlaps(tile):
                continue
            swatch, mark = scene.swatch(codes[here[0]][here[1]]), marks.get(here, "")
            if (index := places.get(here)) is None:
                if mark != FOLLOWED:
                    swatch = faded(swatch, look) if cell.y == 1 else _dimmed(swatch, look)
            elif not links[index]:
                mark = pointer(here, self.ring[(index + 1) % len(self.ring)])  # there is no room for a track
            elif self.lag:
                tile = self._in_transit(tile, links, index)
            canvas.stamp(corner.x + tile.x, corner.y + tile.y, small_tile(swatch, mark, tile.width, tile.height, look))
        if not self.lag:
            self._draw_cell_marks(canvas, look, scene, corner, tiles)

    def _in_transit(self, tile: Region, links: list[Link], index: int) -> Region:
        way = links[index - 1][::-1] if self.lag > 0 else links[index]
        if not way:
            return tile
        x, y = way[int(abs(self.lag) * len(way))][0]
        return Region(x - tile.width // 2, y - (tile.height - 1) // 2, *tile.size)

    def _draw_cell_marks(
        self, canvas: Canvas, look: Look, scene: Scene, corner: Offset, tiles: Mapping[Cell, Region]
    ) -> None:
        """These marks belong to a cell and not to its token, so they go on the token's bottom edge."""

        def badge(x: int, y: int, mark: str, color: str) -> None:
            canvas.write(corner.x + x, corner.y + y, mark, pen(color, look.ink.background, bold=True, reverse=True))

        for door in self.doors:
            if (tile := tiles[door]).height > 1:
                swatch = scene.swatch(int(scene.grid[door]))
                ink = pen(swatch.ink, swatch.lip, reverse=not look.colors)
                canvas.write(corner.x + tile.right - 1, corner.y + tile.bottom - 1, DOOR, ink)
        for here, arrow in path_marks([self.three] if self.three else []).items():
            tile = tiles[here]
            badge(tile.x + (tile.width - 1) // 2, max(tile.y + 1, tile.bottom - 1), arrow, look.ink.good)
        for home in self.homes:
            tile = tiles[home]
            badge(tile.x - (tile.height == 1), tile.bottom - 1, HOME, look.ink.warn)

    def _draw_keys(
        self, canvas: Canvas, look: Look, corner: Offset, cell: Offset, label_width: int, track: set[Offset]
    ) -> None:
        first = _first_tile(cell, label_width)
        gutter = [
            Offset(x, y) for y in range(first.bottom, first.y + cell.y) for x in range(first.right, first.x + cell.x)
        ]
        for key, crossing in zip(self.keys, _crossings(tuple(key.ring for key in self.keys)), strict=True):
            # Between tokens of one row, only the chosen ring's key has room to be told from its neighbours'.
            if crossing is None or cell_len(key.text) != 1 or (first.height == 1 and key.ring != self.ring):
                continue
            spots = (spot + Offset(crossing[1] * cell.x, crossing[0] * cell.y) for spot in gutter)
            if free := next((spot for spot in spots if spot not in track), None):
                chosen = pen(look.ink.accent, look.ink.background, bold=True, reverse=True)
                ink = chosen if key.ring == self.ring else pen(look.ink.muted, look.ink.panel)
                canvas.write(*(corner + free), key.text, ink)


@lru_cache(maxsize=256)
def _dimmed(swatch: Swatch, look: Look) -> Swatch:
    """A token that is off the ring. It keeps enough colour for the player to plan the next turn."""
    if look.colors != TRUE_COLOR:
        return swatch
    face, lip = (blended(color, look.ink.faint, _DIMMING) for color in (swatch.face, swatch.lip))
    return swatch._replace(face=face, lip=lip, quiet_ink=blended(swatch.quiet_ink, look.ink.faint, _DIMMING))


@lru_cache(maxsize=16)
def _crossings(rings: tuple[tuple[Cell, ...], ...]) -> list[Cell | None]:
    """For each ring, where its key goes: a crossing of the gutters, named by the cell above and to its left.

    A key stands among as many of its ring's cells as it can, and prefers those that few other rings pass.
    """
    passes = {cell: sum(cell in ring for ring in rings) for ring in rings for cell in ring}
    last_row, last_column = (max(cell[axis] for cell in passes) for axis in (0, 1)) if passes else (0, 0)
    taken: list[Cell | None] = []
    for ring in rings:
        worth: dict[Cell, float] = {}
        for y, x in ring:
            for crossing in (y - 1, x - 1), (y - 1, x), (y, x - 1), (y, x):
                if 0 <= crossing[0] < last_row and 0 <= crossing[1] < last_column and crossing not in taken:
                    worth[crossing] = worth.get(crossing, 0) + 1 + 1 / passes[y, x]
        taken.append(max(worth, key=worth.__getitem__, default=None))
    return taken


@lru_cache(maxsize=64)
def laid_out(
    ring: tuple[Cell, ...], size: Cell, mask: bytes, cell: Offset, label_width: int
) -> tuple[dict[Cell, Region], list[Link]]:
    """Where each token goes, and the ring's links, from the board's top left corner."""
    first = _first_tile(cell, label_width)
    cells = cells_of(np.frombuffer(mask, dtype=bool).reshape(size))
    tiles = {(y, x): first.translate((x * cell.x, y * cell.y)) for y, x in cells}
    if cell.y == 1:
        return tiles, [[] for _ in ring]
    return tiles, lay_track(ring, tiles, Region(-1, 0, size[1] * cell.x + 1, size[0] * cell.y), cell)


def _first_tile(cell: Offset, label_width: int) -> Region:
    """The token in the top left cell."""
    roomy = cell.y >= _ROOMY
    width = max(label_width + 1, cell.x - 2 - roomy)
    return Region((cell.x - 1 - width) // 2, int(roomy), width, max(1, cell.y - 1 - roomy))
