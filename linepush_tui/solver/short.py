"""Solutions for compact boards: a first one at once, then shorter ones until the time is up.

A beam finds drafts that bring tokens near home, and 3-cycles finish them. Each round is far wider than the last,
and is sized by the clock, so a slower machine only gets a narrower beam and a thinner table.
"""

from __future__ import annotations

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
_PRICE = 0.3  # of a 3-cycle, for each wrong token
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
    budget, work = attempt.budget, _Work(attempt)
    with budget.at_most(0.98 * budget.left), suppress(OutOfTime), work.kit.filling(budget) as fill:
        small, width = attempt.space.size <= _LANDS, _FIRST_WIDTH
        while width and not attempt.settled:
            first = width == _FIRST_WIDTH
            fill(0.03 if small else 0.1 if first else 0.3)
            drafts, seconds_each = work.beam(width, hurried=first)
            work.finish(drafts, budget.share(0.02 if first or small else 0.4))
            width = _next_width(width, seconds_each, budget.left * (0.8 if small else 0.55), attempt.space.size)
        width = 2
        while not attempt.settled and budget.left:
            width = work.refine(width)


def _next_width(width: int, seconds_each: float, seconds: float, size: int) -> int:
    """Several times as wide while there is time for that and more; then as wide as the time allows, once."""
    affordable, growth = int(seconds / seconds_each), 4 if size <= _LANDS else 10
    wider = min(affordable if affordable < growth * growth * width else growth * width, _MAX_BEAM_CELLS // size)
    return wider if wider > (100 if size <= _LANDS else width) and seconds > 0.05 else 0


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

    def beam(self, width: int, *, hurried: bool) -> tuple[list[str], float]:
        """Some drafts, the most promising first, and the seconds that each unit of width took."""
        budget, size = self._attempt.budget, self._space.size
        if not (found := self.kit.beam(budget, hurried=hurried)):
            return [self.route], ENDLESS
        beam, guide = found
        deepest = min(self._attempt.below, ENDLESS if size <= _LANDS else 150 + 3 * size // 2)
        if size <= _LANDS or 2 * self._space.labels <= size:
            beam.widen_landing(min(30 * width, 20_000_000 // size), budget.share(0.2))
        began = monotonic()
        paths = beam.run(
            self.shape,
            self.wanted.argsort(),
            guide,
            self._prices(),
            width,
            deepest,
            budget.share(0.9 if size <= _LANDS else 0.75),
        )
        if paths.solution is not None:
            self.offer(paths.solution)
        return paths.drafts, max(monotonic() - began, 1e-3) / width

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
        pushes = len(moves) if solved else self.complete(moves, alive)
        self._lengths[draft] = min(pushes, self._lengths.get(draft, ENDLESS))
