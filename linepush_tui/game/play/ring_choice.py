"""Whether the arrows turn rings, and which ring."""

from functools import cached_property

from ...engine.board import Cell
from ...engine.goal import goal_board
from ...theory.homes import has_shape_of, own_cells
from ...theory.rings import Ring, rings_of
from ...theory.shape import Shape
from .history import History


class RingChoice:
    def __init__(self, history: History) -> None:
        self._history = history
        self.goal = goal_board(history.level.goal)
        self.on = history.level.rings and bool(self.all)
        self.number = 0

    @cached_property
    def all(self) -> tuple[Ring, ...]:
        return rings_of(self.goal)

    @property
    def chosen(self) -> Ring:
        return self.all[self.number]

    @property
    def own(self) -> tuple[Cell, ...]:
        """The cells that the chosen ring has to itself once the earlier rings are finished."""
        return tuple(own_cells(self.goal).get(self.chosen.name, ())) if len(self.all) > 1 else ()

    @property
    def unfilled(self) -> tuple[Cell, ...]:
        """Those of its own cells that hold a wrong token."""
        return tuple(cell for cell in self.own if self._history.board.label(cell) != self.goal.label(cell))

    def is_spare(self, ring: Ring) -> bool:
        """Whether the method does without it."""
        working = own_cells(self.goal)
        return bool(working) and ring.name not in working

    @property
    def in_shape(self) -> bool:
        """Rings exist only at the goal's shape."""
        return has_shape_of(self._history.board, self.goal)

    @property
    def way_to_shape(self) -> str | None:
        """The fewest pushes to the goal's shape, where the board is compact and can have it."""
        shape, wanted = Shape.of(self._history.board), Shape.of(self.goal)
        return shape.route(wanted) if shape.is_compact and shape.canonical() == wanted.canonical() else None

    @property
    def worth_offering(self) -> bool:
        """Rings reorder tokens, which is of use only where the goal tells them apart and no guide leads."""
        return not (self.on or self._history.level.guide) and len(self.goal.labels) > 1 and bool(self.all)

    def step(self, rings: int) -> None:
        self.number = (self.number + rings) % len(self.all)

    def choose(self, ring: Ring) -> None:
        self.number = self.all.index(ring)

    def choose_through(self, cell: Cell) -> None:
        """The next ring that holds the cell, if any does."""
        onward = self.all[self.number + 1 :] + self.all[: self.number + 1]
        self.choose(next((ring for ring in onward if cell in ring.cells), self.chosen))
