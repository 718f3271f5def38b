"""Permutations of 0..n-1, each written as the list of where every item goes.

In `[1, 2, 0]`, item 0 goes to 1, item 1 to 2 and item 2 to 0. With arrays, `second[first]` plays one and then the
other, and `first.argsort()` undoes `first`.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ..engine.push import Array

PRODUCT, COMMUTATOR = 0, 1
"""Two ways to combine a and b. The product plays a, then b. The commutator goes on to undo a, and then b."""


def cycles_of(goes_to: Sequence[int]) -> list[list[int]]:
    """The cycles that move something, each in the order in which its items follow one another.

    >>> cycles_of([2, 1, 3, 0, 5, 4])
    [[0, 2, 3], [4, 5]]
    """
    seen = [False] * len(goes_to)
    cycles = []
    for first, second in enumerate(goes_to):
        if seen[first] or first == second:
            continue
        cycle, item = [], first
        while not seen[item]:
            seen[item] = True
            cycle.append(item)
            item = goes_to[item]
        cycles.append(cycle)
    return cycles


def swaps_in(goes_to: Sequence[int]) -> int:
    """The fewest swaps that make the permutation. It is even when this number is."""
    return sum(len(cycle) - 1 for cycle in cycles_of(goes_to))


def moved_by_pairs(firsts: Array, seconds: Array, tick: Callable[[], None] = lambda: None) -> Array:
    """How many items each of `firsts` moves when it is combined with each of `seconds`.

    Both are stacks, (permutations, items). The result is (PRODUCT or COMMUTATOR, firsts, seconds), int. `tick` is
    called for each of `firsts`, and may raise to stop the work.

    Two cycles that share one item have a 3-cycle as their commutator, however long they are:

    >>> a, b = np.array([[1, 2, 3, 0, 4, 5]]), np.array([[0, 1, 2, 4, 5, 3]])
    >>> moved = moved_by_pairs(a, b)
    >>> moved[PRODUCT].tolist(), moved[COMMUTATOR].tolist()
    ([[6]], [[3]])
    """
    still = np.arange(firsts.shape[1], dtype=seconds.dtype)
    moved = np.zeros((2, len(firsts), len(seconds)), dtype=np.intp)
    for number, first in enumerate(firsts):
        tick()
        products = seconds[:, first]
        moved[PRODUCT, number] = (products != still).sum(axis=1)
        # A commutator moves as many items as there are on which the two orders of playing disagree.
        moved[COMMUTATOR, number] = (products != first[seconds]).sum(axis=1)
    return moved


def fewest_moved(moved: Array, most: int, prices: Array | None = None) -> list[tuple[int, ...]]:
    """The indices of up to `most` entries of `moved` that move the fewest items, but do move some.

    `moved` may have any axes. Ties go to the lower of `prices`, which has the same axes, and then to the lower index.

    >>> fewest_moved(np.array([[0, 5], [3, 3]]), 2)
    [(1, 0), (1, 1)]
    >>> fewest_moved(np.array([[0, 5], [3, 3]]), 9, prices=np.array([[1, 1], [8, 4]]))
    [(1, 1), (1, 0), (0, 1)]
    """
    counts = moved.ravel()
    order = counts.argsort(kind="stable") if prices is None else np.lexsort((prices.ravel(), counts))
    best = order[counts[order] > 0][:most]
    return [tuple(index) for index in np.transpose(np.unravel_index(best, moved.shape)).tolist()]
