"""The strategies that go on from the glance towards a proven minimum, for as long as time allows."""

from math import inf, isqrt

from ..theory.group import arrangements
from ..theory.shape import Shape
from .attempt import Attempt
from .glance import gather_starts, glance_from_starts, search
from .stream import can_stream

_STATES_A_SECOND = 750_000
_MOST_STORED = 15_000_000


def proof_seconds(attempt: Attempt) -> float:
    """About how long the exact search takes on a random position; without end if it cannot fit in memory."""
    if not attempt.starts:
        return inf
    states = isqrt(arrangements(attempt.goal) * attempt.space.home.compatible_shapes())
    return states / _STATES_A_SECOND if states < _MOST_STORED or can_stream(attempt.space) else inf


def prove(attempt: Attempt, share: float) -> None:
    search(attempt, attempt.budget.share(share))


def gather_further(attempt: Attempt) -> None:
    more_to_do = Shape.of(attempt.goal).is_compact and len(attempt.goal.labels) > 1
    gather_starts(attempt, attempt.budget.share(0.4 if more_to_do else 1))
    glance_from_starts(attempt)
