"""The goal's rings, and which of them the arrows turn."""

from dataclasses import dataclass
from functools import cached_property

from ...engine.board import Cell
from ...engine.goal import goal_board
from ...packs.level import Kind
from ...theory.homes import has_shape_of, own_cells
from ...theory.rings import Ring, Turn, rings_of, undoing
from ...theory.shape import Shape
from .history import History


@dataclass(frozen=True)
class ThreeRing(Ring):
    """The shape's Three, which the player handles as one more ring of three cells."""

    forwards: tuple[Turn, ...] = ()
    """The turns of real rings that move its tokens on by one place."""

    def real_turns(self, by: int) -> tuple[Turn, ...]:
        return {1: self.forwards, 0: (), -1: undoing(self.forwards)}[self.shortest(by)]

    def moves(self, by: int) -> str:
        return "".join(turn.moves for turn in self.real_turns(by))


class RingChoice:
    def __init__(self, history: History) -> None:
        self._history = history
        self._turns_by_moves: dict[str, Turn | None] = {}
        self.goal = goal_board(history.level.goal)
        self.by_method = history.level.kind is Kind.METHOD
        self.is_numbered = self.by_method and len(self.goal.labels) == self.goal.tokens
        """Whether it is a scramble, or a lesson like one: no two of its tokens are alike."""
        self.number = 0
        """The chosen ring's index in `all`."""

    @property
    def three_in_use(self) -> bool:
        """Whether the Three is listed and pointed out. Outside the method it would be clutter until it is played."""
        return self.by_method or self._history.three_used

    def use_three(self) -> None:
        self._history.use_three()

    @cached_property
    def real(self) -> tuple[Ring, ...]:
        return rings_of(self.goal)

    @cached_property
    def three(self) -> ThreeRing | None:
        from ...solver.rings.three import three_of  # most levels open without rings

        found = three_of(self.goal)
        return ThreeRing("Three", found.cells, Shape.of(self.goal), "", 1, found.turns) if found else None

    @cached_property
    def all(self) -> tuple[Ring, ...]:
        """What can be chosen: the goal's rings, and then its Three if it has one."""
        return (*self.real, self.three) if self.three else self.real

    @property
    def listed(self) -> tuple[Ring, ...]:
        return self.all if self.three_in_use else self.real

    @property
    def chosen(self) -> Ring:
        return self.all[self.number]

    def turn_of(self, moves: str) -> Turn | None:
        """The turn whose very pushes these are."""
        if moves not in self._turns_by_moves:
            turns = (Turn(ring, ring.shortest(by)) for ring in self.all for by in range(1, len(ring.cells)))
            self._turns_by_moves[moves] = next((turn for turn in turns if turn.moves == moves), None)
        return self._turns_by_moves[moves]

    @property
    def doors(self) -> tuple[Cell, ...]:
        """The cells where the chosen ring meets another. The rings that the method does without are left out."""
        chosen = self.chosen
        others = {cell for ring in self.real if ring != chosen and not self.is_spare(ring) for cell in ring.cells}
        return () if chosen is self.three else tuple(cell for cell in chosen.cells if cell in others)

    def is_spare(self, ring: Ring) -> bool:
        """Whether the method does without it. Only the method's own levels say so: elsewhere any ring may win."""
        working = own_cells(self.goal) if self.by_method and ring is not self.three else {}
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
        return not self._history.level.guide and len(self.goal.labels) > 1 and bool(self.real)

    def beside(self, rings: int) -> Ring:
        """The ring so many further down the list."""
        return self.listed[(self.number + rings) % len(self.listed)]

    def through(self, cell: Cell) -> Ring:
        """The next ring that holds the cell, or else the chosen one."""
        onward = self.listed[self.number + 1 :] + self.listed[: self.number + 1]
        return next((ring for ring in onward if cell in ring.cells), self.chosen)

    def choose(self, ring: Ring) -> None:
        self.number = self.all.index(ring)
        if ring is self.three:
            self.use_three()
