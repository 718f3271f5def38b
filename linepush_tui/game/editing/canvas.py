"""A board as it is painted: rows of labels of equal length, which may have empty margins or no tokens at all."""

from enum import Enum, auto

from ...engine.board import Board, Cell
from ...engine.errors import LinepushError
from ...engine.grid import GAP, MAX_SIDE
from ...engine.moves import STEP

Rows = tuple[tuple[str, ...], ...]


class Reflection(Enum):
    LEFT_HALF = auto()
    """The right half becomes the mirror image of the left one."""
    TOP_HALF = auto()
    FLIP_ACROSS = auto()
    """Left and right are swapped."""
    FLIP_DOWN = auto()


def rows_of(board: Board) -> Rows:
    return tuple(map(tuple, board.rows()))


def is_empty(rows: Rows) -> bool:
    return all(label == GAP for row in rows for label in row)


def contains(rows: Rows, cell: Cell) -> bool:
    return 0 <= cell[0] < len(rows) and 0 <= cell[1] < len(rows[0])


def resized(rows: Rows, height: int, width: int) -> Rows:
    """Add or drop rows at the bottom and columns on the right."""
    if not (1 <= height <= MAX_SIDE and 1 <= width <= MAX_SIDE):
        raise LinepushError(f"A board is from 1 to {MAX_SIDE} cells a side.")
    return tuple((*row, *[GAP] * width)[:width] for row in [*rows, *[()] * height][:height])


def reaching(rows: Rows, cell: Cell) -> Rows:
    """The canvas, grown as far as it must be to contain a cell."""
    return rows if contains(rows, cell) else resized(rows, max(len(rows), cell[0] + 1), max(len(rows[0]), cell[1] + 1))


def painted(rows: Rows, cell: Cell, label: str) -> Rows:
    (y, x), rows = cell, reaching(rows, cell)
    return *rows[:y], (*rows[y][:x], label, *rows[y][x + 1 :]), *rows[y + 1 :]


def filled(rows: Rows, cell: Cell, label: str) -> Rows:
    """Paint a cell and all that are joined to it, side by side, through cells with the same label."""
    old, area, edge = rows[cell[0]][cell[1]], {cell}, [cell]
    while edge:
        y, x = edge.pop()
        for down, right in STEP.values():
            beside = y + down, x + right
            if beside not in area and contains(rows, beside) and rows[y + down][x + right] == old:
                area.add(beside)
                edge.append(beside)
    return tuple(tuple(label if (y, x) in area else was for x, was in enumerate(row)) for y, row in enumerate(rows))


def reflected(rows: Rows, how: Reflection) -> Rows:
    """A middle row or column is its own image."""
    match how:
        case Reflection.FLIP_DOWN:
            return rows[::-1]
        case Reflection.FLIP_ACROSS:
            return tuple(row[::-1] for row in rows)
        case Reflection.TOP_HALF:
            return tuple(rows[min(y, len(rows) - 1 - y)] for y in range(len(rows)))
        case Reflection.LEFT_HALF:
            return tuple(tuple(row[min(x, len(row) - 1 - x)] for x in range(len(row))) for row in rows)
