"""Short solutions for compact boards: ever wider beams, finished by 3-cycles, until the time is up."""

from collections.abc import Iterator
from math import comb
from time import monotonic

import numpy as np

from ..engine.board import Board
from ..theory.group import Group, group_of
from ..theory.shape import Shape
from .attempt import MAX_TOKENS, Attempt
from .beam import Beam
from .budget import ENDLESS, Budget, OutOfTime
from .graph import Graph
from .guide import Guide
from .insertion import assign, complete
from .space import Space
from .tables import Table

# Seconds for one entry of each table on an ordinary machine: they only decide what is worth starting.
_LOOP_SECONDS = 2.2e-8
_HUB_SECONDS = 5e-7
_GUIDE_SECONDS = 3e-8
_MAX_TRIPLES = 3_000_000
_MAX_LOOPS = 400
_MAX_GUIDE = 130_000_000
_MAX_SHAPES = 6000
_MAX_BEAM_CELLS = 5_000_000
_DRAFTS_TRIED = 6


def can_construct(attempt: Attempt) -> bool:
    if not attempt.starts or attempt.goal.tokens > MAX_TOKENS:
        return False
    return attempt.space.labels > 1 and group_of(attempt.space.home) is Group.ALTERNATING


def construct(attempt: Attempt) -> None:
    """A first solution, in polynomial time, however little time is left."""
    space, (lead, board), endless = attempt.space, attempt.nearest_start, attempt.budget.endless
    shape, rng = Shape.of(board), np.random.default_rng(0)
    moves = complete(
        space, shape, space.read(board), shape.route(space.goal_shape), Table(space, endless), rng, endless
    )
    attempt.offer(lead + (moves or ""))


def shorten(attempt: Attempt, seconds: float) -> None:
    if attempt.best is None:
        construct(attempt)
    lead, board = attempt.nearest_start
    with attempt.budget.at_most(0.97 * seconds):
        for moves in _shorter_solutions(board, attempt):
            attempt.offer(lead + moves)
            if attempt.settled:
                break


def _shorter_solutions(start: Board, attempt: Attempt) -> Iterator[str]:
    """Solutions, not each better than the last."""
    space, budget = attempt.space, attempt.budget
    shape, labels = Shape.of(start), space.read(start)
    rng, alive = np.random.default_rng(0), budget.share()
    best_draft, best_length = shape.route(space.goal_shape), ENDLESS

    def finished(drafts: list[str]) -> Iterator[str]:
        nonlocal best_draft, best_length
        for draft in drafts:
            if (moves := complete(space, shape, labels, draft, table, rng, alive)) is not None:
                if len(moves) < best_length:
                    best_draft, best_length = draft, len(moves)
                yield moves

    # In a hurry, a narrow beam gains more than a better table does.
    table = (_best_table(space, budget) if budget.left > 1 else None) or Table(space, budget.endless)
    yield from finished([best_draft])
    if guide := _best_guide(space, budget):
        beam, width = Beam(guide.graph), 200
        ends = space.follow(shape, shape.route(space.goal_shape))
        places = assign(labels, ends, space.goal, rng).argsort()
        while width:
            beam.widen_landing(min(30 * width, 20_000_000 // space.size), budget.share(0.2))
            began = monotonic()
            paths = beam.run(shape, places, guide, width, attempt.below, budget.share(0.9))
            seconds = monotonic() - began
            if paths.solution is not None:
                yield paths.solution
            yield from finished(_spread(paths.drafts))
            width = _next_width(width, seconds, budget.left, space.size)
    while alive():
        yield from finished([best_draft])


def _best_table(space: Space, budget: Budget) -> Table | None:
    triples = comb(space.size, 3)
    loops = int(min(0.22 * budget.left / (triples * _LOOP_SECONDS), 40 * budget.left))
    if triples > _MAX_TRIPLES or loops < 40:
        return None
    hubs = int(min(_MAX_TRIPLES, 0.05 * budget.left / _HUB_SECONDS)) // triples
    try:
        return Table(space, budget.share(0.6), hubs=max(1, min(hubs, 64)), extra=min(max(0, loops - 80), _MAX_LOOPS))
    except OutOfTime:
        return None


def _best_guide(space: Space, budget: Budget) -> Guide | None:
    shapes = space.home.compatible_shapes()
    affordable = min(_MAX_GUIDE, 0.5 * budget.left / _GUIDE_SECONDS)
    if space.size > 255 or shapes > _MAX_SHAPES or shapes * (space.size**2 + 2000) > affordable:
        return None
    # Pairs know more, but only where a token has one place to go to.
    pairs = 2 * space.labels > space.size and 2 * shapes * space.size**3 <= affordable
    try:
        return Guide(Graph(space), budget.share(0.7), pairs=pairs)
    except OutOfTime:
        return None


def _spread(drafts: list[str]) -> list[str]:
    """A few of the drafts: the best-scoring one may have spent more pushes than it saves."""
    return drafts[: 2 * _DRAFTS_TRIED : 2]


def _next_width(width: int, seconds: float, left: float, size: int) -> int:
    """Four times as wide while there is time for that and more; then as wide as the time allows, once."""
    affordable = int(0.75 * width * left / max(seconds, 1e-3))
    wider = min(affordable if affordable < 16 * width else 4 * width, _MAX_BEAM_CELLS // size)
    return wider if wider >= 100 and left > 0.05 else 0
