"""Completing a skeleton by a beam search over insertions of 3-cycles.

As in `construct.insertion`, each 3-cycle goes wherever in the path its three tokens stand best. Here every leg of the
path can take one, those of earlier insertions too, so the choice widens as the work goes on. Each round does this:

1. List the triples of tokens that would help, each with its outlook: the pushes that will still be needed after it.
2. Look up every triple at every hub near the path, and shortlist the cheapest.
3. Price those exactly, by the length that is left once their pushes have cancelled with their neighbours.
4. Keep the paths for which that length and the outlook together are least.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ....theory.shape import Shape, moves_through
from ...budget import Alive
from ...construct.choices import NEXT, assign_homes, by_cycle, by_label, wrong_cycles
from ...space import Space
from .hubs import NEVER, SLOTS
from .stops import extend, length
from .triple_table import TripleTable, entries_of

# More of any of these chooses better, and leaves time for fewer paths.
_BY_LABEL = 200  # So many triples are drawn while tokens are chosen by label.
_SHORTLISTED = 10  # Each path shortlists so many triples,
_ANCHORS_A_TRIPLE = 3  # and each of those at up to so many of its cheapest anchors.
_PRICED_A_PATH, _PRICED_BESIDES = 6, 10  # So many options are priced for each path that is kept, and so many more.
_REACH = 24  # An insertion may cancel with up to so many stops before it.
_PLENTY = 20_000  # With more stops times triples than this, only short detours are looked up at first.
_SHORT_DETOUR = 2  # In pushes.

# A dodge puts one token right and another wrong, for when the table has none of the triples that would help.
_MOST_DODGES = 12
_DODGED_PAIRS, _DODGES_A_PAIR = 8, 12

_BARE = 8  # A skeleton of fewer stops may pass no hub.
_PLACES_A_VISIT = 10  # Such a skeleton is made to visit one hub for each so many places.

# The outlook, in pushes: for each wrong token, for each cycle of them, and for each push by which the way that a token
# must go is harder than the average.
_TOKEN, _CYCLE, _WAY = 20, 14, 0.35

_AT_STOP = SLOTS


class _Path(NamedTuple):
    """A skeleton with the insertions made so far. A token is named by its place at the start.

    Leg k leads from stop k to the next, and the last leg is empty. An anchor is one slot of one leg: a hub near that
    leg, at which a 3-cycle can go in.
    """

    stops: list[Shape]
    pushes: int
    places: Array
    """Where each token stands: (legs, SLOTS + 1, tokens), uint8.

    `places[leg, slot]` is at the hub of that anchor, and `places[leg, _AT_STOP]` is at the leg's first stop.
    """
    anchors: Array
    """The pushes that each anchor's detour adds, and its hub: (legs, SLOTS, 2), int32."""
    ends: Array
    """The place in which each token ends: (tokens,), int."""


class _Option(NamedTuple):
    """An insertion that the table likes."""

    estimate: float
    """The pushes of the path with this insertion, by the table, plus the outlook."""
    outlook: float
    path: _Path
    triple: Array
    leg: int
    slot: int


class _Insertion(NamedTuple):
    """An insertion worked out: `middle` replaces `stops[low:high]`, and has the same first and last stop."""

    path: _Path
    triple: Array
    low: int
    middle: list[Shape]
    high: int
    pushes: int
    """Those of the whole path afterwards."""


class InsertionBeam:
    def __init__(self, space: Space, table: TripleTable, shape: Shape, labels: Array, rng: np.random.Generator) -> None:
        """For the board of this shape that has these labels in its places."""
        self._space, self._table, self._shape, self._labels, self._rng = space, table, shape, labels, rng
        hardness = table.hardness()
        # What a token adds to the outlook by ending in one place when its home is another: (places, places), float.
        self._ways = _WAY * (hardness - hardness.mean()) * (1 - np.eye(space.size))

    def complete(self, skeleton: str, width: int, alive: Alive) -> tuple[str, bool]:
        """The skeleton with 3-cycles put in, and whether that solves the board: the table or time may fall short."""
        space, rng, labels = self._space, self._rng, self._labels
        path = self._first_path(skeleton)
        while space.many_alike and alive():
            triples, gains = by_label(labels, space.goal[path.ends], rng, _BY_LABEL)
            if not (options := self._shortlist(path, triples, -_TOKEN * gains)):
                break
            (path,) = self._best(options, 1)
        homes = assign_homes(labels, path.ends, space.goal, rng)
        paths, best = [path], None
        for _ in range(int((path.ends != homes).sum()) // 2 + _MOST_DODGES):
            solved = [path for path in paths if (path.ends == homes).all()]
            best = min([*solved, best] if best else solved, key=lambda path: path.pushes, default=None)
            paths = [path for path in paths if not best or path.pushes + self._table.cheapest < best.pushes]
            if not (longer := self._round(paths, homes, width, alive)):
                break
            paths = longer
        return moves_through((best or paths[0]).stops), best is not None

    def _first_path(self, skeleton: str) -> _Path:
        space, hubs = self._space, self._table.hubs.shapes
        stops = self._shape.stops(skeleton)
        if len(stops) < _BARE and len(hubs) < space.canonical.compatible_shapes():
            tour = [hubs[hub] for hub in self._rng.integers(len(hubs), size=space.size // _PLACES_A_VISIT)]
            stops = self._shape.stops(skeleton + moves_through([stops[-1], space.canonical, *tour, stops[-1]]))
        return _Path(stops, length(stops), *self._follow([*stops, stops[-1]], np.arange(space.size)))

    def _round(self, paths: list[_Path], homes: Array, width: int, alive: Alive) -> list[_Path]:
        """The best paths with one more insertion; none if time runs out."""
        options = []
        for path in paths:
            if not alive():
                return []
            options += self._options(path, homes)
        return self._best(options, width)

    def _options(self, path: _Path, homes: Array) -> list[_Option]:
        cycles = wrong_cycles(path.ends, homes)
        triples, outlook = _helpful(cycles, self._rng)
        outlook = self._with_ways(path, homes, triples, outlook)
        # Detours hardly pay while there are many triples to choose from.
        plenty = len(path.stops) * len(triples) > _PLENTY
        if plenty and (found := self._shortlist(path, triples, outlook, _SHORT_DETOUR)):
            return found
        if found := self._shortlist(path, triples, outlook):
            return found
        triples, outlook = _dodges(cycles, np.flatnonzero(path.ends == homes), self._rng)
        return self._shortlist(path, triples, self._with_ways(path, homes, triples, outlook))

    def _with_ways(self, path: _Path, homes: Array, triples: Array, outlook: Array) -> Array:
        """Each triple's outlook, with how far the tokens will then have to go.

        Without this the beam would do what is easy first, and leave the far tokens to the end.
        """
        now = self._ways[path.ends, homes]  # (tokens,)
        new_ends = path.ends[triples[:, NEXT]]
        after = self._ways[new_ends, homes[triples]]  # (triples, 3)
        return np.asarray(outlook + now.sum() + (after - now[triples]).sum(axis=1))

    def _shortlist(self, path: _Path, triples: Array, outlook: Array, longest_detour: int = NEVER) -> list[_Option]:
        """The insertions that the table likes best. `triples` is (triples, 3), and `outlook` is (triples,)."""
        legs, slots = np.nonzero(path.anchors[:, :, 0] <= longest_detour)
        if not (len(triples) and len(legs)):
            return []
        detours, hubs = path.anchors[legs, slots].T
        places = np.ascontiguousarray(path.places[legs, slots].T)  # (tokens, anchors)
        positions = entries_of(*(places[tokens] for tokens in triples.T)) + hubs * self._table.entries
        costs = self._table.costs.take(positions) + (detours // 2).astype(np.int16)  # (triples, anchors)
        cheapest = costs.min(axis=1)
        estimates = np.where(cheapest < NEVER, path.pushes + 2 * cheapest.astype(int) + outlook, np.inf)
        options = []
        for number in estimates.argsort()[:_SHORTLISTED].tolist():
            # An anchor that is a little dearer by the table may cancel better.
            nearly_best = np.flatnonzero(costs[number] <= min(cheapest[number] + 1, NEVER - 1))
            for anchor in self._rng.permutation(nearly_best)[:_ANCHORS_A_TRIPLE].tolist():
                estimate = estimates[number] + 2 * (costs[number, anchor] - cheapest[number])
                leg, slot = legs.item(anchor), slots.item(anchor)
                options.append(_Option(estimate, outlook[number], path, triples[number], leg, slot))
        return options

    def _best(self, options: list[_Option], width: int) -> list[_Path]:
        """Price the most promising options exactly, and make the best `width` of them."""
        by_ends: dict[bytes, tuple[float, _Insertion]] = {}
        for option in sorted(options, key=lambda option: option.estimate)[: _PRICED_A_PATH * width + _PRICED_BESIDES]:
            insertion = self._price(option)
            # The same insertions in another order are no new path.
            key, score = _ends_after(option.path, option.triple).tobytes(), insertion.pushes + option.outlook
            if key not in by_ends or score < by_ends[key][0]:
                by_ends[key] = score, insertion
        best = sorted(by_ends.values(), key=lambda scored: scored[0])[:width]
        return [self._insert(insertion) for _, insertion in best]

    def _price(self, option: _Option) -> _Insertion:
        """Splice the option's loop into the stops around its leg, and see how much of both cancels."""
        path, leg, slot, stops = option.path, option.leg, option.slot, option.path.stops
        hub = path.anchors.item(leg, slot, 1)
        loop = self._table.loop(hub, *path.places[leg, slot, option.triple].tolist())
        first, high = max(0, leg - _REACH), leg + 1
        middle = stops[first:high]
        # In the last leg no stop follows, so the path must come back from the hub by itself.
        untouched = extend(middle, loop if high < len(stops) else [*loop, stops[leg]])
        # Then the later stops follow, until one beyond the next has cancelled nothing.
        while high < len(stops):
            before = len(middle)
            left = extend(middle, [stops[high]])
            untouched, high = min(untouched, left), high + 1
            if left == before and high > leg + 2:
                break
        low, middle = first + untouched - 1, middle[untouched - 1 :]
        pushes = path.pushes + length(middle) - length(stops[low:high])
        return _Insertion(path, option.triple, low, middle, high, pushes)

    def _insert(self, insertion: _Insertion) -> _Path:
        """The path after an insertion. Only the new legs are followed: in later ones, three tokens just trade names."""
        path, triple, low, middle, high, pushes = insertion
        stops = path.stops[:low] + middle + path.stops[high:]
        following = path.stops[high] if high < len(path.stops) else middle[-1]
        new_places, new_anchors, _ = self._follow([*middle, following], path.places[low, _AT_STOP])
        places = np.concatenate([path.places[:low], new_places, path.places[high:]])
        later = places[low + len(middle) :]
        later[..., triple] = later[..., triple[NEXT]]
        anchors = np.concatenate([path.anchors[:low], new_anchors, path.anchors[high:]])
        return _Path(stops, pushes, places, anchors, _ends_after(path, triple))

    def _follow(self, stops: list[Shape], places: Array) -> tuple[Array, Array, Array]:
        """`places`, `anchors` and `ends` as in `_Path`, for the legs between these stops, from the places given."""
        by_leg, anchors = np.empty((len(stops) - 1, SLOTS + 1, len(places)), dtype=np.uint8), []
        for leg, (here, there) in zip(by_leg, pairwise(stops), strict=True):
            detours = self._table.hubs.detours(here, there)
            leg[:SLOTS], leg[_AT_STOP] = detours.goes_to.take(places, axis=1), places
            anchors.append(detours.pushes_and_hubs)
            if here.rows != there.rows:
                places = self._space.step(here, there).take(places)
        return by_leg, np.array(anchors), places.astype(np.intp)


def _ends_after(path: _Path, triple: Array) -> Array:
    ends = path.ends.copy()
    ends[triple] = ends[triple[NEXT]]
    return ends


def _burden(lengths: Array) -> Array:
    """The pushes that cycles of wrong tokens are expected to cost, summed over the last axis of their lengths.

    >>> _burden(np.array([[5, 1], [3, 3], [2, 2]])).tolist()
    [94, 108, 108]
    """
    return np.asarray(np.where(lengths > 1, _TOKEN * (lengths - lengths % 2) + _CYCLE, 0).sum(axis=-1))


def _helpful(cycles: list[list[int]], rng: np.random.Generator) -> tuple[Array, Array]:
    """Triples that each bring the solution one 3-cycle nearer, and the burden of the cycles that each leaves."""
    triples, before, after = by_cycle(cycles, rng)
    outlook = _burden(np.array([*map(len, cycles)])) - _burden(before) + _burden(after)
    # A cycle of three comes once from each of its tokens, and in this table those are one entry.
    kept = (before[:, 0] != 3) | (triples[:, 0] == triples.min(axis=1))
    return triples[kept], outlook[kept]


def _dodges(cycles: list[list[int]], right: Array, rng: np.random.Generator) -> tuple[Array, Array]:
    """Triples of two wrong tokens and one that is `right`, each with the burden, which it leaves as it is.

    Such a triple brings one token home and displaces another. That is no progress, but it changes which tokens are
    wrong, and so may make a cheaper insertion possible.
    """
    pairs = [pair for cycle in cycles for pair in pairwise([*cycle, cycle[0]])][:_DODGED_PAIRS]
    triples = [(*pair, third) for pair in pairs for third in rng.permutation(right)[:_DODGES_A_PAIR].tolist()]
    burden = _burden(np.array([*map(len, cycles)]))
    return np.array(triples, dtype=np.intp).reshape(-1, 3), np.full(len(triples), burden)
