"""Boards in words."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ..engine.board import PLAIN, Board, Cell
from ..engine.goal import Box, Goal, goal_board
from ..engine.grid import GAP
from ..engine.text import counted
from ..theory.scattered.counts import Fill, LineCount, line_counts

_MOST_UNASKED = 12
"""Rows that are read out without being asked for."""
_WIDE = 6
_MOST_REPEATED = 5
"""On a board of `_WIDE` columns or more, rows of more words than this are quicker to refer to than to read out."""
_FILLS = {Fill.ROOM: "", Fill.LIMIT: " full", Fill.OVER: " too full"}


def board_lines(name: str, board: Board) -> list[str]:
    return [f"{name}: {size_text(board)}.", *(row_line(board, row) for row in range(board.height))]


def goal_lines(goal: Goal) -> list[str]:
    if isinstance(goal, Box):
        return [f"Goal: fill a box of {size_text(goal_board(goal))}."]
    return board_lines("Goal", goal)


def opening_lines(board: Board, goal: Goal) -> Iterator[str]:
    """The board and the goal, as far as they are worth hearing unasked."""
    heading, *rows = board_lines("Board", board)
    heard = len(rows) <= _MOST_UNASKED
    yield from (heading, *rows) if heard else (heading, 'Type "board" to hear it.')
    heading, *rows = goal_lines(goal)
    if len(rows) > _MOST_UNASKED:
        rows = ['Type "goal" to hear it.']
    elif heard and isinstance(goal, Board):
        rows = list(_rows_like(goal, board, "the board's", range(goal.height)))
    yield from (heading, *rows)


def size_text(board: Board) -> str:
    return f"{counted(board.height, 'row')}, {counted(board.width, 'column')}"


def row_line(board: Board, row: int) -> str:
    return f"Row {row + 1}: {_cells(board.rows()[row])}."


def column_line(board: Board, column: int) -> str:
    return f"Column {column + 1}: {_cells([row[column] for row in board.rows()])}."


def changes(before: Board, after: Board, goal: Goal) -> list[str]:
    """The new size if it changed, and the rows that now read differently."""
    size = [f"Now {size_text(after)}."] if before.grid.shape != after.grid.shape else []
    old, new = ([_cells(row) for row in board.rows()] for board in (before, after))
    changed = [row for row, cells in enumerate(new) if old[row : row + 1] != [cells]]
    if len(changed) > _MOST_UNASKED:
        return [*size, f'{len(changed)} rows changed. Type "board" to hear them.']
    return [*size, *_rows_like(after, goal_board(goal), "the goal's", changed)]


def _rows_like(board: Board, other: Board, whose: str, wanted: Iterable[int]) -> Iterator[str]:
    """The wanted rows. On a wide board, those that the other board has too are only referred to."""
    texts, known = ([_cells(row) for row in each.rows()] for each in (board, other))

    def shift_of(row: int) -> int | None:
        shifts = [number - row for number, text in enumerate(known) if text == texts[row]]
        return min(shifts, key=abs) if shifts and board.width >= _WIDE else None

    # Rows that follow one another are all the same distance from their indexes among the wanted.
    for (shift, _), group in groupby(enumerate(wanted), lambda each: (shift_of(each[1]), each[1] - each[0])):
        rows = [row for _, row in group]
        if shift is None or sum(len(texts[row].split()) for row in rows) <= _MOST_REPEATED:
            yield from (f"Row {row + 1}: {texts[row]}." for row in rows)
        else:
            theirs = f"{whose} {_span(rows[0] + shift, rows[-1] + shift)}" if shift else whose
            yield f"{_span(rows[0], rows[-1]).capitalize()}: as {theirs}."


def _span(first: int, last: int) -> str:
    return f"row {first + 1}" if first == last else f"rows {first + 1} to {last + 1}"


def count_lines(board: Board, goal: Goal, *, revealed: bool) -> list[str]:
    """Each line's tokens, against the goal's. Unless `revealed`, they do not say which lines are full."""

    def listed(counts: Iterable[LineCount], *, fills: bool) -> str:
        return ", ".join(f"{count.tokens}{_FILLS[count.fill] if fills else ''}" for count in counts)

    have, allowed = line_counts(board, goal), line_counts(goal_board(goal), goal)
    return [
        f"Rows hold {listed(have.rows, fills=revealed)}.",
        f"The goal's rows hold {listed(allowed.rows, fills=False)}.",
        f"Columns hold {listed(have.columns, fills=revealed)}.",
        f"The goal's columns hold {listed(allowed.columns, fills=False)}.",
    ]


def cell_text(cell: Cell) -> str:
    return f"row {cell[0] + 1} column {cell[1] + 1}"


def _cells(labels: Sequence[str]) -> str:
    """A line's cells, with repeats of one label counted and the gaps at its end left out."""
    repeats = [(label, len(list(group))) for label, group in groupby(labels)]
    if repeats[-1][0] == GAP:
        repeats.pop()
    return ", ".join(_repeat_text(*repeat) for repeat in repeats) or "empty"


def _repeat_text(label: str, length: int) -> str:
    if noun := {GAP: "gap", PLAIN: "block"}.get(label):
        return noun if length == 1 else counted(length, noun)
    return ", ".join([label] * length) if length < 4 else f"{label} {length} times"
