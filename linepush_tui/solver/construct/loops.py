"""Loops: pushes that return a board to the canonical shape, and so only permute its tokens.

The paper's cycles are loops, and they generate the group. The others here add no new arrangement, only shorter ways.

>>> from linepush_tui import Board
>>> loop = generators(Space(Board.from_rows(["A..", "BCD"])))[0]
>>> loop.moves, loop.undo, loop.goes_to.tolist(), loop.support.tolist()
('RULD', 'URDL', [2, 0, 1, 3], [0, 1, 2])
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ...engine.push import Array
from ...theory.cycles import paper_cycles
from ...theory.shape import Shape, pushes_between
from ..space import Space

_SPANS = 6  # Rectangles come in so many sizes along each axis. Every further loop slows the table of pairs.
_LONGEST_EXTRA = 12  # In pushes. The walks to try multiply with each push.


class Loop(NamedTuple):
    """Pushes, the pushes that undo them, and where tokens go."""

    moves: str
    undo: str
    goes_to: Array
    """(places,), int."""

    def then(self, other: Loop) -> Loop:
        return Loop(self.moves + other.moves, other.undo + self.undo, other.goes_to[self.goes_to])

    def inverse(self) -> Loop:
        return Loop(self.undo, self.moves, self.goes_to.argsort())

    def commutator(self, other: Loop) -> Loop:
        return self.then(other).then(self.inverse()).then(other.inverse())

    def conjugate(self, carrier: Loop) -> Loop:
        """The same cycles, at the places to which the carrier takes this loop's."""
        return carrier.inverse().then(self).then(carrier)

    def tidied(self, canonical: Shape) -> Loop:
        return Loop(canonical.tidy(self.moves), canonical.tidy(self.undo), self.goes_to)

    @property
    def cost(self) -> int:
        """Pushes there and back, which is what conjugating by this loop adds."""
        return len(self.moves) + len(self.undo)

    @property
    def support(self) -> Array:
        """The places whose tokens move, in rising order."""
        return np.flatnonzero(self.goes_to != np.arange(len(self.goes_to)))


def generators(space: Space, extra: int = 0) -> list[Loop]:
    """The paper's cycles, some rectangles and about `extra` short loops, with their inverses, cheapest first."""
    canonical = space.canonical
    by_effect: dict[bytes, Loop] = {}

    def add(moves: str) -> None:
        loop = Loop(moves, canonical.inverse(moves), space.follow(canonical, moves))
        for each in (loop, loop.inverse()):
            known = by_effect.get(each.goes_to.tobytes())
            if len(each.support) and (known is None or each.cost < known.cost):
                by_effect[each.goes_to.tobytes()] = each

    for cycle in paper_cycles(canonical):
        add(cycle.moves)
    for moves in _rectangles(canonical):
        add(moves)
    enough = len(by_effect) + extra
    for moves in _shortest_loops(canonical) if extra else ():
        if len(by_effect) >= enough:
            break
        add(moves)
    return sorted(by_effect.values(), key=lambda loop: loop.cost)


def _rectangles(canonical: Shape) -> Iterator[str]:
    """Loops such as 3R2U3L2D. They carry a token far for little more than one step would cost."""
    spans = [
        np.unique(np.linspace(1, most, min(most, _SPANS)).round()).astype(int)
        for most in (canonical.short_columns, canonical.short_rows)
    ]
    for across, down in product(*spans):
        yield "R" * across + "U" * down + "L" * across + "D" * down


def _shortest_loops(canonical: Shape) -> Iterator[str]:
    """Loops that pass the canonical shape only at their ends, and waste no push within a leg; shortest first."""
    walks = [("", canonical, canonical)]  # Each has its moves, the stop at which its last leg began, and its end.
    for length in range(1, _LONGEST_EXTRA + 1):
        longer = []
        for moves, last_stop, shape in walks:
            for side, there in shape.successors():
                leg = len(moves) - len(moves.rstrip("LR" if side in "LR" else "UD"))
                stop = last_stop if leg else shape
                can_return = length + pushes_between(there, canonical) <= _LONGEST_EXTRA
                if can_return and pushes_between(stop, there) == leg + 1:
                    if there == canonical:
                        yield moves + side
                    else:
                        longer.append((moves + side, stop, there))
        walks = longer
