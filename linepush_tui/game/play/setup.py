"""The setup of a Three: the turns that are to be unwound once it has been played.

A setup is every turn since the board was last at its best, with the most tokens in place. So the player need not
say where it begins. A turn of the setup may bring a token home by chance, and so seem to be progress. That is why
the Three looks back past the last best board too, and takes the setup whose unwinding leaves the most in place.
All this is worked out from the history, and so follows undo and redo. A player who does say where the setup begins
is never second-guessed: that setup lasts until it is unwound.
"""

from typing import NamedTuple

from ...engine.board import Board, Cell
from ...theory.homes import has_shape_of, homes_of, placed_for_good
from ...theory.rings import Turn, joined, undoing
from .history import History, Position
from .ring_choice import RingChoice


class Setup(NamedTuple):
    board: Board
    """On which it began."""
    turns: tuple[Turn, ...] = ()
    used: bool = False
    """The Three has been played since it began."""
    earlier: "Setup | None" = None
    """The longer setup that began on the best board before."""
    declared: bool = False
    """The player said where it began."""

    def followed_by(self, turn: Turn) -> "Setup":
        return Setup(self.board, joined((*self.turns, turn)))

    @property
    def unwinding(self) -> str:
        """The pushes that undo it, last turn first."""
        return "".join(turn.moves for turn in undoing(self.turns))


class SetupTracker:
    def __init__(self, history: History, rings: RingChoice) -> None:
        self._history, self._rings = history, rings
        self._known: dict[int, tuple[Position, Setup]] = {}
        """By the index in the history. Undo and a new step can put another position there."""

    @property
    def setup(self) -> Setup:
        if not (self._rings.three_in_use and self._rings.three):
            return Setup(self._history.board)
        positions, cursor = self._history.steps, self._history.cursor
        first, starts = cursor, self._history.setup_starts
        while not self._is_known(first) and first not in starts and positions[first].pushes:
            first -= 1
        begun = Setup(positions[first].board, declared=first in starts)
        setup = self._known[first][1] if self._is_known(first) else begun
        for index in range(first + 1, cursor + 1):
            setup = self._after(setup, positions[index])
            self._known[index] = positions[index], setup
        return setup

    @property
    def still_to_place(self) -> tuple[Cell, ...]:
        """The homes that hold a wrong token, in the method's order. The order is no secret, so it is not help."""
        # A setup moves tokens from their homes, but unwinding brings them back.
        board, goal = self.setup.board, self._rings.goal
        homes = homes_of(goal) if self._rings.is_numbered and self._rings.real[1:] else ()
        return tuple(home for home in homes if board.label(home) != goal.label(home))

    def begin_here(self) -> None:
        self._known = {index: known for index, known in self._known.items() if index < self._history.cursor}
        self._history.begin_setup()

    def _is_known(self, index: int) -> bool:
        return index in self._known and self._known[index][0] is self._history.steps[index]

    def _after(self, setup: Setup, position: Position) -> Setup:
        turn, board = self._rings.turn_of(position.moves), position.board
        if turn is None or not has_shape_of(board, self._rings.goal):
            return Setup(board)
        if setup.declared:
            is_three = turn.ring is self._rings.three
            turns = setup.turns if is_three else joined((*setup.turns, turn))
            used = setup.used or is_three
            return Setup(board) if used and not turns else setup._replace(turns=turns, used=used)
        if turn.ring is self._rings.three:
            meant = max((setup, setup.earlier or setup), key=lambda each: self._merit(board.apply(each.unwinding)))
            return Setup(meant.board, meant.turns, used=True) if meant.turns else Setup(board)
        longer = setup.followed_by(turn)
        gain = self._merit(board) - self._merit(setup.board)
        if setup.used:
            return Setup(board) if gain > 0 or not longer.turns else longer._replace(used=True)
        if gain >= 0:
            return Setup(board, earlier=longer)
        return longer._replace(earlier=setup.earlier.followed_by(turn) if setup.earlier else None)

    def _merit(self, board: Board) -> int:
        """One for each token in place, and one more for each that the method has placed for good."""
        goal = self._rings.goal
        placed = len(placed_for_good(board, goal)) if self._rings.by_method else 0
        return placed + int(((board.grid == goal.grid) & goal.mask).sum())
