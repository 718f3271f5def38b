"""Whether a goal can be reached: at sight where that is possible, and otherwise by three searches side by side."""

from collections.abc import Callable

from ..engine.board import Board, cells_of
from ..engine.goal import Box, Goal, as_boards, expect_puzzle
from ..engine.moves import parse_moves
from ..engine.text import clipped
from .scattered.constructions import compact_sparse, into_corners
from .scattered.loss_search import LossFinder, bounds_fault
from .scattered.losses import SHALLOW, Loss, Overfull
from .scattered.search import Search, exhaust, first_answer
from .scattered.wording import fault_reason, what_each_would_do
from .shape import Shape
from .theorem import decide_compact
from .verdict import Cause, Verdict, impossible, possible

BUDGET = 4_000_000
"""Work allowed to the exhaustive search, in the units of `Flat.work`: a few seconds."""
_BREEDING = 3  # The search for a witness may spend this many budgets.
_ONE_GENERATION = 8_000  # Breeding does nothing with less work, and takes milliseconds to find that out.
_BARE = 1 / 4  # The search that ignores the labels may spend this part of one.


def decide(
    start: Board,
    goal: Goal,
    *,
    solution: str | None = None,
    budget: int = BUDGET,
    tick: Callable[[], None] = lambda: None,
    progress: Callable[[float], None] = lambda fraction: None,
) -> Verdict:
    """Whether pushes can turn the start into the goal. A `solution` that replays spares any search.

    A search often calls `tick`, and `progress` with the part of its work that is spent. Either may raise to stop it.
    """
    expect_puzzle(start, goal)
    if verdict := _at_sight(start, goal, solution):
        return verdict
    board, wanted = as_boards(start, goal)
    spent, allowed = 0, max(1, (1 + _BARE + _BREEDING) * budget)

    def spend(work: int) -> None:
        nonlocal spent
        spent += work
        tick()
        progress(min(1.0, spent / allowed))

    # Most boards take the exhaustive search only a moment, so it has a head start.
    searches = [
        (0, exhaust(board, wanted, budget)),
        (budget // 16, _witness(board, wanted, _BREEDING * budget)),
        (budget, _bare(board, wanted, int(_BARE * budget))),
    ]
    return _spelt_out(first_answer(searches, spend), board, wanted)


def _witness(board: Board, goal: Board, budget: int) -> Search:
    """Breed strings of pushes. That can only prove the goal in reach."""
    if budget < _ONE_GENERATION:
        return None
    from .scattered.breeding.evolve import evolve  # It is seldom needed, and takes milliseconds to load.

    return (yield from evolve(board, goal, budget))


def _bare(board: Board, goal: Board, budget: int) -> Search:
    """Search without the labels, which visits far fewer boards. That can only prove the goal out of reach."""
    if len(board.labels) == 1:
        return None
    board, goal = Board.plain(board.grid), Board.plain(goal.grid)
    verdict = _at_sight(board, goal, None) or (yield from exhaust(board, goal, budget))
    return verdict if verdict and verdict.unsolvable else None


def _at_sight(start: Board, goal: Goal, solution: str | None) -> Verdict | None:
    """The verdict, where it takes no search."""
    board, wanted = as_boards(start, goal)
    if board == wanted:
        return possible("the board is the goal", Cause.WITNESS)
    if board.counts() != wanted.counts():
        return _other_tokens(start, goal)
    shape, goal_shape = Shape.of(board), Shape.of(wanted)
    if shape.is_compact:
        return decide_compact(board, wanted)
    if verdict := _out_of_bounds(board, shape, goal_shape):
        return verdict
    if solution and board.apply(solution) == wanted:
        return possible("the tokens can be pushed together into the goal", Cause.WITNESS, parse_moves(solution))
    lead = compact_sparse(board, goal_shape) if goal_shape.is_compact else None
    if lead and decide_compact(board.apply(lead), wanted).solvable:
        why = "no two tokens share a row or a column, which leaves room to build this shape"
        return possible(why, Cause.WITNESS, lead)
    for lead in into_corners(shape, goal_shape) if goal_shape.is_compact else ():
        if decide_compact(board.apply(lead), wanted).solvable:
            return possible("stacking the tokens into a corner keeps the goal in reach", Cause.WITNESS, lead)
    return None


def _other_tokens(start: Board, goal: Goal) -> Verdict:
    if isinstance(goal, Box):
        why = (
            f"the token counts differ: the start has {start.tokens:,}, "
            f"and a {goal} box holds {goal.width * goal.height:,}"
        )
        return impossible(why, Cause.COUNTS)
    have, need = start.counts(), goal.counts()
    odd = sorted((have - need) + (need - have))
    named = "; ".join(f'"{clipped(name, 12)}": {have[name]} in the start, {need[name]} in the goal' for name in odd[:2])
    more = f"; and {len(odd) - 2:,} more" if len(odd) > 2 else ""
    differing = set(odd)
    here, there = (tuple(cell for cell in cells_of(b.grid) if b.label(cell) in differing) for b in (start, goal))
    return impossible(f"the label counts differ ({named}{more})", Cause.COUNTS, here, there)


def _out_of_bounds(board: Board, shape: Shape, goal: Shape) -> Verdict | None:
    if not (fault := bounds_fault(shape, goal)):
        return None
    cells = fault.cells(board) if isinstance(fault, Overfull) else ()
    return impossible(fault_reason(fault), Cause.BOUNDS, cells, loss=Loss(0, fault))


def _spelt_out(verdict: Verdict, board: Board, goal: Board) -> Verdict:
    """A search's verdict, with a reason that a person can check if the loss is shallow."""
    if verdict.unsolvable and (loss := LossFinder(goal).find(board, SHALLOW)):
        return impossible(what_each_would_do(loss.branches, str), Cause.BRANCHES, loss=loss)
    return verdict
