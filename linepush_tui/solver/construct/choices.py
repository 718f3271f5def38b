"""Which three tokens are worth cycling next. The construction and the beam over insertions both ask here.

A token is named by its place at the start, and `ends`, (tokens,), is the place in which a skeleton leaves each.
Inserting the triple (a, b, c) makes a end where b did, b where c did, and c where a did.

While many tokens are alike, `by_label` leaves open which of them goes where. For the rest, `assign_homes` gives
each token one home, and `by_cycle` takes apart the cycles in which the wrong tokens stand.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ...engine.push import Array
from ...theory.permutations import cycles_of, swaps_in

NEXT = [1, 2, 0]
"""`triple[NEXT]` lists, for each token of a triple, the token whose end it takes."""

_JOINS = 8  # An even cycle is offered so many tokens of other even cycles to join up with.


def by_label(labels: Array, needed: Array, rng: np.random.Generator, most: int) -> tuple[Array, Array]:
    """Up to `most` random triples of wrong tokens, (triples, 3), and how many each puts right: two, or all three.

    `labels` is what each token bears, and `needed` what the place in which it ends should have.
    """
    wrong = np.flatnonzero(labels != needed)
    if not len(wrong):
        return wrong, wrong
    wrong = wrong[needed[wrong].argsort()]
    sorted_needs = needed[wrong]

    def in_homes_of(tokens: Array) -> Array:
        """For each token, a random wrong one that ends in a place that needs its label."""
        low, high = (sorted_needs.searchsorted(labels[tokens], side) for side in ("left", "right"))
        return np.asarray(wrong[rng.integers(low, high)])

    first = rng.choice(wrong, most)
    second = in_homes_of(first)
    third = in_homes_of(second)
    triples = np.unique(np.column_stack([first, second, third])[first != third], axis=0)
    first, _, third = triples.T
    return triples, 2 + (labels[third] == needed[first])


def assign_homes(labels: Array, ends: Array, goal: Array, rng: np.random.Generator) -> Array:
    """A place in the goal for each token: an even permutation away from `ends`, in cycles as short as can be found.

    Here tokens 0 and 2 must trade places. That alone would be odd, so the two tokens of label 0 trade homes too:

    >>> assign_homes(np.array([1, 0, 0]), np.arange(3), np.array([0, 0, 1]), np.random.default_rng(0)).tolist()
    [2, 0, 1]
    """
    homes = ends.copy()
    have, needed = labels.tolist(), goal[ends].tolist()
    by_need: dict[int, list[int]] = defaultdict(list)  # The wrong tokens, by the label that their place needs.
    for token in rng.permutation(np.flatnonzero(labels != goal[ends])).tolist():
        by_need[needed[token]].append(token)
    for tokens in list(by_need.values()):
        while tokens:
            # Each token takes the place of another, until one fits the place of the first.
            token = first = tokens.pop()
            while have[token] != needed[first]:
                others = by_need[have[token]]
                closing = (other for other in others if have[other] == needed[first])
                others.remove(other := next(closing, others[-1]))
                homes[token], token = ends[other], other
            homes[token] = ends[first]
    if swaps_in(_in_home_of(ends, homes)) % 2:
        # Two tokens alike can trade homes; a wrong one among them costs least.
        copies = np.bincount(labels)
        twins = np.flatnonzero(copies[labels] > 1)
        twins = twins[np.argsort(homes[twins] == ends[twins], kind="stable")]
        one, other = twins[labels[twins] == labels[twins[0]]][:2]
        homes[one], homes[other] = homes[other], homes[one]
    return homes


def wrong_cycles(ends: Array, homes: Array) -> list[list[int]]:
    """The wrong tokens, in cycles: each token should end where the next one does."""
    return cycles_of(_in_home_of(ends, homes))


def _in_home_of(ends: Array, homes: Array) -> list[int]:
    """For each token, the token that ends in its home."""
    ending_in = ends.argsort()
    tokens: list[int] = ending_in[homes].tolist()
    return tokens


class CycleChanges(NamedTuple):
    """Triples, and the lengths of the cycles of wrong tokens that each changes. A length of 1 is a token at home."""

    triples: Array
    """(triples, 3), int."""
    before: Array
    """(triples, 2), int: the cycle that is cut and 1, or the two cycles that are joined."""
    after: Array
    """(triples, 2), int: the two pieces, or the joined cycle and 1."""


def by_cycle(cycles: list[list[int]], rng: np.random.Generator, far_cuts: int = 0) -> CycleChanges:
    """Triples that each bring the solution one 3-cycle nearer.

    The first two tokens of a triple follow one another in a cycle, so the first comes home. A third from the same
    cycle cuts the rest in two. The two nearest cuts are always offered, and up to `far_cuts` others at random. A third
    from another cycle joins the two, which helps only if both are even.

    >>> cuts = by_cycle([[0, 1, 2, 3, 4]], np.random.default_rng(0))
    >>> cuts.triples[0].tolist(), cuts.before[0].tolist(), cuts.after[0].tolist()
    ([0, 1, 2], [5, 1], [1, 3])
    """
    firsts: list[int] = []
    seconds: list[int] = []
    thirds: list[int] = []
    lengths: list[tuple[int, int, int, int]] = []  # For each group of triples, two before and two after.
    counts: list[int] = []

    def add(cycle: list[int], third: list[int], before: tuple[int, int], after: tuple[int, int]) -> None:
        """A group of triples, one beginning with each token of the cycle."""
        firsts.extend(cycle)
        seconds.extend(cycle[1:] + cycle[:1])
        thirds.extend(third)
        lengths.append((*before, *after))
        counts.append(len(third))

    even = [(token, cycle) for cycle in cycles if len(cycle) % 2 == 0 for token in cycle]
    for cycle in cycles:
        size = len(cycle)
        # Both pieces of an odd cycle must be odd, or they would take a 3-cycle more.
        pieces = range(1, size - 1, 2 if size % 2 else 1)
        far = pieces[2:]
        for piece in [*pieces[:2], *(far[at] for at in _sample(len(far), far_cuts, rng))]:
            add(cycle, cycle[1 + piece :] + cycle[: 1 + piece], (size, 1), (piece, size - 1 - piece))
        if size % 2 == 0:
            partners = [(token, len(other)) for token, other in even if other is not cycle]
            for token, other_size in (partners[at] for at in _sample(len(partners), _JOINS, rng)):
                add(cycle, [token] * size, (size, other_size), (size + other_size - 1, 1))
    changes = np.array(lengths, dtype=np.intp).reshape(-1, 4).repeat(counts, axis=0)
    return CycleChanges(np.array([firsts, seconds, thirds], dtype=np.intp).T, changes[:, :2], changes[:, 2:])


def _sample(count: int, most: int, rng: np.random.Generator) -> list[int]:
    """Up to `most` different numbers below `count`."""
    return list(rng.permutation(count)[:most].tolist()) if most else []
