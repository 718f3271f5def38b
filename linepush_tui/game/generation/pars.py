"""The one way in which a level gets its solution and its pars, from the editor, the generator and `solve --write`.

What the level has stays unless something better is found. A solution gives way only to one that is shorter in the
level's own unit, and a low par only to a proof that it cannot be met. The kind never changes.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...packs.level import Kind, Level
from ...solver.rings.fewest import NEAR, TurnSolution, near_turns, solve_by_turns
from ...solver.rings.method.solve import solve_by_method
from ...theory.rings import turns_in
from ...theory.shape import Shape

_Tick = Callable[[], None]


class Found(NamedTuple):
    """A solution from a search for few pushes, or from one for few turns."""

    moves: str
    length: int
    """In the unit of that search."""
    proven: bool = False
    """No solution is shorter."""


def filled_in(
    level: Level,
    pushes: Found | None = None,
    turns: Found | None = None,
    *,
    work: int = NEAR,
    tick: _Tick = lambda: None,
) -> Level:
    """The level with what is better in these finds.

    Turns that the caller has not brought are looked for here, with so much `work` for a proof of the fewest.
    """
    if level.kind.in_turns:
        return _ring_level(level, pushes, turns, tick)
    if pushes:
        level = _with_pushes(level, pushes)
    # A scattered start gets no second par, since the count depends on how it is gathered.
    if level.kind is Kind.PUSHES or not Shape.of(level.start).is_compact:
        return level
    if not (turns and turns.proven) and (way := near_turns(level.start, level.goal, work=work, tick=tick)):
        return _with_turn_par(level, len(way), proven=True)
    return _with_turn_par(level, turns.length, proven=turns.proven) if turns else level


def by_method(level: Level, known: str | None, tick: _Tick) -> Found | None:
    found = solve_by_method(level.start, level.goal, known=known, tick=tick)
    return None if found.moves is None else Found(found.moves, found.turns)


def by_turns(level: Level, found: TurnSolution) -> Found | None:
    """The search proves nothing of a scattered start, which might be gathered in a better way."""
    if found.moves is None:
        return None
    return Found(found.moves, len(found.turns or ()), found.optimal and Shape.of(level.start).is_compact)


def _with_pushes(level: Level, found: Found) -> Level:
    if level.moves is None or found.length < len(level.moves):
        moves, solved = found.moves, level.solved_by(found.moves, shortest=found.proven)
    else:
        moves, solved = level.moves, level.solved_by(level.moves, shortest=found.proven or level.shortest)
        solved = replace(solved, solution=level.solution)  # It stays as its author typed it.
    return solved.with_pars(level.pars._replace(pushes=_par(level.pars.pushes, len(moves), proven=found.proven)))


def _ring_level(level: Level, pushes: Found | None, turns: Found | None, tick: _Tick) -> Level:
    """Few pushes may be many turns, so `pushes` serves only to gather a start, or where no turns are found."""
    start, goal, par = level.start, level.goal, level.pars.turns
    known = pushes.moves if pushes and level.moves is None else level.moves
    if turns is None and level.kind is Kind.METHOD:
        turns = by_method(level, known, tick)
    elif turns is None:
        turns = by_turns(level, solve_by_turns(start, goal, time=0, known=known, tick=tick))
    if turns is None:
        return level if known == level.moves else replace(level, solution=known)
    own = None if level.moves is None else turns_in(start, goal, level.moves)
    if own is None or turns.length < own:
        level = replace(level, solution=turns.moves)
    elif level.kind is Kind.FEWEST_TURNS and not turns.proven:
        turns = Found(level.moves or "", own)
    if level.kind is Kind.FEWEST_TURNS or par is None:
        return _with_turn_par(level, turns.length, proven=turns.proven)
    # A lesson's par may allow for any way that the method takes, so it is only ever raised.
    if par >= turns.length:
        return level
    fewest = turns.length if turns.proven else len(near_turns(start, goal, tick=tick) or ())
    return _with_turn_par(level, max(par, fewest), proven=True)


def _with_turn_par(level: Level, turns: int, *, proven: bool) -> Level:
    """A level that only needs its shape made has no turns to count."""
    return level.with_pars(level.pars._replace(turns=_par(level.pars.turns, turns, proven=proven))) if turns else level


def _par(stored: int | None, found: int, *, proven: bool) -> int:
    return found if stored is None or proven else min(stored, found)
