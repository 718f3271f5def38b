"""Cycling any three tokens and no others: set them up, play the shape's one short 3-cycle, undo the setup.

A breadth-first search over ordered triples of cells finds the shortest setup for all of them at once. With n
cells and g turns it takes n * n * n * g steps.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations, groupby, product

import numpy as np

from ....engine.push import Array
from ..turn_table import TurnTable, Word, then, undone

_WORK = 20_000_000
_KEPT = 8
"""Sequences that move few tokens, from which the next round builds ones that move fewer."""

Triple = tuple[int, int, int]


class Threes:
    def __init__(self, table: TurnTable) -> None:
        self._table = table
        size = len(table.cells)
        self.turns = np.zeros((size,) * 3, dtype=np.int16)
        """At [a, b, c], the turns that send a to b, b to c and c to a; 0 unless the three differ."""
        self._via = np.zeros_like(self.turns)
        self._cycles: dict[Triple, Word] = {}
        for word in _cycles_to_learn(table):
            for each in (word, undone(word)):
                goes_to = table.effect(each).tolist()
                for cell in (cell for cell in range(size) if goes_to[cell] != cell):
                    triple = cell, goes_to[cell], goes_to[goes_to[cell]]
                    self._cycles.setdefault(triple, each)
                    self.turns[triple] = len(each)
        self._spread(int(self.turns.max()))

    def _spread(self, length: int) -> None:
        size, turns, via = len(self.turns), self.turns.ravel(), self._via.ravel()
        missing = size * (size - 1) * (size - 2) - len(self._cycles)
        while missing:
            a, b, c = np.nonzero(self.turns == length)
            if not len(a):
                raise AssertionError("the rings do not reach every three cells")
            length += 2
            for row in self._table.working:
                goes_to = self._table.goes_to[row].astype(np.intp)
                reached = (goes_to * size * size)[a] + (goes_to * size)[b] + goes_to[c]
                new = reached[turns[reached] == 0]
                turns[new], via[new] = length, row
                if not (missing := missing - len(new)):
                    break

    def parts(self, triple: Triple) -> tuple[Word, Word]:
        """The setup, and the cycle to play after it."""
        setup: list[int] = []
        while triple not in self._cycles:
            setup.append(int(self._via[triple]) ^ 1)
            a, b, c = self._table.goes_to[setup[-1], list(triple)].tolist()
            triple = a, b, c
        return tuple(setup), self._cycles[triple]


def _cycles_to_learn(table: TurnTable) -> list[Word]:
    """The rings of three, if there are any. Otherwise one short 3-cycle, begun at each of its turns."""
    if small := [int(row) for row in table.working if len(table.turns[row][0].cells) == 3]:
        return [(row,) for row in small]
    word = _alternating_cycle(table) or _built_cycle(table)
    while table.turns[word[0]][0] is table.turns[word[-1]][0]:
        word = table.merged(word[-1:] + word[:-1])
    return [word[first:] + word[:first] for first in range(len(word))]


def _alternating_cycle(table: TurnTable) -> Word | None:
    """The shortest and plainest 3-cycle in which two rings take turns, if trying them all is quick.

    Its first half and its undone second half differ in just three places, so only halves are listed.
    """
    by_ring = [list(rows) for _, rows in groupby(table.working.tolist(), lambda row: table.turns[row][0].name)]
    work = 0
    for half in (1, 2, 3):
        found: list[Word] = []
        for rings in combinations(by_ring, 2):
            if (work := work + (len(rings[0]) * len(rings[1])) ** half * len(table.cells)) > _WORK:
                break
            order = rings * half
            firsts, seconds = np.array([*product(*order[:half])]), np.array([*product(*order[half:])])
            there, back = _effects(table, firsts), _effects(table, seconds[:, ::-1] ^ 1)
            first, second = np.nonzero((there[:, None] != back).sum(axis=2) == 3)
            found += map(tuple, np.hstack([firsts[first], seconds[second]]).tolist())
        if found:
            return min(found, key=lambda word: (len(set(word)), sum(abs(table.turns[row][1]) for row in word)))
    return None


def _effects(table: TurnTable, words: Array) -> Array:
    return reduce(then, table.goes_to[words.T])


def _built_cycle(table: TurnTable) -> Word:
    """A 3-cycle made from the pairs of turns and the weaves that move the fewest tokens."""
    x, y = table.pairs()
    small: list[tuple[int, Word]] = []
    for words in (np.column_stack([x, y]), np.column_stack([x, y, x ^ 1, y ^ 1])):
        moved = (_effects(table, words) != table.still).sum(axis=1)
        fewest = np.argsort(np.where(moved, moved, len(table.cells) + 1), kind="stable")[:_KEPT]
        small += [(int(moved[index]), tuple(words[index].tolist())) for index in fewest]
    while True:
        small = sorted(small, key=lambda each: (each[0], len(each[1])))[:_KEPT]
        if small[0][0] == 3:
            return small[0][1]
        small = list(_combined(table, [word for _, word in small]))


def _combined(table: TurnTable, words: list[Word]) -> Iterator[tuple[int, Word]]:
    """Each sequence with a shifted copy of another. Where they overlap, most of what they do can cancel."""
    words = [*words, *map(undone, words)]
    shifts = table.working
    there, back = table.goes_to[shifts], table.goes_to[shifts ^ 1]
    effects = [table.effect(word) for word in words]
    for second, effect in zip(words, effects, strict=True):
        shifted = then(effect[there], back)
        for first, before in zip(words, effects, strict=True):
            both = shifted[:, before]
            # A commutator moves as many tokens as there are places in which the two orders of playing differ.
            for woven, other in enumerate((table.still, before[shifted])):
                moved = (both != other).sum(axis=1)
                best = int(np.where(moved, moved, len(effect) + 1).argmin())
                copy = (int(shifts[best]), *second, int(shifts[best]) ^ 1)
                if moved[best]:
                    yield int(moved[best]), table.merged(first + copy + (undone(first) + undone(copy)) * woven)
