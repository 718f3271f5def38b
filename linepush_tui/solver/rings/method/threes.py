"""Cycling any three tokens and no others: set them up, play the shape's Three, undo the setup.

A search outwards from the Three's own cells finds the shortest setup for every ordered triple of cells at once.
With n cells and g turns it takes n * n * n * g steps.
"""

import numpy as np

from ....engine.board import Board
from ..three import three_of
from ..turn_table import TurnTable, Word, undone

Triple = tuple[int, int, int]

_UNDOING = 8
"""Added to the count of a setup that would undo a turn of the Three itself, so that another is preferred."""
UNREACHED = np.iinfo(np.int16).max


class Threes:
    def __init__(self, goal: Board, table: TurnTable) -> None:
        self._table = table
        size = len(table.cells)
        self.turns = np.full((size,) * 3, UNREACHED, dtype=np.int16)
        """(a, b, c): the count of turns that send a to b, b to c and c to a. It is huge unless the three differ."""
        self._via = np.zeros_like(self.turns)
        """(a, b, c): the row of the turn that brought those cells from a triple with a shorter setup."""
        self._cycles: dict[Triple, Word] = {}
        """The triples that need no setup."""
        for word in _cycles_to_learn(goal, table):
            goes_to = table.effect(word).tolist()
            for cell in (cell for cell in range(size) if goes_to[cell] != cell):
                triple = cell, goes_to[cell], goes_to[goes_to[cell]]
                self._cycles[triple], self.turns[triple] = word, len(word)
        bare = int(self.turns.min())
        self._add_first_setups()
        self._add_longer_setups(bare)

    def _add_first_setups(self) -> None:
        """A setup of one turn adds two to the count, or less where it is on a ring that the Three begins or ends on."""
        for triple, word in self._cycles.items():
            for row in self._table.working.tolist():
                undoes = row == word[0] or row ^ 1 == word[-1]
                count = len(self._table.merged((row ^ 1, *word, row))) + _UNDOING * undoes
                reached = tuple(self._table.goes_to[row, list(triple)].tolist())
                if count < self.turns[reached]:
                    self.turns[reached], self._via[reached] = count, row

    def _add_longer_setups(self, count: int) -> None:
        table, size = self._table, len(self.turns)
        turns, via = self.turns.ravel(), self._via.ravel()
        has_setup = np.ones(self.turns.shape, dtype=bool)
        has_setup[tuple(np.array(list(self._cycles)).T)] = False
        while unsettled := size * (size - 1) * (size - 2) - int((turns <= count + 2).sum()):
            if not ((turns >= count) & (turns < UNREACHED)).any():
                raise AssertionError("the rings do not reach every three cells")
            a, b, c = np.nonzero((self.turns == count) & has_setup)
            last_ring = table.ring_of[self._via[a, b, c]]
            for row in table.working:
                goes_to = table.goes_to[row].astype(np.intp)
                reached = (goes_to * size * size)[a] + (goes_to * size)[b] + goes_to[c]
                better = reached[(turns[reached] > count + 2) & (last_ring != table.ring_of[row])]
                turns[better], via[better] = count + 2, row
                if not (unsettled := unsettled - len(better)):
                    break
            count += 1

    def parts(self, triple: Triple) -> tuple[Word, Word]:
        """The setup, and the cycle to play after it."""
        setup: list[int] = []
        while triple not in self._cycles:
            setup.append(int(self._via[triple]) ^ 1)
            a, b, c = self._table.goes_to[setup[-1], list(triple)].tolist()
            triple = a, b, c
        return tuple(setup), self._cycles[triple]


def _cycles_to_learn(goal: Board, table: TurnTable) -> list[Word]:
    """The shape's Three, forwards and backwards, or else each turn of a ring of three."""
    if three := three_of(goal):
        word = tuple(table.row[turn] for turn in three.turns)
        return [word, undone(word)]
    return [(row,) for row in table.working.tolist() if len(table.turns[row].ring.cells) == 3]
