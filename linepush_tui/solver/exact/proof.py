"""The stages that go on from the glance towards a proven minimum, for as long as time allows."""

from math import inf, isqrt

from ...theory.group import arrangements
from ...theory.shape import Shape
from ..attempt import Attempt
from ..glance import gather_starts, glance_from_starts, search
from .streaming import can_stream

_STATES_A_SECOND = 750_000  # On an ordinary machine. It only decides whether a proof is worth starting.
_MOST_STORED = 15_000_000  # A search of more states would outgrow its memory.
_GATHERING_SHARE = 0.4  # Of the time left, when the labels will still have to be put in order afterwards.


def proof_seconds(attempt: Attempt) -> float:
    """About how long the exact search takes on a random position; without end if it cannot fit in memory."""
    if not attempt.starts:
        return inf
    # The two sides meet when each holds about the square root of all the boards.
    states = isqrt(arrangements(attempt.goal) * attempt.space.canonical.compatible_shapes())
    return states / _STATES_A_SECOND if states < _MOST_STORED or can_stream(attempt.space) else inf


def prove(attempt: Attempt, share: float) -> None:
    """Search from both ends for this share of the time left."""
    search(attempt, attempt.budget.share(share))


def gather_further(attempt: Attempt) -> None:
    """Gather a start that is not compact as the glance did, but limited by time instead of work."""
    more_to_do = Shape.of(attempt.goal).is_compact and len(attempt.goal.labels) > 1
    gather_starts(attempt, attempt.budget.share(_GATHERING_SHARE if more_to_do else 1))
    glance_from_starts(attempt)
