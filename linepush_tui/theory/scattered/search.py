"""Deciding a start that is not compact: a pruned search that ends in the theorem.

Compact boards are never expanded, since the theorem decides them. Boards that the theorem could not tell apart
are visited once. The cost can be exponential, so it is capped by a budget of work, not of time: the verdict is
the same on every machine.
"""

from collections.abc import Callable, Generator, Hashable
from heapq import heappop, heappush

from ...engine.board import Board
from ...engine.text import counted
from ..group import Group, group_of, movable
from ..permutations import swaps_in
from ..shape import Shape
from ..theorem import decide_compact
from ..verdict import Cause, Status, Verdict, impossible, possible, unknown
from .cuts import THEOREM_WORK, Bounds, Flat, Trail, moves_to

Search = Generator[int, None, Verdict | None]
"""A search that yields the work of each step, so that several can share the time. It returns None to give up."""


def first_answer(searches: list[tuple[int, Search]], spend: Callable[[int], None]) -> Verdict:
    """Advance several searches side by side, until one proves a verdict. `spend` is told the work of every step.

    Each search is listed with a handicap, which counts as work already done. The one that has worked least goes next.
    """
    queue = sorted((handicap, number, steps) for number, (handicap, steps) in enumerate(searches))
    undecided = unknown("the search gave up")
    while queue:
        work, number, steps = heappop(queue)
        try:
            step = next(steps)
        except StopIteration as stop:
            verdict: Verdict = stop.value or undecided
            if verdict.status is not Status.UNKNOWN:
                return verdict
            undecided = verdict
        else:
            heappush(queue, (work + step, number, steps))
            spend(step)
    return undecided


def exhaust(start: Board, goal: Board, budget: int) -> Search:
    """Visit every board that the cuts allow, until one reaches the goal, none is left, or the budget is spent."""
    wanted, target, first = Shape.of(goal), Flat.of(goal), Flat.of(start)
    bounds, essence = Bounds(wanted), _essence(goal)
    canonical = wanted.canonical() if wanted.is_compact else None
    trail: Trail = {first: None}
    seen = {essence(first)}
    expanded: set[Flat] = set()
    # Breadth first finds a near goal; tightest first reaches the compact boards. The two queues alternate.
    # An entry is (lines to lose, looseness, order of discovery, board); breadth first leaves the first two at 0.
    queues: tuple[list[tuple[int, int, int, Flat]], ...] = ([(0, 0, 0, first)], [(0, 0, 0, first)])
    while queue := queues[len(expanded) % 2]:
        flat = heappop(queue)[-1]
        if flat in expanded:
            continue
        if budget <= 0:
            why = f"the search gave up after {counted(len(seen), 'board')} without an answer"
            return unknown(why)
        yield flat.work
        expanded.add(flat)
        budget -= flat.work
        for side, after in flat.successors():
            if after == target:
                lead = moves_to(flat, trail) + side
                return possible("a search found pushes that reach the goal", Cause.WITNESS, lead)
            if (key := essence(after)) in seen:
                continue
            seen.add(key)
            if not bounds.allow(shape := after.shape()):
                continue
            trail[after] = flat, side
            if not shape.is_compact:
                heappush(queues[0], (0, 0, len(trail), after))
                heappush(queues[1], (bounds.excess(shape), _looseness(shape, bounds), len(trail), after))
            elif shape.canonical() == canonical:
                budget -= THEOREM_WORK
                if decide_compact(after.board(start), goal).solvable:
                    why = "the tokens can be pushed together in a way that keeps the goal in reach"
                    return possible(why, Cause.WITNESS, moves_to(after, trail))
    return impossible("only a search shows it. Every way on fails, but some last more than three pushes", Cause.SEARCH)


def _looseness(shape: Shape, bounds: Bounds) -> int:
    """A rank for boards, lowest first: spread-out ones while lines remain to be lost, and tight ones after that."""
    tightness = sum(size * size for lengths in shape for size in lengths)
    return tightness if bounds.excess(shape) else -tightness


def _essence(goal: Board) -> Callable[[Flat], Hashable]:
    """A function that gives the same key to boards that must have the same verdict.

    Under the alternating group, labels that the goal's core lacks matter only through their parity, and
    not at all once two tokens outside the core are alike.
    """
    shape = Shape.of(goal)
    if not shape.is_compact or group_of(shape) is not Group.ALTERNATING:
        return lambda flat: flat
    outside = goal.grid[movable(shape)].tolist()
    kept = {0, *goal.grid[shape.core()].tolist()}
    rank = {chr(code): index for index, code in enumerate(sorted(set(outside) - kept))}
    merged = dict.fromkeys(map(ord, rank), 0xFFFF)
    if len(set(outside)) < len(outside):
        return lambda flat: (flat.width, flat.text.translate(merged))
    return lambda flat: (
        flat.width,
        flat.text.translate(merged),
        swaps_in([rank[char] for char in flat.text if char in rank]) % 2,
    )
