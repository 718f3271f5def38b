"""The paper's type A, B and C cycles, and the paths that any moves send tokens along."""

from typing import NamedTuple

from ..engine.board import Board, Cell
from .permutations import cycles_of
from .shape import Shape


class Cycle(NamedTuple):
    """A named sequence of pushes that returns a compact board to its shape."""

    name: str
    moves: str


def paper_cycles(shape: Shape) -> list[Cycle]:
    """The cycles of a compact shape. Off the canonical shape, each goes there first and comes back."""
    canonical = shape.canonical()
    words = [(f"A{k}", "R" * k + "RULD" + "L" * k) for k in range(shape.short_columns)]
    words += [(f"B{k}", "U" * k + "URDL" + "D" * k) for k in range(shape.short_rows)]
    words += [(f"C{k}", "R" * k + "URDL" + "L" * k) for k in range(shape.short_columns)]
    if shape == canonical:
        return [Cycle(*word) for word in words]
    there, back = shape.route(canonical), shape.route_back(canonical)
    return [Cycle(name, shape.tidy(there + moves + back)) for name, moves in words]


def token_paths(board: Board, moves: str) -> list[list[Cell]] | None:
    """The closed paths of cells around which the moves pass tokens, or None if the moves change the shape."""
    goes_to = board.destinations(moves)
    if set(goes_to) != set(goes_to.values()):
        return None
    cells = sorted(goes_to)
    number = {cell: index for index, cell in enumerate(cells)}
    return [[cells[index] for index in cycle] for cycle in cycles_of([number[goes_to[c]] for c in cells])]
