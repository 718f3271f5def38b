"""Setting and removing one key in the text of a TOML table. No comment is ever removed."""

import json
import re

from . import positions
from .positions import Pair, Section, Span


def spelt(value: str | int) -> str:
    """A value in TOML."""
    # JSON spells strings, whole numbers and flags as TOML does, except that TOML wants DEL escaped as well.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")


def spelt_key(key: str) -> str:
    return key if positions.BARE_KEY.fullmatch(key) else spelt(key)


def find(table: Section, key: str) -> Pair | None:
    """A key of the format, in any letter case."""
    return next((pair for pair in table.pairs if len(pair.key) == 1 and pair.key[0].casefold() == key), None)


def change(text: str, pair: Pair, value: str, key: str | None = None) -> str:
    """Give a pair another value, and perhaps another key."""
    left = text[pair.start : pair.value.start] if key is None else f"{key} = "
    return _put(text, Span(pair.start, pair.value.end), left + value)


def add(text: str, table: Section, key: str, value: str, *, first: bool = False) -> str:
    """A new pair, after the table's others unless `first`."""
    at = table.header.end if first else table.end
    if table.inline and first and table.pairs:
        at = table.pairs[0].start
        return f"{text[:at]}{key} = {value}, {text[at:]}"
    if table.inline:
        return f"{text[:at]}{',' if table.pairs else ''} {key} = {value}{text[at:]}"
    if at == 0:
        return _below_opening(text, f"{key} = {value}\n")
    model = table.pairs[0].start if table.pairs else table.header.start
    at = positions.line_end(text, at)
    return f"{text[:at]}{text[positions.line_start(text, model) : model]}{key} = {value}\n{text[at:]}"


def remove(text: str, table: Section, pair: Pair) -> str:
    start, end = pair.start, pair.value.end
    if table.inline:
        index = table.pairs.index(pair)
        if index + 1 < len(table.pairs):
            end = table.pairs[index + 1].start
        elif index:
            start = table.pairs[index - 1].value.end
    elif rest := text[end : positions.line_end(text, end)].lstrip():
        end = positions.line_end(text, end) - len(rest)
    else:
        start, end = positions.line_start(text, start), positions.line_end(text, end)
    return _put(text, Span(start, end), "")


def _put(text: str, span: Span, new: str) -> str:
    """Comments inside what is replaced, as between the items of an array, move in front of it."""
    kept = "".join(f"{comment}\n" for comment in positions.comments(text[span.start : span.end]))
    return text[: span.start] + kept + new + text[span.end :]


def _below_opening(text: str, line: str) -> str:
    """The first pair of a file goes under the comments that open it, unless they touch a header."""
    opening = re.match(r"(?:(?:[ \t]*#.*\n)*[ \t]*\n)*", text)
    at = opening.end() if opening else 0
    return text[:at] + line + (f"\n{text[at:]}" if text[at:] else "")
