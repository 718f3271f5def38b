"""Every turn of a goal's rings as a permutation of its homes.

Cells are numbered in the order in which they are filled. So with k tokens placed, a sequence of turns spares
them exactly when the first cell that it moves is k or later.
"""

from collections.abc import Iterable

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from ...theory.homes import homes_of, working_rings
from ...theory.rings import joined, rings_of

Word = tuple[int, ...]
"""Turns to play in order, each a row of the table."""


class TurnTable:
    def __init__(self, goal: Board) -> None:
        self.cells = homes_of(goal)
        number = {cell: index for index, cell in enumerate(self.cells)}
        self.turns = [turn for ring in rings_of(goal) for turn in ring.turns]
        self.row = {turn: row for row, turn in enumerate(self.turns)}
        self.still = np.arange(len(number), dtype=np.int16)
        self.goes_to = np.tile(self.still, (len(self.turns), 1))
        for row, (ring, by) in zip(self.goes_to, self.turns, strict=True):
            cells = np.array([number[cell] for cell in ring.cells])
            row[cells] = np.roll(cells, -by)
        names = {ring.name for ring in working_rings(goal)}
        self.working = np.flatnonzero([ring.name in names for ring, _ in self.turns])
        """The rows that patterns are made of."""

    def first_moved(self, goes_to: Array) -> Array:
        """For each permutation, how many placed tokens it can spare."""
        return np.asarray((goes_to != self.still).argmax(axis=-1))

    def effect(self, word: Word) -> Array:
        """Where the token in each cell ends."""
        goes_to = self.still
        for row in word:
            goes_to = self.goes_to[row, goes_to]
        return goes_to

    def after(self, tokens: Array, word: Word) -> Array:
        moved = np.empty_like(tokens)
        moved[self.effect(word)] = tokens
        return moved

    def merged(self, word: Iterable[int]) -> Word:
        """The same effect, with turns of one ring in a row made one."""
        return tuple(self.row[turn] for turn in joined(self.turns[row] for row in word))

    def pairs(self) -> tuple[Array, Array]:
        """Every two working turns of different rings that cross."""
        on_ring = (self.goes_to[self.working] != self.still).astype(np.int16)
        shared, sizes = on_ring @ on_ring.T, on_ring.sum(axis=1)
        first, second = np.nonzero((shared > 0) & ((shared < sizes) | (shared < sizes[:, None])))
        return self.working[first], self.working[second]


def undone(word: Word) -> Word:
    """Each turn stands in the table next to its opposite."""
    return tuple(row ^ 1 for row in reversed(word))


def then(first: Array, second: Array) -> Array:
    """Two stacks of permutations, played one after the other."""
    return np.take_along_axis(second, first, axis=-1)
