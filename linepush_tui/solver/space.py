"""The boards compatible with a compact one, seen as a shape and a list of tokens.

A place is a cell outside the core, numbered in reading order. Sideways pushes keep that order and vertical
pushes keep the order by columns, so one array for each shape describes every push.

Throughout the solver, `goes_to` is a permutation of places, (places,): the token in place p ends in `goes_to[p]`.
Here the loop RULD leaves the token in place 3 alone, and cycles the other three:

>>> goal = Board.from_rows(["A..", "BCD"])
>>> space = Space(goal)
>>> space.follow(space.goal_shape, "RULD").tolist()
[2, 0, 1, 3]
>>> space.read(goal).tolist(), space.read(goal.apply("RULD")).tolist()
([0, 1, 2, 3], [1, 2, 0, 3])
"""

from functools import cached_property, lru_cache

import numpy as np

from ..engine.board import Board
from ..engine.push import Array, numbered
from ..theory.group import movable
from ..theory.shape import Shape

_REMEMBERED_SHAPES = 8192  # This is more shapes than a beam ever takes on.


class Space:
    def __init__(self, goal: Board) -> None:
        self.goal_shape = Shape.of(goal)
        self.canonical = self.goal_shape.canonical()
        self._outside_core = ~self.canonical.core()
        # The board's own numbers for the labels that can move, in rising order.
        self._codes = np.flatnonzero(np.bincount(goal.grid[movable(self.goal_shape)]))
        self.goal = self.read(goal)
        """The label that each place needs: (places,), int."""
        self.size = len(self.goal)
        """How many places there are."""
        self.labels = len(self._codes)
        """How many different labels stand in them."""
        self._by_columns = lru_cache(maxsize=_REMEMBERED_SHAPES)(self._order_by_columns)

    @property
    def many_alike(self) -> bool:
        """Whether a token has, on average, two homes or more to choose from."""
        return 2 * self.labels <= self.size

    def read(self, board: Board) -> Array:
        """The label in each place, numbered from 0: (places,), int."""
        return np.searchsorted(self._codes, board.grid[board.mask & self._outside_core])

    def _order_by_columns(self, shape: Shape) -> Array:
        """The places, read down each column from the left."""
        mask = shape.mask() & self._outside_core
        return numbered(mask).T[mask.T].astype(np.intp) - 1

    def step(self, here: Shape, there: Shape) -> Array:
        """The place that each place's token takes, when pushes along one axis change the shape."""
        goes_to = np.arange(self.size)
        if here.rows != there.rows:
            goes_to[self._by_columns(here)] = self._by_columns(there)
        return goes_to

    def follow(self, shape: Shape, moves: str) -> Array:
        """The place that each place's token takes after the moves."""
        goes_to = np.arange(self.size)
        for stop in shape.stops(moves)[1:]:
            if stop.rows != shape.rows:
                goes_to = self.step(shape, stop)[goes_to]
            shape = stop
        return goes_to

    @cached_property
    def longest_undo(self) -> int:
        """The most pushes that undoing one push can take: each shorter line crosses over and back."""
        short = [[size for size in lengths if size < max(lengths)] for lengths in self.canonical]
        return 1 + 2 * max(len(sizes) - sizes.count(max(sizes, default=0)) for sizes in short)


@lru_cache(maxsize=2)
def space_of(goal: Board) -> Space:
    """The same object for the same goal, so that a series of hints shares its tables."""
    return Space(goal)
