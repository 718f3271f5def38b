"""From TOML tables to a pack. An error names the file, the level, the row and the mend."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..engine.board import Board
from ..engine.errors import LinepushError
from ..engine.goal import Box, Goal
from ..engine.grid import SPACE_ADVICE, parse_label
from ..engine.moves import MAX_PUSHES, count_moves
from ..engine.text import clipped, printable, suggestion
from . import source
from .colors import parse_color
from .level import FORMAT, MAX_LEVELS, Level, Pack

_PACK_KEYS = ("format", "title", "author", "description", "colors", "level")
_LEVEL_KEYS = ("name", "note", "start", "goal", "box", "solution", "par", "proof", "hide_verdict", "guide", "rings")
_MAX_WARNINGS = 20


def read_file(path: Path) -> Pack:
    with within(printable(str(path))):
        data = source.read_bytes(path)
    return parse_pack(data, path)


def parse_pack(data: bytes, path: Path) -> Pack:
    """The pack that a file with these bytes holds."""
    with within(printable(str(path))):
        text, guess = source.decode(data)
        warnings = [f"is not UTF-8, so it was read as {guess}. Save it as UTF-8 to be sure."] if guess else []
        top = _Table(source.parse_toml(source.mend(text)), _PACK_KEYS)
        if (version := top.number("format")) not in (None, FORMAT):
            raise LinepushError(f"is in format {version}, and this Linepush reads format {FORMAT}. Upgrade it.")
        colors = read_colors(top.get("colors", {}))
        warnings += top.misspellings()
        levels = []
        for number, entry in enumerate(_level_tables(top), 1):
            level, doubts = read_level(entry, number, colors, quiet=len(warnings) >= _MAX_WARNINGS)
            levels.append(level)
            warnings += doubts
        title = top.text("title").strip() or path.stem
        notes = tuple(f"{printable(str(path))}: {warning}" for warning in warnings)
        return Pack(tuple(levels), title, top.text("author"), top.text("description").strip(), path, notes, guess)


@contextmanager
def within(place: str) -> Iterator[None]:
    """Say where an error arose."""
    try:
        yield
    except LinepushError as error:
        raise LinepushError(f"{place}: {error}") from None


class _Table:
    """A TOML table whose known keys may come in any letter case."""

    def __init__(self, table: Mapping[str, Any], known: tuple[str, ...]) -> None:
        self._known = known
        self._values: dict[str, Any] = {}
        for key, value in table.items():
            if (folded := key.casefold()) in self._values and folded in known:
                raise LinepushError(f'"{folded}" is given twice, in different letter cases. Keep one.')
            self._values[folded] = value

    def get(self, key: str, default: Any = None) -> Any:
        return self._values.get(key, default)

    def text(self, key: str) -> str:
        value = self.get(key, "")
        if isinstance(value, list | dict | bool):
            raise LinepushError(
                f'"{key}" must be text. Put it in quotes' + (", as one grid." if key in ("start", "goal") else ".")
            )
        return unicodedata.normalize("NFC", _digits(value) if isinstance(value, int) else str(value))

    def number(self, key: str) -> int | None:
        if (value := self.get(key)) is None:
            return None
        text = (_digits(value) if isinstance(value, int) else str(value)).strip().removesuffix(".0")
        if not (text.isdecimal() and len(text) < 9 and int(text) <= MAX_PUSHES):
            raise LinepushError(f'"{key}" is "{clipped(text)}". Write a whole number from 0 to {MAX_PUSHES:,}.')
        return int(text)

    def flag(self, key: str) -> bool:
        value = self.get(key, False)
        if not isinstance(value, bool | str) or str(value).lower() not in ("true", "false"):
            raise LinepushError(f'"{key}" must be true or false.')
        return str(value).lower() == "true"

    def misspellings(self) -> list[str]:
        """Unknown keys are allowed, but one that resembles a missing key is probably a slip."""
        missing = [key for key in self._known if key not in self._values]
        unknown = [key for key in self._values if key not in self._known][:_MAX_WARNINGS]
        hints = [(key, suggestion(key, missing, 0.65)) for key in unknown]
        return [f'"{clipped(key)}" is not a known key.{hint}' for key, hint in hints if hint]

    def lacks(self, what: str) -> LinepushError:
        return LinepushError(" ".join([f"has no {what}.", *self.misspellings()]))


def _digits(value: int) -> str:
    """TOML's hexadecimal can spell a number that is too long for `str`."""
    return str(value) if value.bit_length() < 1000 else "a huge number"


def _level_tables(top: _Table) -> list[dict[str, Any]]:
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
            if label in _PACK_KEYS:
                raise LinepushError("is a key of the pack. Move it above the line [colors].")
            colors[parse_label(label)] = parse_color(value)
    return colors


def read_level(
    entry: Mapping[str, Any], number: int, colors: Mapping[str, str], *, quiet: bool = True
) -> tuple[Level, list[str]]:
    """One level, and unless `quiet`, warnings about its keys."""
    with within(f"level {number}"):
        table = _Table(entry, _LEVEL_KEYS)
        name = table.text("name").strip()
    place = f'level {number} ("{clipped(name)}")' if name else f"level {number}"
    with within(place):
        if table.get("start") is None:
            raise table.lacks("start. Add start = ''' and a grid")
        start = _board(table, "start")
        solution = None if table.get("solution") is None else table.text("solution")
        with within("solution"):
            count_moves(solution or "")
        level = Level(
            start,
            _goal(table, start),
            name or f"Level {number}",
            table.text("note").strip(),
            solution,
            table.number("par"),
            table.text("proof"),
            table.flag("hide_verdict"),
            table.flag("guide"),
            colors,
            table.get("rings") is True,  # older packs may use this key for something of their own
        )
    if quiet:
        return level, []
    doubts = table.misspellings()
    if start.grid.all() and (blank := next((label for label in "_-" if label in start.labels), None)):
        doubts.append(f'"{blank}" is read as a token, so the board has no gap. Write "." for an empty cell.')
    return level, [f"{place}: {doubt}" for doubt in doubts]


def _board(table: _Table, key: str) -> Board:
    text = table.text(key)
    with within(key):
        return Board.parse(text)


def _goal(table: _Table, start: Board) -> Goal:
    if table.get("box") is not None:
        if table.get("goal") is not None:
            raise LinepushError("has both a goal and a box. Keep one.")
        return parse_box(table.text("box"))
    if table.get("goal") is None:
        raise table.lacks('goal. Add a goal grid, or a box such as "3x2"')
    goal = _board(table, "goal")
    if start.labels != goal.labels and _letters(start) == _letters(goal):
        raise LinepushError(f"start and goal have the same letters, grouped into other labels. {SPACE_ADVICE}")
    return goal


def _letters(board: Board) -> Counter[str]:
    return Counter("".join(board.counts().elements()))


def parse_box(text: str) -> Box:
    match = re.fullmatch(r"\s*(\d{1,9})\s*[xX×✕*]\s*(\d{1,9})\s*", text)
    if not match:
        raise LinepushError(f'the box "{clipped(text)}" is not a size. Write width x height, as in "4x3".')
    return Box(int(match[1]), int(match[2]))
