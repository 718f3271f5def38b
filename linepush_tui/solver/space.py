"""The boards compatible with a compact one, seen as a shape and a list of tokens.

A place is a cell outside the core, numbered in reading order. Sideways pushes keep that order and vertical
pushes keep the order by columns, so one array for each shape describes every push.
"""

from functools import cached_property, lru_cache

import numpy as np

from ..engine.board import Board
from ..engine.push import Array, numbered
from ..theory.group import movable
from ..theory.shape import Shape


class Space:
    def __init__(self, goal: Board) -> None:
        self.goal_shape = Shape.of(goal)
        self.home = self.goal_shape.canonical()
        self._outside_core = ~self.home.core()
        self._codes = np.flatnonzero(np.bincount(goal.grid[movable(self.goal_shape)]))
        self.goal = self.read(goal)
        self.size = len(self.goal)
        self.labels = len(self._codes)
        self._by_columns = lru_cache(maxsize=8192)(self._order_by_columns)

    def read(self, board: Board) -> Array:
        """The label in each place, numbered from 0."""
        return np.searchsorted(self._codes, board.grid[board.mask & self._outside_core])

    def _order_by_columns(self, shape: Shape) -> Array:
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
        short = [[size for size in lengths if size < max(lengths)] for lengths in self.home]
        return 1 + 2 * max(len(sizes) - sizes.count(max(sizes, default=0)) for sizes in short)


@lru_cache(maxsize=2)
def space_of(goal: Board) -> Space:
    """The same object for the same goal, so that a series of hints shares its tables."""
    return Space(goal)
