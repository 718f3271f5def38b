"""The start and the goal of a level, from the grids or the box that its table gives."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box, Goal, goal_board
from ...engine.grid import UnclearSpaces, parse_grid
from ...engine.tabs import with_dots
from ...engine.text import characters, clipped, code_characters
from ..messages import within
from ..warnings.lookalike_labels import visible_part
from ..warnings.misread_grids import BOX, divider_advice
from .keys import KeyValues


class Puzzle(NamedTuple):
    start: Board
    goal: Goal
    grids: Sequence[str]
    """The text that the start was read from, then the goal's unless it is a box."""


PuzzleReader = Callable[[KeyValues], Puzzle]


def read_typed(values: KeyValues) -> Puzzle:
    """Grids that a person typed or pasted, read as they were most likely meant."""
    grids = _grids(values)
    try:
        return _with_one_spelling(_read(values, with_dots(grids), characters, grids))
    except LinepushError:
        # Grids that make sense only with each character taken as it stands are read so.
        with suppress(LinepushError):
            return read_exact(values)
        raise


def read_with_optional_start(values: KeyValues) -> Puzzle:
    """For a command that makes starts. A level that has only a goal or a box is read as standing at that goal."""
    if values.get("start") is not None or (values.get("goal") is None) == (values.get("box") is None):
        return read_typed(values)
    if values.get("goal") is None:
        box = parse_box(values.text("box"))
        return Puzzle(goal_board(box), box, [str(goal_board(box))])
    with within("goal"):
        goal = Board.parse(values.text("goal"))
    return Puzzle(goal, goal, with_dots([values.text("goal")]))


def read_exact(values: KeyValues) -> Puzzle:
    """Grids that a program wrote, so that every character is meant as it stands."""
    grids = _grids(values)
    return _read(values, grids, code_characters, grids)


def parse_box(text: str) -> Box:
    match = re.fullmatch(BOX, text)
    if not match:
        grid = ' For a grid, write "goal" in place of "box".' if "\n" in text.strip() else ""
        raise LinepushError(f'the box "{clipped(text)}" is not a size. Write width x height, as in "4x3".{grid}')
    return Box(int(match[1]), int(match[2]))


def _grids(values: KeyValues) -> list[str]:
    if values.get("start") is None:
        raise values.lacks("start. Add start = ''' and a grid, or let \"linepush tear\" make one")
    return [values.text(key) for key in ("start", "goal") if values.get(key) is not None]


def _read(values: KeyValues, grids: Sequence[str], split: Callable[[str], list[str]], typed: Sequence[str]) -> Puzzle:
    """`typed` are the grids as they stand in the file. Commas or bars in them may be why spaces make no sense."""

    def unclear(finding: str) -> LinepushError:
        return UnclearSpaces(finding, divider_advice(typed))

    def board(key: str, grid: str) -> Board:
        with within(key):
            try:
                return Board.from_rows(parse_grid(grid, split))
            except UnclearSpaces as error:
                raise (unclear(error.finding) if divider_advice(typed) else error) from None

    start = board("start", grids[0])
    if values.get("box") is not None:
        if len(grids) > 1:
            raise LinepushError("has both a goal and a box. Keep one.")
        return Puzzle(start, parse_box(values.text("box")), grids)
    if len(grids) < 2:
        raise values.lacks('goal. Add a goal grid, or a box such as "3x2"')
    goal = board("goal", grids[1])
    if start.labels != goal.labels and _letters(start) == _letters(goal):
        raise unclear("start and goal have the same letters, grouped into other labels.")
    return Puzzle(start, goal, grids)


def _letters(board: Board) -> Counter[str]:
    return Counter("".join(board.counts().elements()))


def _with_one_spelling(puzzle: Puzzle) -> Puzzle:
    """Unite spellings of a label that differ only invisibly, if the start and the goal then have the same tokens.

    A level whose tokens agree already is left alone, so that its key, and the progress under it, stay the same.
    """
    start, goal, grids = puzzle
    if not isinstance(goal, Board) or "".join(start.labels + goal.labels).isascii() or start.counts() == goal.counts():
        return puzzle
    first_spelling: dict[str, str] = {}
    names = {label: first_spelling.setdefault(visible_part(label), label) for label in start.labels + goal.labels}
    start, goal = (
        Board.from_rows([[names.get(cell, cell) for cell in row] for row in board.rows()]) for board in (start, goal)
    )
    return Puzzle(start, goal, grids) if start.counts() == goal.counts() else puzzle
