"""Undoing the enlargement of pixel art.

In an enlargement, colours change only on the lines of a square lattice. So sum the changes between each two columns
and each two rows, and take the coarsest lattice on whose lines they lie. The cost is a few passes over the pixels.
"""

from collections.abc import Sequence

import numpy as np

from ...engine.grid import MAX_SIDE
from ...engine.push import Array

# A JPEG blurs and ripples. Changes up to _RIPPLE are ignored, and a small share of the rest may lie off the lattice.
_RIPPLE = 12
_STRAY_SHARE = 0.06
_LEAST_BLURRED_PITCH = 2.9
_FEWEST_BLURRED_CELLS = 4


def cells_of_enlargement(pixels: Array) -> Array | None:
    """One pixel for each cell, or None if this is no enlargement. Both are (rows, columns, 4), uint8."""
    steps = [np.abs(np.diff(pixels.astype(np.int16), axis=axis)) for axis in (0, 1)]
    changes = [np.maximum.reduce([step[..., channel] for channel in range(4)]) for step in steps]
    exact = [change.any(axis=1 - axis) for axis, change in enumerate(changes)]
    strong = [np.square(change * (change > _RIPPLE), dtype=float).sum(1 - axis) for axis, change in enumerate(changes)]
    shape = _coarsest(exact, blurred=False) or _coarsest(strong, blurred=True)
    return _sampled(pixels, shape) if shape else None


def _coarsest(changes: Sequence[Array], *, blurred: bool) -> tuple[int, int] | None:
    """Rows and columns of cells. `changes` has the change after each row but the last, then after each column."""
    height, width = (len(change) + 1 for change in changes)
    for cells in range(_FEWEST_BLURRED_CELLS if blurred else 1, MAX_SIDE + 1):
        pitch = max(height, width) / cells
        if pitch < (_LEAST_BLURRED_PITCH if blurred else 2):
            break
        # An enlargement by a fraction moves each line by up to a pixel.
        slack = min(max(1.6, pitch / 10), pitch / 4) if blurred else min(0.99, pitch / 4)
        shape = max(1, round(height / pitch)), max(1, round(width / pitch))
        square = max(abs(shape[0] * pitch - height), abs(shape[1] * pitch - width)) <= 2 * slack
        stray = sum(_off_the_lines(change, count, slack) for change, count in zip(changes, shape, strict=True))
        if square and stray <= (_STRAY_SHARE * sum(change.sum() for change in changes) if blurred else 0):
            return shape
    return None


def _off_the_lines(change: Array, cells: int, slack: float) -> float:
    pitch = (len(change) + 1) / cells
    places = np.arange(1, len(change) + 1) / pitch
    return float(change[np.abs(places - places.round()) * pitch > slack].sum())


def _sampled(pixels: Array, shape: tuple[int, int]) -> Array:
    """The median of some points about the middle of each cell."""
    about_the_middle = np.linspace(0.3, 0.7, 7)
    rows, columns = (
        ((np.arange(cells)[:, None] + about_the_middle) * side / cells).astype(int)
        for cells, side in zip(shape, pixels.shape, strict=False)
    )
    points = pixels[rows[:, :, None, None], columns]  # (rows, points, columns, points, 4)
    cells: Array = np.median(points, axis=(1, 3)).astype(np.uint8)
    return cells
