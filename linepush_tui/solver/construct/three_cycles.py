"""A few loops that move just three tokens, made of loops that move many.

Two loops that nearly coincide, or barely overlap, have a product or a commutator that moves only a few tokens. Often
it is a 3-cycle already. If not, it is conjugated until it overlaps itself in one place, and the commutator of those
two is a 3-cycle; a random conjugate does so about once in n tries.
"""

import random
from functools import reduce
from math import lcm

import numpy as np

from ...theory.permutations import COMMUTATOR, cycles_of, fewest_moved, moved_by_pairs
from ..budget import Alive, OutOfTime
from ..space import Space
from .loops import Loop

_DEARER = 300  # A 3-cycle that costs so many more pushes than the cheapest beats no conjugate of it.
# For each 3-cycle that is wanted, so many of the cheapest loops are paired, and so many of the pairs are kept.
_PAIRED, _KEPT = 3, 4
_OVERLAPPED = 8  # So many of the smallest pairs are conjugated at random.
_TRIES = 300  # The random search goes on for so long even after a find, in the hope of a cheaper one.
_CARRIERS = 3  # At first a conjugate is by up to so many loops.
_TRIES_A_CARRIER = 50  # After each so many tries, one more loop is allowed.
_HIGHEST_POWER = 5  # A loop that must be repeated more often is too long to be of use.


def three_cycles(space: Space, loops: list[Loop], alive: Alive, most: int) -> list[Loop]:
    """From one to `most` 3-cycles, cheapest first, for a shape whose group is the alternating one."""
    small = [loop for loop in loops if len(loop.support) == 3]
    small += _smallest_pairs(loops[: _PAIRED * most], _KEPT * most, alive)
    found = [loop for loop in small if len(loop.support) == 3] or _by_overlap(small[:_OVERLAPPED], loops, alive)
    # One 3-cycle of three places is enough, since its inverse is the other. The cheapest is written last, and stays.
    by_places = {loop.support.tobytes(): loop for loop in sorted(found, key=lambda loop: -loop.cost)}
    found = sorted(by_places.values(), key=lambda loop: loop.cost)[:most]
    return [loop.tidied(space.canonical) for loop in found if loop.cost <= found[0].cost + _DEARER]


def _smallest_pairs(loops: list[Loop], most: int, alive: Alive) -> list[Loop]:
    """The commutators and products of two loops that move the fewest tokens; among equals, the cheapest."""

    def tick() -> None:
        if not alive():
            raise OutOfTime

    goes_to = np.array([loop.goes_to for loop in loops], dtype=np.int16)
    costs = np.array([loop.cost for loop in loops])
    both = costs[:, None] + costs
    # A product plays each loop once, and a commutator twice.
    best = fewest_moved(moved_by_pairs(goes_to, goes_to, tick), most, prices=np.array([both, 2 * both]))
    return [loops[a].commutator(loops[b]) if way == COMMUTATOR else loops[a].then(loops[b]) for way, a, b in best]


def _by_overlap(small: list[Loop], carriers: list[Loop], alive: Alive) -> list[Loop]:
    """At least one 3-cycle, from a small loop and a random conjugate of another. Only nearly full boards need this."""
    rng = random.Random(0)
    found: list[Loop] = []
    tries = 0
    while tries < _TRIES or not found:
        if not alive():
            raise OutOfTime
        tries += 1
        first, second = rng.choice(small), rng.choice(small)
        for _ in range(rng.randint(0, _CARRIERS + tries // _TRIES_A_CARRIER)):
            second = second.conjugate(rng.choice(carriers))
        # A small board has no room for an overlap in one place, but there a power of a product will do.
        for loop in (first.commutator(second), first.then(second)):
            if power := _power_to_three_cycle(loop.goes_to.tolist()):
                found.append(reduce(Loop.then, [loop] * power))
    return found


def _power_to_three_cycle(goes_to: list[int]) -> int | None:
    """How often to repeat a permutation so that all its cycles vanish but one of three, if a few times will do.

    >>> _power_to_three_cycle([1, 2, 0, 4, 3, 6, 5])
    2
    """
    lengths = [len(cycle) for cycle in cycles_of(goes_to)]
    power = lcm(*(length for length in lengths if length != 3))
    return power if lengths.count(3) == 1 and power % 3 and power <= _HIGHEST_POWER else None
