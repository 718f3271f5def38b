"""Following the gaps through a play-through, from the moment that the board is compact."""

from ...engine.board import Board
from ...theory.dual import Dual
from ...theory.shape import Shape


class GapTracker:
    def __init__(self, start: Board) -> None:
        self._start = start
        self._last: tuple[str, Dual] | None = None

    def after(self, moves: str) -> Dual:
        """The numbered board after pushes that end on a compact one. Going on from the last call is cheap."""
        if self._last is None or not moves.startswith(self._last[0]):
            board, played = self._start, 0
            while not Shape.of(board).is_compact:
                board, played = board.push(moves[played]), played + 1
            self._last = moves[:played], Dual.of(board)
        self._last = moves, self._last[1].apply(moves[len(self._last[0]) :])
        return self._last[1]
