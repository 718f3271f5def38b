"""Setting colours in the text of a pack, or of one level, in whichever way its author wrote them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import tomli

from ...engine.errors import LinepushError
from ...engine.grid import parse_label
from ..reading.keys import LEVEL_KEYS, KeyValues
from ..reading.levels import read_own_colors
from . import key_edits, positions
from .key_edits import spelt, spelt_key
from .level_order import with_table
from .positions import Pair, Section


def in_pack(text: str, label: str, color: str) -> str:
    """The text of a pack with this colour for all its levels."""
    edited = _with_color(text, positions.tables(text), label, color)
    return edited or with_table(text, f"[colors]\n{spelt_key(label)} = {spelt(color)}\n")


def in_level(text: str, colors: Mapping[str, str], shared: Mapping[str, str]) -> str:
    """The text of one level, such that it has these colours in a pack that has the `shared` ones."""
    own = _own_colors(text)
    has, wanted = {**shared, **own}, {**shared, **colors}
    for label in has | wanted:
        if has.get(label) == (color := wanted.get(label)):
            continue
        tables = positions.level_tables(text)
        if edited := _with_color(text, tables, label, color):
            text = edited
        elif color:
            value = f"{{ {spelt_key(label)} = {spelt(color)} }}"
            pair = key_edits.find(tables[0], "colors")
            text = key_edits.change(text, pair, value) if pair else key_edits.add(text, tables[0], "colors", value)
    return text


def _own_colors(text: str) -> dict[str, str]:
    if "colors" not in text.casefold():
        return {}
    [levels] = tomli.loads(f"level = [{text}]" if text[0] == "{" else text).values()
    return read_own_colors(KeyValues(levels[0], LEVEL_KEYS).get("colors"))[0]


def _with_color(text: str, tables: Sequence[Section], label: str, color: str | None) -> str | None:
    """The text with a colour of the first table set or removed, or None if that table has no colours yet.

    Colours stand under a header of their own, in `colors = {...}`, or as `colors.R = ...`.
    """
    owner, *others = tables
    depth = len(owner.key)
    table = next((table for table in others if [part.casefold() for part in table.key[depth:]] == ["colors"]), None)
    dotted = [pair for pair in owner.pairs if pair.key[0].casefold() == "colors"]
    prefix = ""
    if dotted and len(dotted[0].key) > 1:
        table, prefix = owner._replace(pairs=dotted), f"{spelt_key(dotted[0].key[0])}."
    elif dotted and text[dotted[0].value.start] == "{":
        table = positions.inline_table(text, dotted[0].value)
    if table is None:
        return None
    # Of two spellings of one label, the reader takes the last.
    pair = next((pair for pair in reversed(table.pairs) if _label(pair) == label), None)
    if color is None:
        return key_edits.remove(text, owner if prefix else table, pair) if pair else text
    if pair:
        return key_edits.change(text, pair, spelt(color))
    return key_edits.add(text, table, prefix + spelt_key(label), spelt(color))


def _label(pair: Pair) -> str | None:
    with suppress(LinepushError):
        return parse_label(pair.key[-1])
    return None
