"""Solving by inserting 3-cycles into a draft.

A draft is any pushes that end in the goal's shape. A 3-cycle inserted anywhere in it makes three tokens trade
their fates and changes nothing else, so it can go wherever those three happen to stand close together. Each
insertion puts one token right or more, and the count of odd cycles grows by two, so n / 2 of them are enough.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from ..theory.permutations import cycles_of, swaps_in
from ..theory.shape import Shape
from .budget import Alive
from .loops import Loop
from .space import Space
from .tables import NEVER, Table

_MAX_ANCHORS = 1200
_ANCHORS_A_CYCLE = 12
_CUTS = 8  # third tokens tried for each pair
_LOOKUPS = 200_000  # (anchor, triple) pairs priced for each insertion


class Anchor(NamedTuple):
    """A point in a draft at which a 3-cycle can go in, and the pushes from there to the canonical shape and back."""

    there: str = ""
    back: str = ""


class Draft:
    """Pushes with anchors in them. Tokens are named by their first places."""

    def __init__(self, space: Space, table: Table, shape: Shape, moves: str) -> None:
        self._moves, self._start, self._table = moves, shape, table
        self._anchors, where = [], []
        places = np.arange(space.size)
        for side in [*moves, ""]:
            there = shape.route(space.home)
            self._anchors.append(Anchor(there, shape.route_back(space.home)))
            where.append(space.follow(shape, there)[places])
            if side:
                places, shape = space.step(shape, shape.push(side))[places], shape.push(side)
        self.ends = places
        self._offsets = np.arange(len(moves) + 1)
        # For each token and anchor, its place once the shape is canonical.
        self._where = np.array(where, dtype=np.int16).T.copy()

    def cheapest(self, triples: Array, rng: np.random.Generator) -> tuple[Array, Array]:
        """For each triple of tokens, the best anchor found and the cost there."""
        detours = np.array([len(anchor.there) + len(anchor.back) for anchor in self._anchors])
        tried = np.argsort(detours + 8 * rng.random(len(detours)))[: max(8, _LOOKUPS // len(triples))]
        where = self._where[:, tried]
        costs = self._table.cost(*(where[tokens] for tokens in triples.T)) + detours[tried]
        return tried[costs.argmin(axis=1)], costs.min(axis=1)

    def insert(self, number: int, triple: Array) -> None:
        """Make each of the three tokens end where the next one did."""
        anchor, offset, after = self._anchors[number], int(self._offsets[number]), number + 1
        loops = self._table.cycle(*self._where[triple, number].tolist())
        moves = anchor.there + "".join(loop.moves for loop in loops) + anchor.back
        self._moves = self._moves[:offset] + moves + self._moves[offset:]
        self.ends[triple] = self.ends[np.roll(triple, -1)]
        self._where[triple, after:] = self._where[np.roll(triple, -1), after:]
        self._offsets[after:] += len(moves)
        if len(self._anchors) < _MAX_ANCHORS:
            self._add_anchors(after, loops, offset + len(anchor.there))

    def _add_anchors(self, after: int, loops: list[Loop], offset: int) -> None:
        anchors, offsets, where = [], [], []
        places = self._where[:, after - 1]
        for number, loop in enumerate(loops):
            offset, places = offset + len(loop.moves), loop.goes_to[places]
            if number % (1 + len(loops) // _ANCHORS_A_CYCLE) == 0:
                anchors.append(Anchor())
                offsets.append(offset)
                where.append(places)
        self._anchors[after:after] = anchors
        self._offsets = np.insert(self._offsets, after, offsets)
        self._where = np.insert(self._where, [after], np.array(where).T, axis=1)

    def tidied(self) -> str:
        return self._start.tidy(self._moves)


def complete(
    space: Space,
    shape: Shape,
    labels: Array,
    moves: str,
    table: Table,
    rng: np.random.Generator,
    alive: Alive,
) -> str | None:
    """Turn a draft into a solution for the board with these labels; None only if time runs out."""
    if not alive():
        return None
    draft = Draft(space, table, shape, moves)
    # With many tokens alike, leave open which goes where for as long as possible.
    while 2 * space.labels <= space.size and alive():
        triples, gains = by_label(labels, space.goal[draft.ends], rng, 1500)
        if not (len(triples) and _insert_best(draft, triples, gains, rng)):
            break
    wanted = assign(labels, draft.ends, space.goal, rng)
    while cycles := cycles_of(draft.ends.argsort()[wanted].tolist()):
        if not alive():
            return None
        triples, gains = _by_cycle(cycles, rng)
        if not _insert_best(draft, triples, gains, rng):
            draft.insert(0, triples[0])
    return draft.tidied()


def _insert_best(draft: Draft, triples: Array, gains: Array, rng: np.random.Generator) -> bool:
    anchors, costs = draft.cheapest(triples, rng)
    usable = np.flatnonzero(costs < NEVER)
    if len(usable):
        best = usable[np.argmin((costs[usable] + rng.random(len(usable))) / gains[usable])]
        draft.insert(int(anchors[best]), triples[best])
    return bool(len(usable))


def by_label(labels: Array, needed: Array, rng: np.random.Generator, most: int) -> tuple[Array, Array]:
    """Random triples of wrong tokens whose cycle puts two right, or all three; and that number."""
    wrong = np.flatnonzero(labels != needed)
    if not len(wrong):
        return wrong, wrong
    wrong = wrong[needed[wrong].argsort()]
    chain = [rng.choice(wrong, most)]
    for _ in range(2):
        low, high = (needed[wrong].searchsorted(labels[chain[-1]], side) for side in ("left", "right"))
        chain.append(wrong[rng.integers(low, high)])
    triples = np.unique(np.array(chain).T[chain[0] != chain[2]], axis=0)
    return triples, 2 + (labels[triples[:, 2]] == needed[triples[:, 0]])


def _by_cycle(cycles: list[list[int]], rng: np.random.Generator) -> tuple[Array, Array]:
    """Triples that each bring the end one 3-cycle nearer, and a weight that favours leaving no small cycle."""
    even = np.array([token for cycle in cycles if len(cycle) % 2 == 0 for token in cycle], dtype=np.intp)
    triples, gains = [], []
    for cycle in cycles:
        tokens, size = np.array(cycle), len(cycle)
        following = np.roll(tokens, -1)
        # The third token cuts off a cycle of its own, which must be odd if this one is.
        cuts = np.arange(1, size - 1, 1 + size % 2)
        for cut in [*cuts[:1], *rng.permutation(cuts[1:-1])[:_CUTS]]:
            triples.append(np.array([tokens, following, np.roll(tokens, -1 - cut)]).T)
            gains.append(np.full(size, 1.0 if cut == 1 else 0.87))
        if size % 2 == 0:
            for third in rng.permutation(even[~np.isin(even, tokens)])[:_CUTS]:
                triples.append(np.array([tokens, following, np.full(size, third)]).T)
                gains.append(np.ones(size))
    return np.concatenate(triples), np.concatenate(gains)


def assign(labels: Array, ends: Array, goal: Array, rng: np.random.Generator) -> Array:
    """A goal place for each token: an even permutation away from `ends`, in cycles as short as can be found."""
    wanted = ends.copy()
    needed = goal[ends].tolist()
    have = labels.tolist()
    # Wrong tokens, by the label that their place needs.
    open_places: dict[int, list[int]] = defaultdict(list)
    for token in rng.permutation(np.flatnonzero(labels != goal[ends])).tolist():
        open_places[needed[token]].append(token)
    for tokens in list(open_places.values()):
        while tokens:
            token = first = tokens.pop()
            while have[token] != needed[first]:
                choices = open_places[have[token]]
                closing = (other for other in choices if have[other] == needed[first])
                choices.remove(other := next(closing, choices[-1]))
                wanted[token], token = ends[other], other
            wanted[token] = ends[first]
    if swaps_in(ends.argsort()[wanted].tolist()) % 2:
        # Two tokens alike can trade goals; a wrong one among them costs least.
        twins = np.flatnonzero(np.bincount(labels)[labels] > 1)
        twins = twins[np.argsort(wanted[twins] == ends[twins], kind="stable")]
        pair = twins[labels[twins] == labels[twins[0]]][:2]
        wanted[pair] = wanted[pair[::-1]]
    return wanted
