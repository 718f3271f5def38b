"""How like the goal each of a batch of boards is. `grids` is always (rows, columns, boards), uint16, with 0 for a gap.

Every board is rated by its faults: how far the sorted lengths of its lines are from the goal's. The rest depends on
what can still be put right afterwards.

    A compact goal       Nothing more counts, since the theorem takes over.
    Rows that nest       The order of the trapped lines counts too. 3-cycles will see to the labels.
    Any other goal       Nothing can be put right, so each small patch that the goal also has earns a reward.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ....engine.board import Board
from ....engine.push import Array
from ...shape import Shape
from .nested import block_of

_PATCHES = ((1, 6), (6, 1), (2, 3), (3, 2))  # Heights and widths. Six cells seldom match by chance.
_FAULT_WEIGHT = 10  # A fault outweighs so many tokens in matching patches.
_BLOCK_WEIGHT = 4  # A block in the wrong order can seldom be put right by later pushes.
_NEARER_AXIS_WEIGHT = 2  # Stacking can finish a board that is right along one axis, so the better axis counts more.
_HASHES = 1 << 16
_GOLDEN = np.uint16(40503)  # 2^16 over the golden ratio, as the base of a polynomial hash.
_FINGERPRINTS = 1009  # A prime, well above the number of parents.


class Ratings(NamedTuple):
    """Each of these is (boards,)."""

    scores: Array
    """Higher is more like the goal."""
    fingerprints: Array
    """A hash that tells apart boards of one score whose faults differ."""
    close: Array
    """Whether the board is worth trying to finish."""


class Likeness:
    def __init__(self, start: Board, goal: Board) -> None:
        self._shape, self._longest = Shape.of(goal), max(start.grid.shape)
        self._goal = goal.grid.astype(np.uint16)[:, :, None]
        self._sorted_lengths = np.sort(self._lengths_of(self._goal), axis=1)
        # For each size of patch, the reward for each hash: (hashes,), uint8.
        self._rewards = {} if self._shape.is_nested else {size: self._rewards_for(size) for size in _PATCHES}

    def rate(self, grids: Array) -> Ratings:
        lengths = self._lengths_of(grids)
        surplus = np.sort(lengths, axis=1) - self._sorted_lengths
        faults = np.abs(surplus).sum(axis=1)  # (columns or rows, boards)
        if self._shape.is_compact:
            nearer_axis = faults.min(axis=0)
            return _by_lines(faults.sum(axis=0) + _NEARER_AXIS_WEIGHT * nearer_axis, [*surplus], nearer_axis == 0)
        if self._shape.is_nested:
            return self._by_blocks(lengths, faults.sum(axis=0), [*surplus])
        return self._by_patches(grids, faults.sum(axis=0))

    def _lengths_of(self, grids: Array) -> Array:
        """The tokens in each line, padded with zeros: (columns or rows, lines, boards), int16."""
        lengths = np.zeros((2, self._longest, grids.shape[2]), dtype=np.int16)
        for axis in (0, 1):
            counts = (grids != 0).sum(axis=axis, dtype=np.int16)
            lengths[axis, : len(counts)] = counts
        return lengths

    def _by_blocks(self, lengths: Array, faults: Array, traits: list[Array]) -> Ratings:
        """Add to the faults how badly the goal's block fits, wherever along each axis it fits best."""
        for have, need in zip(lengths, self._shape, strict=True):
            block = np.array(block_of(need), dtype=np.int16)
            differences = sliding_window_view(have, len(block), axis=0) - block  # (offsets, boards, lines of the block)
            misfits = np.abs(differences).sum(axis=2)
            faults = faults + _BLOCK_WEIGHT * misfits.min(axis=0)
            traits = [*traits, differences[misfits.argmin(axis=0), np.arange(len(faults))].T]
        return _by_lines(faults, traits, faults == 0)

    def _by_patches(self, grids: Array, faults: Array) -> Ratings:
        close, (height, width, _) = faults == 0, self._goal.shape
        if close.any():
            close[close] = (grids[:height, :width, close] == self._goal).all(axis=(0, 1))
        scores = -_FAULT_WEIGHT * faults
        for size, rewards in self._rewards.items():
            scores += rewards.take(_patches(grids, size)).sum(axis=(0, 1), dtype=np.int32)
        return Ratings(scores, np.zeros_like(scores), close)

    def _rewards_for(self, size: tuple[int, int]) -> Array:
        """A patch of the goal earns one less than it has tokens, since a lone token matches anywhere."""
        tokens = _patches(self._goal != 0, size, base=np.uint16(1))
        rewards = np.zeros(_HASHES, dtype=np.uint8)
        rewards[_patches(self._goal, size)] = np.maximum(tokens, 1) - 1
        return rewards


def _by_lines(faults: Array, traits: list[Array], close: Array) -> Ratings:
    """Ratings from lines alone. Each of `traits` is (lines, boards): how far each line is from what it should be."""
    differences = np.concatenate(traits)
    # With weights that grow as a high power, different faults seldom have the same sum.
    weights = np.arange(1, len(differences) + 1) ** 5
    return Ratings(-_FAULT_WEIGHT * faults, (weights @ differences) % _FINGERPRINTS, close)


def _patches(grids: Array, size: tuple[int, int], base: np.uint16 = _GOLDEN) -> Array:
    """A hash of every patch of this height and width, those that overhang the edge included. The axes stay.

    A patch's cells are the digits of a number in the given base, so base 1 gives their sum.

    >>> _patches(np.array([[[1], [2], [3]]], dtype=np.uint16), (1, 2), base=np.uint16(10)).ravel().tolist()
    [10, 21, 32, 3]
    """
    for axis, length in enumerate(size):
        lines = np.moveaxis(grids, axis, 0)
        hashes = np.zeros((len(lines) + length - 1, *lines.shape[1:]), dtype=np.uint16)
        for offset in range(length):
            hashes *= base
            hashes[offset : offset + len(lines)] += lines
        # Along the second axis, each digit is the whole hash of a strip along the first.
        grids, base = np.moveaxis(hashes, 0, axis), np.uint16(pow(int(base), length, _HASHES))
    return grids
