"""From the many shades of an image to a few colours that a player can tell apart.

Tokens that look alike must be interchangeable, or a board could look solved and not be. So the two nearest shades
become their mean, again and again, until all are plainly apart and few enough.
"""

import numpy as np

from ...engine.push import Array

# Labels are given in reading order, so that a slightly different shade gets the same one. The initials of colours come
# last, since they would mislead.
LABELS = "AXHSTZEMUVDFJLQINBOGYPCRWK"
_PLAINLY_APART = 18
"""A distance in Lab, in which 2 can just be seen."""
# From linear RGB to XYZ, with white at (1, 1, 1).
_TO_XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8727]])


def in_lab(colors: Array) -> Array:
    """sRGB from 0 to 255 along the last axis, as CIE L*a*b*, where distances are roughly what the eye sees."""
    shares = colors[..., :3] / 255
    linear = np.where(shares > 0.04045, ((shares + 0.055) / 1.055) ** 2.4, shares / 12.92)
    xyz = linear @ _TO_XYZ.T
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=-1)


def merged(shades: Array, counts: Array, most: int) -> tuple[Array, Array]:
    """At most so many colours, (colours, 3), and the index of the colour that each of the (shades, 3) became."""
    colors, weights, became = shades.astype(float), counts.astype(float), np.arange(len(shades))
    while len(colors) > 1:
        lab = in_lab(colors)
        costs = np.linalg.norm(lab[:, None] - lab, axis=-1)
        np.fill_diagonal(costs, np.inf)
        if costs.min() >= _PLAINLY_APART:
            if len(colors) <= most:
                break
            # A rare shade is missed less than a common one, unless it stands out as an eye does.
            costs *= np.minimum.outer(weights, weights) ** 0.25
        kept, gone = sorted(divmod(int(costs.argmin()), len(colors)))
        colors[kept] = np.average(colors[[kept, gone]], axis=0, weights=weights[[kept, gone]])
        weights[kept] += weights[gone]
        became[became == gone] = kept
        became[became > gone] -= 1
        colors, weights = np.delete(colors, gone, axis=0), np.delete(weights, gone)
    return colors.round().astype(np.uint8), became
