"""Paths as their stops: the shapes at which the pushes change from one axis to the other.

The stops alone fix what a path does to the tokens, so a leg between two of them can always be the shortest.

>>> canonical = Shape(columns=(3, 2, 1), rows=(1, 2, 3))
>>> stops = canonical.stops("RU")
>>> length(stops), extend(stops, stops[-1].stops("DR")), length(stops)
(2, 1, 2)
"""

from collections.abc import Iterable, Sequence

from ....theory.shape import Shape, pushes_between

Circuit = list[Shape]
"""The stops of a closed path with no beginning: each stands once, and the first follows the last."""


def length(stops: Sequence[Shape]) -> int:
    """The pushes of a path."""
    return sum(map(pushes_between, stops, stops[1:]))


def extend(stops: list[Shape], more: Iterable[Shape]) -> int:
    """Add stops, dropping each at which the path no longer changes axis. Returns how many of the old ones are left."""
    left = len(stops)
    for shape in more:
        if len(stops) > 1 and shape.in_line_with(stops[-2]):
            stops.pop()
            left = min(left, len(stops))
        if shape != stops[-1]:
            stops.append(shape)
    return left


def as_circuit(stops: Sequence[Shape]) -> Circuit:
    """A loop without the part that it only goes out along and comes back by."""
    circuit = list(stops[:-1])
    while len(circuit) > 2:
        if circuit[-1] == circuit[0] or circuit[-2].in_line_with(circuit[0]):
            circuit.pop()
        elif circuit[-1].in_line_with(circuit[1]):
            circuit.pop(0)
        else:
            break
    return circuit


def once_round(circuit: Circuit) -> list[Shape]:
    """The path from the circuit's first stop back to it."""
    return [*circuit, circuit[0]]
