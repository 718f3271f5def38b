"""A 3-cycle for every pair of places: Dijkstra's algorithm over the conjugates of a few known ones.

Conjugating a 3-cycle by a loop moves its three places along. The table has n^2 / 2 entries, and takes whichever
third place comes with the pair. The group is 2-transitive, so the table is complete, and a few of its entries
make any 3-cycle.
"""

from itertools import permutations
from math import comb

import numpy as np

from ..engine.push import Array
from .budget import Alive, OutOfTime
from .loops import Loop, generators, three_cycles
from .space import Space

NEVER = 1 << 28
_BATCH = 30_000
_SEEDS = 40
Triple = tuple[int, int, int]


class Table:
    """Places are those of the canonical shape."""

    def __init__(self, space: Space, alive: Alive) -> None:
        self._size, self._loops = space.size, generators(space)
        self._seeds = three_cycles(space, self._loops, alive, _SEEDS)
        places = np.arange(space.size)
        self._pairs_below = places * (places - 1) // 2
        self._cost = np.full(comb(space.size, 2), NEVER, dtype=np.int32)
        # The last loop of the cheapest conjugate; for a seed, the complement of its number.
        self._via = np.zeros(len(self._cost), dtype=np.int32)
        self._third = np.zeros(len(self._cost), dtype=np.intp)
        self._fill(alive)

    def _index(self, x: Array, y: Array) -> Array:
        return np.asarray(self._pairs_below.take(np.maximum(x, y)) + np.minimum(x, y))

    def _fill(self, alive: Alive) -> None:
        pending: set[int] = set()

        def relax(index: Array, third: Array, cost: Array, via: Array) -> None:
            better = np.flatnonzero(self._cost.take(index) > cost)
            np.minimum.at(self._cost, index[better], cost[better])
            better = better[self._cost[index[better]] == cost[better]]
            self._via[index[better]] = via[better]
            better = better[self._via[index[better]] == via[better]]
            self._third[index[better]] = third[better]
            pending.update(np.flatnonzero(np.bincount(cost[better])).tolist())

        for number, seed in enumerate(self._seeds):
            x, y, z = (np.roll(seed.support, turn) for turn in range(3))
            relax(self._index(x, y), z, np.full(3, seed.cost // 2, np.int32), np.full(3, ~number))
        turns = np.array([loop.goes_to for loop in self._loops], dtype=np.int16).T.copy()
        prices, numbers = np.array([loop.cost for loop in self._loops], np.int32), np.arange(len(self._loops))
        members = np.array(np.tril_indices(self._size, -1), dtype=np.int16)
        while pending:
            pending.remove(cost := min(pending))
            settled = np.flatnonzero(self._cost == cost)
            for batch in np.array_split(settled, 1 + len(settled) * len(prices) // _BATCH):
                if not alive():
                    raise OutOfTime
                x, y, z = (turns[places].ravel() for places in (*members[:, batch], self._third[batch]))
                relax(self._index(x, y), z, np.tile(cost + prices, len(batch)), np.tile(numbers, len(batch)))

    def cost(self, x: Array, y: Array, z: Array) -> Array:
        """About how many pushes one entry takes to cycle these places, or NEVER if no entry does."""
        index = self._index(x, y)
        return np.where(self._third.take(index) == z, self._cost.take(index), NEVER)

    def cycle(self, x: int, y: int, z: int) -> list[Loop]:
        """Loops that together take the token in place x to y, that in y to z, and that in z to x."""
        if (spare := self._third_of(x, y)) == z:
            return self._entry(x, y, z)
        # The entries for x and y, and for their third place and z, generate every even permutation
        # of the four or five places that they touch.
        entries = [(x, y, spare), (spare, z, self._third_of(spare, z))]
        return [loop for triple in _spell((x, y, z), entries) for loop in self._entry(*triple)]

    def _third_of(self, x: int, y: int) -> int:
        return int(self._third[comb(max(x, y), 2) + min(x, y)])

    def _entry(self, x: int, y: int, z: int) -> list[Loop]:
        there, back = [], []
        places = np.array([x, y, z])
        while (via := int(self._via[self._index(*places[:2])])) >= 0:
            back.append(self._loops[via])
            there.append(self._loops[via].inverse())
            places = there[-1].goes_to[places]
        seed = self._seeds[~via]
        return [*there, seed if seed.goes_to[places[0]] == places[1] else seed.inverse(), *back[::-1]]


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
