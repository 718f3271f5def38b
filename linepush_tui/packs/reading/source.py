"""From the bytes of a file to TOML tables: typing habits, size limits and syntax errors."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...engine.errors import LinepushError
from ...engine.grid import MAX_SIDE
from ...engine.moves import MAX_NESTING
from ...engine.text import clipped
from ..level import MAX_BYTES, MAX_LEVELS
from .encoding import to_text
from .keys import TEXT_KEYS
from .syntax_advice import CURLY, advise

# Strings and comments. An unclosed string runs to the end, which keeps the scan linear.
_QUOTED = re.compile(
    r"('''(?s:.*?)(?:'{3,5}|\Z)"
    r'|"""(?:[^"\\]++|\\(?s:.)|"(?!""))*+(?:"{3,5}|\\?\Z)'
    r"|'[^'\n]*+'?"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|#.*)"
)
_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]"
_LEVEL_HEADER = re.compile(r"\[\[[ \t]*level[ \t]*\]\]", re.IGNORECASE)
_SINGLE_HEADER = re.compile(r"^[ \t]*\[[ \t]*level[ \t]*\]", re.IGNORECASE | re.MULTILINE)
_BEFORE_A_GRID = r"(?i)(start|goal)\s*=\s*$"
# Far more keys, values and tables than the largest pack needs, yet few enough to parse quickly.
_MAX_ITEMS = 25 * MAX_LEVELS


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
        raise LinepushError("is not a text file. A pack is TOML, saved as UTF-8.")
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS editors end a file with Ctrl+Z
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), guess


def mend(text: str) -> str:
    """Valid TOML from TOML as people type it. Refuses, unparsed, what is past the limits."""
    parts = _QUOTED.split(text, 2 * _MAX_ITEMS)
    # Hide strings and comments behind a character that `decode` has ruled out.
    syntax = "\0".join(parts[::2])
    crowded = len(parts) > 4 * _MAX_ITEMS or sum(map(syntax.count, "[{=,.")) > _MAX_ITEMS
    # Of a text that is refused in any case, the first part is enough to name the cause.
    if _too_deep(syntax[:50_000] if crowded else syntax):
        raise LinepushError(f"is nested more than {MAX_NESTING} deep. A pack needs no nested tables or arrays.")
    if not syntax.isascii():
        syntax = re.sub(_ODD_SPACE, " ", syntax)
    syntax, levels = _LEVEL_HEADER.subn("[[level]]", syntax, MAX_LEVELS + 1)
    if max(levels, syntax.count("{") // 2) > MAX_LEVELS:
        raise too_many_levels()
    if crowded:
        raise LinepushError(f"has more entries than the limit of {MAX_LEVELS:,} levels needs. Split it.")
    parts[::2] = syntax.split("\0")
    # The parser reads a double-quoted string a character at a time, and a grid this long is past the limit.
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        if quoted.count("\n") > 50 * MAX_SIDE and re.search(_BEFORE_A_GRID, before[-20:]):
            raise LinepushError(f"has a grid taller than the limit of {MAX_SIDE} rows. Shorten it.")
    if not syntax.isascii() and (match := re.search(CURLY, syntax)):
        line = _line_of(match.start(), syntax, parts)
        raise LinepushError(
            f"line {line} has curly quotes ({match.group()}), as a word processor types them. "
            "Replace them with straight quotes: \" or '''."
        )
    if match := _SINGLE_HEADER.search(syntax):
        line = _line_of(match.start(), syntax, parts)
        raise LinepushError(f"line {line} has [level] with single brackets. Write [[level]], with double brackets.")
    return "".join(parts)


def too_many_levels() -> LinepushError:
    return LinepushError(f"has more than the limit of {MAX_LEVELS:,} levels. Split it into several packs.")


def _too_deep(syntax: str) -> bool:
    depth = dots = 0
    for mark in re.findall(r"[][{}.=,]", syntax):
        depth += (mark in "[{") - (mark in "]}")
        # A dotted key nests too, and costs the parser time that is quadratic in its length.
        dots = dots + 1 if mark == "." else 0
        if max(depth, dots) > MAX_NESTING:
            return True
    return False


def _line_of(position: int, syntax: str, parts: list[str]) -> int:
    hidden = parts[1 : 2 * syntax.count("\0", 0, position) : 2]
    return 1 + syntax.count("\n", 0, position) + sum(part.count("\n") for part in hidden)


def parse_toml(text: str) -> dict[str, Any]:
    """Tables from mended text. Text that lacks its quotes, as in name = 1.10, is kept as it was typed."""
    try:
        tables = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise LinepushError(_explain(str(error), text)) from None
    except (ValueError, RecursionError):
        raise LinepushError("holds a number or a nesting too large to read. Remove it.") from None
    bare = [
        (number, table, key)
        for number, table in enumerate(_pack_and_levels(tables))
        for key, value in table.items()
        if not isinstance(value, str | bool | list | dict) and key.casefold() in TEXT_KEYS
    ]
    if bare:
        parts = _QUOTED.split(text)
        parts[::2] = (re.sub(r"(=[ \t]*)([\w+-](?:[\w+:.-]| \d)*)", r"\1'\2'", part) for part in parts[::2])
        typed = _pack_and_levels(tomllib.loads("".join(parts)))
        for number, table, key in bare:
            table[key] = typed[number][key]
    return tables


def _pack_and_levels(tables: dict[str, Any]) -> list[dict[str, Any]]:
    lists = (value for key, value in tables.items() if key.casefold() == "level" and isinstance(value, list))
    return [tables, *(level for levels in lists for level in levels if isinstance(level, dict))]


def swallowed(text: str, levels: int) -> Iterator[str]:
    """Warnings about what valid TOML drops, or takes into a string, against the author's likely wish."""
    if not re.search(r"#[ \t]*=|\\[ \t]*\n", text) and len(_LEVEL_HEADER.findall(text)) <= levels:
        return
    parts, line = _QUOTED.split(text), 1
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        line += before.count("\n")
        if quoted[0] == "#":
            if (color := re.match(r"#[ \t]*=[ \t]*([\"'].*[\"']|#?\w+$)", quoted)) and not before.rpartition("\n")[
                2
            ].strip():
                value = clipped(color[1].strip("\"'"))
                yield f'line {line} is a comment, since it starts with #. Under [colors], write "#" = "{value}".'
        elif "[[" in quoted and re.search(r"(?im)^[ \t]*\[\[level\]\][ \t]*$", quoted):
            yield f"the text that starts on line {line} runs on over a [[level]]. Close it with three quotes."
        elif quoted.startswith('"""') and re.search(_BEFORE_A_GRID, before[-20:]) and (row := _joined_row(quoted)):
            yield (
                f'line {line + row} ends in a backslash, which between """ is dropped along with the line break. '
                "Put the grid between ''' and '''."
            )
        line += quoted.count("\n")


def _joined_row(quoted: str) -> int | None:
    """A row whose last backslash may be a token. After the opening quotes or a written line break, it is not."""
    rows = [row.strip() for row in quoted[3:-3].rstrip().split("\n")]
    for number, row in enumerate(rows[1:], 1):
        if (len(row) - len(row.rstrip("\\"))) % 2 and not row.endswith("\\n\\"):
            closes = number == len(rows) - 1 and len(row) > max(map(len, rows[:-1]))
            if not closes:
                return number
    return None


def _explain(problem: str, text: str) -> str:
    problem = clipped(problem, 120)
    match = re.search(r"at line (\d+)", problem)
    before = text.split("\n")[: int(match[1])] if match else text.split("\n")
    line = before[-1].strip()
    if not match and not re.match(r"[\w-]+\s*=\s*([^'\"]|'[^']+'.)", line):
        return f"is not valid TOML: {problem}. Check that every quote is closed, with straight quotes."
    level = sum(row.lstrip().startswith("[[level]]") for row in before)
    runaway = any("\n" in part and "=" in part for part in _QUOTED.findall("\n".join(before)))
    where = f"level {level}: " if level else ""
    return (
        f'{where}is not valid TOML: {problem}, in "{clipped(line)}". {advise(problem, line, after_a_runaway=runaway)}'
    )
