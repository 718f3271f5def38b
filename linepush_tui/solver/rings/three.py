"""The Three: a shape's one short sequence of turns that cycles three tokens and moves no other."""

from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import combinations, groupby, product
from typing import NamedTuple

import numpy as np

from ...engine.board import Board, Cell
from ...engine.goal import Goal
from ...engine.push import Array
from ...theory.group import Group, group_of
from ...theory.homes import homes_of
from ...theory.permutations import COMMUTATOR, PRODUCT, fewest_moved, moved_by_pairs
from ...theory.rings import Turn, rings_of
from ...theory.shape import Shape
from .turn_table import TurnTable, Word, then, undone

_WORK = 20_000_000
"""Tokens that may be compared in trying every sequence of two rings: about a twentieth of a second."""
_KEPT = 8
"""Sequences that move few tokens, from which the next round builds ones that move fewer."""


class Three(NamedTuple):
    cells: tuple[Cell, Cell, Cell]
    """The token in each goes to the next, and the last one's to the first."""
    turns: tuple[Turn, ...]


@lru_cache(maxsize=64)
def three_of(goal: Goal) -> Three | None:
    """The Three of the goal's shape.

    None if a ring of three cells does that job, if no turns cycle just three tokens, or if the method declines.
    """
    if not (isinstance(goal, Board) and homes_of(goal)) or group_of(Shape.of(goal)) is not Group.ALTERNATING:
        return None
    if any(len(ring.cells) == 3 for ring in rings_of(goal)):
        return None
    table = TurnTable(goal)
    word = _alternating_cycle(table) or _built_cycle(table)
    # If it began and ended on one ring, those turns would be a mere setup.
    while table.turns[word[0]].ring == table.turns[word[-1]].ring:
        word = table.merged(word[-1:] + word[:-1])
    goes_to = {cell: table.cells[onward] for cell, onward in zip(table.cells, table.effect(word), strict=True)}
    first = min(cell for cell, onward in goes_to.items() if cell != onward)
    return Three((first, goes_to[first], goes_to[goes_to[first]]), tuple(table.turns[row] for row in word))


def _alternating_cycle(table: TurnTable) -> Word | None:
    """The shortest and plainest 3-cycle in which two rings alternate, if trying them all is quick.

    A sequence moves just three tokens when its first half, and the undoing of its second half, differ in three
    cells. So only halves are listed, and each first half is compared with each second half.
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
    """From (words, turns), each word's permutation: (words, cells)."""
    return reduce(then, table.goes_to[words.T])


def _built_cycle(table: TurnTable) -> Word:
    """A 3-cycle made from the pairs of turns and the Weaves that move the fewest tokens."""
    x, y = table.pairs()
    small: list[tuple[int, Word]] = []
    for words in (np.column_stack([x, y]), np.column_stack([x, y, x ^ 1, y ^ 1])):
        moved = (_effects(table, words) != table.still).sum(axis=1)
        small += [(int(moved[best]), tuple(words[best].tolist())) for best in fewest_moved(moved, _KEPT)]
    while True:
        small = sorted(small, key=lambda each: (each[0], len(each[1])))[:_KEPT]
        if small[0][0] == 3:
            return small[0][1]
        small = list(_combined(table, [word for _, word in small]))


def _combined(table: TurnTable, words: list[Word]) -> Iterator[tuple[int, Word]]:
    """Each sequence combined with a copy of another that one turn has shifted, and how many tokens that moves.

    Where the two overlap, most of what they do can cancel. For each pair only the best shift is given.
    """
    words = [*words, *map(undone, words)]
    shifts = table.working
    there, back = table.goes_to[shifts], table.goes_to[shifts ^ 1]
    effects = np.array([table.effect(word) for word in words])
    for second, effect in zip(words, effects, strict=True):
        moved_by_way = moved_by_pairs(effects, then(effect[there], back))
        for number, first in enumerate(words):
            for way in (PRODUCT, COMMUTATOR):
                moved = moved_by_way[way, number]
                for (best,) in fewest_moved(moved, 1):
                    shift = int(shifts[best])
                    copy = (shift, *second, shift ^ 1)
                    back_again = undone(first) + undone(copy) if way == COMMUTATOR else ()
                    yield int(moved[best]), table.merged(first + copy + back_again)
