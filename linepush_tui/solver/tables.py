"""Cheap 3-cycles on demand: Dijkstra's algorithm over the conjugates of a few known ones.

Conjugating a 3-cycle by some pushes moves its three places along. A table over triples holds the cheapest
conjugate for each, at each of some shapes (the hubs): n^3 / 6 entries a hub. A table over pairs has n^2 / 2
entries and takes whichever third place comes with the pair. The group is 2-transitive, so that table is
complete, and a few of its entries make any 3-cycle.
"""

from collections.abc import Iterator
from itertools import permutations
from math import comb
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from ..theory.shape import Shape
from .budget import Alive, OutOfTime
from .loops import Loop, generators, three_cycles
from .space import Space

NEVER = 1 << 28
_BATCH = 30_000
Triple = tuple[int, int, int]


class Leg(NamedTuple):
    """Pushes from one hub to another."""

    start: int
    loop: Loop
    end: int

    def inverse(self) -> "Leg":
        return Leg(self.end, self.loop.inverse(), self.start)


class Table:
    def __init__(self, space: Space, alive: Alive, *, hubs: int = 0, extra: int = 0) -> None:
        """With no `hubs`, the lean table over pairs; otherwise triples, at up to that many shapes.

        Each `extra` loop costs time, and finds more 3-cycles and shorter ways to them.
        """
        self._space, self._triples = space, hubs > 0
        self.shapes = _nearest_shapes(space.home, max(1, hubs))
        self.hubs = {shape: hub for hub, shape in enumerate(self.shapes)}
        loops = generators(space, extra)
        self._seeds = [
            leg
            for seed in three_cycles(space, loops, alive, max(40, extra // 2))
            for leg in self._rotations(seed, alive)
        ]
        self._legs = sorted(self._links(loops), key=lambda leg: leg.start)
        places = np.arange(space.size)
        self._pairs_below, self._triples_below = (
            places * (places - 1) // 2,
            places * (places - 1) * (places - 2) // 6,
        )
        self._entries = comb(space.size, 3 if hubs else 2)
        self._cost = np.full(len(self.shapes) * self._entries, NEVER, dtype=np.int32)
        # The last leg of the cheapest conjugate; for a seed, the complement of its number.
        self._via = np.zeros(len(self._cost), dtype=np.int32)
        self._third = np.zeros(0 if hubs else len(self._cost), dtype=np.intp)
        self._fill(alive)

    def _links(self, loops: list[Loop]) -> Iterator[Leg]:
        """Single pushes between hubs; unless every shape is one, whole loops are needed as well."""
        space = self._space
        if len(self.shapes) < space.home.compatible_shapes():
            yield from (Leg(0, loop, 0) for loop in loops)
        for shape, hub in self.hubs.items():
            for _, there in shape.successors():
                if there in self.hubs:
                    loop = Loop(shape.route(there), there.route(shape), space.step(shape, there))
                    yield Leg(hub, loop, self.hubs[there])
                    if len(loop.undo) > 1:
                        yield Leg(self.hubs[there], loop.inverse(), hub)

    def _rotations(self, seed: Loop, alive: Alive) -> Iterator[Leg]:
        """A 3-cycle begun part-way through is a 3-cycle at the shape there."""
        shape, places = self._space.home, np.arange(self._space.size)
        for cut, side in enumerate(seed.moves if len(self.shapes) > 1 else seed.moves[:1]):
            if not alive():
                raise OutOfTime
            if shape in self.hubs:
                moves = seed.moves[cut:] + seed.moves[:cut]
                loop = Loop(moves, shape.inverse(moves), places[seed.goes_to[places.argsort()]])
                yield Leg(self.hubs[shape], loop, self.hubs[shape])
            shape, places = shape.push(side), self._space.step(shape, shape.push(side))[places]

    def _index(self, hub: Array | int, x: Array, y: Array, z: Array) -> Array:
        low, high = np.minimum(x, y), np.maximum(x, y)
        if not self._triples:
            return np.asarray(self._pairs_below.take(high) + low)
        middle = np.maximum(low, np.minimum(high, z))
        index = self._triples_below.take(np.maximum(high, z)) + self._pairs_below.take(middle)
        return np.asarray(index + np.minimum(low, z) + hub * self._entries)

    def _fill(self, alive: Alive) -> None:
        size, legs = self._space.size, self._legs
        pending: set[int] = set()

        def relax(index: Array, third: Array, cost: Array, via: Array) -> None:
            better = np.flatnonzero(self._cost.take(index) > cost)
            np.minimum.at(self._cost, index[better], cost[better])
            better = better[self._cost[index[better]] == cost[better]]
            self._via[index[better]] = via[better]
            if not self._triples:
                better = better[self._via[index[better]] == via[better]]
                self._third[index[better]] = third[better]
            pending.update(np.flatnonzero(np.bincount(cost[better])).tolist())

        for number, seed in enumerate(self._seeds):
            x, y, z = (np.roll(seed.loop.support, turn) for turn in range(3))
            relax(
                self._index(seed.end, x, y, z),
                z,
                np.full(3, seed.loop.cost // 2, np.int32),
                np.full(3, ~number),
            )
        turns = np.concatenate([leg.loop.goes_to for leg in legs]).astype(np.int16)
        prices, ends = (
            np.array([leg.loop.cost for leg in legs], np.int32),
            np.array([leg.end for leg in legs]),
        )
        degree = np.bincount([leg.start for leg in legs])
        members = np.array(np.tril_indices(size, -1), dtype=np.int16)
        if self._triples:
            members = np.hstack(
                [np.vstack([np.full(comb(top, 2), top, np.int16), members[:, : comb(top, 2)]]) for top in range(size)]
            )
        while pending:
            pending.remove(cost := min(pending))
            settled = np.flatnonzero(self._cost == cost)
            for batch in np.array_split(settled, 1 + len(settled) * len(legs) // len(degree) // _BATCH):
                if not alive():
                    raise OutOfTime
                hub, entry = np.divmod(batch, self._entries)
                places = [*members.take(entry, axis=1)] + ([] if self._triples else [self._third[entry]])
                fan = degree[hub]
                leg = np.arange(fan.sum()) + (degree.cumsum()[hub] - fan.cumsum()).repeat(fan)
                first = leg * size
                x, y, z = (turns.take(first + place.repeat(fan)) for place in places)
                relax(self._index(ends.take(leg), x, y, z), z, cost + prices.take(leg), leg)

    def cost(self, hub: Array, x: Array, y: Array, z: Array) -> Array:
        """About how many pushes one entry takes to cycle these places, or NEVER if no entry does."""
        index = self._index(hub, x, y, z)
        cost = self._cost.take(index)
        return cost if self._triples else np.where(self._third.take(index) == z, cost, NEVER)

    def cycle(self, hub: int, x: int, y: int, z: int) -> list[Leg]:
        """Legs that together take the token in place x to y, that in y to z, and that in z to x."""
        if self._triples or (spare := self._third_of(x, y)) == z:
            return self._entry(hub, x, y, z)
        # The entries for x and y, and for their third place and z, generate every even permutation
        # of the four or five places that they touch.
        entries = [(x, y, spare), (spare, z, self._third_of(spare, z))]
        return [leg for triple in _spell((x, y, z), entries) for leg in self._entry(hub, *triple)]

    def _third_of(self, x: int, y: int) -> int:
        return int(self._third[comb(max(x, y), 2) + min(x, y)])

    def _entry(self, hub: int, x: int, y: int, z: int) -> list[Leg]:
        there, back = [], []
        places = np.array([x, y, z])
        while (via := int(self._via[self._index(hub, *places)])) >= 0:
            back.append(self._legs[via])
            there.append(self._legs[via].inverse())
            hub, places = there[-1].end, there[-1].loop.goes_to[places]
        seed = self._seeds[~via]
        return [*there, seed if seed.loop.goes_to[places[0]] == places[1] else seed.inverse(), *back[::-1]]


def _nearest_shapes(home: Shape, most: int) -> list[Shape]:
    shapes = [home]
    for shape in shapes:
        shapes += [there for _, there in shape.successors() if there not in shapes][: most - len(shapes)]
    return shapes


def _spell(wanted: Triple, entries: list[Triple]) -> list[Triple]:
    """The shortest product of the entries and their inverses that equals the wanted 3-cycle."""

    def turned(places: tuple[int, ...], triple: Triple) -> tuple[int, ...]:
        goes_to = dict(zip(triple, (*triple[1:], triple[0]), strict=True))
        return tuple(goes_to.get(place, place) for place in places)

    first = tuple({*wanted, *entries[0], *entries[1]})
    moves = [(x, y, z) for *pair, z in entries for x, y in permutations(pair)]
    words: dict[tuple[int, ...], list[Triple]] = {first: []}
    queue = [first]
    for places in queue:
        for move in moves:
            if (after := turned(places, move)) not in words:
                words[after] = [*words[places], move]
                queue.append(after)
    return words[turned(first, wanted)]
