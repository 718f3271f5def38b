"""From the bytes of a file to TOML tables: typing habits are forgiven, and the size limits are kept."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomli

from ...engine.errors import LinepushError
from ...engine.grid import MAX_SIDE
from ...engine.moves import MAX_NESTING
from ..level import MAX_BYTES, MAX_LEVELS
from . import syntax_errors
from .encoding import to_text
from .keys import TEXT_KEYS
from .quoting import CURLY, LEVEL_HEADER, QUOTED, opens_a_grid

_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]"
_SINGLE_HEADER = re.compile(r"^[ \t]*\[[ \t]*level[ \t]*\](?!\])", re.IGNORECASE | re.MULTILINE)
# Far more keys, values and tables than the largest pack needs, yet few enough to parse quickly.
_MAX_ITEMS = 25 * MAX_LEVELS
# Of a text that is refused in any case, this many characters are enough to name the cause.
_ENOUGH_TO_EXPLAIN = 50_000
# A grid of this many lines is past the limit even if it is double-spaced and has wide margins.
_TALLEST_GRID = 50 * MAX_SIDE


class PastLimit(LinepushError):
    """The file was refused for its size or depth, without being parsed."""


def read_toml(path: Path) -> dict[str, Any]:
    """A small file of settings, however it was typed and saved. An error's text follows the file's name."""
    text = unicodedata.normalize("NFC", decode(read_bytes(path))[0])
    try:
        return _parse(mend(text))
    except LinepushError:
        with suppress(LinepushError):
            return _parse(mend(re.sub("[“”„«»]", '"', re.sub("[‘’]", "'", text))))
        raise


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise LinepushError(f"cannot be read: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise LinepushError("is larger than the limit of 8 MB. Split it into several packs.")
    return data


def decode(data: bytes) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding if that had to be guessed."""
    text, guess = to_text(data)
    if "\0" in text:
        raise LinepushError("is not a text file. Linepush reads TOML, saved as UTF-8.")
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS editors end a file with Ctrl+Z
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), guess


def mend(text: str) -> str:
    """Valid TOML from TOML as people type it. Refuses, unparsed, what is past the limits."""
    parts = QUOTED.split(text, 2 * _MAX_ITEMS)
    # Each string and comment is hidden behind a zero, a character that `decode` has ruled out.
    syntax = "\0".join(parts[::2])
    crowded = len(parts) > 4 * _MAX_ITEMS or sum(map(syntax.count, "[{=,.")) > _MAX_ITEMS
    if not syntax.isascii():
        syntax = re.sub(_ODD_SPACE, " ", syntax)
    syntax, levels = LEVEL_HEADER.subn("[[level]]", syntax, MAX_LEVELS + 1)
    if (at := _too_deep(syntax[:_ENOUGH_TO_EXPLAIN] if crowded else syntax)) is not None:
        whole_line = syntax[syntax.rfind("\n", 0, at) + 1 :].partition("\n")[0]
        if not re.search("[=[{]", whole_line):
            # Dots with no key or header are a row of a grid, or prose. Cut short, the line is safe to parse.
            _parse(_text_up_to(at, syntax, parts) + "\n")
        line = _refuse_mistakes_above(at, syntax, parts)
        raise PastLimit(f"line {line} is nested more than {MAX_NESTING} deep. A pack needs no nested tables or arrays.")
    if max(levels, syntax.count("{") // 2) > MAX_LEVELS:
        raise too_many_levels()
    if crowded:
        raise PastLimit(f"has more entries than the limit of {MAX_LEVELS:,} levels needs. Split it.")
    parts[::2] = syntax.split("\0")
    # The parser would take seconds over a huge double-quoted grid, which it reads a character at a time.
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        if quoted.count("\n") > _TALLEST_GRID and opens_a_grid(before):
            raise PastLimit(f"has a grid taller than the limit of {MAX_SIDE} rows. Shorten it, or close its quotes.")
    if not syntax.isascii() and (match := re.search(CURLY, syntax)):
        line = _refuse_mistakes_above(match.start(), syntax, parts)
        raise LinepushError(
            f"line {line} has curly quotes ({match.group()}), as a word processor types them. "
            "Replace them with straight quotes: \" or '''."
        )
    if match := _SINGLE_HEADER.search(syntax):
        line = _refuse_mistakes_above(match.start(), syntax, parts)
        raise LinepushError(f"line {line} has [level] with single brackets. Write [[level]], with double brackets.")
    return "".join(parts)


def too_many_levels() -> LinepushError:
    return PastLimit(f"has more than the limit of {MAX_LEVELS:,} levels. Split it into several packs.")


def _too_deep(syntax: str) -> int | None:
    """Where the nesting passes the limit, if it does."""
    depth = dots = 0
    for match in re.finditer(r"[][{}.=,]", syntax):
        mark = match[0]
        depth += (mark in "[{") - (mark in "]}")
        # A dotted key nests too, and costs the parser time that is quadratic in its length.
        dots = dots + 1 if mark == "." else 0
        if max(depth, dots) > MAX_NESTING:
            return match.start()
    return None


def _refuse_mistakes_above(position: int, syntax: str, parts: list[str]) -> int:
    """Raise the error of any line above this position in the syntax, and otherwise return the position's line.

    After a missing quote, grids and notes are taken for syntax, where their dots look like nesting and their
    apostrophes like curly quotes. The quote is then the cause to name.
    """
    above = _text_up_to(position, syntax, parts)
    above = above[: above.rfind("\n") + 1]
    line = above.count("\n") + 1
    try:
        tomli.loads(above)
    except tomli.TOMLDecodeError as error:
        # An error at the very end only comes of cutting the text short.
        if syntax_errors.stopping_line(error):
            raise LinepushError(syntax_errors.explain(error)) from None
    except ValueError:
        pass  # a number too large to read, which is no cause of anything below it
    if unclosed := syntax_errors.explain_unclosed(above, line):
        raise LinepushError(unclosed)
    return line


def _text_up_to(position: int, syntax: str, parts: list[str]) -> str:
    """The syntax up to this position, with its strings and comments put back."""
    pieces = syntax[:position].split("\0")
    return "".join(piece + hidden for piece, hidden in zip(pieces[:-1], parts[1::2], strict=False)) + pieces[-1]


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        raise LinepushError(syntax_errors.explain(error)) from None
    except (ValueError, RecursionError):
        raise LinepushError("holds a number or a nesting too large to read. Remove it.") from None


def parse_toml(text: str) -> dict[str, Any]:
    """A pack's tables from mended text. Text that lacks its quotes, as in name = 1.10, is kept as it was typed."""
    tables = _parse(text)
    bare = [
        (number, table, key)
        for number, table in enumerate(_pack_and_levels(tables))
        for key, value in table.items()
        if not isinstance(value, str | bool | list | dict) and key.casefold() in TEXT_KEYS
    ]
    if bare:
        # The number 1.10 has lost its zero by now, so parse again with quotes around every bare value.
        parts = QUOTED.split(text)
        parts[::2] = (re.sub(r"(=[ \t]*)([\w+-](?:[\w+:.-]| \d)*)", r"\1'\2'", part) for part in parts[::2])
        typed = _pack_and_levels(tomli.loads("".join(parts)))
        for number, table, key in bare:
            table[key] = typed[number][key]
    return tables


def _pack_and_levels(tables: dict[str, Any]) -> list[dict[str, Any]]:
    lists = (value for key, value in tables.items() if key.casefold() == "level" and isinstance(value, list))
    return [tables, *(level for levels in lists for level in levels if isinstance(level, dict))]
