"""Grids pasted from a spreadsheet, where a tab ends each cell and an empty cell is nothing at all.

Tabs also indent and line up grids that are typed. They count as a spreadsheet's only where the grids have no
dot, and reading them as plain white space would shift cells or leave a start in which nothing can move.
"""

import re
from collections.abc import Sequence

from .grid import GAP, MAX_SIDE, WORD
from .text import characters

_Sheet = list[list[str]]
_MOST_CHARACTERS = 32 * MAX_SIDE * MAX_SIDE


def with_dots(grids: Sequence[str]) -> list[str]:
    """A start and perhaps its goal, with "." in each cell that a spreadsheet left empty."""
    if not any("\t" in grid for grid in grids) or any(GAP in grid or "…" in grid for grid in grids):
        return list(grids)
    sheets = [_sheet(grid) for grid in grids]
    stuck = sheets[0] is not None and len({len(line.split()) for line in _rows(grids[0])}) == 1
    if not (stuck or any(sheet and _shifts(grid, sheet) for grid, sheet in zip(grids, sheets, strict=True))):
        return list(grids)
    return [_written(sheet) if sheet else grid for grid, sheet in zip(grids, sheets, strict=True)]


def may_hide_gaps(grids: Sequence[str]) -> bool:
    """Whether grids whose tabs were read as white space may still have come from a spreadsheet."""
    for grid in grids:
        if sheet := _sheet(grid):
            doubled = any("" in row and any(row[row.index("") :]) for row in sheet)
            # Only long labels need a second tab to line them up.
            needless = doubled and all(len(cell) < 4 for row in sheet for cell in row)
            if _shifts(grid, sheet) or (needless and GAP not in "".join(grids)):
                return True
    return False


def _rows(grid: str) -> list[str]:
    return [line for line in grid.splitlines() if line.strip()]


def _sheet(grid: str) -> _Sheet | None:
    """The cells between the tabs, without the indent; a blank line has none. None if tabs do not divide cells."""
    if "\t" not in grid or len(grid) > _MOST_CHARACTERS or not (rows := _rows(grid)) or len(rows) > MAX_SIDE:
        return None
    tabs = {row.count("\t") for row in rows}
    indents = {row[: -len(row.lstrip())].count("\t") for row in rows}
    if max(tabs) > 4 * MAX_SIDE or re.search(r"\S[^\S\t\r\n]+\S", grid):
        return None
    # With one token in each row, only the tabs after it tell a spreadsheet from an uneven indent.
    lone = len(tabs) == 1 and len(indents) > 1 and (GAP not in grid or all(_single(row) for row in rows))
    if not (lone or any("\t" in row.strip() for row in rows)):
        return None
    lines = [line if line.strip() or line.count("\t") >= max(tabs) else None for line in grid.splitlines()]
    return [[] if line is None else [cell.strip() for cell in line.split("\t")[min(indents) :]] for line in lines]


def _single(row: str) -> bool:
    return len(characters(row.strip())) == 1


def _shifts(grid: str, sheet: _Sheet) -> bool:
    """Whether closing up the empty cells would put cells under others than they stand under, however tabs look."""
    layouts = [[[column for column, cell in enumerate(row) if cell] for row in sheet]]
    for size in (4, 8):
        layouts.append([[word.start() for word in WORD.finditer(row.expandtabs(size))] for row in _rows(grid)])
    if any(row and not any(row) for row in _cropped(sheet)):
        return True
    return not any(all(row == max(layout, key=len)[: len(row)] for row in layout) for layout in layouts)


def _cropped(sheet: _Sheet) -> _Sheet:
    used = [number for number, row in enumerate(sheet) if any(row)]
    return sheet[used[0] : used[-1] + 1]


def _written(sheet: _Sheet) -> str:
    width = max(2, *(column + 1 for row in sheet for column, cell in enumerate(row) if cell))
    rows = ((row + [""] * width)[:width] if row else [] for row in _cropped(sheet))
    return "\n" + "\n".join(" ".join(cell or GAP for cell in row) for row in rows)
