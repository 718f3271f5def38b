"""Finding the plain colour that a picture stands on, and cutting the picture out of it.

Pixels are (rows, columns, 4), uint8: red, green, blue and alpha.
"""

import numpy as np

from ...engine.push import Array
from .shades import in_lab

# Two pixels of one plain colour differ by no more than this in any channel, even in a JPEG.
_NOISE = 20
_SAME_SHADE = 8
# A JPEG smears hue into the background, so there it counts for less than lightness.
_WEIGHTS_IN_LAB = 1, 0.45, 0.45
_LEAST_SHARE_OF_BORDER = 0.7


def margin_color(pixels: Array) -> Array | None:
    """The colour of most of the border, if there is one and nothing is transparent."""
    if not pixels[..., 3].all():
        return None
    border = _border(pixels)
    color = np.median(border, axis=0).astype(np.uint8)
    return color if (_differences(border, color) <= _NOISE).mean() >= _LEAST_SHARE_OF_BORDER else None


def corner_color(cells: Array) -> Array | None:
    """The background of a sprite that has no margin. It lies in two corners or more, and mostly at the edge."""
    if not cells[..., 3].all():
        return None
    corners = cells[[0, 0, -1, -1], [0, -1, 0, -1]]

    def claim(color: Array) -> tuple[int, float]:
        in_corners, at_the_edge, in_all = (_is_shade(part, color).sum() for part in (corners, _border(cells), cells))
        return int(in_corners), float(at_the_edge / in_all)

    color: Array = max(corners, key=claim)
    rest = ~_is_shade(cells, color)
    # A band along one side is a stripe of a flag.
    return color if claim(color)[0] >= 2 and rest.any() and not rest[extent(rest)].all() else None


def subject(pixels: Array, margin: Array | None) -> Array:
    """Which pixels may belong to the picture: (rows, columns), bool."""
    if margin is None:
        return np.not_equal(pixels[..., 3], 0)
    return np.greater(_differences(pixels, margin), _NOISE)


def cut_out(cells: Array, color: Array) -> Array:
    """The cells, with the background made transparent.

    Where the picture encloses white or black, that is more likely an eye or a belly than a hole.
    """
    plain = _is_shade(cells, color)
    if color[:3].min() >= 255 - _NOISE or color[:3].max() <= _NOISE:
        plain = reached_from_outside(plain)
    return np.where(plain[..., None], np.uint8(0), cells)


def reached_from_outside(plain: Array) -> Array:
    """Those of the marked cells that are joined to the border, side by side, through other marked cells."""
    passable = np.pad(plain, 1, constant_values=True)
    reached = np.pad(np.zeros_like(plain), 1, constant_values=True)
    while True:
        beside = [np.roll(reached, step, axis) for step in (1, -1) for axis in (0, 1)]
        further = passable & np.any([reached, *beside], axis=0)
        if np.array_equal(further, reached):
            return reached[1:-1, 1:-1]
        reached = further


def extent(mask: Array) -> tuple[slice, slice]:
    """The smallest box around the marked cells, of which there is at least one."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    return slice(int(rows[0]), int(rows[-1]) + 1), slice(int(columns[0]), int(columns[-1]) + 1)


def _border(pixels: Array) -> Array:
    """Once round, clockwise."""
    return np.concatenate([pixels[0], pixels[1:, -1], pixels[-1, -2::-1], pixels[-2:0:-1, 0]])


def _differences(pixels: Array, color: Array) -> Array:
    channels = [np.abs(pixels[..., channel].astype(np.int16) - int(color[channel])) for channel in range(3)]
    largest: Array = np.maximum.reduce(channels)
    return largest


def _is_shade(cells: Array, color: Array) -> Array:
    distances: Array = np.linalg.norm((in_lab(cells) - in_lab(color)) * _WEIGHTS_IN_LAB, axis=-1)
    return distances <= _SAME_SHADE
