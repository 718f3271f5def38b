"""Undoing the enlargement of pixel art. Pixels and cells are (rows, columns, 4), uint8.

In an enlargement, colours change only on the lines of a square lattice, whose spacing is the pitch. For an exact one
that is a greatest common divisor. A JPEG blurs the lines, and an enlargement by a fraction shifts them: there the
pitch is the longest wave whose crests meet nearly all the edges, and the wave's phase says where the cells begin.
"""

import numpy as np

from ...engine.push import Array

_LUMA_AND_ALPHA = np.array([0.3, 0.59, 0.11, 1], dtype=np.float32)
"""A JPEG keeps brightness sharp, and smears the rest."""
_RIPPLE = 8
_CONTRAST = 1.5
_LEAST_PITCH = 2.4
_FEWEST_CELLS = 4
_PITCHES_TRIED = 2000
# Edges that all lie on the crests have a fit of 1. A shift of a third of a pixel costs more, the shorter the wave.
_GOOD_FIT = 0.9
_SHIFT = 0.33
_CROSSED_CELLS_A_BORDER = 0.1


def exact_cells(pixels: Array) -> Array:
    """One pixel for each square of equal pixels. An image that is no exact enlargement comes back as it is."""
    whole = np.ascontiguousarray(pixels).view(np.uint32)[..., 0]
    lines = [np.flatnonzero(np.diff(whole, axis=axis).any(axis=1 - axis)) + 1 for axis in (0, 1)]
    pitch = np.gcd.reduce(np.concatenate([*lines, whole.shape]))
    return pixels[::pitch, ::pitch]


def blurred_cells(pixels: Array) -> Array | None:
    """One pixel for each cell of an enlargement that is not exact, or None if this seems to be none."""
    brightness = pixels @ _LUMA_AND_ALPHA
    edges = [_edges(brightness), _edges(brightness.T)]
    longest = max(brightness.shape) / _FEWEST_CELLS
    if longest < _LEAST_PITCH or not all(strengths.any() for strengths in edges):
        return None
    pitches = 1 / np.linspace(1 / longest, 1 / _LEAST_PITCH, _PITCHES_TRIED)
    waves = np.array([_waves(strengths, pitches) for strengths in edges])  # (axes, pitches), complex
    fits = np.abs(waves).mean(axis=0)
    good = _is_peak(fits) & (fits >= _GOOD_FIT * np.exp(-2 * (np.pi * _SHIFT / pitches) ** 2))
    if not good.any():
        return None
    best = good.argmax()
    firsts = np.angle(waves[:, best]) / (2 * np.pi) * pitches[best]
    rows, columns = (_points(first, pitches[best], side) for first, side in zip(firsts, brightness.shape, strict=True))
    points = rows[:, :, None, None], columns
    if not (rows.size and columns.size and _are_plain(brightness[points], float(np.ptp(brightness)))):
        return None
    cells: Array = np.median(pixels[points], axis=(1, 3)).astype(np.uint8)
    return cells


def _are_plain(samples: Array, contrast: float) -> bool:
    """The straight lines of a drawing may fit a lattice too, but then its other lines cross the cells, or none shows.

    `samples` is the brightness about the middle of each cell: (rows, points, columns, points).
    """
    middles = np.median(samples, axis=(1, 3))
    crossed = np.count_nonzero(np.ptp(samples, axis=(1, 3)) > contrast / 2)
    borders = sum(np.count_nonzero(np.abs(np.diff(middles, axis=axis)) > _RIPPLE) for axis in (0, 1))
    return bool(crossed < _CROSSED_CELLS_A_BORDER * borders)


def _edges(brightness: Array) -> Array:
    """How sharply the image changes below each row but the last. A blurred edge counts only at its middle."""
    changes = np.abs(np.diff(brightness, axis=0))
    strengths = np.maximum(0, changes - _RIPPLE).sum(axis=1)
    return np.where(_is_peak(strengths), strengths**_CONTRAST, 0)


def _is_peak(values: Array) -> Array:
    padded = np.pad(values, 1)
    peaks: Array = values >= np.maximum(padded[:-2], padded[2:])
    return peaks


def _waves(strengths: Array, pitches: Array) -> Array:
    """For each pitch, a number whose size is the fit of the edges and whose angle is their phase."""
    above = np.flatnonzero(strengths)
    angles = 2 * np.pi * (above + 1) / pitches[:, None]
    # Wine, on which Windows is tested, has no complex exponential.
    waves: Array = (np.cos(angles) + 1j * np.sin(angles)) @ strengths[above] / strengths.sum()
    return waves


def _points(line: float, pitch: float, side: int) -> Array:
    """Some pixels about the middle of each cell along one side, given any line of the lattice: (cells, points)."""
    middles = np.arange((line + pitch / 2) % pitch, side, pitch)
    points: Array = (middles[:, None] + np.linspace(-0.2, 0.2, 7) * pitch).astype(int).clip(0, side - 1)
    return points
