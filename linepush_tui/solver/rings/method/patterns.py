"""Choosing the turns that fill the next home and spare every placed token.

`tokens` holds the label in each cell, and `home` is both the next cell to fill and the count of placed tokens.
A plain carry is always preferred. Otherwise the step is one Swing, Weave or Three, with a carry where that helps:
the one of fewest turns, the plain Swing getting a head start. If that step would scatter tokens that are right but
not yet placed, it is chosen again with those kept as well.
"""

from __future__ import annotations

from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ....engine.board import Board
from ....engine.push import Array
from ....theory.group import group_of
from ....theory.homes import working_rings
from ....theory.shape import Shape
from ..turn_table import TurnTable, Word, then, undone
from .steps import Pattern
from .threes import UNREACHED, Threes

_TURN = 1000
"""The price of a turn. Its ring's size and its places are added, to settle ties."""
_NEVER = 1 << 28
"""The price of what cannot be done. A few of them can be added without overflow."""
_CLEVER = 3 * _TURN // 2
"""Added to any step but the plain Swing, in which one ring moves the home and the other the token."""


class Play(NamedTuple):
    """A pattern's turns: `body`, between a carry to it and a carry home, or between a setup and its undoing."""

    pattern: Pattern
    body: Word
    before: Word = ()
    after: Word = ()

    @property
    def word(self) -> Word:
        return self.before + self.body + self.after


class _Carries:
    """The cheapest way from each cell to each other by the free turns (Floyd and Warshall)."""

    def __init__(self, table: TurnTable, prices: Array, free: Word) -> None:
        self._table = table
        size = len(table.cells)
        self.price = np.where(np.eye(size), 0, _NEVER)
        """(from, to), int64."""
        self._first = np.zeros((size, size), dtype=np.intp)
        """(from, to): the row of the way's first turn."""
        for row in free:
            better = prices[row] < self.price[table.still, table.goes_to[row]]
            hops = table.still[better], table.goes_to[row, better]
            self.price[hops], self._first[hops] = prices[row], row
        for via in np.flatnonzero((table.goes_to[list(free)] != table.still).any(axis=0)):
            through = self.price[:, via, None] + self.price[via]
            self._first = np.where(through < self.price, self._first[:, via, None], self._first)
            self.price = np.minimum(self.price, through)

    def word(self, cell: int, target: int) -> Word:
        rows = []
        while cell != target:
            rows.append(int(self._first[cell, target]))
            cell = self._table.goes_to[rows[-1], cell]
        return tuple(rows)


class _Family(NamedTuple):
    """Every Swing, or every Weave, of a goal."""

    pattern: Pattern
    words: Array
    """(members, turns): rows of the table."""
    goes_to: Array
    """(members, cells): each member's permutation."""


class Patterns:
    """The method for one goal. Its tables are built when first needed."""

    def __init__(self, goal: Board) -> None:
        self._goal, self.table = goal, TurnTable(goal)
        self.group = group_of(Shape.of(goal))
        self._wanted = self.read(goal)
        self._prices = np.array([_TURN + 2 * len(ring.cells) + abs(by) for ring, by in self.table.turns])
        self._small_rings = all(len(ring.cells) == 3 for ring in working_rings(goal))
        self._carries: dict[Word, _Carries] = {}

    def read(self, board: Board) -> Array:
        """(cells,): the label in each home, in the order of filling."""
        return np.array([board.grid[cell] for cell in self.table.cells])

    def finish(self, tokens: Array, placed: int) -> Play | None:
        """One turn that solves the whole board, on any ring that holds nothing placed."""
        goes_to = self.table.goes_to
        solves = (self._wanted[goes_to] == tokens).all(axis=1) & self.table.spare(goes_to, self.table.still < placed)
        return Play(Pattern.TURN, (int(solves.argmax()),)) if solves.any() else None

    def first_of_six(self, tokens: Array) -> Play:
        """The fewest turns after which one token is home and one more turn would solve the board."""
        words = (word for length in range(1, 5) for word in product(range(len(self.table.turns)), repeat=length))
        for word in words:
            after = self.table.after(tokens, word)
            if (after == self._wanted).all() or self.finish(after, 1):
                return Play(Pattern.TURN, word)
        raise AssertionError("four turns reach every arrangement of the six tokens")

    def place(self, tokens: Array, *, spare_all: bool) -> Play:
        """The next step for a solvable board whose group is the alternating one.

        Where rings of three do all the work, the lessons teach one fixed drill, and a single token that happens to
        be right is soon fetched again. There the drill may move one such token, unless `spare_all` forbids it.
        """
        right = tokens == self._wanted
        home = int(right.argmin())
        if play := self.finish(tokens, home):
            return play
        plain = self._fill(tokens, home, self.table.still < home)
        if not (lost := self.lost(tokens, plain.word)):
            return plain
        careful = self._fill(tokens, home, right, careful=True)
        keeps_to_drill = self._small_rings and lost == 1 and not spare_all
        if keeps_to_drill and len(plain.word) < len(careful.word):
            return plain
        return careful if self.lost(tokens, careful.word) < lost else plain

    def lost(self, tokens: Array, word: Word) -> int:
        """How many tokens the word takes from a home. One that hands over to a token like it is not counted."""
        wanted, turned = self._wanted, self.table.after(tokens, word)
        before, after = (np.bincount(each[each == wanted], minlength=wanted.max() + 1) for each in (tokens, turned))
        return int(np.maximum(before - after, 0).sum())

    def _fill(self, tokens: Array, home: int, kept: Array, *, careful: bool = False) -> Play:
        """The cheapest step that fills the home and spares the cells that the mask `kept` marks."""
        table = self.table
        free = tuple(table.working[table.spare(table.goes_to[table.working], kept)].tolist())
        if free not in self._carries:
            self._carries[free] = _Carries(table, self._prices, free)
        carries = self._carries[free]
        copies = home + np.flatnonzero(tokens[home:] == self._wanted[home])
        nearest = copies[carries.price[copies].argmin(axis=0)]
        if carries.price[nearest[home], home] < _NEVER:
            return Play(Pattern.TURN, carries.word(nearest[home], home))
        offers = [offer for family in self._families if (offer := self._around(family, carries, kept, nearest, home))]
        # A Three is harder to follow, so it is not considered while there is a simple step of up to four turns.
        if min((price for price, _ in offers), default=_NEVER) > 4 * _TURN + _CLEVER:
            # Once no ring is free, little is stirred any more, so a token that comes right will stay right.
            offers.append(self._three(tokens, copies, home, careful=careful or not free))
        return min(offers, key=lambda offer: offer[0])[1]

    def _around(
        self, family: _Family, carries: _Carries, kept: Array, nearest: Array, home: int
    ) -> tuple[int, Play] | None:
        """The cheapest member of a family, with a carry before it and after it, and its price.

        `nearest` gives, for each cell, where the token for this home stands that is cheapest to carry there.
        """
        safe = self.table.spare(family.goes_to, kept)
        words, goes_to = family.words[safe], family.goes_to[safe]
        # The prices are (members, cells): of carrying the token to that cell, playing that member, and carrying on.
        prices = carries.price[nearest, self.table.still] + carries.price[:, home][goes_to]
        prices += self._prices[words].sum(axis=1)[:, None] + _CLEVER
        if family.pattern is Pattern.SWING:
            # The plain Swing ends with the token at home, and its first turn moves the home but not the token.
            outer = self.table.goes_to[words[:, 0]]
            prices -= _CLEVER * ((goes_to == home) & (outer == self.table.still) & (outer[:, [home]] != home))
        if not prices.size or prices.min() >= _NEVER:
            return None
        which, cell = divmod(int(prices.argmin()), prices.shape[1])
        before, after = carries.word(nearest[cell], cell), carries.word(goes_to[which, cell], home)
        body = tuple(words[which].tolist())
        # A carry of one turn that the Swing's middle turn takes back makes the whole a Weave.
        if len(body) == 3 and before == undone(body[1:2]) and not after:
            return int(prices.min()), Play(Pattern.WEAVE, before + body)
        return int(prices.min()), Play(family.pattern, body, before, after)

    def _three(self, tokens: Array, copies: Array, home: int, *, careful: bool) -> tuple[int, Play]:
        """The cheapest Three, and its price. A careful one spares the right tokens, and often puts two more right."""
        wanted, right = self._wanted, (tokens == self._wanted).astype(np.intp)
        # These arrays are (copies, thirds). The copy goes home, the wrong token to the third cell, and the third
        # token to the copy's cell.
        third_gains = (wanted[home:] == tokens[home]) - right[home:]
        copy_gains = (wanted[copies, None] == tokens[home:]) - right[copies, None]
        harm = 2 * (np.maximum(-third_gains, 0) + np.maximum(-copy_gains, 0)) - third_gains - copy_gains
        turns = self._threes.turns[copies, home, home:].astype(np.intp)
        ranks = np.where(turns < UNREACHED, careful * harm * _TURN + turns, _NEVER)
        copy, third = divmod(int(ranks.argmin()), turns.shape[1])
        setup, cycle = self._threes.parts((int(copies[copy]), home, home + third))
        price = int(turns[copy, third]) * _TURN + _CLEVER + _TURN // 2
        return price, Play(Pattern.THREE, cycle, setup, undone(setup))

    @cached_property
    def _threes(self) -> Threes:
        return Threes(self._goal, self.table)

    @cached_property
    def _families(self) -> list[_Family]:
        table = self.table
        x, y = table.pairs()
        swings = then(then(table.goes_to[x], table.goes_to[y]), table.goes_to[x ^ 1])
        weaves = then(swings, table.goes_to[y ^ 1])
        return [
            _Family(Pattern.SWING, np.column_stack([x, y, x ^ 1]), swings),
            _Family(Pattern.WEAVE, np.column_stack([x, y, x ^ 1, y ^ 1]), weaves),
        ]
