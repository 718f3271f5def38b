"""Hubs: the shapes at which the table of triples knows 3-cycles.

A large board has too many shapes to take them all. The hubs are a grid: some orders of the columns, each with some
orders of the rows. So one leg joins any two hubs in a line, and a path that keeps to those orders passes many.
"""

from collections import Counter
from functools import cache
from math import isqrt
from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ....theory.shape import Lengths, Shape, pushes_between
from ...space import Space
from .stops import Circuit, length, once_round

NEVER = 255
"""The cost of what is not known. Costs are counted in pairs of pushes, since every closed path has an even number."""

SLOTS = 3
"""How many hubs are offered for each leg of a path."""

_COLUMNS, _ROWS = 0, 1
_CANDIDATES = 8  # So many orders are listed for each one that is chosen.
# An order's worth falls by these factors: for each push of a 3-cycle that stops there, and for each push away from
# the canonical shape.
_A_LONGER_CYCLE, _A_PUSH_AWAY = 0.8, 0.7


class Link(NamedTuple):
    """A leg to another hub in line."""

    hub: int
    cost: int
    """Of going there and back."""
    goes_to: Array
    """(places,), uint8."""


class Detours(NamedTuple):
    """The hubs nearest a leg, one in each slot. A slot that is not needed holds a detour too long ever to be taken."""

    pushes_and_hubs: Array
    """How many pushes the detour adds to the leg, and the hub's number: (SLOTS, 2), int32."""
    goes_to: Array
    """From the leg's first stop to the hub: (SLOTS, places), uint8."""


def fewest_hubs(canonical: Shape) -> int:
    """How many hubs it takes to hold every shape that the paper's cycles and the rectangles pass."""
    return (canonical.short_columns + 1) * (canonical.short_rows + 1)


class Hubs:
    def __init__(self, space: Space, circuits: list[Circuit], most: int) -> None:
        """Up to about `most` hubs, chosen to suit the given 3-cycles."""
        self._space = space
        self._columns, self._rows = _grid(space.canonical, circuits, most)
        self.shapes = [Shape(columns, rows) for rows in self._rows for columns in self._columns]
        self._number = {shape: hub for hub, shape in enumerate(self.shapes)}
        self.links = self._links()
        """For each hub, the round trips from it that are not the sum of two others."""
        self.detours = cache(self._detours)

    def _links(self) -> list[list[Link]]:
        canonical, wide = self._space.canonical, len(self._columns)
        across = _round_trips([Shape(columns, canonical.rows) for columns in self._columns])
        down = _round_trips([Shape(canonical.columns, rows) for rows in self._rows])
        links = []
        for hub, shape in enumerate(self.shapes):
            row, column = divmod(hub, wide)
            trips = [(row * wide + other, cost) for other, cost in across[column]]
            trips += [(other * wide + column, cost) for other, cost in down[row]]
            links.append([Link(other, cost, self._step(shape, other)) for other, cost in trips])
        return links

    def _step(self, shape: Shape, hub: int) -> Array:
        return self._space.step(shape, self.shapes[hub]).astype(np.uint8)

    def _detours(self, here: Shape, there: Shape) -> Detours:
        """The hubs in line with the leg between two stops. A hub at the leg's end is left to the next leg."""
        if here.rows == there.rows:
            line = [Shape(columns, here.rows) for columns in self._columns]
        else:
            line = [Shape(here.columns, rows) for rows in self._rows]
        direct = pushes_between(here, there)
        nearest = sorted(
            (pushes_between(here, shape) + pushes_between(shape, there) - direct, self._number[shape])
            for shape in line
            if shape in self._number and (shape != there or here == there)
        )[:SLOTS]
        goes_to = [self._step(here, hub) for _, hub in nearest]
        spare = SLOTS - len(nearest)
        return Detours(
            np.array(nearest + [(2 * NEVER, 0)] * spare, dtype=np.int32),
            np.array(goes_to + [np.arange(self._space.size)] * spare, dtype=np.uint8),
        )


def _round_trips(shapes: list[Shape]) -> list[list[tuple[int, int]]]:
    """Each shape's direct neighbours and the cost to each: those to which no way by a third shape is as cheap."""
    pushes = np.array([[pushes_between(here, there) for there in shapes] for here in shapes])
    costs = (pushes + pushes.T) // 2 + NEVER * np.eye(len(shapes), dtype=int)  # (from, to)
    by_way_of_another = (costs[:, :, None] + costs).min(axis=1)
    direct = (costs < by_way_of_another) & (costs < NEVER)
    return [[(int(other), int(costs[here, other])) for other in np.flatnonzero(row)] for here, row in enumerate(direct)]


def _grid(canonical: Shape, circuits: list[Circuit], hubs: int) -> tuple[list[Lengths], list[Lengths]]:
    """The hubs' orders of columns, and their orders of rows."""
    of_columns, of_rows = (Shape(lengths, (1,)).compatible_shapes() for lengths in canonical)
    # The grid has the proportions of the board's short lines, unless one axis has too few orders for that.
    in_proportion = isqrt(hubs * (canonical.short_columns + 1) // (canonical.short_rows + 1))
    wide = min(of_columns, max(hubs // of_rows, in_proportion, 2))
    return _orders(canonical, circuits, _COLUMNS, wide), _orders(canonical, circuits, _ROWS, max(2, hubs // wide))


def _orders(canonical: Shape, circuits: list[Circuit], axis: int, most: int) -> list[Lengths]:
    """Up to `most` orders of one axis: those that the paper's cycles pass, and then the nearest and most used."""
    away, back = "RL" if axis == _COLUMNS else "UD"
    shapes = [canonical]
    while (shape := shapes[-1].push(away)) != shapes[-1]:
        shapes.append(shape)
    if (straight := len(shapes)) >= most:
        evenly_spaced = [shapes[number * (straight - 1) // (most - 1)] for number in range(most)]
        return [shape[axis] for shape in evenly_spaced]
    for shape in shapes:
        if len(shapes) < _CANDIDATES * most:
            shapes += {shape.push(away), shape.push(back)} - {*shapes}
    use: Counter[Lengths] = Counter()
    for circuit in circuits:
        use.update(dict.fromkeys((stop[axis] for stop in circuit), _A_LONGER_CYCLE ** length(once_round(circuit))))

    def worth(shape: Shape) -> float:
        return use[shape[axis]] * _A_PUSH_AWAY ** pushes_between(canonical, shape)

    chosen = shapes[:straight] + sorted(shapes[straight:], key=worth, reverse=True)
    return [shape[axis] for shape in chosen[:most]]
