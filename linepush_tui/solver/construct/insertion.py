"""Completing a skeleton by inserting 3-cycles from the table of pairs.

A 3-cycle inserted anywhere in a skeleton makes three tokens trade their fates and changes nothing else, so it can go
wherever those three happen to stand close together. Each insertion puts one token right or more, and the count of
odd cycles grows by two, so n / 2 of them are enough. The choice is greedy: the cheapest insertion found goes in.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...engine.push import Array
from ...theory.shape import Shape
from ..budget import Alive
from ..space import Space
from .choices import NEXT, assign_homes, by_cycle, by_label, wrong_cycles
from .loops import Loop
from .pair_table import NEVER, PairTable

# More of any of these finds cheaper insertions, and makes the first solution later.
_MAX_ANCHORS = 1200
_ANCHORS_A_CYCLE = 12  # An inserted 3-cycle brings about so many new anchors.
_LOOKUPS = 200_000  # So many pairs of an anchor and a triple are priced for each insertion.
_FEWEST_ANCHORS = 8  # But at least so many anchors are tried.
_BY_LABEL = 1500  # So many triples are drawn while tokens are chosen by label.
_FAR_CUTS = 7

_JITTER = 8  # Up to so many pushes are added to each detour at random, so that all the near anchors get tried.
_FAR_CUT_GAIN = 0.87  # A cut that brings only one token home is worth a little less than one that brings two.


class _Anchor(NamedTuple):
    """A point in a skeleton at which a 3-cycle can go in, with the detour to the canonical shape and back."""

    there: str = ""
    back: str = ""


class _Skeleton:
    """Pushes that end in the goal's shape, with anchors in them. Tokens are named by their first places."""

    def __init__(self, space: Space, table: PairTable, shape: Shape, moves: str) -> None:
        self._moves, self._start, self._table = moves, shape, table
        self._anchors, at_anchors = [], []
        places = np.arange(space.size)
        for side in [*moves, ""]:
            there = shape.route(space.canonical)
            self._anchors.append(_Anchor(there, shape.route_back(space.canonical)))
            at_anchors.append(space.follow(shape, there)[places])
            if side:
                after = shape.push(side)
                places, shape = space.step(shape, after)[places], after
        self.ends = places
        """The place in which each token ends: (tokens,), int."""
        # How many pushes come before each anchor: (anchors,), int.
        self._offsets = np.arange(len(moves) + 1)
        # Where each token stands once the anchor's detour has made the shape canonical: (tokens, anchors), int16.
        self._places = np.array(at_anchors, dtype=np.int16).T.copy()

    def insert_best(self, triples: Array, gains: Array, rng: np.random.Generator) -> bool:
        """Insert the triple of the fewest pushes for its gain, unless the table has none of them at any anchor tried.

        `triples` is (triples, 3), and `gains` is (triples,).
        """
        detours = np.array([len(anchor.there) + len(anchor.back) for anchor in self._anchors])
        nearest = np.argsort(detours + _JITTER * rng.random(len(detours)))
        tried = nearest[: max(_FEWEST_ANCHORS, _LOOKUPS // len(triples))]
        places = self._places[:, tried]
        costs = self._table.cost(*(places[tokens] for tokens in triples.T)) + detours[tried]  # (triples, tried)
        cheapest = costs.min(axis=1)
        usable = np.flatnonzero(cheapest < NEVER)
        if not len(usable):
            return False
        # Less than a push of chance breaks the ties.
        best = usable[np.argmin((cheapest[usable] + rng.random(len(usable))) / gains[usable])]
        self.insert(int(tried[costs[best].argmin()]), triples[best])
        return True

    def insert(self, number: int, triple: Array) -> None:
        """At the anchor of this number, make each of the three tokens end where the next one did."""
        anchor, offset, later = self._anchors[number], int(self._offsets[number]), number + 1
        loops = self._table.cycle(*self._places[triple, number].tolist())
        moves = anchor.there + "".join(loop.moves for loop in loops) + anchor.back
        self._moves = self._moves[:offset] + moves + self._moves[offset:]
        self.ends[triple] = self.ends[triple[NEXT]]
        self._places[triple, later:] = self._places[triple[NEXT], later:]
        self._offsets[later:] += len(moves)
        if len(self._anchors) < _MAX_ANCHORS:
            self._add_anchors(number, loops, offset + len(anchor.there))

    def _add_anchors(self, number: int, loops: list[Loop], offset: int) -> None:
        """Add anchors between the loops just inserted at an anchor. The shape is canonical there, so they are free."""
        offsets, at_anchors = [], []
        places, later, every = self._places[:, number], number + 1, 1 + len(loops) // _ANCHORS_A_CYCLE
        for count, loop in enumerate(loops):
            offset, places = offset + len(loop.moves), loop.goes_to[places]
            if count % every == 0:
                offsets.append(offset)
                at_anchors.append(places)
        self._anchors[later:later] = [_Anchor()] * len(offsets)
        self._offsets = np.insert(self._offsets, later, offsets)
        self._places = np.insert(self._places, [later], np.array(at_anchors).T, axis=1)

    def tidied(self) -> str:
        return self._start.tidy(self._moves)


def complete(
    space: Space,
    shape: Shape,
    labels: Array,
    moves: str,
    table: PairTable,
    rng: np.random.Generator,
    alive: Alive,
) -> str | None:
    """A solution made from the skeleton `moves`, for the board of this shape and labels; None only if time runs out."""
    if not alive():
        return None
    skeleton = _Skeleton(space, table, shape, moves)
    while space.many_alike and alive():
        triples, gains = by_label(labels, space.goal[skeleton.ends], rng, _BY_LABEL)
        if not (len(triples) and skeleton.insert_best(triples, gains, rng)):
            break
    homes = assign_homes(labels, skeleton.ends, space.goal, rng)
    while cycles := wrong_cycles(skeleton.ends, homes):
        if not alive():
            return None
        cuts = by_cycle(cycles, rng, _FAR_CUTS)
        gains = np.where(cuts.after.min(axis=1) == 1, 1.0, _FAR_CUT_GAIN)
        if not skeleton.insert_best(cuts.triples, gains, rng):
            # No single entry fits, so several make this 3-cycle together.
            skeleton.insert(0, cuts.triples[0])
    return skeleton.tidied()
