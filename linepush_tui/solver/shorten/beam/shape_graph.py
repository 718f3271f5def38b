"""Every shape of a space, numbered, with its pushes as arrays: whole batches of boards move in one look-up.

Shape 0 is the goal's, and the sides are numbered as in `SIDES`.

>>> from linepush_tui import Board
>>> graph = ShapeGraph(Space(Board.from_rows(["A..", "BCD"])))
>>> len(graph.shapes), graph.next[0].tolist(), graph.way_to_goal_shape(1)
(6, [0, 1, 2, 0], 'L')
"""

import numpy as np

from ....engine.moves import SIDES
from ...space import Space

_UNKNOWN = -1


class ShapeGraph:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.shapes = [space.goal_shape]
        self.number = {space.goal_shape: 0}
        for shape in self.shapes:
            for _, there in shape.successors():
                if there not in self.number:
                    self.number[there] = len(self.shapes)
                    self.shapes.append(there)
        after = [[shape.push(side) for side in SIDES] for shape in self.shapes]
        self.next = np.array([[self.number[there] for there in row] for row in after])
        """The shape after a push, which is the same one if nothing moves: (shapes, sides), int."""
        self.goes_to = np.array(
            [[space.step(shape, there) for there in row] for shape, row in zip(self.shapes, after, strict=True)],
            dtype=np.uint8,
        )
        """A token's place after a push: (shapes, sides, places), uint8."""
        self.to_goal_shape = np.full(len(self.shapes), _UNKNOWN)
        """The fewest pushes to the goal's shape: (shapes,), int."""
        self.in_goal_shape = np.tile(np.arange(space.size, dtype=np.uint8), (len(self.shapes), 1))
        """A token's place after those pushes: (shapes, places), uint8."""
        self._first_side = np.zeros(len(self.shapes), dtype=np.intp)
        self._search_back()

    def _search_back(self) -> None:
        """Fill in the ways to the goal's shape, breadth first from there."""
        self.to_goal_shape[0] = pushes = 0
        while (unknown := self.to_goal_shape == _UNKNOWN).any():
            leads_there = self.to_goal_shape[self.next] == pushes  # (shapes, sides)
            shapes = np.flatnonzero(leads_there.any(axis=1) & unknown)
            sides = leads_there[shapes].argmax(axis=1)
            after, places = self.next[shapes, sides], self.goes_to[shapes, sides]
            pushes += 1
            self._first_side[shapes], self.to_goal_shape[shapes] = sides, pushes
            self.in_goal_shape[shapes] = self.in_goal_shape[after[:, None], places]

    def way_to_goal_shape(self, shape: int) -> str:
        moves = ""
        while shape:
            side = self._first_side[shape]
            moves, shape = moves + SIDES[side], self.next[shape, side]
        return moves
