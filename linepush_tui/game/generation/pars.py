"""A level's par in turns."""

from collections.abc import Callable
from dataclasses import replace

from ...engine.board import Board
from ...packs.level import Level
from ...solver.rings.fewest import NEAR, near_turns
from ...solver.rings.method.solve import solve_by_method
from ...theory.rings import route_to_shape
from ...theory.shape import Shape
from ..play.pars import follows_method

_GENERATING = 5 * NEAR
"""The work for a new level's par: about a second, which is seldom all needed."""


def with_turn_par(level: Level, *, work: int = NEAR, tick: Callable[[], None] = lambda: None) -> Level:
    """The level with the par in turns that suits it. It is left as it is where none is found with so much work.

    A level of rings with no `par_turns` is the method's, and gets the method's solution and count. One with
    `par_turns` gets the fewest turns as its solution and as both pars. Any other level gets them as `par_turns`.
    """
    start, goal = level.start, level.goal
    if follows_method(level):
        found = solve_by_method(start, goal, known=level.moves, tick=tick)
        return replace(level, solution=found.moves, par=found.turns) if found.turns else level
    if level.pushes_only or not isinstance(goal, Board) or not (way := near_turns(start, goal, work=work, tick=tick)):
        return level
    if level.rings:
        moves = route_to_shape(start, goal) + "".join(turn.moves for turn in way)
        level = replace(level, solution=moves, par=len(way))
    return replace(level, par_turns=len(way))


def with_any_turn_par(level: Level, tick: Callable[[], None]) -> Level:
    """A new level with `par_turns` where it applies: the fewest turns, or else the method's count."""
    level = with_turn_par(level, work=_GENERATING, tick=tick)
    if level.par_turns or not Shape.of(level.start).is_compact:
        return level
    return replace(level, par_turns=solve_by_method(level.start, level.goal, tick=tick).turns or None)
