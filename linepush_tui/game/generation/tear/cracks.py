"""Pushes made backwards, at random, on many boards at once.

A push takes the first gap out of each line. To undo one, put a gap into each line, anywhere before its first. The
tokens in front of the new gaps stay behind as the rest moves off. Neighbouring lines mostly get theirs at the same
place, so that the gaps form a crack and the pieces on both sides of it stay whole.
"""

from collections.abc import Iterator

import numpy as np

from ....engine.push import Array

_BENDS = 2.2  # How often a crack jumps to another place, on average.
_NOTHING, _EVERYTHING = 0.35, 0.25  # How often a stretch of it leaves no token behind, and how often all that it can.


def cracked(grids: Array, side: str, chance: np.random.Generator) -> Iterator[tuple[Array, Array]]:
    """For a stack of grids, grids that this push turns into them: stacks of one size, each with its positions.

    A grid is left out if its crack happens to tear nothing off.
    """
    lines = _facing(grids, side)
    count, across, along = lines.shape
    solid = np.logical_and.accumulate(lines != 0, axis=2).sum(axis=2)  # The tokens before each line's first gap.
    cuts = np.minimum(_cracks(count, across, along, chance), solid)
    # Where the full lines stay as they are, the board need not grow. That is what puts a par above the excess.
    cuts[(solid == along) & (chance.random((count, 1)) < 0.5)] = along
    behind = lines * (np.arange(along) < cuts[:, :, None])
    torn = np.zeros((count, across, along + 1), np.uint8)
    torn[:, :, :-1] = behind
    torn[:, :, 1:] += lines - behind
    grows, holds = torn[:, :, -1].any(axis=1), cuts.any(axis=1)
    for chosen, stack in (holds & grows, torn), (~grows, torn[:, :, :-1]):
        if chosen.any():
            yield _facing_back(stack[chosen], side), np.flatnonzero(chosen)


def _cracks(count: int, across: int, along: int, chance: np.random.Generator) -> Array:
    """How far from the wall each crack crosses each line: (cracks, lines)."""
    rolls = (chance.random((count, across)) - _NOTHING) / (1 - _NOTHING - _EVERYTHING)
    # Squaring favours places near the wall, which tear off small pieces.
    places = np.where(rolls < 0, 0, 1 + rolls * rolls * along).astype(np.intp)
    bends = chance.random((count, across)) < _BENDS / across
    last_bend = np.maximum.accumulate(bends * np.arange(across), axis=1)
    return np.take_along_axis(places, last_bend, axis=1)


def _facing(grids: Array, side: str) -> Array:
    """A view of a stack in which the wall is on the left."""
    view = grids.swapaxes(1, 2) if side in "UD" else grids
    return view[:, :, ::-1] if side in "RD" else view


def _facing_back(lines: Array, side: str) -> Array:
    view = lines[:, :, ::-1] if side in "RD" else lines
    return view.swapaxes(1, 2) if side in "UD" else view
