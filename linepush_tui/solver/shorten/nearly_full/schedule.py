"""The stage that shortens a nearly full board: meetings with ever longer lists, while they look like winning."""

from contextlib import suppress

import numpy as np

from ...attempt import Attempt
from ...budget import OutOfTime
from ...construct.first_solution import CompactStart
from .meetings import by_meetings, rounds_for

_MAX_SHAPES = 12  # With more shapes, the beam does better.
_MAX_PLACES = 28  # With more places, so many rounds are needed that inserting 3-cycles does better.
_LIST_LENGTHS = (40_000, 300_000, 1_000_000, 1_500_000)  # The first takes a moment, and memory limits the last.
_TWO_GAPS_SHARE, _SHARE = 0.9, 0.5  # Of the time left. With more than two gaps, the beam may still win.
_HOPELESS = 3  # Longer lists will not make up for a solution so many times as long as the best.


def is_nearly_full(attempt: Attempt) -> bool:
    return attempt.space.canonical.compatible_shapes() <= _MAX_SHAPES and attempt.space.size <= _MAX_PLACES


def meet(attempt: Attempt) -> None:
    """Each try takes longer lists if there is time for them, and otherwise the same again with other tokens chosen."""
    start, budget, space = CompactStart(attempt), attempt.budget, attempt.space
    ends = np.empty(space.size, dtype=np.intp)  # For each home, where the route to the goal's shape leaves its token.
    ends[start.homes] = space.follow(start.shape, start.route)
    ever_longer = filter(None, (rounds_for(space.size, length) for length in _LIST_LENGTHS))
    share = _TWO_GAPS_SHARE if space.canonical.gaps == 2 else _SHARE
    with budget.at_most(share * budget.left), suppress(OutOfTime):
        rounds, seconds_a_loop, alive = None, 0.0, budget.share()
        while True:
            longer = next(ever_longer, None)
            if longer and seconds_a_loop * sum(longer.sizes) < budget.left:
                rounds = longer
            elif not rounds or seconds_a_loop * sum(rounds.sizes) > budget.left:
                return
            began = budget.spent
            moves = by_meetings(space, ends, rounds, start.rng, alive)
            seconds_a_loop = (budget.spent - began) / sum(rounds.sizes)
            if moves is not None:
                start.offer(start.shape.tidy(start.route + moves))
                if len(moves) > _HOPELESS * attempt.below or attempt.settled:
                    return
