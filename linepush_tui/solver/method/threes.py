"""Cycling any three tokens and no others: set them up, play the shape's one short 3-cycle, undo the setup.

A breadth-first search over ordered triples of cells finds the shortest setup for all of them at once. With n
cells and g turns it takes n * n * n * g steps.
"""

from collections.abc import Iterator

import numpy as np

from ...engine.push import Array
from .turn_table import TurnTable, Word, then, undone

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
        for word in _shortest_cycles(table):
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


def _shortest_cycles(table: TurnTable) -> list[Word]:
    """Every ring, pair of turns or weave that cycles just three tokens; failing those, one longer sequence."""
    small: list[tuple[int, Word]] = []
    for words, effects in _short_words(table):
        moved = (effects != table.still).sum(axis=1)
        if (moved == 3).any():
            return [tuple(word) for word in words[moved == 3].tolist()]
        fewest = np.argsort(np.where(moved, moved, len(table.cells)), kind="stable")[:_KEPT]
        small += [(int(moved[index]), tuple(words[index].tolist())) for index in fewest]
    while True:
        small = sorted(small, key=lambda each: (each[0], len(each[1])))[:_KEPT]
        if small[0][0] == 3:
            return [small[0][1]]
        small = list(_combined(table, [word for _, word in small]))


def _short_words(table: TurnTable) -> Iterator[tuple[Array, Array]]:
    goes_to = table.goes_to
    yield table.working[:, None], goes_to[table.working]
    x, y = table.pairs()
    both = then(goes_to[x], goes_to[y])
    yield np.column_stack([x, y]), both
    yield np.column_stack([x, y, x ^ 1, y ^ 1]), then(both, then(goes_to[x ^ 1], goes_to[y ^ 1]))


def _combined(table: TurnTable, words: list[Word]) -> Iterator[tuple[int, Word]]:
    """Each sequence with a shifted copy of another. Where they overlap, most of what they do can cancel."""
    words = [*words, *map(undone, words)]
    shifts = table.working
    there, back = table.goes_to[shifts], table.goes_to[shifts ^ 1]
    effects = [table.effect(word) for word in words]
    for second, effect in zip(words, effects, strict=True):
        shifted = then(effect[there], back)
        for first, before in zip(words, effects, strict=True):
            product = shifted[:, before]
            # A commutator moves as many tokens as there are places in which the two orders of playing differ.
            for woven, other in enumerate((table.still, before[shifted])):
                moved = (product != other).sum(axis=1)
                best = int(np.where(moved, moved, len(effect) + 1).argmin())
                copy = (int(shifts[best]), *second, int(shifts[best]) ^ 1)
                if moved[best]:
                    yield int(moved[best]), table.merged(first + copy + (undone(first) + undone(copy)) * woven)
