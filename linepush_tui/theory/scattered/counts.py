"""How full each row and column is, against what the goal allows.

The rule is that of `cuts`: the k fullest rows may hold no more tokens than the goal's k fullest, and so for columns.
For a box that is one limit for every row. For a goal with rows of 4, 2 and 1, a row may hold 4, and two rows 6.
"""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ...engine.board import Board
from ...engine.goal import Goal, goal_board
from ..shape import Lengths, Shape
from .cuts import lines_over


class Fill(StrEnum):
    ROOM = "room"
    LIMIT = "limit"  # The line is as full as the goal's fullest, so no token may join it.
    OVER = "over"  # The line is too full, alone or together with fuller ones, so the goal is lost.


class LineCount(NamedTuple):
    tokens: int
    fill: Fill


class LineCounts(NamedTuple):
    """The columns from left to right, and the rows from top to bottom."""

    columns: tuple[LineCount, ...]
    rows: tuple[LineCount, ...]


def line_counts(board: Board, goal: Goal) -> LineCounts:
    shape, wanted = Shape.of(board), Shape.of(goal_board(goal))
    return LineCounts(_counts(shape.columns, wanted.columns), _counts(shape.rows, wanted.rows))


@lru_cache(maxsize=64)  # A push changes one axis only, and a position is drawn many times.
def _counts(lengths: Lengths, goal: Lengths) -> tuple[LineCount, ...]:
    fills = {tokens: _fill(tokens, lengths, goal) for tokens in set(lengths)}
    return tuple(LineCount(tokens, fills[tokens]) for tokens in lengths)


def _fill(tokens: int, lengths: Lengths, goal: Lengths) -> Fill:
    """The state of a line with so many tokens, among lines of these lengths."""
    over = lines_over(lengths, goal)
    if tokens > max(goal) or (over and tokens >= sorted(lengths)[-over]):
        return Fill.OVER
    return Fill.LIMIT if tokens == max(goal) else Fill.ROOM
