"""Every shape of a space, numbered, with its pushes as arrays: whole batches of boards move in one gather."""

import numpy as np

from ..engine.moves import SIDES
from .space import Space


class Graph:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.shapes = [space.goal_shape]
        self.number = {space.goal_shape: 0}
        for shape in self.shapes:
            for _, there in shape.successors():
                if self.number.setdefault(there, len(self.shapes)) == len(self.shapes):
                    self.shapes.append(there)
        after = [[shape.push(side) for side in SIDES] for shape in self.shapes]
        self.next = np.array([[self.number[there] for there in row] for row in after])
        """By shape and push: the next shape, which is the same one if nothing moves."""
        self.goes_to = np.array(
            [[space.step(shape, there) for there in row] for shape, row in zip(self.shapes, after, strict=True)],
            dtype=np.uint8,
        )
        """By shape, push and place: the next place."""
        self._find_ways_home()

    def _find_ways_home(self) -> None:
        self.home_in = np.where(np.arange(len(self.shapes)), -1, 0)
        """By shape: the fewest pushes to the goal's shape."""
        self.at_home = np.tile(np.arange(self.space.size, dtype=np.uint8), (len(self.shapes), 1))
        """By shape and place: the place after those pushes."""
        self._first = np.zeros(len(self.shapes), dtype=np.intp)
        while (self.home_in < 0).any():
            pushes = self.home_in.max()
            leads = self.home_in[self.next] == pushes
            shapes = np.flatnonzero(leads.any(axis=1) & (self.home_in < 0))
            self._first[shapes] = sides = leads[shapes].argmax(axis=1)
            self.at_home[shapes] = self.at_home[self.next[shapes, sides][:, None], self.goes_to[shapes, sides]]
            self.home_in[shapes] = pushes + 1

    def way_home(self, shape: int) -> str:
        side = self._first[shape]
        return SIDES[side] + self.way_home(self.next[shape, side]) if shape else ""
