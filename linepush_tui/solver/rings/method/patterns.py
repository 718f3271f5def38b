"""Choosing the turns that fill the next home and spare every placed token.

`tokens` holds the label in each cell, and `home` is both the next cell to fill and the count of placed tokens.
A plain carry is always preferred. Otherwise the step is one Swing, Weave or Three, with a carry where that helps:
the one of fewest turns, the plain Swing getting a head start.
"""

from __future__ import annotations

from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ....engine.board import Board
from ....engine.push import Array
from ....theory.group import group_of
from ....theory.shape import Shape
from ..turn_table import TurnTable, Word, then, undone
from .steps import Pattern
from .threes import Threes

_TURN = 1000
"""The price of a turn. Its ring's size and its places are added, to settle ties."""
_NEVER = 1 << 28
_CLEVER = 3 * _TURN // 2
"""Added to any step but the plain Swing, in which one ring moves the home and the other the token."""
_WORTH_CARE = 5
"""Turns that must be saved before Threes, which disturb no token that is right, replace the simple patterns."""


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
    """The cheapest way from each cell to each other along rings that hold nothing placed (Floyd and Warshall)."""

    def __init__(self, table: TurnTable, prices: Array, placed: int) -> None:
        self._table = table
        size = len(table.cells)
        self.price = np.where(np.eye(size), 0, _NEVER)
        self._first = np.zeros((size, size), dtype=np.intp)
        self.free = table.working[table.first_moved(table.goes_to[table.working]) >= placed].tolist()
        for row in self.free:
            better = prices[row] < self.price[table.still, table.goes_to[row]]
            hops = table.still[better], table.goes_to[row, better]
            self.price[hops], self._first[hops] = prices[row], row
        for via in range(placed, size):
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
    goes_to: Array
    spares: Array


class Patterns:
    """The method for one goal. Its tables are built when first needed."""

    def __init__(self, goal: Board) -> None:
        self.table = TurnTable(goal)
        self.group = group_of(Shape.of(goal))
        self._wanted = self.read(goal)
        self._prices = np.array([_TURN + 2 * len(ring.cells) + abs(by) for ring, by in self.table.turns])
        self._carries: dict[int, _Carries] = {}

    def read(self, board: Board) -> Array:
        return np.array([board.grid[cell] for cell in self.table.cells])

    def finish(self, tokens: Array, placed: int) -> Play | None:
        """One turn that solves the whole board, on any ring that holds nothing placed."""
        goes_to = self.table.goes_to
        solves = (self._wanted[goes_to] == tokens).all(axis=1) & (self.table.first_moved(goes_to) >= placed)
        return Play(Pattern.TURN, (int(solves.argmax()),)) if solves.any() else None

    def first_of_six(self, tokens: Array) -> Play:
        """The fewest turns after which one token is home and one more turn would solve the board."""
        words = (word for length in range(1, 5) for word in product(range(len(self.table.turns)), repeat=length))
        for word in words:
            after = self.table.after(tokens, word)
            if (after == self._wanted).all() or self.finish(after, 1):
                return Play(Pattern.TURN, word)
        raise AssertionError("four turns reach every arrangement of the six tokens")

    def place(self, tokens: Array) -> Play:
        """The next step for a solvable board whose group is the alternating one."""
        wrong = np.flatnonzero(tokens != self._wanted)
        mostly_right = 2 * len(wrong) <= len(tokens) - wrong[0]
        if mostly_right and (plain := self._turns_left(tokens, careful=False)) > _WORTH_CARE:
            return self._next(tokens, careful=self._turns_left(tokens, careful=True) + _WORTH_CARE <= plain)
        return self._next(tokens, careful=False)

    def _turns_left(self, tokens: Array, *, careful: bool) -> int:
        turns = 0
        while (tokens != self._wanted).any():
            word = self._next(tokens, careful=careful).word
            tokens, turns = self.table.after(tokens, word), turns + len(word)
        return turns

    def _next(self, tokens: Array, *, careful: bool) -> Play:
        home = int((tokens != self._wanted).argmax())
        if play := self.finish(tokens, home):
            return play
        copies = home + np.flatnonzero(tokens[home:] == self._wanted[home])
        if careful:
            return self._three(tokens, copies, home, careful=True)[1]
        if home not in self._carries:
            self._carries[home] = _Carries(self.table, self._prices, home)
        carries = self._carries[home]
        nearest = copies[carries.price[copies].argmin(axis=0)]
        fetch = carries.price[nearest, self.table.still]
        if fetch[home] < _NEVER:
            return Play(Pattern.TURN, carries.word(nearest[home], home))
        offers = [offer for family in self._families if (offer := self._around(family, nearest, home))]
        if min((price for price, _ in offers), default=_NEVER) > 4 * _TURN + _CLEVER:
            # Once no ring is free, little is stirred any more, so a token that comes right will stay right.
            offers.append(self._three(tokens, copies, home, careful=not carries.free))
        return min(offers, key=lambda offer: offer[0])[1]

    def _around(self, family: _Family, nearest: Array, home: int) -> tuple[int, Play] | None:
        """The cheapest member of a family, with a carry before it and after it."""
        carries = self._carries[home]
        safe = family.spares >= home
        words, goes_to = family.words[safe], family.goes_to[safe]
        prices = carries.price[nearest, self.table.still] + carries.price[:, home][goes_to]
        prices += self._prices[words].sum(axis=1)[:, None] + _CLEVER
        if family.pattern is Pattern.SWING:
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
        """The cheapest Three. A careful one first leaves as many tokens right as it can, often two more."""
        wanted, right = self._wanted, (tokens == self._wanted).astype(np.intp)
        lost = right[copies, None] + right[home:]
        lost = lost - (wanted[home:] == tokens[home]) - (wanted[copies, None] == tokens[home:])
        turns = self._threes.turns[copies, home, home:].astype(np.intp)
        copy, third = divmod(int(np.where(turns, careful * lost * _TURN + turns, _NEVER).argmin()), turns.shape[1])
        setup, cycle = self._threes.parts((int(copies[copy]), home, home + third))
        price = int(turns[copy, third]) * _TURN + _CLEVER + _TURN // 2
        return price, Play(Pattern.THREE, cycle, setup, undone(setup))

    @cached_property
    def _threes(self) -> Threes:
        return Threes(self.table)

    @cached_property
    def _families(self) -> list[_Family]:
        table = self.table
        x, y = table.pairs()
        swings = then(then(table.goes_to[x], table.goes_to[y]), table.goes_to[x ^ 1])
        weaves = then(swings, table.goes_to[y ^ 1])
        return [
            _Family(Pattern.SWING, np.column_stack([x, y, x ^ 1]), swings, table.first_moved(swings)),
            _Family(Pattern.WEAVE, np.column_stack([x, y, x ^ 1, y ^ 1]), weaves, table.first_moved(weaves)),
        ]
