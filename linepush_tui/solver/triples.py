"""The cheapest known 3-cycle of three places, at each shape of a grid of shapes (the hubs).

A few 3-cycles are given, and all others are their conjugates: going to a neighbouring hub and back costs the
round trip. Dijkstra's algorithm settles one cost at a time. Only cheap entries are ever chosen, so it can stop
at any point, and go on later. The table takes n^3 / 3 bytes a hub.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, pairwise
from math import isqrt

import numpy as np

from ..engine.push import Array
from ..theory.shape import Lengths, Shape
from .budget import Alive
from .equal import is_first
from .space import Space
from .stops import as_ring, length, run_length

NEVER = 255
SLOTS = 3
_SQUARES_BELOW = np.array([0, *accumulate(top * top for top in range(256))], dtype=np.int32)
_BATCH = 30_000
_SOFTNESS = 6  # pushes within which the cheaper entries count alike


def index_of(x: Array, y: Array, z: Array) -> Array:
    """A number for each 3-cycle of places, which are bytes. It is the same from whichever place it is read."""
    top = np.maximum(np.maximum(x, y), z)
    second = y * (x == top) | z * (y == top) | x * (z == top)
    return np.asarray(_SQUARES_BELOW.take(top) + (second.astype(np.uint16) * top + (x ^ y ^ z ^ top ^ second)))


def _one_index(x: int, y: int, z: int) -> int:
    top, second, third = max((x, y, z), (y, z, x), (z, x, y))
    return (top - 1) * top * (2 * top - 1) // 6 + second * top + third


def entries_for(size: int) -> int:
    return int(_SQUARES_BELOW[size])


def fewest_hubs(home: Shape) -> int:
    return (home.short_columns + 1) * (home.short_rows + 1)


class Triples:
    def __init__(self, space: Space, cycles: list[str], hubs: int) -> None:
        """Up to about `hubs` shapes. The `cycles` are 3-cycles at the canonical shape."""
        self._space, self.entries = space, entries_for(space.size)
        rings = _rings(space.home, cycles)
        self.columns, self.rows = _grid(space.home, rings, hubs)
        self.shapes = [Shape(columns, rows) for rows in self.rows for columns in self.columns]
        self._hub = {shape: hub for hub, shape in enumerate(self.shapes)}
        self.costs = np.full(len(self.shapes) * self.entries, NEVER, dtype=np.uint8)
        """By hub and 3-cycle: pairs of pushes, beyond those of the cheapest."""
        self.cheapest = min(length([*ring, ring[0]]) for ring in rings)
        self.filled = self.level = 0
        self.full = False
        self.anchors = cache(self._anchors)
        self._link()
        self._seeds: dict[int, dict[int, tuple[tuple[int, ...], list[Shape], int]]] = defaultdict(dict)
        for ring in rings:
            self._sow(ring)
        self._spelt: dict[int, list[Shape]] = {}
        self._work = self._fill()

    def _link(self) -> None:
        """The round trips between hubs that are not the sum of two others, by where they begin."""
        home, wide = self._space.home, len(self.columns)
        across = _round_trips([Shape(columns, home.rows) for columns in self.columns])
        down = _round_trips([Shape(home.columns, rows) for rows in self.rows])
        self._links = [
            [(hub - hub % wide + column, cost) for column, cost in across[hub % wide]]
            + [(row * wide + hub % wide, cost) for row, cost in down[hub // wide]]
            for hub in range(len(self.shapes))
        ]
        self._steps = [
            [self._space.step(self.shapes[hub], self.shapes[other]).astype(np.uint8) for other, _ in links]
            for hub, links in enumerate(self._links)
        ]

    def _anchors(self, here: Shape, there: Shape) -> tuple[Array, Array]:
        """For the hubs nearest a run: the pushes that a detour there adds and the hub; and where places go to.

        The end of a run is left to the next one.
        """
        if here.rows == there.rows:
            line = [Shape(columns, here.rows) for columns in self.columns]
        else:
            line = [Shape(here.columns, rows) for rows in self.rows]
        direct = run_length(here, there)
        found = sorted(
            (run_length(here, shape) + run_length(shape, there) - direct, self._hub[shape])
            for shape in line
            if shape in self._hub and (shape != there or here == there)
        )[:SLOTS]
        goes_to = [self._space.step(here, self.shapes[hub]) for _, hub in found]
        spare = SLOTS - len(found)
        return (
            np.array(found + [(2 * NEVER, 0)] * spare, dtype=np.int32),
            np.array(goes_to + [np.arange(self._space.size)] * spare, dtype=np.uint8),
        )

    def _sow(self, ring: list[Shape]) -> None:
        """A 3-cycle begun part-way round is a 3-cycle at the shape there."""
        space, stops = self._space, [*ring, ring[0]]
        steps, goes_to = [space.step(*run) for run in pairwise(stops)], np.arange(space.size)
        for step in steps:
            goes_to = step[goes_to]
        first = np.flatnonzero(goes_to != np.arange(space.size))[0]
        places, pushes = np.array([first, goes_to[first], goes_to[goes_to[first]]]), length(stops) - self.cheapest
        for cut, run in enumerate(pairwise(stops)):
            anchors, carried = self.anchors(*run)
            for (detour, hub), triple in zip(anchors.tolist(), carried[:, places].tolist(), strict=True):
                if (cost := (pushes + detour) // 2) < NEVER:
                    self._seeds[cost][hub * self.entries + _one_index(*triple)] = (hub, *triple), ring, cut + 1
            places = steps[cut][places]

    def fill(self, entries: int, alive: Alive) -> None:
        """Go on until there are so many entries, or no more, or no time."""
        while self.filled < entries and not self.full and alive():
            self.full = not next(self._work, False)

    def _fill(self) -> Iterator[bool]:
        size, by_cost = self._space.size, defaultdict(list)
        for hub, (links, steps) in enumerate(zip(self._links, self._steps, strict=True)):
            for (other, cost), step in zip(links, steps, strict=True):
                by_cost[cost, self.shapes[hub].rows != self.shapes[other].rows].append((hub, other, step))
        fans = {}
        for kind, group in by_cost.items():
            sources, targets, turns = map(np.array, zip(*group, strict=True))
            fans[kind] = np.bincount(sources, minlength=len(self.shapes)), targets.astype(np.int32), turns.ravel()
        levels: list[Array] = []  # for each cost, a row of hubs and three of places
        for level in range(NEVER):
            self.level = level
            seeds = np.array([seed[0] for seed in self._seeds[level].values()], dtype=np.int32).reshape(-1, 4).T
            found = [self._settle(level, seeds[0], seeds[1:].astype(np.uint8))]
            for (cost, upright), (degree, targets, turns) in fans.items():
                earlier = levels[level - cost] if cost <= level else np.zeros((4, 0), dtype=np.uint16)
                for low in range(0, earlier.shape[1], _BATCH):
                    hubs, places = earlier[0, low : low + _BATCH], earlier[1:, low : low + _BATCH]
                    fan = degree.take(hubs)
                    source = np.arange(len(hubs)).repeat(fan)
                    link = np.arange(len(source)) + (degree.cumsum().take(hubs) - fan.cumsum()).take(source)
                    places = places.astype(np.uint8).take(source, axis=1)
                    if upright:
                        places = turns.take(places + link * size)
                    found.append(self._settle(level, targets.take(link), places))
                    yield True
            levels.append(np.concatenate(found, axis=1))

    def _settle(self, level: int, hubs: Array, places: Array) -> Array:
        index = (index_of(*places) + hubs * self.entries).astype(np.intp)
        new = np.flatnonzero(self.costs.take(index) == NEVER)
        new = new.compress(is_first(index.take(new)))
        self.costs[index.take(new)] = level
        self.filled += len(new)
        return np.vstack([hubs.take(new).astype(np.uint16), places.take(new, axis=1)])

    def hardness(self) -> Array:
        """For each two places of the goal, about how many pushes its cheaper 3-cycles take."""
        space = self._space
        places = space.follow(space.goal_shape, space.goal_shape.route(space.home)).astype(np.uint8)
        x, y, z = np.meshgrid(places, places, places[:: 1 + len(places) // 48], indexing="ij")
        pushes = 2 * np.minimum(self.costs.take(index_of(x, y, z), mode="clip"), self.level + 5, dtype=np.float32)
        return np.asarray(self.cheapest - _SOFTNESS * np.log(np.exp(-pushes / _SOFTNESS).mean(axis=2) + 1e-30))

    def spell(self, hub: int, x: int, y: int, z: int) -> list[Shape]:
        """The stops of a closed path from the hub that takes the token in place x to y, y to z, and z to x."""
        index = hub * self.entries + _one_index(x, y, z)
        if index not in self._spelt:
            self._spelt[index] = [self.shapes[hub], *self._within(hub, index, x, y, z), self.shapes[hub]]
        return self._spelt[index]

    def _within(self, hub: int, index: int, *places: int) -> list[Shape]:
        level = self.costs.item(index)
        if seed := self._seeds[level].get(index):
            _, ring, cut = seed
            return ring[cut:] + ring[:cut]
        for (other, cost), step in zip(self._links[hub], self._steps[hub], strict=True):
            there = [step.item(place) for place in places]
            if self.costs.item(other * self.entries + _one_index(*there)) + cost == level:
                return self.spell(other, *there)
        raise AssertionError("an entry of the table comes from nowhere")


def _round_trips(shapes: list[Shape]) -> list[list[tuple[int, int]]]:
    """For each shape of a line, the others to which a round trip is not the sum of two, and its pairs of pushes."""
    pushes = np.array([[run_length(here, there) for there in shapes] for here in shapes])
    costs = (pushes + pushes.T) // 2 + NEVER * np.eye(len(shapes), dtype=int)
    direct = (costs < (costs[:, :, None] + costs).min(axis=1)) & (costs < NEVER)
    return [[(int(other), int(costs[here, other])) for other in np.flatnonzero(row)] for here, row in enumerate(direct)]


def _rings(home: Shape, cycles: list[str]) -> list[list[Shape]]:
    """Each 3-cycle in both directions, and in every mirror."""
    found = {}
    for moves in cycles:
        ring = as_ring(home.stops(moves))
        for across, down in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            mirrored = [Shape(shape.columns[::across], shape.rows[::down]) for shape in ring]
            for each in (mirrored, mirrored[::-1]):
                found[frozenset(pairwise([*each, each[0]]))] = each
    return list(found.values())


def _grid(home: Shape, rings: list[list[Shape]], hubs: int) -> Iterator[list[Lengths]]:
    """The hubs' columns, then their rows: those of the paper's cycles, and then the nearest and most used."""
    counts = [Shape(lengths, (1,)).compatible_shapes() for lengths in home]
    wide = min(counts[0], max(hubs // counts[1], isqrt(hubs * (home.short_columns + 1) // (home.short_rows + 1)), 2))
    for axis, (sides, most) in enumerate((("RL", wide), ("UD", max(2, hubs // wide)))):
        shapes = [home]
        while (shape := shapes[-1].push(sides[0])) != shapes[-1]:
            shapes.append(shape)
        if (needed := len(shapes)) >= most:
            yield [shapes[number * (needed - 1) // (most - 1)][axis] for number in range(most)]
            continue
        for shape in shapes:
            if len(shapes) < 8 * most:
                shapes += {shape.push(side) for side in sides} - {*shapes}
        use: Counter[Lengths] = Counter()
        for ring in rings:
            use.update(dict.fromkeys((shape[axis] for shape in ring), 0.8 ** length([*ring, ring[0]])))
        others = sorted(shapes[needed:], key=lambda shape: -use[shape[axis]] * 0.7 ** run_length(home, shape))
        yield [shape[axis] for shape in (shapes[:needed] + others)[:most]]
