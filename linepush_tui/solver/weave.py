"""Short solutions by a beam over insertions of 3-cycles.

As in `insertion`, each 3-cycle goes wherever in the path its three tokens stand best. Here every run of the path
is such a point, those of earlier insertions too, so the choice widens as the work goes on. The table's prices
only shortlist: an insertion is judged by the length left once its pushes have cancelled with their neighbours.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from ..theory.permutations import cycles_of
from ..theory.shape import Shape
from .budget import Alive
from .insertion import assign, by_label
from .space import Space
from .stops import extend, length, moves_of
from .triples import NEVER, SLOTS, Triples, index_of

_SHORTLIST = 6  # insertions priced for each that is kept
_REACH = 24  # stops with which an insertion may cancel
_BARE = 8  # stops
_PLENTY = 20_000
_DODGES = 12
# What is still to pay, in pushes: for each wrong token, for each cycle of them, and for the way that each must go.
_TOKEN, _CYCLE, _WAY = 20, 14, 0.35


class _Path(NamedTuple):
    """Tokens are named by their first places. A run begins at each stop; the last run is empty."""

    stops: list[Shape]
    pushes: int
    places: Array
    """By run, then slot or last the run's own stop, then token."""
    anchors: Array
    """By run and slot: the pushes of a detour to a hub, and the hub."""
    ends: Array


class _Option(NamedTuple):
    estimate: float
    """The pushes of the path with this insertion, by the table, plus the outlook."""
    outlook: float
    """About how many pushes will still be needed afterwards."""
    path: _Path
    triple: Array
    run: int
    slot: int


class _Insertion(NamedTuple):
    pushes: int
    triple: Array
    low: int
    middle: list[Shape]
    high: int
    """`middle` takes the place of the stops from `low` up to `high`, and begins and ends as they do."""


class Weaver:
    def __init__(self, space: Space, table: Triples, shape: Shape, labels: Array, rng: np.random.Generator) -> None:
        self._space, self._table, self._shape, self._labels, self._rng = space, table, shape, labels, rng
        hardness = table.hardness()
        self._ways = _WAY * (hardness - hardness.mean()) * (1 - np.eye(space.size))

    def finish(self, draft: str, width: int, alive: Alive) -> tuple[str, bool]:
        """The draft with 3-cycles put in, and whether that solves the board: the table or the time may fall short."""
        space, rng, labels = self._space, self._rng, self._labels
        stops = self._shape.stops(draft)
        if len(stops) < _BARE and len(self._table.shapes) < space.home.compatible_shapes():
            # Such a draft may pass no hub, so it ends with a tour of some.
            tour = [self._table.shapes[hub] for hub in rng.integers(len(self._table.shapes), size=space.size // 10)]
            stops = self._shape.stops(draft + moves_of([stops[-1], space.home, *tour, stops[-1]]))
        path = _Path(stops, length(stops), *self._follow([*stops, stops[-1]], np.arange(space.size)))
        # With many tokens alike, leave open which goes where for as long as possible.
        while 2 * space.labels <= space.size and alive():
            triples, gains = by_label(labels, space.goal[path.ends], rng, 200)
            if not (options := self._shortlist(path, triples, -_TOKEN * gains)):
                break
            (path,) = self._best(options, 1)
        wanted = assign(labels, path.ends, space.goal, rng)
        paths, best = [path], None
        for _ in range(int((path.ends != wanted).sum()) // 2 + _DODGES):
            solved = [path for path in paths if (path.ends == wanted).all()]
            best = min([*solved, best] if best else solved, key=lambda path: path.pushes, default=None)
            paths = [path for path in paths if not best or path.pushes + self._table.cheapest < best.pushes]
            if not (longer := self._step(paths, wanted, width, alive)):
                break
            paths = longer
        return moves_of((best or paths[0]).stops), best is not None

    def _step(self, paths: list[_Path], wanted: Array, width: int, alive: Alive) -> list[_Path]:
        """The best paths with one more insertion."""
        options = []
        for path in paths:
            if not alive():
                return []
            cycles = cycles_of(path.ends.argsort()[wanted].tolist())
            # Detours hardly pay while there are many triples to choose from.
            choices = self._with_ways(path, wanted, *_by_cycle(cycles, self._rng))
            found = self._shortlist(path, *choices, 2) if len(path.stops) * len(choices[0]) > _PLENTY else []
            found = found or self._shortlist(path, *choices)
            if not found:
                dodges = _dodges(cycles, np.flatnonzero(path.ends == wanted), self._rng)
                found = self._shortlist(path, *self._with_ways(path, wanted, *dodges))
            options += found
        return self._best(options, width)

    def _best(self, options: list[_Option], width: int) -> list[_Path]:
        priced: dict[bytes, tuple[float, _Path, _Insertion]] = {}
        for option in sorted(options, key=lambda option: option.estimate)[: _SHORTLIST * width + 10]:
            insertion, ends = self._price(option), option.path.ends.copy()
            ends[option.triple] = ends[option.triple[[1, 2, 0]]]
            # The same insertions in another order are no new path.
            key, score = ends.tobytes(), insertion.pushes + option.outlook
            if key not in priced or score < priced[key][0]:
                priced[key] = score, option.path, insertion
        return [self._insert(*best[1:]) for best in sorted(priced.values(), key=lambda each: each[0])[:width]]

    def _with_ways(self, path: _Path, wanted: Array, triples: Array, outlook: Array) -> tuple[Array, Array]:
        """Without this the beam would do what is easy first, and leave the far tokens to the end."""
        now, after = self._ways[path.ends, wanted], self._ways[path.ends[triples[:, [1, 2, 0]]], wanted[triples]]
        return triples, outlook + now.sum() + (after - now[triples]).sum(axis=1)

    def _shortlist(self, path: _Path, triples: Array, outlook: Array, detour: int = NEVER) -> list[_Option]:
        """The insertions that the table likes best."""
        detours, hubs = path.anchors.reshape(-1, 2).T
        usable = np.flatnonzero(detours <= detour)
        if not (len(triples) and len(usable)):
            return []
        places = np.ascontiguousarray(
            path.places.reshape(-1, self._space.size).take(usable + usable // SLOTS, axis=0).T
        )
        index = index_of(*(places[tokens] for tokens in triples.T)) + hubs[usable] * self._table.entries
        costs = self._table.costs.take(index) + (detours[usable] // 2).astype(np.int16)
        best = costs.min(axis=1)
        estimates = np.where(best < NEVER, path.pushes + 2 * best.astype(int) + outlook, np.inf)
        options = []
        for number in estimates.argsort()[: _SHORTLIST + 4].tolist():
            near = np.flatnonzero(costs[number] <= min(best[number] + 1, NEVER - 1))
            for anchor in self._rng.permutation(near)[:3].tolist():
                estimate = estimates[number] + 2 * (costs[number, anchor] - best[number])
                options.append(
                    _Option(estimate, outlook[number], path, triples[number], *divmod(int(usable[anchor]), SLOTS))
                )
        return options

    def _price(self, option: _Option) -> _Insertion:
        _, _, path, triple, run, slot = option
        stops, here = path.stops, path.stops[run]
        loop = self._table.spell(path.anchors.item(run, slot, 1), *path.places[run, slot, triple].tolist())
        low, high = run + 1, run + 1
        middle = stops[max(0, run - _REACH) : low]
        before = len(middle)
        kept = extend(middle, loop if high < len(stops) else [*loop, here])
        while high < len(stops):
            high, size = high + 1, len(middle)
            left = extend(middle, stops[high - 1 : high])
            kept = min(kept, left)
            if left == size and high > run + 2:
                break
        low -= before - kept + 1
        middle = middle[kept - 1 :]
        return _Insertion(path.pushes + length(middle) - length(stops[low:high]), triple, low, middle, high)

    def _insert(self, path: _Path, insertion: _Insertion) -> _Path:
        """Make each of the three tokens end where the next one did."""
        pushes, triple, low, middle, high = insertion
        stops, places = path.stops[:low] + middle + path.stops[high:], path.places[low, SLOTS]
        new_places, anchors, _ = self._follow([*middle, stops[min(low + len(middle), len(stops) - 1)]], places)
        places = np.concatenate([path.places[:low], new_places, path.places[high:]])
        later, ends, turned = places[low + len(middle) :], path.ends.copy(), triple[[1, 2, 0]]
        later[..., triple], ends[triple] = later[..., turned], ends[turned]
        return _Path(stops, pushes, places, np.concatenate([path.anchors[:low], anchors, path.anchors[high:]]), ends)

    def _follow(self, stops: list[Shape], places: Array) -> tuple[Array, Array, Array]:
        """The places and anchors of each run, and the places at the end."""
        rows, anchors = np.empty((len(stops) - 1, SLOTS + 1, len(places)), dtype=np.uint8), []
        for row, (here, there) in zip(rows, pairwise(stops), strict=True):
            found, goes_to = self._table.anchors(here, there)
            row[:SLOTS], row[SLOTS] = goes_to.take(places, axis=1), places
            anchors.append(found)
            if here.rows != there.rows:
                places = self._space.step(here, there).take(places)
        return rows, np.array(anchors), places.astype(np.intp)


def _burden(size: int) -> int:
    """The pushes that a cycle of wrong tokens is expected to cost."""
    return 0 if size == 1 else _TOKEN * (size - size % 2) + _CYCLE


def _by_cycle(cycles: list[list[int]], rng: np.random.Generator) -> tuple[Array, Array]:
    """Triples that each bring the end one 3-cycle nearer, and the burden of the cycles that each leaves."""
    triples: list[tuple[int, int, int]] = []
    outlook: list[float] = []
    total = sum(_burden(len(cycle)) for cycle in cycles)
    even = [cycle for cycle in cycles if len(cycle) % 2 == 0]
    for cycle in cycles:
        size, twice = len(cycle), cycle * 2
        others = total - _burden(size)
        # The third token cuts off a cycle of its own, which must be odd if this one is.
        for cut in (1, 3):
            if cut < size - 1:
                count = size if size > 3 else 1
                triples += zip(cycle[:count], twice[1:], twice[1 + cut :], strict=False)
                outlook += [others + _burden(cut) + _burden(size - 1 - cut)] * count
        if size % 2 == 0:
            for other in even:
                if other is not cycle:
                    for third in rng.permutation(other)[:2].tolist():
                        triples += zip(cycle, twice[1:], [third] * size, strict=False)
                        outlook += [others - _burden(len(other)) + _burden(size + len(other) - 1)] * size
    return np.array(triples), np.array(outlook)


def _dodges(cycles: list[list[int]], right: Array, rng: np.random.Generator) -> tuple[Array, Array]:
    """Triples that put one token right and another wrong, for when the last few never stand well."""
    pairs = [pair for cycle in cycles for pair in pairwise([*cycle, cycle[0]])][:8]
    triples = [(*pair, third) for pair in pairs for third in rng.permutation(right)[:12].tolist()]
    return np.array(triples, dtype=np.intp).reshape(-1, 3), np.full(
        len(triples), sum(_burden(len(cycle)) for cycle in cycles)
    )
