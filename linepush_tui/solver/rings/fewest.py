"""The fewest turns: proven where the search reaches, and elsewhere the method's turns with short cuts.

Turns are counted from the board that the shortest route to the goal's shape makes.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, islice
from time import monotonic

from ...engine.board import Board
from ...engine.goal import Goal, expect_puzzle
from ...theory.rings import Turn, joined, rings_of, route_to_shape
from ...theory.shape import Shape
from ...theory.theorem import decide_compact
from ...theory.verdict import Verdict
from ..budget import DEFAULT_SECONDS, OutOfTime, checked_seconds
from .method.steps import WrittenTurn
from .search import TurnSearch, Way, reach

NEAR = 200_000_000
"""The work of a moment, in rough nanoseconds: the game can spend it between two keys."""
FAR = 4_000_000_000
"""The work of a few seconds. More would take more than 500 MB."""


@dataclass(frozen=True)
class TurnSolution:
    verdict: Verdict
    turns: tuple[WrittenTurn, ...] | None = None
    """None without a solution, or without rings."""
    moves: str | None = None
    """Any pushes that make the goal's shape, and then the turns' own."""
    optimal: bool = False
    """True only when it is proven that no fewer turns can do, once those pushes have made the shape."""


def near_turns(start: Board, goal: Goal, *, work: int = NEAR, tick: Callable[[], None] = lambda: None) -> Way | None:
    """The proven fewest turns, and of those the ones that move their rings least. The same on every machine.

    None if the start is not compact, the goal has no rings or cannot be reached, or it is too far for the work.
    `tick` is called often, and may raise an exception to cancel.
    """
    if not (isinstance(goal, Board) and Shape.of(start).is_compact and (rings := rings_of(goal))):
        return None
    if start.counts() != goal.counts() or not decide_compact(start, goal).solvable:
        return None
    shaped = start.apply(route_to_shape(start, goal))
    return TurnSearch(goal, rings, tick).fewest(shaped, goal, reach(goal, rings, work))


def solve_by_turns(
    start: Board,
    goal: Goal,
    *,
    time: float | None = None,
    known: str | None = None,
    tick: Callable[[], None] = lambda: None,
) -> TurnSolution:
    """Solve a puzzle in the fewest turns of its rings, or else in as few as are found in `time` seconds.

    `known` is a solution, used only to gather a scattered start that cannot be decided without it. `tick` is
    called often, and may raise an exception to cancel.
    """
    from .method.solve import shape_pushes, solve_by_method, verdict_for  # the game loads this module for `near_turns`

    expect_puzzle(start, goal)
    seconds = checked_seconds(DEFAULT_SECONDS if time is None else time)
    verdict = verdict_for(start, goal, known, tick)
    if not verdict.solvable:
        return TurnSolution(verdict)
    lead = shape_pushes(start, goal, verdict)
    if not (isinstance(goal, Board) and (rings := rings_of(goal))):
        return TurnSolution(verdict, None, lead)
    shaped, deadline = start.apply(lead), monotonic() + seconds

    def in_time() -> None:
        tick()
        if monotonic() > deadline:
            raise OutOfTime

    way, at_least = _searched(shaped, goal, tick, in_time)
    if way is None:
        by_method = solve_by_method(shaped, goal, tick=tick)
        if by_method.steps is None:
            return TurnSolution(by_method.verdict)
        named = {ring.name: ring for ring in rings}
        way = tuple(Turn(named[turn.ring], turn.by) for step in by_method.steps for turn in step.turns)
        with suppress(OutOfTime):
            for shorter in _shorter_ways(TurnSearch(goal, rings, in_time), shaped, way, reach(goal, rings, NEAR)):
                way = shorter
    turns = tuple(map(WrittenTurn.of, way))
    return TurnSolution(verdict, turns, lead + "".join(turn.moves for turn in turns), len(turns) == at_least)


def _searched(
    start: Board, goal: Board, tick: Callable[[], None], in_time: Callable[[], None]
) -> tuple[Way | None, int]:
    """Try 0 turns, then 1, and so on. Returns the first solution or None, and the fewest turns not ruled out.

    `in_time` raises once time is up. The first depths call only `tick`, so that a near goal always gets its proof.
    """
    rings = rings_of(goal)
    assured, at_least = reach(goal, rings, NEAR), 0
    search = TurnSearch(goal, rings, lambda: tick() if at_least <= assured else in_time())
    with suppress(OutOfTime):
        for way in islice(search.deepening(start, goal), reach(goal, rings, FAR) + 1):
            if way is not None:
                return way, at_least
            at_least += 1
    return None, at_least


def _shorter_ways(search: TurnSearch, start: Board, way: Way, most: int) -> Iterator[Way]:
    """Ever shorter solutions, as stretches of this one are replaced by short cuts of up to `most` turns."""
    for cut_turns in range(1, most + 1):
        # Long stretches come first, since they gain the most. A short cut seldom saves much more than its own length.
        for stretch in range(2 * cut_turns + 2, cut_turns, -1):
            boards, first = _boards(start, way), 0
            while (end := first + stretch) <= len(way):
                if (cut := search.fewest(boards[first], boards[end], cut_turns)) is None:
                    first += 1
                else:
                    yield (way := joined(way[:first] + cut + way[end:]))
                    boards = _boards(start, way)


def _boards(start: Board, way: Way) -> list[Board]:
    return list(accumulate(way, lambda board, turn: turn.applied(board), initial=start))
