"""The front door: decide, find a first solution, then shorten or prove it while there is time."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import isfinite, isqrt

import numpy as np

from ..engine.board import Board
from ..engine.errors import LinepushError
from ..engine.goal import Goal, as_boards, is_met
from ..engine.moves import parse_moves
from ..engine.push import replay
from ..theory.decide import decide
from ..theory.group import Group, arrangements, group_of
from ..theory.shape import Shape
from ..theory.verdict import Cause, Status, Verdict, impossible, possible
from .budget import ENDLESS, Alive, Budget, Progress
from .exact import shortest
from .gather import gather
from .insertion import complete
from .short import shorter_solutions
from .space import Space
from .tables import Table
from .windows import resolved_in_windows, without_loops

MAX_TOKENS = 1024
DEFAULT_SECONDS = 5.0
OPTIMAL_SECONDS = 120.0

# A glance is bounded by work, not by time, so that a near goal is found even with no time at all.
_GLANCE_WORK = 400_000
_GATHER_WORK = 150_000
_ALWAYS_TIDIED = 20_000
_STATES_A_SECOND = 3_000_000


@dataclass(frozen=True)
class Solution:
    verdict: Verdict
    moves: str | None = None
    """Plain letters, replayed before they are returned; None if there is no solution or none was found."""
    optimal: bool = False
    """True only when it is proven that no solution is shorter."""


def solve(
    start: Board,
    goal: Goal,
    *,
    time: float | None = None,
    optimal: bool = False,
    known: str | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Solution:
    """Solve a puzzle.

    `time`, in seconds, limits only the shortening. `optimal` spends it on proving the minimum. `known` is a
    solution to improve on. `progress` is called now and then, and may raise an exception to cancel.
    """
    seconds = time if time is not None else OPTIMAL_SECONDS if optimal else DEFAULT_SECONDS
    if not (isfinite(seconds) and seconds >= 0):
        raise LinepushError("The time must be a number of seconds, 0 or more.")
    if known is not None and not is_met(start.apply(known), goal):
        raise LinepushError("The given moves do not reach the goal, so they cannot be shortened.")
    budget = Budget(seconds, progress)
    verdict = decide(start, goal, solution=known, tick=budget.tick)
    if verdict.unsolvable:
        return Solution(verdict)
    attempt = _Attempt(*as_boards(start, goal), budget, prove=optimal)
    attempt.run(verdict, None if known is None else parse_moves(known))
    if attempt.best is None:
        if attempt.bound == ENDLESS:
            return Solution(impossible("every way of pushing these tokens misses the goal", Cause.SEARCH))
        if verdict.solvable:
            verdict = replace(verdict, reason=f"{verdict.reason} The solver declines above {MAX_TOKENS:,} tokens.")
        return Solution(verdict)
    if not is_met(start.with_grid(replay(start.grid, attempt.best)), goal):
        raise AssertionError("the solver's moves do not reach the goal")
    if verdict.status is Status.UNKNOWN:
        verdict = possible("a search found pushes that reach the goal", Cause.WITNESS, attempt.best)
    return Solution(verdict, attempt.best, attempt.proven)


class _Attempt:
    """The best solution so far, and a proven lower bound on any other."""

    def __init__(self, start: Board, goal: Board, budget: Budget, *, prove: bool) -> None:
        self._start, self._goal, self._budget, self._prove = start, goal, budget, prove
        self.best: str | None = None
        self.bound = 0

    @property
    def proven(self) -> bool:
        return self.best is not None and len(self.best) <= self.bound

    @property
    def _below(self) -> int:
        return ENDLESS if self.best is None else len(self.best)

    def _offer(self, moves: str | None) -> None:
        if moves is not None and len(moves) < self._below:
            self.best, self._budget.best = moves, len(moves)

    def run(self, verdict: Verdict, known: str | None) -> None:
        budget = self._budget
        budget.stage = "searching"
        if self._start == self._goal:
            self._offer("")
        elif known:
            self._offer(self._without_loops(known))
        if self.proven:
            return
        # A given solution may be better than any found afresh, so keep some time to work on it.
        with budget.at_most(budget.left * (0.7 if known else 1)):
            if Shape.of(self._start).is_compact:
                self._from_compact([("", self._start)], ENDLESS)
            else:
                self._from_scattered(verdict)
        if known and self.best and not self.proven:
            self._offer(resolved_in_windows(self._start, self.best, budget.share()))

    def _without_loops(self, moves: str) -> str:
        alive = self._budget.endless if len(moves) < _ALWAYS_TIDIED else self._budget.share(0.3)
        return without_loops(self._start, self._goal, moves, alive)

    def _from_scattered(self, verdict: Verdict) -> None:
        budget, start, goal = self._budget, self._start, self._goal
        starts = []
        if verdict.lead:
            lead = self._without_loops(verdict.lead)
            if (board := start.apply(lead)) == goal:
                self._offer(lead)
            else:
                starts = [(lead, board)]
        # First a glance, which may well settle it or at least tighten the bound for the longer search.
        more_to_do = Shape.of(goal).is_compact and len(goal.labels) > 1
        for alive, work in (
            (budget.endless, _GATHER_WORK),
            (budget.share(0.4 if more_to_do else 1), ENDLESS),
        ):
            found = gather(start, goal, alive, below=self._below, work=work)
            self._offer(found.moves)
            starts += found.starts
            if not starts:
                self.bound = max(self.bound, found.bound)
            elif goal.tokens <= MAX_TOKENS:
                self._search(starts, Space(goal), found.bound, budget.endless, _GLANCE_WORK)
            if self.proven or found.bound == ENDLESS or not budget.left:
                break
        if starts and not self.proven:
            self._from_compact(starts, found.bound)

    def _search(
        self,
        starts: list[tuple[str, Board]],
        space: Space,
        other_ways: int,
        alive: Alive,
        work: int | None = None,
    ) -> None:
        """Exact search. `other_ways` bounds the solutions that pass none of the starts."""
        outcome = shortest(starts, space, alive, below=self._below, work=work)
        self._offer(outcome.moves)
        self.bound = max(self.bound, min(outcome.bound, other_ways))

    def _from_compact(self, starts: list[tuple[str, Board]], other_ways: int) -> None:
        budget, space = self._budget, Space(self._goal)
        lead, board = min(starts, key=lambda start: len(start[0]))
        if space.labels <= 1:
            self._offer(lead + Shape.of(board).route(space.goal_shape))
            self.bound = max(self.bound, self._below if not lead else 0)
        # The special groups are so small that the exact search is itself the polynomial method.
        small_group = group_of(space.home) is not Group.ALTERNATING
        if not self.proven:
            self._search(starts, space, other_ways, budget.endless, None if small_group else _GLANCE_WORK)
        if self.proven or small_group or space.labels <= 1:
            return
        boards = arrangements(self._goal) * space.home.compatible_shapes()
        within_reach = 4 * isqrt(boards) < _STATES_A_SECOND * min(budget.left, 20)
        if within_reach:
            self._search(starts, space, other_ways, budget.share(0.9 if self._prove else 0.6))
        if not self.proven and board.tokens <= MAX_TOKENS and (self.best is None or budget.left):
            self._construct(lead, board, space)
        if not self.proven and self._prove and not within_reach:
            budget.stage = "proving"
            self._search(starts, space, other_ways, budget.share())

    def _construct(self, lead: str, board: Board, space: Space) -> None:
        budget, shape = self._budget, Shape.of(board)
        budget.stage = "constructing"
        lean, draft = Table(space, budget.endless), shape.route(space.goal_shape)
        moves = complete(space, shape, space.read(board), draft, lean, np.random.default_rng(0), budget.endless)
        self._offer(lead + (moves or ""))
        budget.stage = "shortening"
        # When a proof is asked for, most of the time goes to that.
        with budget.at_most(min(DEFAULT_SECONDS, budget.left / 3) if self._prove else 0.97 * budget.left):
            for moves in shorter_solutions(board, space, lean, budget):
                self._offer(lead + moves)
                if self.proven:
                    break
