"""Writing packs. An author's comments, layout and unknown keys are kept, and saving is atomic."""

from __future__ import annotations

import os
import shutil
from collections.abc import Mapping, MutableMapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import AoT, Comment, Item, Table, Whitespace

from ..engine.board import Board
from ..engine.errors import LinepushError
from ..engine.goal import Box
from ..engine.text import printable
from . import source
from .level import FORMAT, Level, Pack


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
    document = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    tables, ending = _detach_levels(document)
    for key in ("title", "author", "description"):
        if getattr(heading, key) != getattr(before, key):
            _set(document, key, getattr(heading, key) or None)
    for label, color in colors.items():
        if not before.levels or before.levels[0].colors.get(label) != color:
            document.setdefault(_spelling(document, "colors"), tomlkit.table())[label] = color
    parts = [document.as_string()]
    for number, entry in enumerate(entries, 1):
        if entry.origin is None:
            parts.append(_level_text("[[level]]\n", None, entry.level, number))
        else:
            parts.append(_level_text(tables[entry.origin], before.levels[entry.origin], entry.level, number))
    return "\n\n".join(part.strip("\n") for part in [*parts, ending] if part.strip()) + "\n"


def _detach_levels(document: tomlkit.TOMLDocument) -> tuple[list[str], str]:
    """Take the levels out, each as text with the comments above it; also the comments that end the file."""
    tables: list[str] = []
    above: Any = document
    ending, body = "", list(document.body)
    for key, item in body:
        if key is not None and key.key.casefold() == "level":
            if not isinstance(item, AoT):
                item = tomlkit.item([dict(table) for table in item.unwrap()])
            for table in item.body:
                lead = ending + _take_comments(above, touching=not tables)
                ending, above = _take_comments(table.value, touching=False), None
                alone = tomlkit.document()
                alone.append("level", AoT([table], parsed=True))
                tables.append(lead + alone.as_string())
        elif isinstance(item, Table):
            above = item.value
    document.pop(_spelling(document, "level"), None)
    return tables, ending


def _take_comments(container: Any, *, touching: bool) -> str:
    """Remove the comments that end a table: to a reader they belong to what follows.

    With `touching`, stop at a blank line: what stands higher up is about the whole file.
    """
    if container is None:
        return ""
    body, taken = container.body, ""
    end = next((i for i, (key, _) in enumerate(body) if key and key.key.casefold() == "level"), len(body))
    for index in reversed(range(end)):
        item = body[index][1]
        if not isinstance(item, Comment if touching else Comment | Whitespace):
            break
        taken = item.as_string() + taken
        body[index] = None, Whitespace("")
    return taken


def _level_text(text: str, old: Level | None, new: Level, number: int) -> str:
    before = _fields(old) if old else {}
    changes = {key: value for key, value in _fields(new).items() if value != before.get(key)}
    # An unnamed level is called after its place, so it needs that name written once it moves.
    if new.name.startswith("Level ") and new.name != f"Level {number}":
        changes["name"] = new.name
    if not changes:
        return text
    document: Any = tomlkit.parse(text)
    for key, value in changes.items():
        _set(document["level"][0], key, _grid(value) if isinstance(value, Board) else value)
    return str(document.as_string())


def _fields(level: Level) -> dict[str, object]:
    boxed = isinstance(level.goal, Box)
    return {
        "name": level.name,
        "note": level.note or None,
        "guide": level.guide or None,
        "rings": level.rings or None,
        "hide_verdict": level.hide_verdict or None,
        "start": level.start,
        "goal": None if boxed else level.goal,
        "box": str(level.goal) if boxed else None,
        "solution": level.solution,
        "par": level.par,
        "proof": level.proof or None,
    }


def _grid(board: Board) -> object:
    text = str(board)
    if "'''" in text or not text.replace("\n", "").isprintable():
        return text
    return tomlkit.value(f"'''\n{text}\n'''")


def _spelling(table: Mapping[str, Any], key: str) -> str:
    return next((spelt for spelt in table if spelt.casefold() == key), key)


def _set(table: MutableMapping[str, Any], key: str, value: object) -> None:
    key = _spelling(table, key)
    if value is None:
        table.pop(key, None)
    else:
        table[key] = _string(value) if isinstance(value, str) and not isinstance(value, Item) else value


def _string(text: str) -> Item:
    """tomlkit would write an escape character in TOML 1.1's way, which `tomllib` cannot read."""
    escaped = (
        f"\\u{ord(char):04x}" if char < " " or char == "\x7f" else char
        for char in text.replace("\\", "\\\\").replace('"', '\\"')
    )
    return tomlkit.value(f'"{"".join(escaped)}"')


def write_atomically(path: Path, text: str) -> bytes:
    """Replace the file in one step, or leave it as it was. Returns what was written."""
    data = text.encode("utf-8", "replace")
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".linepush-{os.getpid()}.tmp"
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe is written to, never replaced
            return data
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise LinepushError(f"{printable(str(path))}: cannot be written: {error.strerror}.") from None
    return data
