"""Slow work for a `Worker`. Each job's first argument reports progress, and raises once it is cancelled.

The solver is imported inside the jobs, so that only the worker's process pays for loading it.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from typing import TYPE_CHECKING

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Goal
from ...packs.level import Level
from ...theory.decide import decide
from ...theory.rings import Turn
from ...theory.verdict import Verdict

if TYPE_CHECKING:
    from ...solver.budget import Progress
    from ...solver.rings.method.steps import Step
    from ...solver.solve import Solution
    from ..generation.recipe import Recipe

Report = Callable[..., None]


def verdict(report: Report, board: Board, goal: Goal, solution: str | None = None) -> Verdict:
    return decide(board, goal, solution=solution, tick=report)


def last_solvable(report: Report, boards: list[Board], goal: Goal) -> int:
    """The last of these successive positions that is proven solvable, given that the first one is."""
    return bisect_left(boards, True, 1, key=lambda board: not verdict(report, board, goal).solvable) - 1


def solution(report: Report, board: Board, goal: Goal, seconds: float, known: str | None) -> Solution:
    from ...solver.solve import solve

    return solve(board, goal, time=seconds, known=known, progress=report, cores=1)  # the keys need the other core


def shorter(report: Report, board: Board, goal: Goal, seconds: float, known: str) -> Solution:
    """Like `solution`, but its only reports are the shorter solutions, as they are found."""
    shortest = len(known)

    def offer(progress: Progress) -> None:
        nonlocal shortest
        if progress.moves is not None and len(progress.moves) < shortest:
            shortest = len(progress.moves)
            report(progress.moves)
        else:
            report()

    return solution(offer, board, goal, seconds, known)


def method_step(report: Report, board: Board, goal: Board, spare_all: bool = True) -> Step:
    """The next step from a solvable board of the goal's shape."""
    from ...solver.rings.method.solve import next_step
    from ...theory.homes import MAX_TOKENS

    if step := next_step(board, goal, spare_all=spare_all, tick=report):
        return step
    raise LinepushError(f"The method stops at {MAX_TOKENS} tokens. Switch to pushing for a hint.")


def short_way_or_step(report: Report, board: Board, goal: Board, search_far: bool) -> tuple[Turn, ...] | Step:
    """The fewest turns to the goal if it is near, and otherwise the method's next step."""
    from ...solver.rings.fewest import FAR, near_turns

    turns = near_turns(board, goal, tick=report)
    if turns is None and search_far:
        turns = near_turns(board, goal, work=FAR, tick=report)
    return turns or method_step(report, board, goal)


def fewest_turns(report: Report, start: Board, goal: Goal) -> int | None:
    from ...solver.rings.fewest import FAR, near_turns

    turns = near_turns(start, goal, work=FAR, tick=report)
    return None if turns is None else len(turns)


def new_level(report: Report, recipe: Recipe) -> Level:
    from ..generation.generator import generate

    return generate(recipe, report)
