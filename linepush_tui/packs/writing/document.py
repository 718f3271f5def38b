"""A pack as text. An author's comments, layout and unknown keys are kept."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box
from ...engine.grid import parse_label
from ..level import FORMAT, Level, Pack
from ..reading import source
from . import outline, splicing
from .arrangement import Placed, rearranged, with_table
from .outline import Span, Table

_Value = Board | str | int | None
_HEADING = ("title", "author", "description")
_PUZZLE = ("start", "goal", "box")
_RIVALS = {"goal": "box", "box": "goal"}


@dataclass(frozen=True)
class Entry:
    """A level to write, and the place in the original file of the table that it grew from."""

    level: Level
    origin: int | None = None


def pack_text(pack: Pack) -> str:
    """A new file for a pack."""
    colors = {label: color for level in pack.levels for label, color in level.colors.items()}
    return rewrite(None, pack, pack, colors, [Entry(level) for level in pack.levels])


def rewrite(
    original: bytes | None, before: Pack, heading: Pack, colors: Mapping[str, str], entries: Sequence[Entry]
) -> str:
    """The original file, which reads as `before`, changed only where the title, colours or levels differ."""
    if not original:
        before = Pack((), "")
    text = source.mend(source.decode(original)[0]) if original else f"format = {FORMAT}\n"
    text = text if text.endswith("\n") else text + "\n"
    for key in _HEADING:
        if getattr(heading, key) != getattr(before, key):
            text = _set(text, _heading(text), key, getattr(heading, key) or None)
    for label, color in colors.items():
        if not before.levels or before.levels[0].colors.get(label) != color:
            text = _with_color(text, label, splicing.spelt(color))
    order = [
        Placed(entry.origin, partial(_edited, _changes(before, entry, number), entry.level.rings))
        for number, entry in enumerate(entries, 1)
    ]
    text = rearranged(text, order)
    # UTF-16 has a zero byte between the two.
    return text.replace("\n", "\r\n") if original and b"\r\n" in original.replace(b"\0", b"") else text


def _heading(text: str) -> Table:
    """The keys that describe the pack. A new one joins them, and never a level that lacks its header."""
    top = outline.tables(text)[0]
    return top._replace(pairs=[pair for pair in top.pairs if pair.key[0].casefold() in ("format", *_HEADING)])


def _with_color(text: str, label: str, color: str) -> str:
    """Colours stand under [colors], in `colors = {...}`, or as `colors.R = ...`."""
    top, *others = outline.tables(text)
    table = next((table for table in others if [part.casefold() for part in table.key] == ["colors"]), None)
    dotted = [pair for pair in top.pairs if pair.key[0].casefold() == "colors"]
    prefix = ""
    if dotted and len(dotted[0].key) == 1:
        table = outline.inline_table(text, dotted[0].value)
    elif dotted:
        table, prefix = top._replace(pairs=dotted), f"{splicing.spelt_key(dotted[0].key[0])}."
    if table is None:
        return with_table(text, f"[colors]\n{splicing.spelt_key(label)} = {color}\n")
    # Of two spellings of one label, the reader takes the last.
    if pair := next((pair for pair in reversed(table.pairs) if parse_label(pair.key[-1]) == label), None):
        return splicing.change(text, pair, color)
    return splicing.add(text, table, prefix + splicing.spelt_key(label), color)


def _changes(before: Pack, entry: Entry, number: int) -> dict[str, _Value]:
    old = {} if entry.origin is None else _fields(before.levels[entry.origin])
    if entry.origin is not None and old["name"] == f"Level {entry.origin + 1}" != f"Level {number}":
        del old["name"]  # an unnamed level is called after its place, so it needs that name written once it moves
    new = _fields(entry.level)
    # How one grid is read can depend on the other, as with a spreadsheet's tabs: so they are written together.
    repainted = any(new.get(key) != old.get(key) for key in _PUZZLE)
    return {key: value for key, value in new.items() if _differ(value, old.get(key)) or (repainted and key in _PUZZLE)}


def _differ(one: _Value, other: _Value) -> bool:
    """To Python, False equals 0, but `par_turns = false` is not `par_turns = 0`."""
    return one != other or (one is False) != (other is False)


def _fields(level: Level) -> dict[str, _Value]:
    goal: dict[str, _Value] = {"box": str(level.goal)} if isinstance(level.goal, Box) else {"goal": level.goal}
    return {
        "name": level.name,
        "note": level.note or None,
        "guide": level.guide or None,
        "rings": level.rings or None,
        "hide_verdict": level.hide_verdict or None,
        "start": level.start,
        **goal,
        "solution": level.solution,
        "par": level.par,
        "proof": level.proof or None,
        "par_turns": False if level.pushes_only else level.par_turns,
        "expect": level.expect or None,
    }


def _edited(changes: Mapping[str, _Value], rings: bool, text: str) -> str:
    for key, value in changes.items():
        table = outline.inline_table(text, Span(0, len(text))) if text[0] == "{" else outline.tables(text)[1]
        if key in ("par", "proof") and not rings and "rings" not in changes and _written(text, table, "rings") is True:
            value = None  # `rings` may be idle for want of a compact goal, and would make turns of a par in pushes
        if not _says(_written(text, table, key), value):
            text = _set(text, table, key, value)
    return text


def _written(text: str, table: Table, key: str) -> object:
    pair = splicing.find(table, key)
    return pair and tomllib.loads(f"value = {text[slice(*pair.value)]}")["value"]


def _says(written: object, value: _Value) -> bool:
    """Whether what the author wrote is this value, whatever stands around it."""
    if isinstance(value, Board) and isinstance(written, str) and "\t" not in written:
        with suppress(LinepushError):
            return Board.parse(written) == value
    return isinstance(value, str) and written == value


def _set(text: str, table: Table, key: str, value: _Value) -> str:
    pair = splicing.find(table, key)
    if value is None:
        return splicing.remove(text, table, pair) if pair else text
    spelt = _grid(value, inline=table.inline) if isinstance(value, Board) else splicing.spelt(value)
    if pair:
        return splicing.change(text, pair, spelt)
    if key in _RIVALS and (rival := splicing.find(table, _RIVALS[key])):
        return splicing.change(text, rival, spelt, key)
    return splicing.add(text, table, key, spelt, first=key == "name")


def _grid(board: Board, *, inline: bool) -> str:
    text = str(board)
    if inline or "'''" in text or not text.replace("\n", "").isprintable():
        return splicing.spelt(text)
    return f"'''\n{text}\n'''"
