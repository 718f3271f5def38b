"""A 3-cycle for every pair of places: Dijkstra's algorithm over the conjugates of a few given ones.

Conjugating a 3-cycle by a loop carries its three places along. The table has n^2 / 2 entries, and takes whichever
third place comes with the pair. The group is 2-transitive, so the table is complete, and a few of its entries
make any 3-cycle. Filling it takes n^2 / 2 steps for each loop.
"""

from itertools import permutations
from math import comb
from weakref import WeakKeyDictionary

import numpy as np

from ...engine.push import Array
from ..budget import Alive, OutOfTime
from ..space import Space
from .loops import Loop, generators
from .three_cycles import three_cycles

NEVER = 1 << 28
"""The cost of what the table lacks. It leaves room in 32 bits to add to it."""

_BATCH = 30_000  # So many conjugates are made at once, which keeps them in the processor's cache.
_GIVEN = 40  # The search sets out from up to so many 3-cycles.

_Triple = tuple[int, int, int]
"""The 3-cycle that takes the token in the first place to the second, that to the third, and that to the first."""


class PairTable:
    """Places are those of the canonical shape. The pairs are numbered (1, 0), (2, 0), (2, 1), (3, 0) and so on."""

    def __init__(self, space: Space, alive: Alive) -> None:
        self._size, self._carriers = space.size, generators(space)
        self._given = three_cycles(space, self._carriers, alive, _GIVEN)
        places, pairs = np.arange(space.size), comb(space.size, 2)
        self._pairs_below = places * (places - 1) // 2
        # These three are (pairs,): the pushes of the cheapest 3-cycle known, its third place, and its origin.
        # The origin is the number of the last loop that carried it, or -1 - k for the given 3-cycle k itself.
        self._cost = np.full(pairs, NEVER, dtype=np.int32)
        self._third = np.zeros(pairs, dtype=np.intp)
        self._origin = np.zeros(pairs, dtype=np.int32)
        self._fill(alive)

    def cost(self, x: Array, y: Array, z: Array) -> Array:
        """About how many pushes one entry takes to cycle these places, or NEVER. All four have the same axes."""
        pairs = self._pair(x, y)
        return np.where(self._third.take(pairs) == z, self._cost.take(pairs), NEVER)

    def cycle(self, x: int, y: int, z: int) -> list[Loop]:
        """Loops that together take the token in place x to y, that in y to z, and that in z to x."""
        if (spare := self._third_of(x, y)) == z:
            return self._entry(x, y, z)
        # The entries for x and y, and for their third place and z, generate every even permutation
        # of the four or five places that they touch.
        entries = [(x, y, spare), (spare, z, self._third_of(spare, z))]
        return [loop for triple in _as_product((x, y, z), entries) for loop in self._entry(*triple)]

    def _pair(self, x: Array, y: Array) -> Array:
        """The number of each pair of places."""
        return np.asarray(self._pairs_below.take(np.maximum(x, y)) + np.minimum(x, y))

    def _third_of(self, x: int, y: int) -> int:
        return int(self._third[comb(max(x, y), 2) + min(x, y)])

    def _fill(self, alive: Alive) -> None:
        """Take the entries of one cost at a time, cheapest first, and carry each by every loop."""
        pending: set[int] = set()
        for number, given in enumerate(self._given):
            x, y, z = (np.roll(given.support, shift) for shift in range(3))
            costs, origins = np.full(3, given.cost // 2, np.int32), np.full(3, -1 - number)
            pending |= self._improve(self._pair(x, y), z, costs, origins)
        carried = np.array([loop.goes_to for loop in self._carriers], dtype=np.int16).T.copy()  # (places, carriers)
        prices = np.array([loop.cost for loop in self._carriers], np.int32)
        numbers = np.arange(len(self._carriers))
        higher, lower = np.array(np.tril_indices(self._size, -1), dtype=np.int16)  # The two places of each pair.
        while pending:
            pending.remove(cost := min(pending))
            settled = np.flatnonzero(self._cost == cost)
            for batch in np.array_split(settled, 1 + len(settled) * len(prices) // _BATCH):
                if not alive():
                    raise OutOfTime
                x, y, z = (carried[places[batch]].ravel() for places in (higher, lower, self._third))
                costs, origins = np.tile(cost + prices, len(batch)), np.tile(numbers, len(batch))
                pending |= self._improve(self._pair(x, y), z, costs, origins)

    def _improve(self, pairs: Array, thirds: Array, costs: Array, origins: Array) -> set[int]:
        """Enter each candidate that beats its pair's entry, and return their costs. All four are (candidates,)."""
        better = np.flatnonzero(self._cost.take(pairs) > costs)
        pairs, thirds, costs, origins = pairs[better], thirds[better], costs[better], origins[better]
        # Several may be for one pair. Each write is read back, so that all three fields come from one winner.
        np.minimum.at(self._cost, pairs, costs)
        won = self._cost[pairs] == costs
        self._origin[pairs[won]] = origins[won]
        won &= self._origin[pairs] == origins
        self._third[pairs[won]] = thirds[won]
        return set(np.flatnonzero(np.bincount(costs[won])).tolist())

    def _entry(self, x: int, y: int, z: int) -> list[Loop]:
        """The loops of one entry: carry the three places back to a given 3-cycle, play it, and carry them out again."""
        there: list[Loop] = []
        back: list[Loop] = []
        places = np.array([x, y, z])
        while (origin := int(self._origin[self._pair(places[0], places[1])])) >= 0:
            carrier = self._carriers[origin]
            there.append(undoing := carrier.inverse())
            back.append(carrier)
            places = undoing.goes_to[places]
        given = self._given[-1 - origin]
        forwards = given.goes_to[places[0]] == places[1]
        return [*there, given if forwards else given.inverse(), *reversed(back)]


_kept: WeakKeyDictionary[Space, PairTable] = WeakKeyDictionary()


def pair_table_for(space: Space, alive: Alive) -> PairTable:
    """The table for a space. It is built once, and kept for as long as the space is."""
    if space not in _kept:
        _kept[space] = PairTable(space, alive)
    return _kept[space]


def _as_product(wanted: _Triple, entries: list[_Triple]) -> list[_Triple]:
    """The shortest product of the entries and their inverses that equals the wanted 3-cycle.

    >>> _as_product((0, 1, 3), [(0, 1, 2), (2, 3, 1)])
    [(3, 2, 1), (0, 1, 2)]
    """

    def cycled(places: tuple[int, ...], triple: _Triple) -> tuple[int, ...]:
        x, y, z = triple
        goes_to = {x: y, y: z, z: x}
        return tuple(goes_to.get(place, place) for place in places)

    # This is a breadth-first search over where the tokens of the four or five places stand.
    first = tuple({*wanted, *entries[0], *entries[1]})
    steps = [(x, y, z) for *pair, z in entries for x, y in permutations(pair)]
    products: dict[tuple[int, ...], list[_Triple]] = {first: []}
    queue = [first]
    for places in queue:
        for step in steps:
            if (after := cycled(places, step)) not in products:
                products[after] = [*products[places], step]
                queue.append(after)
    return products[cycled(first, wanted)]
