"""What a level asks for: an exact board, or a full box whatever the labels."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np

from .board import Board
from .errors import LinepushError, expect
from .grid import MAX_SIDE


@dataclass(frozen=True)
class Box:
    """A goal met by any tokens that fill `width` by `height` cells."""

    width: int
    height: int

    def __post_init__(self) -> None:
        for side in (self.width, self.height):
            expect(side, Integral, "Each side of a Box must be a whole number")
        if not (1 <= self.width <= MAX_SIDE and 1 <= self.height <= MAX_SIDE):
            raise LinepushError(f"each side of a box must be from 1 to the limit of {MAX_SIDE} cells.")

    def __str__(self) -> str:
        return f"{self.width}x{self.height}"


Goal = Board | Box


def expect_puzzle(start: object, goal: object) -> None:
    """The check at the door of every public function that takes a start and a goal."""
    expect(start, Board, "The start must be a Board", "Use Board.parse(grid), or a level's start.")
    expect(goal, Goal, "The goal must be a Board or a Box", "Use Board.parse(grid) or Box(width, height).")


def goal_board(goal: Goal) -> Board:
    """The goal as a board; a box is filled with plain tokens."""
    return Board.plain(np.ones((goal.height, goal.width))) if isinstance(goal, Box) else goal


def as_boards(start: Board, goal: Goal) -> tuple[Board, Board]:
    """The same puzzle with a board for its goal: for a box, the labels are dropped."""
    return Board.plain(start.grid) if isinstance(goal, Box) else start, goal_board(goal)


def is_met(board: Board, goal: Goal) -> bool:
    if isinstance(goal, Box):
        return (board.height, board.width) == (goal.height, goal.width) and bool(board.grid.all())
    return board == goal
