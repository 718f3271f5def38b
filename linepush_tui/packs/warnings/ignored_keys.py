"""Warnings about keys, tables and values that the reader ignores, but that the author probably meant it to use."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from ...engine.errors import LinepushError
from ...engine.text import clipped
from ..colors import parse_color
from ..level import Level
from ..reading.keys import LEVEL_KEYS, PACK_KEYS, PUZZLE_KEYS, KeyValues, whole_number
from ..reading.levels import read_own_colors

_NEW_LEVEL = "Start each level with a line [[level]]."
_IN_A_LEVEL = {"title": "name", "description": "note"}
_IN_A_PACK = {"name": "title", "note": "description"}


def in_pack(top: KeyValues, labels: Collection[str]) -> Iterator[str]:
    yield from _ignored(_unusable_switches(top))
    misplaced = [key for key in top.unknown if key.casefold() in LEVEL_KEYS and key.casefold() not in PACK_KEYS]
    if headless := any(key.casefold() in PUZZLE_KEYS for key in misplaced):
        named = ", ".join(f'"{key}"' for key in misplaced[: len(LEVEL_KEYS)])
        yield f"the level above the first [[level]] is ignored ({named}). {_NEW_LEVEL}"
    for key, value in top.unknown.items():
        if key not in misplaced:
            if warning := _misplaced_content(key, value, labels) or top.misspelling(key):
                yield warning
        elif headless:
            continue
        elif (meant := _IN_A_PACK.get(key.casefold())) and top.get(meant) is None:
            yield f'"{key}" is ignored above the first [[level]]. For the pack, write "{meant}".'
        else:
            yield (
                _misplaced_content(key, value, labels)
                or f'"{key}" is ignored above the first [[level]]. Move it into a level.'
            )


def in_level(values: KeyValues, top: KeyValues, labels: Collection[str], *, last: bool) -> Iterator[str]:
    # A level may well have an author of its own; only at the end of the file is that likely meant for the pack.
    of_the_pack = {"title", "description", *(("author", "format") if last else ())}
    for key, value in values.unknown.items():
        folded = key.casefold()
        if warning := _misplaced_content(key, value, labels):
            yield warning
        elif folded in of_the_pack and top.get(folded) is None:
            meant = _IN_A_LEVEL.get(folded)
            other = f', or for the level write "{meant}"' if meant and values.get(meant) is None else ""
            yield f'"{key}" is ignored in a level. Move it to the top of the file{other}.'
        elif warning := values.misspelling(key):
            yield warning


def unusable_values(values: KeyValues, level: Level) -> Iterator[str]:
    """Keys that an older pack may use for something of its own, so that a bad value is no error."""
    no_rings = "only a compact goal with a gap has rings"
    reasons = _unusable_switches(values)
    if (rings := values.get("rings", False)) is not level.rings:
        reasons["rings"] = no_rings if rings is True else "it is not true or false"
    par_turns = values.get("par_turns", False)
    if par_turns is not False and level.par_turns is None and not level.fewest_turns:
        usable = whole_number(par_turns) is not None or (par_turns is True and rings is True)
        reasons["par_turns"] = no_rings if usable else "it is not a whole number or false"
    if values.get("expect") is not None and not level.expect:
        reasons["expect"] = 'it is not "solvable" or "unsolvable"'
    if not isinstance(values.get("tip", ""), str):
        reasons["tip"] = "it is not text in quotes"
    yield from _ignored(reasons)
    for mistake in read_own_colors(values.get("colors", {}))[1][:1]:
        yield f'some of "colors" is ignored. {mistake} If the key is your own, rename it.'


def _unusable_switches(values: KeyValues) -> dict[str, str]:
    keys = ("picture", "letters")
    return {key: "it is not true or false" for key in keys if not isinstance(values.get(key, False), bool)}


def _ignored(reasons: dict[str, str]) -> Iterator[str]:
    for key, reason in reasons.items():
        yield f'"{key}" is ignored, since {reason}. If the key is your own, rename it.'


def _misplaced_content(key: str, value: Any, labels: Collection[str]) -> str:
    """A warning if an unknown key seems to hold a level, a grid or colours; otherwise the empty string."""
    shown = f'"{clipped(key)}"'
    inside = list(_entries(key, value))
    headed = isinstance(value, dict | list) and re.fullmatch(r"(?i)levels?[\W_]*\d*", key)
    if headed or any(name.casefold() in PUZZLE_KEYS and isinstance(each, str | list) for name, each in inside[1:]):
        return f"{shown} looks like a level, but is ignored. {_NEW_LEVEL}"
    if any(_is_grid(name, each) for name, each in inside):
        return f"{shown} looks like a grid, but is ignored. A level has one start and one goal. {_NEW_LEVEL}"
    if any(_is_color(name, each, labels) for name, each in inside):
        return f"{shown} is ignored here. Colours go under one line [colors], above the first [[level]]."
    return ""


def _entries(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    """This key with its value, then every key and value that is nested in it."""
    yield key, value
    for each in value if isinstance(value, list) else [value]:
        if isinstance(each, dict):
            for pair in each.items():
                yield from _entries(*pair)
        elif each is not value:
            yield from _entries(key, each)


def _is_grid(key: str, value: Any) -> bool:
    if not isinstance(value, str):
        return False
    if re.fullmatch(r"(?i)(start|goal|box)[\W_]*\d+", key):
        return True
    rows = ["".join(row.split()) for row in value[:2000].strip().splitlines()]
    even = len(rows) > 1 and len(set(map(len, rows))) == 1
    return even and "." in value and not re.search("[a-z]{3}|[0-9][.][0-9]+[.]", value[:2000])


def _is_color(key: str, value: Any, labels: Collection[str]) -> bool:
    if re.fullmatch("(?i)colou?rs?", key) and isinstance(value, dict | list):
        return True
    try:
        return key in labels and isinstance(value, str) and bool(parse_color(value))
    except LinepushError:
        return False
