"""From one TOML table to a level, and from [colors] to colours."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Goal
from ...engine.grid import parse_label
from ...engine.moves import count_moves
from ...engine.text import clipped
from ...theory.shape import Shape
from ..colors import parse_color
from ..level import Level, Pack
from ..messages import within
from .grids import PuzzleReader
from .keys import ADDED_KEYS, LEVEL_KEYS, PACK_KEYS, KeyValues, expectation, whole_number


class LevelAsRead(NamedTuple):
    """A level, and what it was read from."""

    level: Level
    values: KeyValues
    grids: Sequence[str]


def read_level(table: Mapping[str, Any], number: int, pack: Pack, read_puzzle: PuzzleReader) -> LevelAsRead:
    """`pack` has what the file says for all its levels."""
    with within(f"level {number}"):
        values = KeyValues(table, LEVEL_KEYS)
        name = values.text("name").strip()
    with within(level_in_words(number, name)):
        start, goal, grids = read_puzzle(values)
        solution = None if values.get("solution") is None else values.text("solution")
        with within("solution"):
            count_moves(solution or "")
        par_turns = whole_number(values.get("par_turns", ""))
        rings = values.get("rings") is True and has_rings(goal)
        own_colors, _ = read_own_colors(values.get("colors", {}))
        picture, letters = values.switch("picture"), values.switch("letters")
        level = Level(
            start,
            goal,
            name=name or f"Level {number}",
            note=values.text("note").strip(),
            solution=solution,
            par=values.number("par"),
            proof=values.text("proof"),
            hide_verdict=values.flag("hide_verdict"),
            guide=values.flag("guide"),
            colors={**pack.colors, **own_colors} if own_colors else pack.colors,
            rings=rings,
            par_turns=par_turns if par_turns is not None and has_rings(goal) else None,
            pushes_only=values.get("par_turns") is False,
            expect=expectation(values.get("expect", "")),
            tip=values.text("tip").strip() if isinstance(values.get("tip"), str) else "",
            fewest_turns=rings and values.get("par_turns") is True,
            picture=pack.picture if picture is None else picture,
            letters=pack.letters if letters is None else letters,
        )
    return LevelAsRead(level, values, grids)


def level_in_words(number: int, name: str) -> str:
    """How a message names a level, such as: level 2 ("Round trip")."""
    return f"level {number}" if name in ("", f"Level {number}") else f'level {number} ("{clipped(name)}")'


def has_rings(goal: Goal) -> bool:
    return isinstance(goal, Board) and (shape := Shape.of(goal)).is_compact and bool(shape.gaps)


def read_own_colors(table: object) -> tuple[dict[str, str], list[str]]:
    """A level's own colours, and what is wrong with the rest of its table, which may be the author's own."""
    if not isinstance(table, dict):
        return {}, ['It must list labels and colours, as in colors = { R = "red" }.']
    colors, mistakes = {}, []
    for label, value in table.items():
        try:
            with within(f'"{clipped(label)}"'):
                if label in LEVEL_KEYS:
                    raise LinepushError("is a key of the level. Move it above the level's colours.")
                if not isinstance(value, str):
                    raise LinepushError('needs a colour in quotes, as in R = "red".')
                colors[parse_label(label)] = parse_color(value)
        except LinepushError as error:
            mistakes.append(str(error))
    return colors, mistakes


def read_colors(table: object) -> dict[str, str]:
    if not (isinstance(table, dict) and all(isinstance(value, str) for value in table.values())):
        raise LinepushError('[colors] must list labels and colours in quotes, as in R = "red".')
    colors = {}
    for label, value in table.items():
        with within(f'[colors]: "{clipped(label)}"'):
            if label == "colors" or (label in PACK_KEYS and label not in ADDED_KEYS):
                raise LinepushError("is a key of the pack. Move it above the line [colors].")
            try:
                colors[parse_label(label)] = parse_color(value)
            except LinepushError:
                if label in LEVEL_KEYS:
                    raise LinepushError("is a key of a level. Move it under that level's line [[level]].") from None
                raise
    return colors
