"""From TOML tables to a pack. An error names the file, the level, the row and the mend."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box, Goal
from ...engine.grid import SPACE_ADVICE, parse_grid, parse_label
from ...engine.moves import count_moves
from ...engine.tabs import with_dots
from ...engine.text import characters, clipped, code_characters, printable
from ...theory.shape import Shape
from ..colors import parse_color
from ..level import FORMAT, MAX_LEVELS, Level, Pack
from ..warnings import grids as grid_doubts
from ..warnings import lookalikes, strays
from . import source
from .keys import LEVEL_KEYS, PACK_KEYS, Table, expectation, whole_number


def read_file(path: Path) -> Pack:
    with within(printable(str(path))):
        data = source.read_bytes(path)
    return parse_pack(data, path)


def parse_pack(data: bytes, path: Path) -> Pack:
    """The pack that a file with these bytes holds."""
    with within(printable(str(path))):
        text, guess = source.decode(data)
        text = source.mend(text)
        top = Table(source.parse_toml(text), PACK_KEYS)
        if (version := top.number("format")) not in (None, FORMAT):
            mend = "Upgrade it." if version else f"Write format = {FORMAT}."
            raise LinepushError(f"is in format {version}, and this Linepush reads format {FORMAT}. {mend}")
        colors = read_colors(top.get("colors", {}))
        read = [_read_level(entry, number, colors) for number, entry in enumerate(_level_tables(top), 1)]
        levels = tuple(each.level for each in read)
        labels = {label for level in levels for label in level.start.labels}
        warnings = [
            *([f"is not UTF-8, so it was read as {guess}. Save it as UTF-8 to be sure."] if guess else []),
            *source.swallowed(text, len(levels)),
            *strays.in_pack(top, labels),
            *lookalikes.in_colors(colors, labels),
            *_level_doubts(read, top),
        ]
        title = top.text("title").strip() or path.stem
        notes = tuple(f"{printable(str(path))}: {warning}" for warning in warnings)
        return Pack(levels, title, top.text("author"), top.text("description").strip(), path, notes, guess)


@contextmanager
def within(place: str) -> Iterator[None]:
    """Say where an error arose."""
    try:
        yield
    except LinepushError as error:
        raise LinepushError(f"{place}: {error}") from None


def _level_tables(top: Table) -> list[dict[str, Any]]:
    tables = top.get("level")
    if not tables:
        raise top.lacks("levels. Start each one with a line [[level]]")
    if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
        raise LinepushError('"level" must be a list of tables. Start each level with a line [[level]].')
    if len(tables) > MAX_LEVELS:
        raise source.too_many_levels()
    return tables


def read_colors(table: object) -> dict[str, str]:
    if not (isinstance(table, dict) and all(isinstance(value, str) for value in table.values())):
        raise LinepushError('[colors] must list labels and colours in quotes, as in R = "red".')
    colors = {}
    for label, value in table.items():
        with within(f'[colors]: "{clipped(label)}"'):
            if label in PACK_KEYS:
                raise LinepushError("is a key of the pack. Move it above the line [colors].")
            try:
                colors[parse_label(label)] = parse_color(value)
            except LinepushError:
                if label in LEVEL_KEYS:
                    raise LinepushError("is a key of a level. Move it under that level's line [[level]].") from None
                raise
    return colors


def read_shared_level(entry: Mapping[str, Any], colors: Mapping[str, str]) -> Level:
    """A level whose grids a program wrote, so that every character is meant as it stands."""
    return _read_level(entry, 1, colors, literal=True).level


class _Read(NamedTuple):
    level: Level
    table: Table
    place: str
    grids: Sequence[str]


def _read_level(entry: Mapping[str, Any], number: int, colors: Mapping[str, str], *, literal: bool = False) -> _Read:
    with within(f"level {number}"):
        table = Table(entry, LEVEL_KEYS)
        name = table.text("name").strip()
    place = f'level {number} ("{clipped(name)}")' if name else f"level {number}"
    with within(place):
        if table.get("start") is None:
            raise table.lacks("start. Add start = ''' and a grid")
        grids = [table.text(key) for key in ("start", "goal") if table.get(key) is not None]
        if literal:
            start, goal = _puzzle(table, grids, code_characters)
        else:
            start, goal, grids = _puzzle_as_meant(table, grids)
        solution = None if table.get("solution") is None else table.text("solution")
        with within("solution"):
            count_moves(solution or "")
        rings = table.get("rings") is True and _has_rings(goal)
        par_turns = whole_number(table.get("par_turns", ""))
        level = Level(
            start,
            goal,
            name or f"Level {number}",
            table.text("note").strip(),
            solution,
            table.number("par"),
            table.text("proof"),
            table.flag("hide_verdict"),
            table.flag("guide"),
            colors,
            rings,
            par_turns if par_turns is not None and not rings and _has_rings(goal) else None,
            pushes_only=table.get("par_turns") is False,
            expect=expectation(table.get("expect", "")),
        )
    return _Read(level, table, place, grids)


def _has_rings(goal: Goal) -> bool:
    return isinstance(goal, Board) and (shape := Shape.of(goal)).is_compact and bool(shape.gaps)


def _level_doubts(read: Sequence[_Read], top: Table) -> Iterator[str]:
    first: dict[str, int] = {}
    for number, (level, table, place, grids) in enumerate(read, 1):
        doubts = [
            *strays.in_level(table, top, level.start.labels, last=number == len(read)),
            *grid_doubts.in_level(level, grids),
        ]
        # Older packs may use this key for something of their own.
        if table.get("rings", False) is not level.rings:
            why = (
                "only a compact goal with a gap has rings" if table.get("rings") is True else "it is not true or false"
            )
            doubts.append(f'"rings" is ignored, since {why}. If the key is your own, rename it.')
        if (par_turns := table.get("par_turns", False)) is not False and level.par_turns is None:
            why = "it is not a whole number or false"
            if whole_number(par_turns) is not None:
                why = '"par" counts the turns of a ring level' if level.rings else "this goal has no rings"
            doubts.append(f'"par_turns" is ignored, since {why}. If the key is your own, rename it.')
        if table.get("expect") is not None and not level.expect:
            doubts.append('"expect" is ignored, since it is not "unsolvable". If the key is your own, rename it.')
        if (earlier := first.setdefault(level.name, number)) != number:
            doubts.append(f"has the same name as level {earlier}, so only its number can choose it. Rename one.")
        yield from (f"{place}: {doubt}" for doubt in doubts)


def _puzzle_as_meant(table: Table, grids: list[str]) -> tuple[Board, Goal, list[str]]:
    """The start, the goal, and the text that they were read from."""
    try:
        dotted = with_dots(grids)
        return *lookalikes.united(*_puzzle(table, dotted, characters)), dotted
    except LinepushError as error:
        # Grids that make sense only with each character taken as it stands are read so.
        with suppress(LinepushError):
            return *_puzzle(table, grids, code_characters), grids
        if SPACE_ADVICE in str(error) and (advice := grid_doubts.division(grids)):
            raise LinepushError(f"{str(error).partition(SPACE_ADVICE)[0]}{advice}") from None
        raise


def _puzzle(table: Table, grids: Sequence[str], split: Callable[[str], list[str]]) -> tuple[Board, Goal]:
    with within("start"):
        start = Board.from_rows(parse_grid(grids[0], split))
    if table.get("box") is not None:
        if len(grids) > 1:
            raise LinepushError("has both a goal and a box. Keep one.")
        return start, parse_box(table.text("box"))
    if len(grids) < 2:
        raise table.lacks('goal. Add a goal grid, or a box such as "3x2"')
    with within("goal"):
        goal = Board.from_rows(parse_grid(grids[1], split))
    if start.labels != goal.labels and _letters(start) == _letters(goal):
        raise LinepushError(f"start and goal have the same letters, grouped into other labels. {SPACE_ADVICE}")
    return start, goal


def _letters(board: Board) -> Counter[str]:
    return Counter("".join(board.counts().elements()))


def parse_box(text: str) -> Box:
    match = re.fullmatch(grid_doubts.BOX, text)
    if not match:
        grid = ' For a grid, write "goal" in place of "box".' if "\n" in text.strip() else ""
        raise LinepushError(f'the box "{clipped(text)}" is not a size. Write width x height, as in "4x3".{grid}')
    return Box(int(match[1]), int(match[2]))
