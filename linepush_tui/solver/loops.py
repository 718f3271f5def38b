"""Loops of pushes at the canonical shape, and the 3-cycles that can be built from them.

The paper's cycles generate the group. Two of them that nearly coincide, or barely overlap, have a commutator
that moves only a few tokens. Often it is a 3-cycle already. If not, it is conjugated until it overlaps itself
in one place, and the commutator of those two is a 3-cycle; a random conjugate does so about once in n tries.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from ..theory.cycles import paper_cycles
from ..theory.permutations import cycles_of
from ..theory.shape import Shape
from .budget import Alive, OutOfTime
from .space import Space
from .stops import run_length

_DEARER = 300  # pushes by which a 3-cycle may exceed the cheapest and still beat some conjugate of it
_SPANS = 6  # sizes of rectangle along each axis


class Loop(NamedTuple):
    """Pushes, the pushes that undo them, and where tokens go. Most return to the shape they left."""

    moves: str
    undo: str
    goes_to: Array

    def then(self, other: Loop) -> Loop:
        return Loop(self.moves + other.moves, other.undo + self.undo, other.goes_to[self.goes_to])

    def inverse(self) -> Loop:
        return Loop(self.undo, self.moves, self.goes_to.argsort())

    def commutator(self, other: Loop) -> Loop:
        return self.then(other).then(self.inverse()).then(other.inverse())

    def tidied(self, home: Shape) -> Loop:
        return Loop(home.tidy(self.moves), home.tidy(self.undo), self.goes_to)

    @property
    def cost(self) -> int:
        """Pushes there and back."""
        return len(self.moves) + len(self.undo)

    @property
    def support(self) -> Array:
        return np.flatnonzero(self.goes_to != np.arange(len(self.goes_to)))


def generators(space: Space, extra: int = 0) -> list[Loop]:
    """The paper's cycles, some rectangles and up to `extra` short loops, with their inverses, cheapest first."""
    home = space.home
    found: dict[bytes, Loop] = {}

    def add(moves: str) -> None:
        loop = Loop(moves, home.inverse(moves), space.follow(home, moves))
        for each in (loop, loop.inverse()):
            known = found.get(each.goes_to.tobytes())
            if len(each.support) and (known is None or each.cost < known.cost):
                found[each.goes_to.tobytes()] = each

    for cycle in paper_cycles(home):
        add(cycle.moves)
    for moves in _rectangles(home):
        add(moves)
    enough = len(found) + extra
    for moves in _closed_walks(home, 12) if extra else ():
        if len(found) >= enough:
            break
        add(moves)
    return sorted(found.values(), key=lambda loop: loop.cost)


def _rectangles(home: Shape) -> Iterator[str]:
    """Long runs in all four directions. They carry a token far for little more than one step would cost."""
    spans = [
        np.unique(np.linspace(1, most, min(most, _SPANS)).round()).astype(int)
        for most in (home.short_columns, home.short_rows)
    ]
    for across, down in product(*spans):
        yield "R" * across + "U" * down + "L" * across + "D" * down


def _closed_walks(home: Shape, longest: int) -> Iterator[str]:
    """Walks that come home for the first time, with no detour along an axis; shortest first."""
    walks = [("", home, home)]  # moves, where they last turned, and where they end
    for length in range(1, longest + 1):
        onward = []
        for moves, turn, shape in walks:
            for side, there in shape.successors():
                run = len(moves) - len(moves.rstrip("LR" if side in "LR" else "UD"))
                origin = turn if run else shape
                if length + run_length(there, home) <= longest and run_length(origin, there) == run + 1:
                    if there == home:
                        yield moves + side
                    else:
                        onward.append((moves + side, origin, there))
        walks = onward


def three_cycles(space: Space, loops: list[Loop], alive: Alive, most: int) -> list[Loop]:
    """From one to `most` 3-cycles, for a shape whose group is the alternating one."""
    small = [loop for loop in loops if len(loop.support) == 3] + _smallest_pairs(loops[: 3 * most], 4 * most, alive)
    found = [loop for loop in small if len(loop.support) == 3] or _by_overlap(small[:8], loops, alive)
    # A 3-cycle and its inverse are one entry of a table.
    cheapest = {loop.support.tobytes(): loop for loop in sorted(found, key=lambda loop: -loop.cost)}
    found = sorted(cheapest.values(), key=lambda loop: loop.cost)[:most]
    return [loop.tidied(space.home) for loop in found if loop.cost <= found[0].cost + _DEARER]


def _smallest_pairs(loops: list[Loop], most: int, alive: Alive) -> list[Loop]:
    """The commutators and products of two loops that move the fewest tokens; among equals, the cheapest."""
    table = np.array([loop.goes_to for loop in loops], dtype=np.int16)
    costs, identity = np.array([loop.cost for loop in loops]), np.arange(table.shape[1])
    moved = np.zeros((2, len(loops), len(loops)), dtype=np.int64)
    for first, row in enumerate(table):
        if not alive():
            raise OutOfTime
        # A commutator moves as many tokens as there are places in which the two orders of playing differ.
        moved[:, first] = [(table[:, row] != other).sum(axis=1) for other in (identity, row[table])]
    prices = (costs[:, None] + costs) * np.array([1, 2])[:, None, None]
    order = np.lexsort((prices.ravel(), moved.ravel()))
    best = np.unravel_index(order[moved.ravel()[order] > 0][:most], moved.shape)
    return [(Loop.then, Loop.commutator)[way](loops[a], loops[b]) for way, a, b in zip(*best, strict=True)]


def _by_overlap(small: list[Loop], loops: list[Loop], alive: Alive) -> list[Loop]:
    rng = random.Random(0)
    found: list[Loop] = []
    tries = 0
    while tries < 300 or not found:
        if not alive():
            raise OutOfTime
        tries += 1
        first, second = rng.choice(small), rng.choice(small)
        for _ in range(rng.randint(0, 3 + tries // 50)):
            turn = rng.choice(loops)
            second = turn.inverse().then(second).then(turn)
        # A small board has no room for an overlap in one place, but there a power of a product will do.
        for loop in (first.commutator(second), first.then(second)):
            lengths = sorted(map(len, cycles_of(loop.goes_to.tolist())))
            others = [length for length in lengths if length != 3]
            power = int(np.lcm.reduce([1, *others]))
            if len(lengths) == len(others) + 1 and power % 3 and power <= 5:
                repeated = loop
                for _ in range(power - 1):
                    repeated = repeated.then(loop)
                found.append(repeated)
    return found
