"""A level's two pars, and how a play measures up to them."""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ...engine.goal import goal_board
from ...engine.text import counted
from ...packs.level import Kind, Level
from ...theory.rings import rings_of, turns_in


class Unit(StrEnum):
    PUSH = "push"
    TURN = "turn"


class Count(NamedTuple):
    """A play's length in one unit, and the par in that unit."""

    unit: Unit
    made: int
    par: int | None

    @property
    def over(self) -> int:
        """How far it is over par. Without a par, no play is."""
        return 0 if self.par is None else self.made - self.par

    def __str__(self) -> str:
        return counted(self.made, self.unit)


@lru_cache(maxsize=1024)
def par_in_turns(level: Level) -> int | None:
    """The par that the pack states, or else the fewest turns if those are found in a moment."""
    if level.pars.turns is not None and (level.kind.in_turns or rings_of(goal_board(level.goal))):
        return level.pars.turns
    if level.kind in (Kind.PUSHES, Kind.METHOD) or len(level.start.labels) == 1:
        return None
    from ...solver.rings.fewest import near_turns  # most levels state their par, and open without the solver

    turns = near_turns(level.start, level.goal)
    return None if turns is None else len(turns)


def counts_turns(level: Level) -> bool:
    return level.kind.in_turns or par_in_turns(level) is not None


@lru_cache(maxsize=1024)
def count(level: Level, moves: str, unit: Unit) -> Count:
    if unit is Unit.PUSH:
        return Count(unit, len(moves), level.pars.pushes)
    return Count(unit, turns_in(level.start, level.goal, moves), par_in_turns(level))


def best_count(level: Level, moves: str) -> Count:
    """The count in whichever unit is nearer to its par. Pushes take a tie, since their par is the harder one."""
    if level.kind.in_turns:
        return count(level, moves, Unit.TURN)
    pushes = count(level, moves, Unit.PUSH)
    if (pushes.par is not None and pushes.over <= 0) or (pushes.par is None and level.pars.turns is None):
        return pushes
    if not counts_turns(level):
        return pushes
    turns = count(level, moves, Unit.TURN)
    return turns if pushes.par is None or turns.over < pushes.over else pushes
