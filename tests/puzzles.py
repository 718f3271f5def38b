"""Random solvable puzzles, for the solver's tests and benchmarks."""

import random

from linepush_tui import decide
from linepush_tui.theory.group import Group, group_of
from linepush_tui.theory.shape import Shape
from tests import naive


def puzzle(rows, labels=None, seed=0):
    """A random solvable start, and a goal of another shape."""
    rng, stacked = random.Random(seed), naive.stacked(rows, labels)
    start, goal = (stacked.apply("".join(rng.choices("LRUD", k=60))) for _ in range(2))
    if group_of(Shape.of(goal)) is Group.ALTERNATING:
        while not decide(start := naive.shuffled(start, rng, Shape.of(start).core()), goal).solvable:
            pass
    return start, goal


def scrambles(goal, count, seed=0):
    """Random solvable starts in the goal's own shape, none of them the goal."""
    rng, starts = random.Random(seed), []
    while len(starts) < count:
        start = naive.shuffled(goal, rng, Shape.of(goal).core())
        if start != goal and decide(start, goal).solvable:
            starts.append(start)
    return starts


def strewn(pushes, seed=0, tokens=130, side=26, labels="ABC"):
    """Tokens strewn over a square, and the board after so many random pushes."""
    rng = random.Random(seed)
    start = naive.scattered(rng, rng.choices(labels, k=tokens), side, side)
    return start, start.apply("".join(rng.choices("LRUD", k=pushes)))
