"""Every turn of a goal's rings as a permutation of its homes, which are numbered in the order of filling."""

from collections.abc import Iterable

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ...theory.homes import homes_of, working_rings
from ...theory.rings import joined, rings_of

Word = tuple[int, ...]
"""Turns to play in order, each a row of the table. Opposite turns are neighbours, so `row ^ 1` undoes `row`."""


class TurnTable:
    def __init__(self, goal: Board) -> None:
        self.cells = homes_of(goal)
        number = {cell: index for index, cell in enumerate(self.cells)}
        rings = rings_of(goal)
        self.turns = [turn for ring in rings for turn in ring.turns]
        self.row = {turn: row for row, turn in enumerate(self.turns)}
        self.ring_of = np.repeat(np.arange(len(rings)), [len(ring.turns) for ring in rings])
        """(turns,): the number of each turn's ring."""
        self.still = np.arange(len(number), dtype=np.int16)
        """(cells,): the permutation that moves nothing."""
        self.goes_to = np.tile(self.still, (len(self.turns), 1))
        """(turns, cells), int16: where the token in each cell goes."""
        for goes_to, (ring, by) in zip(self.goes_to, self.turns, strict=True):
            cells = np.array([number[cell] for cell in ring.cells])
            goes_to[cells] = np.roll(cells, -by)
        working = set(working_rings(goal))
        self.working = np.flatnonzero([turn.ring in working for turn in self.turns])
        """The rows that patterns are made of."""

    def spare(self, goes_to: Array, kept: Array) -> Array:
        """Which of a stack of permutations move none of the cells that the mask `kept` marks."""
        return np.asarray((goes_to[:, kept] == self.still[kept]).all(axis=1))

    def effect(self, word: Word) -> Array:
        """Where the token in each cell ends."""
        goes_to = self.still
        for row in word:
            goes_to = self.goes_to[row, goes_to]
        return goes_to

    def after(self, tokens: Array, word: Word) -> Array:
        """The label in each cell once the word is played."""
        moved = np.empty_like(tokens)
        moved[self.effect(word)] = tokens
        return moved

    def merged(self, word: Iterable[int]) -> Word:
        """The same effect, with turns of one ring in a row made one."""
        return tuple(self.row[turn] for turn in joined(self.turns[row] for row in word))

    def pairs(self) -> tuple[Array, Array]:
        """Every two working turns of different rings that cross, as the first rows and the second rows."""
        on_ring = (self.goes_to[self.working] != self.still).astype(np.int16)
        shared, sizes = on_ring @ on_ring.T, on_ring.sum(axis=1)
        first, second = np.nonzero((shared > 0) & ((shared < sizes) | (shared < sizes[:, None])))
        return self.working[first], self.working[second]


def undone(word: Word) -> Word:
    return tuple(row ^ 1 for row in reversed(word))


def then(first: Array, second: Array) -> Array:
    """Two stacks of permutations, played one after the other."""
    return np.take_along_axis(second, first, axis=-1)
