"""Taking up a better solution that was found from a position which the player has since left."""

from ...engine.board import Board
from ...theory.shape import Shape


def rejoined(board: Board, better: str, since: str) -> str | None:
    """Pushes to the goal from `board` after `since`, by way of `better`; None if there is no way back to it."""
    if better.startswith(since):
        return better[len(since) :]
    shape = Shape.of(board)
    if not shape.is_compact:
        return None
    return Shape.of(board.apply(since)).tidy(shape.inverse(since) + better)
