"""Solutions for compact boards: a first one at once, then shorter ones until the time is up.

A beam finds drafts that bring tokens near home, and 3-cycles finish them. On all but the largest boards a quick
round comes first. The rest is sized by the clock, so a slower machine only gets a narrower beam and a thinner table.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from time import monotonic

import numpy as np

from ..engine.push import Array
from ..theory.group import Group, group_of
from ..theory.shape import Shape
from .attempt import MAX_TOKENS, Attempt
from .birthday import by_meetings, plan_for
from .budget import ENDLESS, Alive, OutOfTime
from .insertion import assign, complete
from .kit import kit_for
from .weave import Weaver

_FIRST_WIDTH = 150
_MAX_BEAM_CELLS = 5_000_000
_LANDS = 40  # tokens up to which a beam is likely to reach the goal by itself
_LARGE = 100  # tokens from which the table needs seconds before it is of use
_PRICE = 0.55  # of a 3-cycle, for each wrong token
_LIST_LENGTHS = (40_000, 300_000, 1_000_000, 1_500_000)


def can_construct(attempt: Attempt) -> bool:
    if not attempt.starts or attempt.goal.tokens > MAX_TOKENS:
        return False
    return attempt.space.labels > 1 and group_of(attempt.space.home) is Group.ALTERNATING


def is_nearly_full(attempt: Attempt) -> bool:
    return attempt.space.home.compatible_shapes() <= 12 and attempt.space.size <= 28


def construct(attempt: Attempt) -> None:
    """A first solution, in polynomial time, however little time is left."""
    work = _Work(attempt)
    work.complete(work.route, attempt.budget.endless)


def meet(attempt: Attempt) -> None:
    """Meetings in the middle with ever longer lists, while they look like winning."""
    work, budget, space = _Work(attempt), attempt.budget, attempt.space
    ends = np.empty(space.size, dtype=np.intp)
    ends[work.wanted] = space.follow(work.shape, work.route)
    lengths, seconds_each = iter(_LIST_LENGTHS), 0.0
    with budget.at_most(budget.left * (0.9 if space.home.gaps == 2 else 0.5)), suppress(OutOfTime):
        plan, alive = None, budget.share()
        while True:
            longer = next(filter(None, (plan_for(space.size, length) for length in lengths)), None)
            if longer and seconds_each * sum(longer.sizes) < budget.left:
                plan = longer
            elif not plan or seconds_each * sum(plan.sizes) > budget.left:
                return
            began = monotonic()
            moves = by_meetings(space, ends, plan, work.rng, alive)
            seconds_each = (monotonic() - began) / sum(plan.sizes)
            if moves is not None:
                work.offer(work.shape.tidy(work.route + moves))
                if len(moves) > 3 * attempt.below or attempt.settled:
                    return


def shorten(attempt: Attempt) -> None:
    if attempt.best is None:
        construct(attempt)
    budget, work, size = attempt.budget, _Work(attempt), attempt.space.size
    with budget.at_most(0.98 * budget.left), suppress(OutOfTime), work.kit.filling(budget) as fill:
        fill(0.04 if size <= _LANDS else 0.1)
        if size < _LARGE or budget.left > 15:
            work.finish(work.beam(_steady(_FIRST_WIDTH, attempt), hurried=True), budget.share(0.02))
        if size <= _LANDS:
            _widening(attempt, work)
        else:
            fill(0.2 if size < _LARGE else 0.35)
            _one_long_beam(attempt, work)
        width = 2
        while not attempt.settled and budget.left:
            width = work.refine(width)


def _one_long_beam(attempt: Attempt, work: _Work) -> None:
    """The larger the board and the shorter the time, the more of it is kept for weaving."""
    budget, size = attempt.budget, attempt.space.size
    share = 0.7 if size < 70 else 0.6 if budget.left > size / 20 else 0.4
    drafts = work.beam(_paced(attempt, share), hurried=False, landing=int(20_000 * budget.left))
    work.kit.catch_up(budget, 0.25)
    work.finish(drafts, budget.share(0.35))


def _widening(attempt: Attempt, work: _Work) -> None:
    """Four times as wide while there is time for that and more; then as wide as the time allows."""
    budget, size, width = attempt.budget, attempt.space.size, 4 * _FIRST_WIDTH
    guided = work.kit.beam(budget, hurried=False)
    while guided and width >= 100 and budget.left > 0.05 and not attempt.settled:
        began = monotonic()
        drafts = work.beam(_steady(width, attempt), hurried=False, landing=30 * width)
        seconds = max(monotonic() - began, 1e-3)
        work.finish(drafts, budget.share(0.02))
        affordable = int(0.8 * width * budget.left / seconds)
        width = min(affordable if affordable < 16 * width else 4 * width, _MAX_BEAM_CELLS // size)


def _depth(attempt: Attempt) -> int:
    """On a large board, a longer draft costs more than it saves."""
    size = attempt.space.size
    return min(attempt.below - 1, ENDLESS if size <= _LANDS else 150 + 3 * size // 2)


def _steady(width: int, attempt: Attempt) -> Iterator[int]:
    alive = attempt.budget.share(0.9)
    for _ in range(_depth(attempt)):
        if alive():
            yield width
        else:
            return


def _paced(attempt: Attempt, share: float) -> Iterator[int]:
    """Widths that bring a beam to its full depth just as this share of the time runs out."""
    budget, width = attempt.budget, float(_FIRST_WIDTH)
    widest, end = _MAX_BEAM_CELLS // attempt.space.size, monotonic() + share * budget.left
    for to_go in range(_depth(attempt), 0, -1):
        budget.tick()
        if (began := monotonic()) > end:
            return
        yield int(width)
        # A small beam takes some depths to fill up, and the clock is noisy, so it changes only by degrees.
        wanted = (end - began) / to_go / max(monotonic() - began, 1e-6)
        width = min(max(width * min(wanted, 2) ** 0.3, 20), widest)


class _Work:
    """The nearest compact start, and the drafts for it that have been finished."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt, self._space, self.kit = attempt, attempt.space, kit_for(attempt.space)
        self._lead, board = attempt.nearest_start
        self.shape, self._labels = Shape.of(board), self._space.read(board)
        self.route, self.rng = self.shape.route(self._space.goal_shape), np.random.default_rng(0)
        self.wanted = assign(self._labels, self._space.follow(self.shape, self.route), self._space.goal, self.rng)
        self._lengths = {self.route: ENDLESS}

    def offer(self, moves: str) -> None:
        self._attempt.offer(self._lead + moves)

    def complete(self, draft: str, alive: Alive) -> int:
        """Finish a draft with the table over pairs, which never fails. Returns the pushes."""
        table, rng = self.kit.pairs(self._attempt.budget.endless), self.rng
        if (moves := complete(self._space, self.shape, self._labels, draft, table, rng, alive)) is None:
            raise OutOfTime
        self.offer(moves)
        return len(moves)

    def beam(self, widths: Iterator[int], *, hurried: bool, landing: int = 5000) -> list[str]:
        """Some drafts, the most promising first. `landing` is a size for the table of boards near the goal."""
        budget, space = self._attempt.budget, self._space
        if not (found := self.kit.beam(budget, hurried=hurried)):
            return [self.route]
        beam, guide = found
        if space.size <= _LANDS or 2 * space.labels <= space.size:
            beam.widen_landing(min(landing, 20_000_000 // space.size), budget.share(0.2))
        paths = beam.run(self.shape, self.wanted.argsort(), guide, self._prices(), widths)
        if paths.solution is not None:
            self.offer(paths.solution)
        return paths.drafts

    def _prices(self) -> Array:
        table, goal = self.kit.triples, self._space.goal
        if table and 2 * self._space.labels > len(goal):
            each = _PRICE * table.hardness()
        else:
            each = np.array(_PRICE * (table.cheapest + 25 if table else 100))
        return np.asarray((each * (goal[:, None] != goal)).round(), dtype=np.int32)

    def finish(self, drafts: list[str], more: Alive) -> None:
        """Finish the first draft, and others while there is time for more."""
        for draft in drafts:
            self._weave(draft, 1)
            if not more():
                return

    def refine(self, width: int) -> int:
        """Finish the best draft again, with a wider choice. Returns the width to try next."""
        began = monotonic()
        self._weave(min(self._lengths, key=self._lengths.__getitem__), width)
        affordable = int(0.8 * width * self._attempt.budget.left / max(monotonic() - began, 1e-3))
        return max(1, min(affordable if affordable < 9 * width else 3 * width, 200))

    def _weave(self, draft: str, width: int) -> None:
        alive, moves, solved = self._attempt.budget.share(), draft, False
        if table := self.kit.triples:
            moves, solved = Weaver(self._space, table, self.shape, self._labels, self.rng).finish(draft, width, alive)
        if solved:
            self.offer(moves)
        # The first weaving is worth finishing even a little late, since all the time has gone into it.
        first = moves != draft and min(self._lengths.values()) == ENDLESS
        pushes = len(moves) if solved else self.complete(moves, self._attempt.budget.endless if first else alive)
        self._lengths[draft] = min(pushes, self._lengths.get(draft, ENDLESS))
