"""A pack as text, and the checks before it is saved. An author's comments, layout and unknown keys are kept."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import tomli

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box, is_met
from ...engine.text import printable
from ..level import FORMAT, MAX_BYTES, Kind, Level, Pack
from ..locate import is_shipped
from ..reading import source
from ..reading.keys import PUZZLE_KEYS
from ..reading.reader import parse_pack
from . import color_edits, key_edits, positions
from .level_order import Entry, rearranged
from .positions import Section

_Value = Board | str | int | None
_HEADING = ("title", "author", "description")
# A level has one of these two keys, so a new one takes the other's place.
_RIVALS = {"goal": "box", "box": "goal"}


def pack_text(pack: Pack) -> str:
    """A new file for a pack."""
    return rewrite(None, pack, pack, _shared_colors(pack.levels), [None] * len(pack.levels))


def _shared_colors(levels: Sequence[Level]) -> dict[str, str]:
    """The colours on which all levels agree. They go under [colors], which is all that releases up to 1.3 read."""
    colors = {label: color for level in levels for label, color in level.colors.items()}
    for level in levels:
        for label in (*level.labels, *level.colors):
            if colors.get(label) != level.colors.get(label):
                colors.pop(label, None)
    return colors


def rewrite(
    original: bytes | None, before: Pack, after: Pack, colors: Mapping[str, str], origins: Sequence[int | None]
) -> str:
    """The original file, which reads as `before`, changed only where the title, colours or levels differ.

    `colors` are set for the whole pack, and a level that has other colours gets a table of its own.
    `origins` gives, for each level of `after`, the index in `before` of the level that it grew from, if any.
    """
    if not original:
        before = Pack((), "")
    text = source.mend(source.decode(original)[0]) if original else f"format = {FORMAT}\n"
    text = text if text.endswith("\n") else text + "\n"
    for key in _HEADING:
        if getattr(after, key) != getattr(before, key):
            text = _set(text, _heading(text), key, getattr(after, key) or None)
    for label, color in colors.items():
        if before.colors.get(label) != color:
            text = color_edits.in_pack(text, label, color)
    shared = {**before.colors, **colors}
    order = [
        Entry(origin, partial(_edited, _changes(before, origin, level, number), level, shared))
        for number, (origin, level) in enumerate(zip(origins, after.levels, strict=True), 1)
    ]
    text = rearranged(text, order)
    # UTF-16 has a zero byte between the two.
    return text.replace("\n", "\r\n") if original and b"\r\n" in original.replace(b"\0", b"") else text


def _heading(text: str) -> Section:
    """The top of the file, with only the keys that describe the pack.

    A new key is added after these, and not after other keys there, which may be a level that lacks its header.
    """
    top = positions.tables(text)[0]
    return top._replace(pairs=[pair for pair in top.pairs if pair.key[0].casefold() in ("format", *_HEADING)])


def _changes(before: Pack, origin: int | None, level: Level, number: int) -> dict[str, _Value]:
    """The keys to write for the level that will have this number."""
    old = {} if origin is None else _fields(before.levels[origin], before)
    if origin is not None and old["name"] == f"Level {origin + 1}" != f"Level {number}":
        del old["name"]  # an unnamed level is called after its number, so it needs that name written once it moves
    new = _fields(level, before)
    # A par of fewest turns can be given by either key or by both, and the author's way stays.
    was = None if origin is None else before.levels[origin]
    if was and was.kind is level.kind is Kind.FEWEST_TURNS and was.pars == level.pars:
        new |= {key: old[key] for key in ("par", "par_turns")}
    # How one grid is read can depend on the other, as with a spreadsheet's tabs: so they are written together.
    repainted = PUZZLE_KEYS if any(new.get(key) != old.get(key) for key in PUZZLE_KEYS) else ()
    return {key: value for key, value in new.items() if key in repainted or _differ(value, old.get(key))}


def _differ(one: _Value, other: _Value) -> bool:
    """To Python, False equals 0, and True 1, but `par_turns = false` is not `par_turns = 0`."""
    return one != other or isinstance(one, bool) != isinstance(other, bool)


def _fields(level: Level, pack: Pack) -> dict[str, _Value]:
    goal: dict[str, _Value] = {"box": str(level.goal)} if isinstance(level.goal, Box) else {"goal": level.goal}
    return {
        "name": level.name,
        "note": level.note or None,
        "tip": level.tip or None,
        "guide": level.guide or None,
        "rings": level.rings or None,
        "hide_verdict": level.hide_verdict or None,
        "picture": None if level.picture == pack.picture else level.picture,
        "letters": None if level.letters == pack.letters else level.letters,
        "start": level.start,
        **goal,
        "solution": level.solution,
        "par": level.par,
        "proof": level.proof or None,
        "par_turns": _par_turns(level),
        "expect": level.expect or None,
    }


def _par_turns(level: Level) -> int | None:
    if level.par_turns is not None:
        return level.par_turns
    return {Kind.PUSHES: False, Kind.FEWEST_TURNS: True}.get(level.kind)


def _edited(changes: Mapping[str, _Value], level: Level, shared: Mapping[str, str], text: str) -> str:
    """The text of one level with these keys set, or removed where the value is None, and with the level's colours."""
    rings = level.kind.in_turns
    # A level that was read with only a goal gets that as its start, so that what is saved can be played.
    if is_met(level.start, level.goal) and not key_edits.find(positions.level_tables(text)[0], "start"):
        changes = {"start": level.start, **changes}
    for key, value in changes.items():
        table = positions.level_tables(text)[0]
        # The file may say `rings = true` of a level that was read without rings, because its goal had none. Once the
        # goal is repainted that key can take effect, and a par in pushes would then be read as a par in turns.
        if key in ("par", "proof") and not rings and "rings" not in changes and _written(text, table, "rings") is True:
            value = None
        if not _says(_written(text, table, key), value):
            text = _set(text, table, key, value)
    return color_edits.in_level(text, level.colors, shared)


def _written(text: str, table: Section, key: str) -> object:
    pair = key_edits.find(table, key)
    return pair and tomli.loads(f"value = {text[slice(*pair.value)]}")["value"]


def _says(written: object, value: _Value) -> bool:
    """Whether the text that the author wrote already means this value, so that its margins and spelling can stay."""
    if isinstance(value, Board) and isinstance(written, str) and "\t" not in written:
        with suppress(LinepushError):
            return Board.parse(written) == value
    return isinstance(value, str) and written == value


def _set(text: str, table: Section, key: str, value: _Value) -> str:
    pair = key_edits.find(table, key)
    if value is None:
        return key_edits.remove(text, table, pair) if pair else text
    spelt = _grid(value, inline=table.inline) if isinstance(value, Board) else key_edits.spelt(value)
    if pair:
        return key_edits.change(text, pair, spelt)
    if key in _RIVALS and (rival := key_edits.find(table, _RIVALS[key])):
        return key_edits.change(text, rival, spelt, key)
    return key_edits.add(text, table, key, spelt, first=key == "name")


def _grid(board: Board, *, inline: bool) -> str:
    text = str(board)
    if inline or "'''" in text or not text.replace("\n", "").isprintable():
        return key_edits.spelt(text)
    return f"'''\n{text}\n'''"


def refuse_as_target(path: Path, mend: str) -> None:
    """Raise, with this advice, if a pack must never be saved here."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise LinepushError(f"{printable(str(path))} is not an ordinary file. {mend}")
    if is_shipped(path):
        raise LinepushError(f"The shipped packs stay as they are. {mend}")


def read_back(text: str, path: Path, levels: Sequence[Level]) -> Pack:
    """The pack that this text would open as. Raises unless it has the puzzles of these levels."""
    data = text.encode("utf-8", "replace")
    if len(data) > MAX_BYTES:
        raise LinepushError("The pack would be larger than the limit of 8 MB. Remove some levels.")
    pack = parse_pack(data, path)
    if [(level.start, level.goal) for level in pack.levels] != [(level.start, level.goal) for level in levels]:
        raise LinepushError("The pack would not read back the same. Try other labels.")
    return pack
