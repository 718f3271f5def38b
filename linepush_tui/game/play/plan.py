"""Hints: one plan to the goal, kept for as long as the player follows it."""

from __future__ import annotations

from typing import NamedTuple

from ...packs.level import Level
from .history import History


class Plan(NamedTuple):
    played: str
    """The pushes from the start to where the plan was made."""
    moves: str
    optimal: bool

    @classmethod
    def stored(cls, level: Level) -> Plan | None:
        """The level's own solution, if it has one that works."""
        if level.moves is None:
            return None
        return cls("", History(level).play(level.moves), level.shortest)

    def remaining(self, played: str) -> str | None:
        """What is left after the given pushes from the start, or None if they have left the plan."""
        whole = self.played + self.moves
        return whole[len(played) :] if len(played) >= len(self.played) and whole.startswith(played) else None
