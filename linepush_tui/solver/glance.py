"""The glance: searches bounded by work, not by time, that find and prove a near goal on a board of any size.

The generator keeps a level only if the glance proves it, so every seed and date depends on exactly what is
proven here, and by which moves. The limits, their units and the order of the searches must therefore never
change. Anything stronger belongs in a later stage.
"""

from ..engine.board import Board
from ..engine.goal import Goal, as_boards
from ..theory.group import Group, group_of
from ..theory.shape import Shape
from .attempt import MAX_TOKENS, Attempt
from .budget import ENDLESS, Alive, Budget
from .exact.both_ends import shortest
from .exact.gathering import gather
from .shorten.given import without_returns

_SEARCH_WORK = 400_000  # In 64-bit words of boards pushed, which is enough for about 12 distinct tokens.
_GATHER_WORK = 150_000  # In units of `Flat.work`, which are roughly microseconds.
_ALWAYS_TIDIED = 20_000  # Given moves of fewer pushes lose their returns even when there is no time.


def proven_shortest(start: Board, goal: Goal, known: str) -> str | None:
    """A shortest solution, if a glance proves one. `known` is any solution, in plain letters."""
    attempt = Attempt(*as_boards(start, goal), Budget(0), known=known)
    glance(attempt)
    return attempt.best if attempt.settled else None


def glance(attempt: Attempt) -> None:
    """Take up any given pushes, gather the tokens if they are not compact, and search from both ends."""
    if attempt.start == attempt.goal:
        attempt.offer("")
        return
    if given := attempt.known or attempt.lead:
        _follow(attempt, given)
    if not attempt.compact:
        gather_starts(attempt, attempt.budget.endless, _GATHER_WORK)
    glance_from_starts(attempt)


def glance_from_starts(attempt: Attempt) -> None:
    """The part of the glance that begins at the compact boards found so far."""
    if attempt.settled or not attempt.starts:
        return
    space, (lead, board) = attempt.space, attempt.nearest_start
    # Where the tokens that can move are all alike, only the shape matters.
    if space.labels <= 1:
        attempt.offer(lead + Shape.of(board).route(space.goal_shape))
        if not lead:
            attempt.bound = attempt.below
    # The special groups are so small that the exact search is itself the polynomial method.
    if not attempt.settled:
        work = _SEARCH_WORK if group_of(space.canonical) is Group.ALTERNATING else None
        search(attempt, attempt.budget.endless, work)


def _follow(attempt: Attempt, moves: str) -> None:
    """Take up pushes that lead to the goal, or to a compact board on the way."""
    budget = attempt.budget
    alive = budget.endless if len(moves) < _ALWAYS_TIDIED else budget.share(0.3)
    moves = without_returns(attempt.start, attempt.goal, moves, alive)
    if (board := attempt.start.apply(moves)) == attempt.goal:
        attempt.offer(moves)
    else:
        attempt.starts.append((moves, board))


def gather_starts(attempt: Attempt, alive: Alive, work: int = ENDLESS) -> None:
    """Search from a start that is not compact, then glance on from the compact boards that were met."""
    found = gather(attempt.start, attempt.goal, alive, below=attempt.below, work=work)
    attempt.offer(found.moves)
    attempt.starts += found.starts
    attempt.other_ways = found.bound
    if not attempt.starts:
        attempt.bound = max(attempt.bound, found.bound)
    elif attempt.goal.tokens <= MAX_TOKENS:
        search(attempt, attempt.budget.endless, _SEARCH_WORK)


def search(attempt: Attempt, alive: Alive, work: int | None = None) -> None:
    """Search from both ends for a better solution, and keep what that proves."""
    attempt.learn(*shortest(attempt.starts, attempt.space, alive, below=attempt.below, work=work))
