"""The cheapest known 3-cycle of any three places, at each hub.

A few 3-cycles are given, and all others are their conjugates: go to a neighbouring hub, play a 3-cycle known there,
and come back, which adds the cost of the round trip. Dijkstra's algorithm settles one cost at a time. Only cheap
entries are ever chosen, so it can stop at any point, and go on later.

The table holds only costs, in n^3 / 3 bytes a hub. The pushes of an entry are found again when they are wanted, by
looking for the neighbour whose cost explains it.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ....theory.shape import Shape
from ...budget import Alive
from ...exact.duplicates import is_first
from ...space import Space
from .hubs import NEVER, Hubs
from .stops import Circuit, as_circuit, length, once_round

_SQUARES_BELOW = np.array([0, *accumulate(top * top for top in range(256))], dtype=np.int32)
_BATCH = 30_000  # So many entries are carried at once, which keeps them in the processor's cache.

# These three shape the estimate of how hard two places are to cycle.
_THIRDS = 48  # About so many third places are tried, at most.
_NOT_YET_FILLED = 5  # A missing entry is taken to cost this much more than the last that was filled.
_SOFTNESS = 6  # Entries within so many pushes of the cheapest count nearly as much as it does.


def entries_for(size: int) -> int:
    """How many entries each hub has, on a board of so many places."""
    return int(_SQUARES_BELOW[size])


def _entry_of(x: int, y: int, z: int) -> int:
    """The number of the 3-cycle that takes x to y, y to z and z to x. It is the same from whichever place it is read.

    It is read from its highest place. The t * t numbers for the highest place t follow those for all lower ones.

    >>> _entry_of(0, 1, 2), _entry_of(1, 2, 0), _entry_of(0, 2, 1)
    (2, 2, 3)
    """
    top, second, third = max((x, y, z), (y, z, x), (z, x, y))
    squares_below = (top - 1) * top * (2 * top - 1) // 6
    return squares_below + second * top + third


def entries_of(x: Array, y: Array, z: Array) -> Array:
    """The same numbers for arrays of places, uint8. All have the same axes, and the result is int32."""
    top = np.maximum(np.maximum(x, y), z)
    second = y * (x == top) | z * (y == top) | x * (z == top)
    third = x ^ y ^ z ^ top ^ second  # Each of the two known places cancels itself.
    return np.asarray(_SQUARES_BELOW.take(top) + (second.astype(np.uint16) * top + third))


class _Given(NamedTuple):
    """An entry that is one of the given 3-cycles, entered from a hub."""

    hub: int
    places: tuple[int, int, int]
    circuit: Circuit
    first_stop: int


class _Entries(NamedTuple):
    hubs: Array
    """(entries,), an integer type."""
    places: Array
    """(3, entries), uint8."""


class _Fan:
    """All the links of one cost and axis as arrays, so that many entries can be carried along them at once."""

    def __init__(self, hubs: int, links: list[tuple[int, int, Array]], *, vertical: bool) -> None:
        """Each link is its hub, the hub that it leads to, and its `goes_to`. They are sorted by their own hub."""
        sources, targets, goes_to = map(np.array, zip(*links, strict=True))
        self._vertical = vertical
        self._counts = np.bincount(sources, minlength=hubs)  # How many links each hub has: (hubs,).
        self._targets, self._goes_to = targets.astype(np.int32), goes_to  # (links,) and (links, places).

    def carry(self, entries: _Entries) -> _Entries:
        """Each entry, at the far end of each link from its hub."""
        copies = self._counts.take(entries.hubs)
        entry = np.arange(len(copies)).repeat(copies)
        # An entry's copies end where `copies.cumsum()` says, and its hub's links end where `_counts.cumsum()` says.
        copy_to_link = self._counts.cumsum().take(entries.hubs) - copies.cumsum()
        link = np.arange(len(entry)) + copy_to_link.take(entry)
        places = entries.places.take(entry, axis=1)
        if self._vertical:
            places = self._goes_to.take(places + link * self._goes_to.shape[1])
        return _Entries(self._targets.take(link), places)


class TripleTable:
    def __init__(self, space: Space, cycles: list[str], hubs: int) -> None:
        """A table at up to about `hubs` shapes, still empty. The `cycles` are 3-cycles at the canonical shape."""
        self._space, self.entries = space, entries_for(space.size)
        circuits = _circuits(space.canonical, cycles)
        self.hubs = Hubs(space, circuits, hubs)
        self.cheapest = min(length(once_round(circuit)) for circuit in circuits)
        """The pushes of the shortest 3-cycle."""
        self.costs = np.full(len(self.hubs.shapes) * self.entries, NEVER, dtype=np.uint8)
        """At `hub * entries + entry`: the pairs of pushes that a 3-cycle takes beyond `cheapest`, or NEVER."""
        self.filled, self.full = 0, False
        self._cost_reached = 0
        self._given: dict[int, dict[int, _Given]] = defaultdict(dict)  # By cost, then by position in `costs`.
        for circuit in circuits:
            self._add_given(circuit)
        self._loops: dict[int, list[Shape]] = {}
        self._batches = self._fill_by_batches()

    def fill(self, entries: int, alive: Alive) -> None:
        """Go on until there are so many entries, or no more, or no time."""
        while self.filled < entries and not self.full and alive():
            self.full = not next(self._batches, False)

    def loop(self, hub: int, x: int, y: int, z: int) -> list[Shape]:
        """The stops of a closed path from the hub that takes the token in place x to y, y to z, and z to x."""
        position = self._position(hub, x, y, z)
        if position not in self._loops:
            shape = self.hubs.shapes[hub]
            self._loops[position] = [shape, *self._inner_stops(hub, x, y, z), shape]
        return self._loops[position]

    def hardness(self) -> Array:
        """About how many pushes the cheaper 3-cycles through two places of the goal take: (places, places), float32."""
        space = self._space
        # Hub 0 is the canonical shape.
        places = space.follow(space.goal_shape, space.goal_shape.route(space.canonical)).astype(np.uint8)
        x, y, z = np.meshgrid(places, places, places[:: 1 + len(places) // _THIRDS], indexing="ij")
        costs = self.costs.take(entries_of(x, y, z), mode="clip")
        pushes = 2 * np.minimum(costs, self._cost_reached + _NOT_YET_FILLED, dtype=np.float32)
        soft_minimum = -_SOFTNESS * np.log(np.exp(-pushes / _SOFTNESS).mean(axis=2) + 1e-30)
        return np.asarray(self.cheapest + soft_minimum)

    def _position(self, hub: int, x: int, y: int, z: int) -> int:
        return hub * self.entries + _entry_of(x, y, z)

    def _add_given(self, circuit: Circuit) -> None:
        """A 3-cycle begun part-way round is a 3-cycle too, so it gives an entry at each hub near each of its legs."""
        stops, still = once_round(circuit), np.arange(self._space.size)
        steps, goes_to = [self._space.step(*leg) for leg in pairwise(stops)], still
        for step in steps:
            goes_to = step[goes_to]
        first = np.flatnonzero(goes_to != still)[0]
        second = goes_to[first]
        places, pushes = np.array([first, second, goes_to[second]]), length(stops) - self.cheapest
        for next_stop, (leg, step) in enumerate(zip(pairwise(stops), steps, strict=True), start=1):
            detours = self.hubs.detours(*leg)
            at_hubs = detours.goes_to[:, places].tolist()
            for (detour, hub), (x, y, z) in zip(detours.pushes_and_hubs.tolist(), at_hubs, strict=True):
                if (cost := (pushes + detour) // 2) < NEVER:
                    self._given[cost][self._position(hub, x, y, z)] = _Given(hub, (x, y, z), circuit, next_stop)
            places = step[places]

    def _fans(self) -> list[tuple[int, _Fan]]:
        """The links between hubs, grouped, each group with its cost."""
        shapes, groups = self.hubs.shapes, defaultdict(list)
        for hub, links in enumerate(self.hubs.links):
            for link in links:
                vertical = shapes[hub].rows != shapes[link.hub].rows
                groups[link.cost, vertical].append((hub, link.hub, link.goes_to))
        return [(cost, _Fan(len(shapes), links, vertical=vertical)) for (cost, vertical), links in groups.items()]

    def _fill_by_batches(self) -> Iterator[bool]:
        """Dijkstra's algorithm, pausing after each batch. The entries of a cost are cheaper ones, carried by a link."""
        fans = self._fans()
        by_cost: list[_Entries] = []
        for cost in range(NEVER):
            self._cost_reached = cost
            given = self._given[cost].values()
            hubs = np.array([each.hub for each in given], dtype=np.int32)
            places = np.array([each.places for each in given], dtype=np.uint8).reshape(-1, 3).T
            found = [self._settle(cost, _Entries(hubs, places))]
            for link_cost, fan in fans:
                if link_cost > cost:
                    continue
                hubs, places = by_cost[cost - link_cost]
                for low in range(0, len(hubs), _BATCH):
                    batch = _Entries(hubs[low : low + _BATCH], places[:, low : low + _BATCH])
                    found.append(self._settle(cost, fan.carry(batch)))
                    yield True
            all_hubs, all_places = zip(*found, strict=True)
            by_cost.append(_Entries(np.concatenate(all_hubs), np.concatenate(all_places, axis=1)))

    def _settle(self, cost: int, entries: _Entries) -> _Entries:
        """Give this cost to those of the entries that have none yet, and return them, once each."""
        positions = (entries_of(*entries.places) + entries.hubs * self.entries).astype(np.intp)
        new = np.flatnonzero(self.costs.take(positions) == NEVER)
        new = new.compress(is_first(positions.take(new)))
        self.costs[positions.take(new)] = cost
        self.filled += len(new)
        return _Entries(entries.hubs.take(new).astype(np.uint16), entries.places.take(new, axis=1))

    def _inner_stops(self, hub: int, *places: int) -> list[Shape]:
        """The stops of an entry's loop, between leaving its hub and coming back."""
        position = self._position(hub, *places)
        cost = self.costs.item(position)
        if given := self._given[cost].get(position):
            return given.circuit[given.first_stop :] + given.circuit[: given.first_stop]
        for link in self.hubs.links[hub]:
            there = [link.goes_to.item(place) for place in places]
            if self.costs.item(self._position(link.hub, *there)) + link.cost == cost:
                return self.loop(link.hub, *there)
        raise AssertionError("an entry of the table comes from nowhere")


def _circuits(canonical: Shape, cycles: list[str]) -> list[Circuit]:
    """Each 3-cycle forwards and backwards, and mirrored along either axis or both, which all give 3-cycles too."""
    by_legs = {}
    for moves in cycles:
        circuit = as_circuit(canonical.stops(moves))
        for across, down in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            mirrored = [Shape(shape.columns[::across], shape.rows[::down]) for shape in circuit]
            for each in (mirrored, mirrored[::-1]):
                by_legs[frozenset(pairwise(once_round(each)))] = each
    return list(by_legs.values())
