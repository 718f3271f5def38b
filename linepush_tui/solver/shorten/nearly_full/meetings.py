"""The rounds of meetings, which put a few tokens right at a time.

There are two lists. The tries are the start followed by a loop, and the loops stand alone. Each round pairs both lists
with the loops, and keeps the pairs that leave its chosen places right. So every new try has those tokens home, and no
new loop disturbs them. The lists then forget those places, and number the rest afresh.
"""

from __future__ import annotations

from functools import cache
from math import factorial, isqrt, perm, sqrt
from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ...budget import Alive, OutOfTime
from ...exact.duplicates import first_equal, is_first, matches
from ...space import Space
from .loop_lists import LoopList, as_items, short_loops

_CHUNK = 8192  # So many loops are handled at once, to keep the work in the processor's cache.
_SPARE = 4  # A round expects so many pairs for each that it wants, since some are alike.
_LAST_SPARE = 20  # The last meeting expects so many, since the lists are far from evenly spread.
_MOST_ROUNDS = 5  # Each round doubles the pushes, so more would lose to the construction.
_MOST_SETTLED = 6  # In one round. The places of so many tokens fit a 32-bit key.
_FEWEST_LEFT = 4  # So many places at least are left to the last meeting.
_TIDIED = 50  # So many of the shortest solutions are written out, to see which cancels best.


class Rounds(NamedTuple):
    sizes: tuple[int, ...]
    """The length of the lists before each round, and before the last meeting."""
    settled: tuple[int, ...]
    """How many tokens each round puts right."""


@cache
def rounds_for(tokens: int, longest: int) -> Rounds | None:
    """The fewest rounds that lists of this length allow, and then the shortest first list.

    Two lists of length n hold n * n pairs, of which one in `perm(left, k)` puts k of the tokens left right.

    >>> rounds_for(12, 5000)
    Rounds(sizes=(3171, 1905), settled=(3,))
    """

    @cache
    def best(left: int, rounds: int) -> Rounds | None:
        if not rounds:
            arrangements = factorial(left) / 2
            found = [Rounds((isqrt(int(_LAST_SPARE * arrangements)) + 1,), ())]
        else:
            found = []
            for count in range(1, min(_MOST_SETTLED, left - _FEWEST_LEFT) + 1):
                if rest := best(left - count, rounds - 1):
                    size = int(sqrt(_SPARE * rest.sizes[0] * perm(left, count)))
                    found.append(Rounds((size, *rest.sizes), (count, *rest.settled)))
        return min((each for each in found if each.sizes[0] <= longest), default=None)

    return next(filter(None, (best(tokens, rounds) for rounds in range(_MOST_ROUNDS + 1))), None)


def by_meetings(space: Space, ends: Array, rounds: Rounds, rng: np.random.Generator, alive: Alive) -> str | None:
    """Pushes from the goal's shape that take the token in place `ends[i]` to place i; None if the lists miss."""
    loops = short_loops(space, rounds.sizes[0], alive)
    tries = loops._replace(goes_to=loops.goes_to.take(ends, axis=1))
    for size, count in zip(rounds.sizes[1:], rounds.settled, strict=True):
        comes_from = _inverses(loops.goes_to, alive)
        # One of the likeliest places is left out at random, so that another try takes another course.
        chosen = rng.permutation(_likeliest(tries.goes_to, comes_from)[: count + 1])[:count]
        needs = _keys(comes_from, chosen)
        tries, loops = (_joined(first, loops, needs, chosen, size, alive) for first in (tries, loops))
        if not (len(tries.pushes) and len(loops.pushes)):
            return None
    second, first = matches(as_items(_inverses(loops.goes_to, alive)), as_items(tries.goes_to))
    shortest = (tries.pushes[first] + loops.pushes[second]).argsort()[:_TIDIED]
    found = (space.goal_shape.tidy(tries.moves(first[at]) + loops.moves(second[at])) for at in shortest)
    return min(found, key=len, default=None)


def _inverses(goes_to: Array, alive: Alive) -> Array:
    """The inverse of each row of (loops, places), uint8. It is `argsort(axis=1)`, in linear time.

    >>> _inverses(np.array([[1, 2, 0], [0, 2, 1]], dtype=np.uint8), alive=lambda: True).tolist()
    [[2, 0, 1], [0, 2, 1]]
    """
    size = goes_to.shape[1]
    inverses, row_starts = np.empty_like(goes_to), size * np.arange(_CHUNK)[:, None]
    places = np.tile(np.arange(size, dtype=np.uint8), _CHUNK)
    for low in range(0, len(goes_to), _CHUNK):
        if not alive():
            raise OutOfTime
        part, flat = goes_to[low : low + _CHUNK], inverses[low : low + _CHUNK].ravel()
        flat[(part + row_starts[: len(part)]).ravel()] = places[: part.size]
    return inverses


def _likeliest(goes_to: Array, comes_from: Array) -> Array:
    """The places, first those on which two lists most often agree: short loops do not reach everywhere."""

    def tally(rows: Array) -> Array:
        """How often, in a sample of the rows, each column holds each place: (places, places), int."""
        sample = rows[:: 1 + len(rows) // _CHUNK]
        return np.array([np.bincount(column, minlength=rows.shape[1]) for column in sample.T])

    agreements = (tally(goes_to) * tally(comes_from)).sum(axis=1)
    return np.asarray((-agreements).argsort(kind="stable"))


def _keys(rows: Array, chosen: Array) -> Array:
    """The chosen columns of each row of (loops, places), as the digits of one number: (loops,), int32."""
    keys = np.zeros(len(rows), dtype=np.int32)
    for place in chosen:
        keys *= rows.shape[1]
        keys += rows[:, place]
    return keys


def _joined(first: LoopList, second: LoopList, needs: Array, chosen: Array, count: int, alive: Alive) -> LoopList:
    """Up to `count` pairs that, played one after the other, leave the chosen places right; the shortest first.

    `needs` has a key for each of `second`: the places from which it brings tokens to the chosen ones.
    """
    # Twice as many are made, since some do the same.
    left, right = _equal_keys(_keys(first.goes_to, chosen), needs, 2 * count)
    pushes = first.pushes.take(left) + second.pushes.take(right)
    shortest = pushes.argsort(kind="stable")[: 2 * count]
    left, right, pushes = left.take(shortest), right.take(shortest), pushes.take(shortest)
    goes_to = _products(first.goes_to, second.goes_to, left, right, chosen, alive)
    kept = np.flatnonzero(is_first(as_items(goes_to)))[:count]
    # The new list holds on to these alone, so that the old lists' large arrays can be freed.
    left, right, first_moves, second_moves = left[kept], right[kept], first.moves, second.moves

    def moves(number: int) -> str:
        return first_moves(left[number]) + second_moves(right[number])

    return LoopList(goes_to.take(kept, axis=0), pushes[kept], moves)


def _equal_keys(these: Array, those: Array, enough: int) -> tuple[Array, Array]:
    """Positions i and j at which `these[i] == those[j]`, as two arrays: all of them, or just about `enough`.

    >>> [positions.tolist() for positions in _equal_keys(np.array([5, 6, 7]), np.array([7, 5, 7]), 9)]
    [[0, 2, 2], [1, 2, 0]]
    """
    # Equal keys form a group, which is named by the position of its first member.
    groups = first_equal(np.concatenate([those, these]).astype(np.int64))
    members, wanted = groups[: len(those)], groups[len(those) :]
    by_group, sizes = _radix_order(members), np.bincount(members, minlength=len(groups))
    partners = sizes.take(wanted)
    left = np.arange(len(these), dtype=np.int32).repeat(np.minimum(partners, _fair_share(partners, enough)))
    group_starts = (sizes.cumsum() - sizes).take(wanted)
    # Counting on from pair to pair spreads the choice over all the members of a group.
    within_group = np.arange(len(left)) % partners.take(left)
    return left, by_group.take(group_starts.take(left) + within_group)


def _fair_share(partners: Array, enough: int) -> int:
    """The lowest limit on each loop's partners that still leaves enough pairs.

    A few loops have very many partners. They must not crowd out the rest, or the next list would lack variety.

    >>> _fair_share(np.array([1, 2, 50]), enough=6)
    3
    """
    with_exactly = np.bincount(partners, minlength=2)[1:]  # Item k is for k + 1 partners, here and below.
    with_at_least = np.flip(np.flip(with_exactly).cumsum())
    pairs_within_limit = with_at_least.cumsum()
    return 1 + int(pairs_within_limit.searchsorted(enough))


def _products(first: Array, second: Array, left: Array, right: Array, chosen: Array, alive: Alive) -> Array:
    """`first[left[k]]` and then `second[right[k]]`, without the chosen places: (pairs, places left), uint8."""
    size = first.shape[1]
    rest = np.delete(np.arange(size), chosen)
    renumbering = np.zeros(256, dtype=np.uint8)
    renumbering[rest] = np.arange(len(rest))
    before = first.take(rest, axis=1)
    after = np.frombuffer(second.tobytes().translate(renumbering.tobytes()), np.uint8).reshape(-1, size)
    goes_to, row_starts = np.empty((len(left), len(rest)), dtype=np.uint8), size * np.arange(_CHUNK)[:, None]
    for low in range(0, len(left), _CHUNK):
        if not alive():
            raise OutOfTime
        part = slice(low, low + _CHUNK)
        halfway = before.take(left[part], axis=0)
        goes_to[part] = after.take(right[part], axis=0).take(halfway + row_starts[: len(halfway)])
    return goes_to


def _radix_order(numbers: Array) -> Array:
    """A stable `argsort` of 32-bit numbers, in two of the quick passes that NumPy has for 16 bits."""
    by_low_half = numbers.astype(np.uint16).argsort(kind="stable")
    high_halves = (numbers >> 16).astype(np.uint16).take(by_low_half)
    return np.asarray(by_low_half.take(high_halves.argsort(kind="stable")).astype(np.int32))
