"""The setup of a Three: the turns that are to be unwound once it has been played.

A setup is every turn since the board was last at its best, with the most tokens in place. So the player
need not say where it begins. It is worked out from the history, and so follows undo and redo.
"""

from typing import NamedTuple

from ...engine.board import Board, Cell
from ...theory.homes import placed_for_good
from ...theory.rings import Turn, joined, undoing
from .history import History, Position
from .ring_choice import RingChoice


class Setup(NamedTuple):
    turns: tuple[Turn, ...] = ()
    used: bool = False
    """The Three has been played since the setup began."""
    merit: int = 0
    """Of the board on which it began: one for each token in place, and one more for each that is placed."""
    placed: tuple[Cell, ...] = ()
    """The homes that were filled for good on that board."""

    @property
    def unwinding(self) -> str:
        """The pushes that undo it, last turn first."""
        return "".join(turn.moves for turn in undoing(self.turns))


class SetupTracker:
    def __init__(self, history: History, rings: RingChoice) -> None:
        self._history, self._rings = history, rings
        self._known: dict[int, tuple[Position, Setup]] = {}
        """By the place in the history. Undo and a new step can put another position there."""

    @property
    def setup(self) -> Setup:
        positions, cursor = self._history.steps, self._history.cursor
        first = cursor
        while not self._is_known(first) and positions[first].pushes:
            first -= 1
        setup = self._known[first][1] if self._is_known(first) else self._empty(positions[first].board)
        for place in range(first + 1, cursor + 1):
            setup = self._after(setup, positions[place])
            self._known[place] = positions[place], setup
        return setup

    def begin_here(self) -> None:
        self._known = {place: known for place, known in self._known.items() if place < self._history.cursor}
        self._known[self._history.cursor] = self._history.step, self._empty(self._history.board)

    def _is_known(self, place: int) -> bool:
        return place in self._known and self._known[place][0] is self._history.steps[place]

    def _after(self, setup: Setup, position: Position) -> Setup:
        turn, empty = self._rings.turn_of(position.moves), self._empty(position.board)
        if turn is None:
            return empty
        if turn.ring is self._rings.three:
            return setup._replace(used=True) if setup.turns else empty
        turns = joined((*setup.turns, turn))
        # A board as good as the best begins a new setup. After the Three, only a better one does.
        is_best = empty.merit > setup.merit or (empty.merit == setup.merit and not setup.used)
        return empty if is_best or not turns else setup._replace(turns=turns)

    def _empty(self, board: Board) -> Setup:
        goal = self._rings.goal
        placed = placed_for_good(board, goal) if self._rings.by_method else ()
        in_place = int(((board.grid == goal.grid) & goal.mask).sum()) if board.grid.shape == goal.grid.shape else 0
        return Setup(merit=len(placed) + in_place, placed=placed)
