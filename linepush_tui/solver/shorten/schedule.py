"""The stage that shortens: beams find skeletons that bring tokens near home, and 3-cycles complete them.

1. A narrow beam gives a quick answer, on all but the largest boards.
2. A small board gets ever wider beams, which mostly reach the goal by themselves. A large one gets one long beam.
3. The time that is left goes to completing the best skeleton again, with a wider choice of insertions.

In between, the table of triples gets time to fill. All is sized by the clock, so a slower machine only gets a
narrower beam and a thinner table. Each share is of the time then left; `benchmarks/short.py` measures a change.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...engine.push import Array
from ..attempt import Attempt
from ..budget import ENDLESS, Alive, OutOfTime
from ..construct.first_solution import CompactStart, construct
from .beam.scores import SMALL_BOARD
from .goal_tables import tables_for
from .large.insertion_beam import InsertionBeam

_HUGE_BOARD = 100  # From so many places, the table of triples needs seconds before it is of use.
_PLENTY_OF_SECONDS = 15  # With so much time, even a huge board can spare some for a quick answer.
_WORKING_SHARE = 0.98  # The rest is for winding up, so that the solve ends on time.
_QUICK_SHARE = 0.02  # Skeletons after a beam's first get only this, while a better beam is still to come.
_MARGIN = 0.8  # A last round is planned to take only this much of the time, since one that is cut short is wasted.
_MOMENT = 1e-3  # In seconds. No round is taken to be quicker, so a coarse clock cannot cause a division by zero.

# Widths of the beam over pushes, in boards.
_FIRST_WIDTH = 150
_NARROWEST_ROUND = 100  # A narrower beam will not beat those before it.
_NARROWEST_PACED = 20
_MAX_BEAM_TOKENS = 5_000_000  # This bounds width times places, and so the beam's memory.
_MAX_INSERTION_WIDTH = 200  # This is for the beam over insertions, in paths.

# Sizes of the table of boards near the goal.
_NEAR_AT_FIRST = 5000
_NEAR_A_WIDTH = 30
_NEAR_A_SECOND = 20_000
_MAX_NEAR_TOKENS = 20_000_000  # This bounds boards times places.

# What a skeleton's wrong tokens are expected to cost.
_CYCLES_A_TOKEN = 0.55  # A 3-cycle puts a little fewer than two right.
_ABOVE_CHEAPEST = 25  # A usual 3-cycle takes so many more pushes than the table's cheapest.
_WITHOUT_TABLE = 100  # A 3-cycle from the table of pairs takes about so many.


def shorten(attempt: Attempt) -> None:
    if attempt.best is None:
        construct(attempt)
    budget, work, size = attempt.budget, _Shortening(attempt), attempt.space.size
    with budget.at_most(_WORKING_SHARE * budget.left), suppress(OutOfTime), work.tables.filling(budget) as fill:
        # The larger the board, the more of its solution comes from the table of triples.
        fill(0.04 if size <= SMALL_BOARD else 0.1)
        if size < _HUGE_BOARD or budget.left > _PLENTY_OF_SECONDS:
            work.complete(work.beam(_steady(_FIRST_WIDTH, attempt), hurried=True), budget.share(_QUICK_SHARE))
        if size <= SMALL_BOARD:
            _widening_beams(attempt, work)
        else:
            fill(0.2 if size < _HUGE_BOARD else 0.35)
            _one_long_beam(attempt, work)
        width = 2
        while not attempt.settled and budget.left:
            width = work.complete_again(width)


def _widening_beams(attempt: Attempt, work: _Shortening) -> None:
    """Beams from the start, each four times as wide as the last."""
    budget, width = attempt.budget, 4 * _FIRST_WIDTH
    if not work.tables.beam(budget, hurried=False):
        return
    while width >= _NARROWEST_ROUND and budget.left > 50 * _MOMENT and not attempt.settled:
        began = budget.spent
        skeletons = work.beam(_steady(width, attempt), hurried=False, near=_NEAR_A_WIDTH * width)
        seconds = budget.spent - began
        work.complete(skeletons, budget.share(_QUICK_SHARE))
        width = min(_next_width(width, 4, seconds, budget.left), _MAX_BEAM_TOKENS // attempt.space.size)


def _one_long_beam(attempt: Attempt, work: _Shortening) -> None:
    """One beam that takes most of the time, and then the completion of its skeletons."""
    budget, size = attempt.budget, attempt.space.size
    # Insertions need more of the time on a board of 70 places or more, and most if that has under 1 s for each 20.
    share = 0.7 if size < 70 else 0.6 if budget.left > size / 20 else 0.4
    skeletons = work.beam(_paced(attempt, share), hurried=False, near=int(_NEAR_A_SECOND * budget.left))
    work.tables.catch_up(budget, share=0.25)
    work.complete(skeletons, budget.share(0.35))


def _next_width(width: int, growth: int, seconds: float, left: float) -> int:
    """`growth` times the width that took `seconds`, if there is time for that and more; else as wide as time allows.

    >>> _next_width(100, 4, seconds=1, left=60), _next_width(100, 4, seconds=1, left=10)
    (400, 800)
    """
    affordable = int(_MARGIN * width * left / max(seconds, _MOMENT))
    return affordable if affordable < growth * growth * width else growth * width


def _depth(attempt: Attempt) -> int:
    """The most pushes that a beam may make. On a large board, a longer skeleton costs more than it saves."""
    size = attempt.space.size
    return min(attempt.below - 1, ENDLESS if size <= SMALL_BOARD else 150 + 3 * size // 2)


def _steady(width: int, attempt: Attempt) -> Iterator[int]:
    """The same width for each depth, until only a tenth of the time is left for completing the skeletons."""
    alive = attempt.budget.share(0.9)
    for _ in range(_depth(attempt)):
        if not alive():
            return
        yield width


def _paced(attempt: Attempt, share: float) -> Iterator[int]:
    """Widths that bring a beam to its full depth just as this share of the time runs out."""
    budget, width = attempt.budget, float(_FIRST_WIDTH)
    widest, end = _MAX_BEAM_TOKENS // attempt.space.size, budget.spent + share * budget.left
    for depths_to_go in range(_depth(attempt), 0, -1):
        budget.tick()
        if (began := budget.spent) > end:
            return
        yield int(width)
        allowed, taken = (end - began) / depths_to_go, max(budget.spent - began, 1e-6)
        # A small beam takes some depths to fill up, and the clock is noisy, so the width follows only by degrees.
        width *= min(allowed / taken, 2) ** 0.3
        width = min(max(width, _NARROWEST_PACED), widest)


class _Shortening:
    """The steps that the schedule is made of, and the skeletons that they have completed so far."""

    def __init__(self, attempt: Attempt) -> None:
        self._budget, self._space = attempt.budget, attempt.space
        self._start = CompactStart(attempt)
        self.tables = tables_for(attempt.space)
        # For each skeleton, the pushes of the best solution that has been made of it.
        self._completed = {self._start.route: ENDLESS}

    def beam(self, widths: Iterator[int], *, hurried: bool, near: int = _NEAR_AT_FIRST) -> list[str]:
        """One beam, with a width for each depth. Offers its solution, or returns its skeletons, the best first.

        `near` is how many boards near the goal to list, if the beam has a chance of getting that far.
        """
        space, start = self._space, self._start
        if not (found := self.tables.beam(self._budget, hurried=hurried)):
            return [start.route]
        beam, scorer = found
        if space.size <= SMALL_BOARD or space.many_alike:
            beam.near_goal.widen(min(near, _MAX_NEAR_TOKENS // space.size), self._budget.share(0.2))
        paths = beam.search(start.shape, start.homes.argsort(), scorer, self._prices(), widths)
        if paths.solution is not None:
            start.offer(paths.solution)
        return paths.skeletons

    def _prices(self) -> Array:
        """About how many pushes of 3-cycles it takes to bring a token from a place to its home: (homes, places)."""
        table, goal = self.tables.triples, self._space.goal
        if table and not self._space.many_alike:
            a_cycle = table.hardness()
        else:
            a_cycle = np.array(table.cheapest + _ABOVE_CHEAPEST if table else _WITHOUT_TABLE)
        wrong = goal[:, None] != goal
        return np.asarray((_CYCLES_A_TOKEN * a_cycle * wrong).round(), dtype=np.int32)

    def complete(self, skeletons: list[str], more: Alive) -> None:
        """Complete the first skeleton, and others while there is time for more."""
        for skeleton in skeletons:
            self._complete(skeleton, width=1)
            if not more():
                return

    def complete_again(self, width: int) -> int:
        """Complete the best skeleton again, keeping so many paths at each insertion. Returns the width to try next."""
        budget, began = self._budget, self._budget.spent
        self._complete(min(self._completed, key=self._completed.__getitem__), width)
        return max(1, min(_next_width(width, 3, budget.spent - began, budget.left), _MAX_INSERTION_WIDTH))

    def _complete(self, skeleton: str, width: int) -> None:
        """Insert from the table of triples as far as that goes, and from the table of pairs for the rest."""
        start, alive = self._start, self._budget.share()
        moves, solved = skeleton, False
        if table := self.tables.triples:
            insertions = InsertionBeam(self._space, table, start.shape, start.labels, start.rng)
            moves, solved = insertions.complete(skeleton, width, alive)
        if solved:
            start.offer(moves)
            pushes = len(moves)
        else:
            # The first skeleton is worth completing even a little late, since all the time has gone into it.
            first = moves != skeleton and min(self._completed.values()) == ENDLESS
            pushes = start.complete(moves, self._budget.endless if first else alive)
        self._completed[skeleton] = min(pushes, self._completed.get(skeleton, ENDLESS))
