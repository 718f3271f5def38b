"""Goals whose rows nest, but which are not compact: some line is trapped between longer ones.

Long play ends in such boards before it ends in compact ones. Their shape is still two lists of lengths, and a
push is one pass of bubble sort over a list. Lines no longer than every trapped one are free to cross to and fro, so
there are loops of pushes, and 3-cycles made of them can put labels right. No theorem says that they always can.
"""

from functools import cached_property
from itertools import product

import numpy as np

from ....engine.board import Board
from ....engine.push import numbered, replay
from ...shape import Lengths, Shape
from .nested_cycles import CycleSearch, undone

_MAX_TOKENS = 255  # The search for 3-cycles keeps a place in a byte.
_MOST_LISTS = 3000  # The search for a route gives up after so many orders of the lines.
_MOST_LOOPS = 800  # Every two loops are combined, so their number must stay small.


def block_of(lengths: Lengths) -> Lengths:
    """The lines in the middle, which cannot cross over and come back. Here the 4 between 9 and 7 is trapped:

    >>> block_of((1, 3, 9, 4, 7, 4, 2))
    (9, 4, 7)
    """
    trapped = [size for at, size in enumerate(lengths) if size < min(max(lengths[: at + 1]), max(lengths[at:]))]
    longest_free = min(trapped, default=max(lengths) - 1)
    fixed = [at for at, size in enumerate(lengths) if size > longest_free]
    return lengths[fixed[0] : fixed[-1] + 1]


def _bubbled(lengths: Lengths, near: bool) -> Lengths:
    """The lengths after a push from the start of the list (near) or from its end: the shorter line is carried on.

    >>> _bubbled((3, 9, 2, 7), near=True)
    (9, 3, 7, 2)
    """
    carried, *rest = lengths if near else lengths[::-1]
    for at, size in enumerate(rest):
        rest[at], carried = max(size, carried), min(size, carried)
    return (*rest, carried) if near else (carried, *rest[::-1])


def _route(here: Shape, there: Shape) -> str | None:
    """Pushes between two shapes whose rows nest, by a breadth-first search along each axis; None if that fails."""
    moves = ""
    for first, last, (near, far) in zip(here, there, (("L", "R"), ("U", "D")), strict=True):
        ways, queue = {first: ""}, [first]
        for lengths in queue:
            if last in ways or len(ways) > _MOST_LISTS:
                break
            for side in (near, far):
                if (after := _bubbled(lengths, side == near)) not in ways:
                    ways[after] = ways[lengths] + side
                    queue.append(after)
        if last not in ways:
            return None
        moves += ways[last]
    return moves


class Mender:
    """Takes boards with the goal's line lengths to the goal.

    It works in the corner: the shape with every free line to the right of the block or above it, where the loops
    begin. A place is a token's number there, in reading order.
    """

    def __init__(self, goal: Board) -> None:
        shape = Shape.of(goal)
        self._free_columns, self._free_rows = (len(lengths) - len(block_of(lengths)) for lengths in shape)
        to_the_left, below = (lengths.index(block_of(lengths)[0]) for lengths in (shape.columns, shape.rows[::-1]))
        corner = goal.apply("L" * to_the_left).apply("D" * below)
        self._corner, self._mask = Shape.of(corner), corner.mask
        has_loops = self._free_columns and self._free_rows and goal.tokens <= _MAX_TOKENS
        # The pushes from the corner to the goal's shape, or None if this goal cannot be mended.
        self._ending = _route(self._corner, shape) if has_loops else None
        # The label that each place needs before those pushes: (places,), int16.
        self._wanted = np.zeros(goal.tokens, dtype=goal.grid.dtype)
        if self._ending is not None:
            came_from = replay(numbered(self._mask), self._ending)[goal.mask] - 1
            self._wanted[came_from] = goal.grid[goal.mask]

    def finish(self, board: Board) -> str | None:
        """Pushes to the goal, if they are found."""
        if self._ending is None or (moves := _route(Shape.of(board), self._corner)) is None:
            return None
        labels = board.apply(moves).grid[self._mask]
        if ((labels != self._wanted) & self._cycles.unmoved).any():
            return None
        while (labels != self._wanted).any():
            if (found := self._cycles.helpful(labels, self._wanted)) is None:
                return None
            places, pushes = found
            labels[np.roll(places, -1)] = labels[places]
            moves += pushes
        return moves + self._ending

    @cached_property
    def _cycles(self) -> CycleSearch:
        """A search that sets out from the rectangles of pushes, such as 2R3U2L3D, and their inverses."""
        loops = []
        for across, down in product(range(1, self._free_columns + 1), range(1, self._free_rows + 1)):
            moves = "R" * across + "U" * down + "L" * across + "D" * down
            comes_from = replay(numbered(self._mask), moves)[self._mask] - 1
            loops += [(moves, comes_from.argsort()), (undone(moves), comes_from)]
        strings, goes_to = zip(*sorted(loops, key=lambda loop: len(loop[0]))[:_MOST_LOOPS], strict=True)
        return CycleSearch(list(strings), np.array(goes_to, dtype=np.uint8))
