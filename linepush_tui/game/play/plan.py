"""Hints: one plan to the goal, kept for as long as the player follows it."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.board import Board
from ...packs.level import LONGEST_TO_FOLLOW, Level
from ...theory.shape import Shape
from .history import History


class Plan(NamedTuple):
    played: str
    """The pushes from the start to where the plan was made."""
    moves: str
    optimal: bool

    @classmethod
    def stored(cls, level: Level) -> Plan | None:
        """The level's own solution, if it has one that works and is not too long to follow."""
        if level.moves is None or len(level.moves) > LONGEST_TO_FOLLOW:
            return None
        return cls("", History(level).play(level.moves), level.shortest)

    def remaining(self, played: str) -> str | None:
        """What is left after the given pushes from the start, or None if they have left the plan."""
        whole = self.played + self.moves
        return whole[len(played) :] if len(played) >= len(self.played) and whole.startswith(played) else None


def rejoined(board: Board, better: str, since: str) -> str | None:
    """Take up a better solution that was found from a board which the player has left by the pushes `since`.

    Returns the pushes to the goal by way of `better`, or None if there is no way back to it.
    """
    if better.startswith(since):
        return better[len(since) :]
    shape = Shape.of(board)
    if not shape.is_compact:
        return None
    return Shape.of(board.apply(since)).tidy(shape.inverse(since) + better)
