"""Short solutions for nearly full boards, by meeting in the middle several times over.

With so few shapes no score tells a near board from a far one, but loops are quick to list. Take all short loops,
and the start followed by each. Pairs that together put a few chosen tokens right make the next two lists, and so
on, until the lists are long enough to meet in all the tokens left. This is Wagner's generalized birthday
algorithm, on a chain of stabilizers. Each round doubles the length, and longer lists need fewer rounds.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from math import factorial, isqrt, perm, sqrt
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from .budget import Alive, OutOfTime
from .equal import first_equal, is_first, matches
from .space import Space

_CHUNK = 8192
_SPARE = 4  # pairs expected for each that is wanted, since some are alike
_MEETINGS = 20  # the same, for the last meeting
_MOST_ROUNDS = 6


class Plan(NamedTuple):
    sizes: tuple[int, ...]
    """Of the lists, from the first."""
    settled: tuple[int, ...]
    """Tokens that each round puts right, before the last meeting."""


@cache
def plan_for(tokens: int, longest: int) -> Plan | None:
    """The fewest rounds that lists of this length allow, and then the shortest first list."""

    @cache
    def best(left: int, rounds: int) -> Plan | None:
        if not rounds:
            plans = [Plan((isqrt(int(_MEETINGS * factorial(left) / 2)) + 1,), ())]
        else:
            plans = [
                Plan((int(sqrt(_SPARE * rest.sizes[0] * perm(left, count))), *rest.sizes), (count, *rest.settled))
                for count in range(1, min(7, left - 3))
                if (rest := best(left - count, rounds - 1))
            ]
        return min((plan for plan in plans if plan.sizes[0] <= longest), default=None)

    return next(filter(None, (best(tokens, rounds) for rounds in range(_MOST_ROUNDS))), None)


class _Loops(NamedTuple):
    """Closed paths, the shortest first."""

    goes_to: Array
    """By loop and place."""
    pushes: Array
    spell: Callable[[int], str]


def by_meetings(space: Space, ends: Array, plan: Plan, rng: np.random.Generator, alive: Alive) -> str | None:
    """Pushes from the goal's shape that take the token in place `ends[i]` to place i; None if the lists miss."""
    loops = _short_loops(space, plan.sizes[0], alive)
    tries = loops._replace(goes_to=loops.goes_to.take(ends, axis=1))
    for size, count in zip(plan.sizes[1:], plan.settled, strict=True):
        comes_from = _inverses(loops.goes_to, alive)
        # Lists forget the places that are settled, and number the rest afresh.
        chosen = rng.permutation(_likeliest(tries.goes_to, comes_from)[: count + 1])[:count]
        keys = _keys(comes_from, chosen)
        tries, loops = (_joined(first, loops, keys, chosen, size, alive) for first in (tries, loops))
        if not (len(tries.pushes) and len(loops.pushes)):
            return None
    second, first = matches(_rows(_inverses(loops.goes_to, alive)), _rows(tries.goes_to))
    best = (tries.pushes[first] + loops.pushes[second]).argsort()[:50]
    found = (space.goal_shape.tidy(tries.spell(first[at]) + loops.spell(second[at])) for at in best)
    return min(found, key=len, default=None)


def _rows(table: Array) -> Array:
    return np.ascontiguousarray(table).view(f"S{table.shape[1]}").ravel()


def _short_loops(space: Space, count: int, alive: Alive) -> _Loops:
    """Every path out to some length, followed by every path home."""
    hub, stay = space.goal_shape, bytes(range(256))
    step = cache(lambda here, there: bytes(space.step(here, there).tolist()) + stay[space.size :])
    outward, homeward = {(hub, stay): ""}, {(hub, stay): ""}
    far, near = dict(outward), dict(homeward)
    while True:
        homes = defaultdict(list)
        for (shape, table), moves in homeward.items():
            homes[shape].append((table, moves))
        if sum(len(homes[shape]) for shape, _ in far) > 2 * count:
            break
        if not alive():
            raise OutOfTime
        if len(far) < len(homeward):
            far = {
                key: outward[key]
                for (here, table), moves in far.items()
                for side, there in here.successors()
                if (key := (there, table.translate(step(here, there)))) not in outward
                and outward.setdefault(key, moves + side)
            }
        else:
            near = {
                key: homeward[key]
                for (here, table), moves in near.items()
                for side, there in here.predecessors()
                if (key := (there, step(there, here).translate(table))) not in homeward
                and homeward.setdefault(key, side + moves)
            }
    groups = defaultdict(list)
    for (shape, table), moves in far.items():
        groups[shape, moves[-1:]].append((table[: space.size], moves))
    blocks = [
        (len(group[0][1]) + len(moves), joined, table, group, moves)
        for (shape, last), group in groups.items()
        for joined in [b"".join(table for table, _ in group)]
        for table, moves in homes[shape]
        if last + moves[:1] not in ("LR", "RL", "UD", "DU")
    ]
    blocks.sort(key=lambda block: block[0])
    sizes = np.array([len(block[3]) for block in blocks])
    firsts = sizes.cumsum() - sizes
    goes_to = np.frombuffer(b"".join(block[1].translate(block[2]) for block in blocks), np.uint8).reshape(
        -1, space.size
    )
    kept = np.flatnonzero(is_first(_rows(goes_to)))[:count]

    def spell(number: int) -> str:
        at = int(firsts.searchsorted(kept[number], "right")) - 1
        return str(blocks[at][3][kept[number] - firsts[at]][1] + blocks[at][4])

    pushes = np.array([block[0] for block in blocks], dtype=np.int16).repeat(sizes)
    return _Loops(goes_to.take(kept, axis=0), pushes[kept], spell)


def _inverses(goes_to: Array, alive: Alive) -> Array:
    size = goes_to.shape[1]
    result, offsets = np.empty_like(goes_to), np.arange(0, _CHUNK * size, size)[:, None]
    places = np.tile(np.arange(size, dtype=np.uint8), _CHUNK)
    for low in range(0, len(goes_to), _CHUNK):
        if not alive():
            raise OutOfTime
        part = goes_to[low : low + _CHUNK]
        result[low : low + _CHUNK].ravel()[(part + offsets[: len(part)]).ravel()] = places[: part.size]
    return result


def _likeliest(goes_to: Array, comes_from: Array) -> Array:
    """The places, first those for which the two lists most often agree: short loops do not reach everywhere."""
    samples = [table[:: 1 + len(table) // _CHUNK].T for table in (goes_to, comes_from)]
    here, there = (np.array([np.bincount(row, minlength=len(sample)) for row in sample]) for sample in samples)
    return np.asarray((-(here * there).sum(axis=1)).argsort(kind="stable"))


def _keys(table: Array, chosen: Array) -> Array:
    keys = np.zeros(len(table), dtype=np.int32)
    for place in chosen:
        keys *= table.shape[1]
        keys += table[:, place]
    return keys


def _joined(first: _Loops, second: _Loops, keys: Array, chosen: Array, count: int, alive: Alive) -> _Loops:
    """Up to `count` pairs that, played in turn, leave the chosen places right. `keys` say what the second needs."""
    size = first.goes_to.shape[1]
    groups = first_equal(np.concatenate([keys, _keys(first.goes_to, chosen)]).astype(np.int64))
    members, wanted = groups[: len(keys)], groups[len(keys) :]
    order = _radix_order(members)
    sizes = np.bincount(members, minlength=len(groups))
    partners = sizes.take(wanted)
    # A few loops have very many partners. They must not crowd out the rest, or the next list would lack variety.
    at_least = np.bincount(partners, minlength=2)[:0:-1].cumsum()[::-1]
    fan = np.minimum(partners, 1 + at_least.cumsum().searchsorted(2 * count))
    left = np.arange(len(fan), dtype=np.int32).repeat(fan)
    right = order.take((sizes.cumsum() - sizes).take(wanted).take(left) + np.arange(len(left)) % partners.take(left))
    pushes = first.pushes.take(left) + second.pushes.take(right)
    by_length = pushes.argsort(kind="stable")[: 2 * count]
    left, right, pushes = left.take(by_length), right.take(by_length), pushes.take(by_length)
    rest = np.delete(np.arange(size), chosen)
    numbers = np.zeros(256, dtype=np.uint8)
    numbers[rest] = np.arange(len(rest))
    goes_to, offsets = np.empty((len(left), len(rest)), dtype=np.uint8), np.arange(0, _CHUNK * size, size)[:, None]
    before = first.goes_to.take(rest, axis=1)
    after = np.frombuffer(second.goes_to.tobytes().translate(numbers.tobytes()), np.uint8).reshape(-1, size)
    for low in range(0, len(left), _CHUNK):
        if not alive():
            raise OutOfTime
        part = slice(low, low + _CHUNK)
        middle = before.take(left[part], axis=0)
        goes_to[part] = after.take(right[part], axis=0).take(middle + offsets[: len(middle)])
    kept = np.flatnonzero(is_first(_rows(goes_to)))[:count]
    left, right, spells = left[kept], right[kept], (first.spell, second.spell)
    return _Loops(goes_to.take(kept, axis=0), pushes[kept], lambda at: spells[0](left[at]) + spells[1](right[at]))


def _radix_order(numbers: Array) -> Array:
    """A stable `argsort`, in two of the quick passes that NumPy has for 16 bits."""
    order = numbers.astype(np.uint16).argsort(kind="stable")
    return np.asarray(order.take((numbers >> 16).astype(np.uint16).take(order).argsort(kind="stable")).astype(np.int32))
