"""The figures of a level. Every search is bounded by work, so they are the same on every machine."""

from collections.abc import Callable
from dataclasses import dataclass

from ...engine.board import Board
from ...engine.goal import Goal, is_met
from ...engine.moves import parse_moves
from ...theory.decide import decide
from ...theory.lookahead import lookahead
from ...theory.shape import Shape
from ...theory.verdict import Verdict
from ..glance import proven_shortest
from ..rings.fewest import FAR, near_turns
from .measures import Measures, measure
from .ways import Allowance, OutOfWork, shortest_ways

_WORK = 4_000_000  # About two seconds. The costliest shipped level needs more than half of it.


@dataclass(frozen=True)
class Judgement:
    """A figure is None where it does not apply, or was not proven in a moment."""

    verdict: Verdict
    moves: str | None = None
    """A shortest solution, in plain letters."""
    shortest_count: int | None = None
    """How many different move strings of that length reach the goal."""
    fewest_turns: int | None = None
    """For a compact start and a goal with rings."""
    lookahead: int | None = None
    """The depth of an unsolvable start's loss, or else the greatest depth of a loss that lies beside `moves`."""
    measures: Measures | None = None
    """For a picture."""

    @property
    def shortest(self) -> int | None:
        """The fewest pushes."""
        return None if self.moves is None else len(self.moves)


def judge(
    start: Board,
    goal: Goal,
    *,
    known: str | None = None,
    picture: bool = False,
    tick: Callable[[], None] = lambda: None,
) -> Judgement:
    """Measure a puzzle.

    `known` is a solution. If it is a shortest one, the lookahead is measured beside it, and otherwise beside the
    first in alphabetical order. `picture` asks for the measures of a tear. `tick` is called often, and may raise an
    exception to cancel.
    """
    return judge_decided(start, goal, decide(start, goal, solution=known, tick=tick), known, tick, picture=picture)


def judge_decided(
    start: Board, goal: Goal, verdict: Verdict, known: str | None, tick: Callable[[], None], *, picture: bool = False
) -> Judgement:
    """Measure a puzzle whose verdict is in."""
    if not verdict.solvable:
        return Judgement(verdict, lookahead=lookahead(start, goal, None) if verdict.unsolvable else None)
    known = parse_moves(known) if known and is_met(start.apply(known), goal) else None
    moves: str | None
    try:
        moves, count = shortest_ways(start, goal, Allowance(_WORK, tick))
    except OutOfWork:
        moves, count = _one_shortest(start, goal, known or verdict.lead), None
    if moves and known and len(known) == len(moves):
        moves = known
    turns = near_turns(start, goal, work=FAR // 4, tick=tick)
    depth = None if moves is None else lookahead(start, goal, moves)
    measures = measure(start, goal, len(moves), tick) if picture and moves and isinstance(goal, Board) else None
    return Judgement(verdict, moves, count, None if turns is None else len(turns), depth, measures)


def _one_shortest(start: Board, goal: Goal, lead: str) -> str | None:
    """Scattered tokens can have too many shortest solutions to count, while one of them is soon proven."""
    return None if Shape.of(start).is_compact else proven_shortest(start, goal, lead)
