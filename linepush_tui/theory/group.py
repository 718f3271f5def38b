"""The group of a compact board: the paper's final theorem."""

from collections import Counter
from decimal import Decimal
from enum import StrEnum
from functools import cache
from math import factorial, prod

import numpy as np

from ..engine.board import Board, Cell, cells_of
from ..engine.push import Array, numbered, replay
from .cycles import paper_cycles
from .shape import Shape, canonical_grid


class Group(StrEnum):
    TRIVIAL = "trivial"
    CYCLIC = "cyclic"
    ICOSAHEDRAL = "icosahedral"  # Alt(5), acting on six tokens
    ALTERNATING = "alternating"


def group_of(shape: Shape) -> Group:
    if shape.gaps <= 1:
        return Group.CYCLIC if shape.gaps else Group.TRIVIAL
    return Group.ICOSAHEDRAL if (shape.gaps, sum(shape.rows)) == (2, 6) else Group.ALTERNATING


def movable(shape: Shape) -> Array:
    """Which cells hold a token outside the core: (rows, columns), bool."""
    return np.logical_and(shape.mask(), ~shape.core())


def group_order(shape: Shape) -> int:
    """How many arrangements of one shape distinct tokens can reach."""
    size = int(movable(shape).sum())
    match group_of(shape):
        case Group.TRIVIAL:
            return 1
        case Group.CYCLIC:
            return size
        case Group.ICOSAHEDRAL:
            return len(_six_token_group(shape.canonical()))
        case Group.ALTERNATING:
            return factorial(size) // 2


def arrangements(board: Board) -> int:
    """How many different labelled boards of its own shape a compact board can reach."""
    shape = Shape.of(board)
    match group_of(shape):
        case Group.TRIVIAL:
            return 1
        case Group.CYCLIC:
            text = ring_text(board)
            return (text + text).index(text, 1)
        case Group.ICOSAHEDRAL:
            return len(six_token_orbit(board))
        case Group.ALTERNATING:
            copies = Counter(board.grid[movable(shape)].tolist()).values()
            return factorial(sum(copies)) // (prod(map(factorial, copies)) if max(copies) > 1 else 2)


def decimal(number: int) -> str:
    """All the digits of a number. `str` refuses more than 4,300, and a group order can have 60,000."""
    return format(Decimal(number), "f")


def outer_ring(board: Board) -> tuple[Cell, ...]:
    """The tokens around the edge of a one-gap board, clockwise."""
    bottom, right = board.height - 1, board.width - 1
    edge = [(0, x) for x in range(right)] + [(y, right) for y in range(bottom)]
    edge += [(bottom, x) for x in range(right, 0, -1)] + [(y, 0) for y in range(bottom, 0, -1)]
    return tuple(cell for cell in edge if board.grid[cell])


def ring_text(board: Board) -> str:
    """The outer ring's tokens as a string. One board reaches another if the other's occurs in this one doubled."""
    return "".join(chr(board.grid[cell]) for cell in outer_ring(board))


def six_token_orbit(board: Board) -> set[tuple[int, ...]]:
    """The canonical forms that a board of six tokens and two gaps reaches, in reading order."""
    tokens = canonical_tokens(board)
    group = _six_token_group(Shape.of(board).canonical())
    return {tuple(tokens[number] for number in order) for order in group}


def canonical_tokens(board: Board) -> tuple[int, ...]:
    grid = canonical_grid(board.grid)
    return tuple(grid[grid != 0].tolist())


def canonical_cells(board: Board) -> list[Cell]:
    """The board's cells, in the order in which their tokens stand in its canonical form."""
    cells = cells_of(board.grid)
    numbers = canonical_grid(numbered(board.mask))
    return [cells[number - 1] for number in numbers[numbers != 0].tolist()]


@cache
def _six_token_group(shape: Shape) -> frozenset[tuple[int, ...]]:
    """Every order that the shape's cycles generate. An order gives, for each place, the place its token came from."""
    mask = shape.mask()
    cycles = [(replay(numbered(mask), cycle.moves)[mask] - 1).tolist() for cycle in paper_cycles(shape)]
    found = [tuple(range(6))]
    for order in found:
        found += {tuple(order[place] for place in cycle) for cycle in cycles} - set(found)
    return frozenset(found)
