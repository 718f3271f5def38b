"""Keeping an eye on one token, through pushes, turns and undo."""

from ...engine.board import Cell, cells_of
from ...engine.goal import Box, goal_board
from .history import History


class Follower:
    def __init__(self, history: History) -> None:
        self._history = history
        self._origin: Cell | None = None
        """Where the token stood at the start, which tells it from others with its label."""
        self._known: tuple[str, dict[Cell, Cell]] | None = None

    @property
    def _destinations(self) -> dict[Cell, Cell]:
        moves = self._history.moves
        if self._known is None or self._known[0] != moves:
            self._known = moves, self._history.level.start.destinations(moves)
        return self._known[1]

    @property
    def cell(self) -> Cell | None:
        return None if self._origin is None else self._destinations[self._origin]

    @property
    def homes(self) -> tuple[Cell, ...]:
        """The goal's cells that it may take: of several, those that still lack their label."""
        board, goal, cell = self._history.board, self._history.level.goal, self.cell
        if cell is None or isinstance(goal, Box) or (label := board.label(cell)) not in goal.labels:
            return ()
        homes = cells_of(goal.grid == goal.labels.index(label) + 1)
        if board.grid.shape != goal.grid.shape:
            return homes
        return (cell,) if cell in homes else tuple(home for home in homes if board.label(home) != label) or homes

    def follow(self, cell: Cell | None) -> None:
        self._origin = next((origin for origin, now in self._destinations.items() if now == cell), None)

    def follow_next(self) -> None:
        """Go through the tokens that are out of place, rare labels first and in the goal's order; then follow none."""
        start, goal = self._history.level.start, goal_board(self._history.level.goal)
        copies, first_home = start.counts(), {goal.label(cell): cell for cell in reversed(cells_of(goal.grid))}
        origins = sorted(
            cells_of(start.grid), key=lambda cell: (copies[start.label(cell)], first_home.get(start.label(cell), cell))
        )
        later = origins[origins.index(self._origin) + 1 :] if self._origin else origins
        self._origin = next((origin for origin in later if not self._is_home(self._destinations[origin])), None)

    def _is_home(self, cell: Cell) -> bool:
        board, goal = self._history.board, self._history.level.goal
        return (
            not isinstance(goal, Box) and board.grid.shape == goal.grid.shape and board.label(cell) == goal.label(cell)
        )
