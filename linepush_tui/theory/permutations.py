"""Permutations of 0..n-1, written as the list of where each item goes."""

from collections.abc import Sequence


def cycles_of(goes_to: Sequence[int]) -> list[list[int]]:
    """The cycles that move something, each in the order in which its items follow one another."""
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
