"""One side of a breadth-first search over compact boards, a whole level at a time.

A level is one array of states for each shape. A state is a 64-bit word where the tokens fit in one, so
that a push is a few masks and shifts; otherwise it is a byte string.
States are compared whole, so a meeting is a proof.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..engine.push import Array
from ..theory.shape import Shape
from .budget import Alive
from .equal import is_first, shared
from .space import Space

Layer = dict[Shape, Array]
_CHUNK = 1 << 15


class Codec:
    """Packs lists of labels into states, and pushes them without unpacking."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._bits = max(1, (space.labels - 1).bit_length())
        self.narrow = self._bits * space.size <= 64
        self._cell = np.dtype(np.uint8 if space.labels <= 256 else np.uint16)
        self.state_bytes = 8 if self.narrow else space.size * self._cell.itemsize
        self._shifts = np.arange(space.size, dtype=np.uint64) * np.uint64(self._bits)
        self._plans: dict[tuple[Shape, Shape], list[tuple[int, np.uint64]]] = {}

    def pack(self, rows: Array) -> Array:
        if self.narrow:
            return np.asarray((rows.astype(np.uint64) << self._shifts).sum(axis=1))
        return np.ascontiguousarray(rows, dtype=self._cell).view(f"S{self.state_bytes}").ravel()

    def unpack(self, states: Array) -> Array:
        if self.narrow:
            rows = np.empty((self.space.size, len(states)), dtype=np.uint8)
            for row, shift in zip(rows, self._shifts, strict=True):
                row[:] = states >> shift
            return np.asarray(rows.T & (1 << self._bits) - 1)
        return states.view(self._cell).reshape(len(states), -1)

    def move(self, states: Array, here: Shape, there: Shape) -> Array:
        """The states of one shape, carried to a neighbouring shape in either direction."""
        if here.rows == there.rows:
            return states
        if not self.narrow:
            return self.pack(self.unpack(states).take(self.space.step(there, here), axis=1))
        moved, plan = np.zeros_like(states), self._plan(here, there)
        for low in range(0, len(states), _CHUNK):
            before, after = states[low : low + _CHUNK], moved[low : low + _CHUNK]
            for shift, mask in plan:
                part = before & mask
                if shift:
                    (np.left_shift if shift > 0 else np.right_shift)(part, np.uint64(abs(shift)), out=part)
                after |= part
        return moved

    def _plan(self, here: Shape, there: Shape) -> list[tuple[int, np.uint64]]:
        """Tokens that travel the same number of places move together."""
        if (here, there) not in self._plans:
            masks: dict[int, int] = defaultdict(int)
            for place, target in enumerate(self.space.step(here, there).tolist()):
                masks[(target - place) * self._bits] |= ((1 << self._bits) - 1) << place * self._bits
            self._plans[here, there] = [(shift, np.uint64(mask)) for shift, mask in masks.items()]
        return self._plans[here, there]


def common(first: Layer, second: Layer) -> Iterator[tuple[Shape, Array]]:
    """The least shared state, as an array of one, for each shape in which two layers meet."""
    for shape in first:
        if shape in second and len(both := shared(first[shape], second[shape])):
            yield shape, np.sort(both)[:1]


def holds(layer: Layer, shape: Shape, state: Array) -> bool:
    return shape in layer and bool((layer[shape] == state).any())


class Frontier:
    """Layers of states by their distance from the seeds (forward) or to them (backward)."""

    def __init__(self, codec: Codec, seeds: dict[int, Layer], *, forward: bool) -> None:
        """A seed joins at the depth under which it is listed."""
        self._codec, self._seeds, self.forward = codec, seeds, forward
        self.layers: list[Layer] = [{} for _ in range(min(seeds))] + [seeds[min(seeds)]]
        self.states = self.width = sum(map(len, self.layers[-1].values()))

    @classmethod
    def to_goal(cls, codec: Codec) -> "Frontier":
        space = codec.space
        return cls(codec, {0: {space.goal_shape: codec.pack(space.goal[None])}}, forward=False)

    @property
    def depth(self) -> int:
        return len(self.layers) - 1

    def neighbours(self, shape: Shape, *, onward: bool) -> list[tuple[str, Shape]]:
        return shape.successors() if onward == self.forward else shape.predecessors()

    def grow(self, alive: Alive) -> bool:
        """Add a layer, unless time runs out first."""
        sources: dict[Shape, list[Shape]] = defaultdict(list)
        for shape in self.layers[-1]:
            for _, there in self.neighbours(shape, onward=True):
                sources[there].append(shape)
        joining = self._seeds.get(len(self.layers), {})
        layer = {}
        for shape in sources | joining:
            if not alive():
                return False
            if len(states := self._unseen(shape, sources[shape], joining)):
                layer[shape] = states
        self.layers.append(layer)
        self.width = sum(map(len, layer.values()))
        self.states += self.width
        return True

    def _unseen(self, shape: Shape, sources: list[Shape], joining: Layer) -> Array:
        # A state met again lies at most one undo behind the layer that led to it.
        seen = [layer[shape] for layer in self.layers[-self._codec.space.longest_undo - 1 :] if shape in layer]
        states = np.concatenate(
            seen
            + [self._codec.move(self.layers[-1][here], here, shape) for here in sources]
            + ([joining[shape]] if shape in joining else [])
        )
        old = sum(map(len, seen))
        return states[old:].compress(is_first(states)[old:])

    def trace(self, shape: Shape, state: Array, depth: int) -> tuple[str, Shape, Array]:
        """The pushes between a state of the given layer and its seed, in playing order, and that seed."""
        moves = []
        while not holds(self._seeds.get(depth, {}), shape, state):
            depth -= 1
            for side, there in self.neighbours(shape, onward=False):
                before = self._codec.move(state, shape, there)
                if holds(self.layers[depth], there, before):
                    moves.append(side)
                    shape, state = there, before
                    break
        return "".join(moves[::-1] if self.forward else moves), shape, state
