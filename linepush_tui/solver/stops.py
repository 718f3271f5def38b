"""Paths as their stops: the shapes at which the pushes turn from one axis to the other.

The stops alone fix what a path does to the tokens, so a run between two of them can always be the shortest.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from ..theory.shape import Shape


@lru_cache(maxsize=1 << 16)
def run_length(here: Shape, there: Shape) -> int:
    return len(here.route(there))


def length(stops: Sequence[Shape]) -> int:
    return sum(map(run_length, stops, stops[1:]))


def moves_of(stops: Sequence[Shape]) -> str:
    return "".join(map(Shape.route, stops, stops[1:]))


def in_line(first: Shape, second: Shape) -> bool:
    """Whether pushes along one axis join the two."""
    return first.rows == second.rows or first.columns == second.columns


def extend(stops: list[Shape], more: Iterable[Shape]) -> int:
    """Add stops, dropping each at which the path no longer turns. Returns how many of the old ones are left."""
    left = len(stops)
    for shape in more:
        if len(stops) > 1 and in_line(stops[-2], shape):
            stops.pop()
            left = min(left, len(stops))
        if shape != stops[-1]:
            stops.append(shape)
    return left


def as_ring(stops: Sequence[Shape]) -> list[Shape]:
    """A closed path without the way there and back: each stop once, the first following the last."""
    ring = list(stops[:-1])
    while len(ring) > 2:
        if ring[-1] == ring[0] or in_line(ring[-2], ring[0]):
            ring.pop()
        elif in_line(ring[-1], ring[1]):
            ring.pop(0)
        else:
            break
    return ring
