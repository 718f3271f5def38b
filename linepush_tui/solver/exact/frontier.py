"""One side of a breadth-first search over compact boards, a whole layer at a time.

No state records where it came from. A path is traced afterwards, by looking for a neighbour in the layer before.
States are compared whole, so a meeting is a proof.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...engine.push import Array
from ...theory.shape import Shape
from ..budget import Alive
from .codec import Codec
from .duplicates import is_first, shared

Layer = dict[Shape, Array]
"""The boards at one depth: for each shape, their states, (boards,), as `Codec` packs them."""


class Trace(NamedTuple):
    """The pushes between a board and the root from which a search reached it, in playing order."""

    moves: str
    root_shape: Shape
    root: Array
    """An array of one state."""


def common(first: Layer, second: Layer) -> Iterator[tuple[Shape, Array]]:
    """The least shared state, as an array of one, for each shape in which two layers meet."""
    for shape in first:
        if shape in second and len(both := shared(first[shape], second[shape])):
            yield shape, np.sort(both)[:1]


def holds(layer: Layer, shape: Shape, state: Array) -> bool:
    return shape in layer and bool((layer[shape] == state).any())


class Frontier:
    """Layers of states by their distance from the roots (forward) or to them (backward)."""

    def __init__(self, codec: Codec, roots: dict[int, Layer], *, forward: bool) -> None:
        """The roots are the boards at which the search begins. Each joins at the depth under which it is listed.

        The dictionary is not copied, so a caller may add roots for depths that have not been reached yet.
        """
        self._codec, self._roots, self.forward = codec, roots, forward
        self.layers: list[Layer] = [{} for _ in range(min(roots))] + [roots[min(roots)]]
        self.width = sum(map(len, self.layers[-1].values()))
        """How many states the last layer holds."""
        self.states = self.width
        """How many all the layers hold."""

    @classmethod
    def to_goal(cls, codec: Codec) -> Frontier:
        space = codec.space
        return cls(codec, {0: {space.goal_shape: codec.pack_one(space.goal)}}, forward=False)

    @property
    def depth(self) -> int:
        return len(self.layers) - 1

    def neighbours(self, shape: Shape, *, onward: bool) -> list[tuple[str, Shape]]:
        """The shapes one push farther from the roots (onward) or nearer to them, each with that push."""
        return shape.successors() if onward == self.forward else shape.predecessors()

    def grow(self, alive: Alive) -> bool:
        """Add a layer, unless time runs out first."""
        sources: dict[Shape, list[Shape]] = defaultdict(list)
        for shape in self.layers[-1]:
            for _, there in self.neighbours(shape, onward=True):
                sources[there].append(shape)
        joining = self._roots.get(len(self.layers), {})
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
        """The new states of one shape: those pushed here from the sources, and the roots that join now."""
        # A state met again lies at most one undo behind the layer that led to it.
        recent = self.layers[-self._codec.space.longest_undo - 1 :]
        seen = [layer[shape] for layer in recent if shape in layer]
        arriving = [self._codec.move(self.layers[-1][here], here, shape) for here in sources]
        if shape in joining:
            arriving.append(joining[shape])
        states, old = np.concatenate(seen + arriving), sum(map(len, seen))
        return states[old:].compress(is_first(states)[old:])

    def trace(self, shape: Shape, state: Array, depth: int) -> Trace:
        """The way between its root and a state, given as an array of one, of the layer at this depth."""
        moves = []
        while not holds(self._roots.get(depth, {}), shape, state):
            depth -= 1
            for side, there in self.neighbours(shape, onward=False):
                before = self._codec.move(state, shape, there)
                if holds(self.layers[depth], there, before):
                    moves.append(side)
                    shape, state = there, before
                    break
        return Trace("".join(moves[::-1] if self.forward else moves), shape, state)
