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
