"""The front door: a verdict, then one stage after another, until a solution is proven shortest or time is up."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from ..engine.board import Board
from ..engine.errors import LinepushError
from ..engine.goal import Goal, as_boards, expect_puzzle, is_met
from ..engine.moves import parse_moves
from ..engine.push import replay
from ..theory.decide import decide
from ..theory.verdict import Cause, Status, Verdict, impossible, possible
from .attempt import MAX_TOKENS, Attempt
from .budget import DEFAULT_SECONDS, Budget, Progress, checked_seconds
from .exact.proof import gather_further, proof_seconds, prove
from .glance import glance
from .shorten.given import shorten_in_windows

OPTIMAL_SECONDS = 120.0
_INSTANT = 0.3  # Nobody misses a first solution while a proof of so few seconds runs.


def stages(attempt: Attempt, optimal: bool) -> Iterator[tuple[str, Callable[[Attempt], None]]]:
    """Each stage in order: a word for the progress bar, and the function to run.

    This is a generator, so each condition is read only when the stage before has ended.
    """
    budget = attempt.budget
    yield "searching", glance
    # A proof's time is only an estimate, so it leaves a share for the later stages in case it fails.
    if proof_seconds(attempt) < (budget.left / 2 if optimal else min(_INSTANT, budget.left)):
        yield "proving", partial(prove, share=0.9)

    # Most levels are settled by now, and never pay for loading these and NumPy's random numbers.
    from .construct.first_solution import can_construct, construct
    from .shorten.nearly_full.schedule import is_nearly_full, meet
    from .shorten.schedule import shorten

    if can_construct(attempt) and (attempt.best is None or budget.left):
        yield "constructing", construct
    if attempt.known and budget.left:
        yield "shortening", shorten_in_windows
    if not attempt.compact and budget.left:
        yield "gathering", gather_further
    if not optimal and proof_seconds(attempt) < budget.left / 2:
        yield "proving", partial(prove, share=0.6)
    # When a proof is asked for, most of the time goes to that.
    with budget.at_most(min(DEFAULT_SECONDS, budget.left / 3) if optimal else budget.left):
        if can_construct(attempt) and is_nearly_full(attempt) and budget.left:
            yield "shortening", meet
        if can_construct(attempt) and (attempt.best is None or budget.left):
            yield "shortening", shorten
    if optimal and attempt.starts and budget.left:
        yield "proving", partial(prove, share=1.0)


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
    cores: int | None = None,
) -> Solution:
    """Solve a puzzle.

    `time`, in seconds, limits only the shortening. `optimal` spends it on proving the minimum. `known` is a
    solution to improve on. `progress` is called with each better solution and often in between, and may raise
    an exception to cancel. With `cores=1` no second thread is started.
    """
    expect_puzzle(start, goal)
    seconds = checked_seconds(time if time is not None else OPTIMAL_SECONDS if optimal else DEFAULT_SECONDS)
    if known is not None and not is_met(start.apply(known := parse_moves(known)), goal):
        raise LinepushError("The given moves do not reach the goal, so they cannot be shortened.")
    budget = Budget(seconds, progress, cores or os.cpu_count() or 1)
    verdict = decide(start, goal, solution=known, tick=budget.tick)
    if verdict.unsolvable:
        return Solution(verdict)
    attempt = Attempt(*as_boards(start, goal), budget, known=known, lead=verdict.lead)
    for word, stage in stages(attempt, optimal):
        budget.stage = word
        stage(attempt)
        if attempt.settled:
            break
    return _solution(attempt, verdict)


def _solution(attempt: Attempt, verdict: Verdict) -> Solution:
    if attempt.best is None:
        if attempt.settled:
            return Solution(impossible("only a search shows it. Every way on fails", Cause.SEARCH))
        if verdict.solvable:
            verdict = verdict.with_remark(f"The solver declines above {MAX_TOKENS:,} tokens.")
        return Solution(verdict)
    if attempt.start.with_grid(replay(attempt.start.grid, attempt.best)) != attempt.goal:
        raise AssertionError("the solver's moves do not reach the goal")
    if verdict.status is Status.UNKNOWN:
        verdict = possible("a search found pushes that reach the goal", Cause.WITNESS, attempt.best)
    return Solution(verdict, attempt.best, attempt.settled)
