"""From the bytes of a file to TOML tables: encodings, typing habits, size limits and syntax errors."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from ..engine.errors import LinepushError
from ..engine.grid import MAX_SIDE
from ..engine.moves import MAX_NESTING
from ..engine.text import clipped
from .level import MAX_BYTES, MAX_LEVELS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Strings and comments. An unclosed string runs to the end, which keeps the scan linear.
_QUOTED = re.compile(
    r"('''(?s:.*?)(?:'{3,5}|\Z)"
    r'|"""(?:[^"\\]++|\\(?s:.)|"(?!""))*+(?:"{3,5}|\\?\Z)'
    r"|'[^'\n]*+'?"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|#.*)"
)
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]")
_LEVEL_HEADER = re.compile(r"\[\[[ \t]*level[ \t]*\]\]", re.IGNORECASE)
_SINGLE_HEADER = re.compile(r"^[ \t]*\[[ \t]*level[ \t]*\]", re.IGNORECASE | re.MULTILINE)
_CURLY = re.compile("[‘’“”„«»]")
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
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head, guess = data[:200], ""
    if not encoding and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            if encoding:
                raise
            if not data.decode("utf-8", "ignore").isascii() and data.count(0) == 0:
                line = data.count(b"\n", 0, error.start) + 1
                raise LinepushError(
                    f"mixes encodings: some of it is UTF-8, but line {line} is not. Retype that line and save as UTF-8."
                ) from None
            text = data.decode("cp1252")
            guess = "Windows-1252"
    except UnicodeDecodeError:
        raise LinepushError("is not text in a known encoding. Save it as UTF-8.") from None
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
    syntax, levels = _LEVEL_HEADER.subn("[[level]]", _ODD_SPACE.sub(" ", syntax), MAX_LEVELS + 1)
    if max(levels, syntax.count("{") // 2) > MAX_LEVELS:
        raise too_many_levels()
    if crowded:
        raise LinepushError(f"has more entries than the limit of {MAX_LEVELS:,} levels needs. Split it.")
    parts[::2] = syntax.split("\0")
    # The parser reads a double-quoted string a character at a time, and a grid this long is past the limit.
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        if quoted.count("\n") > 50 * MAX_SIDE and re.search(r"(?i)(start|goal)\s*=\s*$", before[-20:]):
            raise LinepushError(f"has a grid taller than the limit of {MAX_SIDE} rows. Shorten it.")
    if match := _CURLY.search(syntax):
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
    """Tables from mended text."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise LinepushError(_explain(str(error), text)) from None
    except (ValueError, RecursionError):
        raise LinepushError("holds a number or a nesting too large to read. Remove it.") from None


def _explain(problem: str, text: str) -> str:
    problem = clipped(problem, 120)
    match = re.search(r"at line (\d+)", problem)
    if not match:
        return f"is not valid TOML: {problem}. Check that every quote is closed, with straight quotes."
    before = text.split("\n")[: int(match[1])]
    line = before[-1].strip()
    level = sum(row.lstrip().startswith("[[level]]") for row in before)
    if _CURLY.search(line):
        advice = "Replace its curly quotes with straight quotes."
    elif "Illegal character" in problem or "invalid character" in problem:
        advice = "Close the quotes on this line (a grid needs ''' at both ends), or remove the control character."
    elif line.startswith("```"):
        advice = "That is a Markdown fence: remove it, and the one at the end."
    elif "=" not in line and any(part.count("\n") and "=" in part for part in _QUOTED.findall("\n".join(before))):
        advice = "A grid above it runs on into the next key: close each grid with three quotes, '''."
    elif value := re.fullmatch(r"([\w-]+)\s*=\s*([^'\"\[{#]+)", line):
        spelt = value[2].lower() if value[2].lower() in ("true", "false") else f'"{clipped(value[2])}"'
        advice = f"Write {clipped(value[1])} = {spelt}."
    elif "overwrite" in problem or "twice" in problem:
        advice = "Give each key once, and start each level with [[level]]."
    elif not line.isascii() and "=" in line and not line.split("=")[0].isascii():
        advice = 'Put the key in quotes, as in "é" = "red".'
    else:
        advice = "Write key = value, with text in quotes and a grid between ''' and '''."
    where = f"level {level}: " if level else ""
    return f'{where}is not valid TOML: {problem}, in "{clipped(line)}". {advice}'
