"""From an image to a goal: crop it, undo any enlargement, cut out the background, and reduce what is still too much."""

from pathlib import Path

import numpy as np
from PIL import Image

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.grid import GAP
from ...engine.push import Array
from ...engine.text import counted
from . import background, shades
from .decoding import open_image, pixels_of
from .lattice import blurred_cells, exact_cells

_MOST_PIXELS_A_SIDE = 800
_SURELY_A_SPRITE = 20
_LARGEST_SPRITE = 32
"""Pixels a side. Anything larger that is no enlargement is taken for a photograph or a smooth drawing."""
_VOTERS_A_SIDE = 5
_WEIGHT_OF_BLUR = 0.4
_MOST_SHADES = 128


def read_image(path: Path, size: int, most_colors: int) -> tuple[Board, dict[str, str], str]:
    """The goal, its colours, and a notice if the image had to be reduced."""
    with open_image(path) as image:
        pixels, margin = _cropped(image)
    cells = _as_pixel_art(pixels, size)
    if cells is None:
        cells = _averaged(pixels, _fitted(pixels, min(max(pixels.shape[:2]), size * _VOTERS_A_SIDE)))
    elif margin is None:
        margin = background.corner_color(cells)
    if margin is not None:
        cells = background.cut_out(cells, margin)
    cells = cells[_extent(cells[..., 3] > 0)]
    colors, grid = _in_few_colors(cells, most_colors)
    if reduced := max(grid.shape) > size:
        grid = _voted(grid, _fitted(grid, size))
    goal, palette = _labelled(grid, colors)
    notice = f"reduced to {goal.width}x{goal.height}, in {counted(len(palette), 'colour')}." if reduced else ""
    return goal, palette, notice


def _cropped(image: Image.Image) -> tuple[Array, Array | None]:
    """The pixels without their margin, and its colour if it is not transparent."""
    pixels = pixels_of(image, (0, 0, *image.size), _MOST_PIXELS_A_SIDE)
    margin = background.margin_color(pixels)
    rows, columns = _extent(background.subject(pixels, margin))
    step = max(image.size) / max(pixels.shape[:2])
    if step > 1 and pixels[rows, columns].size < pixels.size:
        # The image was thinned, so a closer look at its subject shows more.
        left, top = (max(0, int((span.start - 2) * step)) for span in (columns, rows))
        right, bottom = (int((span.stop + 2) * step) for span in (columns, rows))
        pixels = pixels_of(image, (left, top, min(right, image.width), min(bottom, image.height)), _MOST_PIXELS_A_SIDE)
        rows, columns = _extent(background.subject(pixels, margin))
    return pixels[rows, columns], margin


def _as_pixel_art(pixels: Array, size: int) -> Array | None:
    """One pixel for each cell that the artist drew, or None for a photograph or a smooth drawing."""
    cells = exact_cells(pixels)
    side = max(cells.shape[:2])
    if side > _SURELY_A_SPRITE and (fewer := blurred_cells(cells)) is not None:
        return fewer
    return cells if side <= max(size, _LARGEST_SPRITE) else None


def _extent(mask: Array) -> tuple[slice, slice]:
    if not mask.any():
        raise LinepushError("is blank: it is all transparent, or all of one colour.")
    return background.extent(mask)


def _fitted(grid: Array, side: int) -> tuple[int, int]:
    """Rows and columns in the grid's proportions, with this many on the longer side."""
    height, width = grid.shape[:2]
    scale = side / max(height, width)
    return max(1, round(height * scale)), max(1, round(width * scale))


def _averaged(pixels: Array, shape: tuple[int, int]) -> Array:
    smaller = Image.fromarray(pixels).resize(shape[::-1], Image.Resampling.BOX)
    return pixels_of(smaller, (0, 0, *smaller.size), max(shape))


def _in_few_colors(cells: Array, most: int) -> tuple[Array, Array]:
    """The colours, (colours, 3), and a grid in which 0 is a gap and k is `colors[k - 1]`."""
    opaque = cells[..., 3] > 0
    paint = cells[opaque][:, :3]
    if len(np.unique(paint, axis=0)) > _MOST_SHADES:
        fewer = Image.fromarray(paint[None]).quantize(_MOST_SHADES, Image.Quantize.MAXCOVERAGE)
        paint = np.asarray(fewer.convert("RGB"))[0]
    found, which, counts = np.unique(paint, axis=0, return_inverse=True, return_counts=True)
    colors, became = shades.merged(found, counts, most)
    grid = np.zeros(opaque.shape, dtype=np.uint8)
    grid[opaque] = became[which.ravel()] + 1
    return colors, grid


def _voted(grid: Array, shape: tuple[int, int]) -> Array:
    """A smaller grid. Each cell takes a colour that was really there, where a mean would be mud."""
    covers = [Image.fromarray((grid == code).astype(np.float32)) for code in range(int(grid.max()) + 1)]
    votes = np.array([np.asarray(cover.resize(shape[::-1], Image.Resampling.BOX)) for cover in covers])
    painted = votes[1:].sum(axis=0)
    # A rare colour counts for more, so that eyes survive.
    rarity = np.maximum(1, np.bincount(grid.ravel())[1:]) ** -0.4
    if max(grid.shape) >= 4 * max(shape):
        # A shade that is nowhere two voters thick is only the blur between two colours.
        corner = grid[1:, 1:]
        thick = corner[(corner == grid[:-1, 1:]) & (corner == grid[1:, :-1]) & (corner == grid[:-1, :-1])]
        rarity[~np.isin(np.arange(1, len(votes)), thick)] *= _WEIGHT_OF_BLUR
    winners = (votes[1:] * rarity[:, None, None]).argmax(axis=0) + 1
    # A drawing in thin lines covers half of no cell.
    return np.where(painted >= 0.45 * min(1, np.quantile(painted[painted > 0], 0.75)), winners, 0)


def _labelled(grid: Array, colors: Array) -> tuple[Board, dict[str, str]]:
    in_reading_order = dict.fromkeys(grid[grid > 0].tolist())
    labels = dict(zip(in_reading_order, shades.LABELS, strict=False))
    goal = Board.from_rows([[labels.get(code, GAP) for code in row] for row in grid.tolist()])
    return goal, {label: f"#{colors[code - 1].tobytes().hex()}" for code, label in labels.items()}
