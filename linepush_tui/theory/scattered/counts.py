"""How full each row and column is, against what the goal allows.

The rule is that of `cuts`: the k fullest rows may hold no more tokens than the goal's k fullest, and so for columns.
For a box that is one limit for every row. For a goal with rows of 4, 2 and 1, a row may hold 4, but once one does,
the next is at its limit with 2.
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
    LIMIT = "limit"  # No token may join the line from one that is as full or emptier.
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
    if over := lines_over(lengths, goal):
        if tokens > max(goal) or tokens >= sorted(lengths)[-over]:
            return Fill.OVER
        return Fill.LIMIT if tokens == max(goal) else Fill.ROOM
    others = sorted(filter(None, lengths))
    if not tokens:
        return Fill.ROOM
    if tokens == max(goal) or others == sorted(filter(None, goal)):
        return Fill.LIMIT
    others.remove(tokens)
    # A token from a fuller line would only even the counts out. Of the rest, the fullest giver does least harm.
    if not (giver := max((length for length in others if length <= tokens), default=0)):
        return Fill.ROOM
    others.remove(giver)
    return Fill.LIMIT if lines_over((*others, giver - 1, tokens + 1), goal) else Fill.ROOM
