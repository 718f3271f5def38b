"""States: the labels of a compact board, packed so that NumPy can compare and push them by the million.

Where the labels fit, a state is one 64-bit word with place 0 in its lowest bits, and a push is a few masks and
shifts. Otherwise it is a byte string. The shape is not part of a state: an array holds states of one shape.

>>> from linepush_tui import Board
>>> codec = Codec(Space(Board.from_rows(["A..", "BCD"])))
>>> states = codec.pack(np.array([[0, 1, 2, 3]]))
>>> f"{states[0]:08b}", codec.unpack(states).tolist()
('11100100', [[0, 1, 2, 3]])
"""

from collections import defaultdict

import numpy as np

from ...engine.push import Array
from ...theory.shape import Shape
from ..space import Space

_CHUNK = 1 << 15  # So many states are pushed at once, to keep the temporary arrays in the processor's cache.

_Shifts = list[tuple[int, np.uint64]]
"""A push of a word: for each distance in bits (positive to the left), a mask of the bits that travel so far."""


class Codec:
    """Packs lists of labels into states, and pushes them without unpacking."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._bits = max(1, (space.labels - 1).bit_length())
        self.narrow = self._bits * space.size <= 64
        """Whether a state is one word."""
        self._label_type = np.dtype(np.uint8 if space.labels <= 256 else np.uint16)
        self.state_bytes = 8 if self.narrow else space.size * self._label_type.itemsize
        self._lowest_bits = np.arange(space.size, dtype=np.uint64) * np.uint64(self._bits)
        self._known_shifts: dict[tuple[Shape, Shape], _Shifts] = {}

    def pack(self, labels: Array) -> Array:
        """From (boards, places), int, to (boards,), uint64 or bytes."""
        if self.narrow:
            return np.asarray((labels.astype(np.uint64) << self._lowest_bits).sum(axis=1))
        return np.ascontiguousarray(labels, dtype=self._label_type).view(f"S{self.state_bytes}").ravel()

    def pack_one(self, labels: Array) -> Array:
        """From (places,), int, to an array of one state."""
        return self.pack(labels[None])

    def unpack(self, states: Array) -> Array:
        """From (boards,) to (boards, places), uint8, or uint16 for more than 256 labels."""
        if self.narrow:
            by_place = np.empty((self.space.size, len(states)), dtype=np.uint8)
            for row, lowest_bit in zip(by_place, self._lowest_bits, strict=True):
                row[:] = states >> lowest_bit
            return np.asarray(by_place.T & ((1 << self._bits) - 1))
        return states.view(self._label_type).reshape(len(states), -1)

    def move(self, states: Array, here: Shape, there: Shape) -> Array:
        """The states of one shape, carried to a neighbouring shape in either direction."""
        if here.rows == there.rows:
            return states
        if not self.narrow:
            comes_from = self.space.step(there, here)
            return self.pack(self.unpack(states).take(comes_from, axis=1))
        moved, shifts = np.zeros_like(states), self._shifts(here, there)
        for low in range(0, len(states), _CHUNK):
            before, after = states[low : low + _CHUNK], moved[low : low + _CHUNK]
            for distance, mask in shifts:
                part = before & mask
                if distance > 0:
                    part <<= np.uint64(distance)
                elif distance < 0:
                    part >>= np.uint64(-distance)
                after |= part
        return moved

    def _shifts(self, here: Shape, there: Shape) -> _Shifts:
        """Tokens that travel the same number of places share one mask, and so move together."""
        if (here, there) not in self._known_shifts:
            masks: dict[int, int] = defaultdict(int)
            one_label = (1 << self._bits) - 1
            for place, target in enumerate(self.space.step(here, there).tolist()):
                masks[(target - place) * self._bits] |= one_label << (place * self._bits)
            self._known_shifts[here, there] = [(distance, np.uint64(mask)) for distance, mask in masks.items()]
        return self._known_shifts[here, there]
