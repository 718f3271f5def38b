"""Where things stand in the text of valid TOML, so that one value can change and every other byte stay.

No library does this. tomlkit gathers tables that stand apart, and tomlrt loses or misplaces comments when a level is
moved or deleted, or a key removed.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import tomli

from ..reading.quoting import QUOTED

_TOKEN = re.compile(QUOTED.pattern + r"""|[][{}=,\n]|[^][{}=,\n \t#'"]++""")
BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d \d")  # a date and its time: the one bare value with a space in it


class Span(NamedTuple):
    start: int
    end: int


class Pair(NamedTuple):
    """key = value"""

    key: tuple[str, ...]
    start: int
    value: Span


class Section(NamedTuple):
    """The text of one TOML table: its header and its pairs."""

    key: tuple[str, ...]
    """As in its header: empty for the top of the file, and for an inline table."""
    header: Span
    pairs: list[Pair]
    inline: bool = False

    @property
    def end(self) -> int:
        """Where its last value ends, or else its header."""
        return self.pairs[-1].value.end if self.pairs else self.header.end


def tables(text: str) -> list[Section]:
    """The top of the file, then each table that has a header."""
    found = [Section((), Span(0, 0), [])]
    tokens = _tokens(text, Span(0, len(text)))
    for token in tokens:
        if token[0] == "[":
            header = _value(token, tokens)
            found.append(Section(_key(text[header.start : header.end].strip("[]")), header, []))
        else:
            found[-1].pairs.append(_pair(token, tokens))
    return found


def inline_table(text: str, span: Span) -> Section:
    tokens = _tokens(text, Span(span.start + 1, span.end - 1))
    pairs = [_pair(token, tokens) for token in tokens if token[0] != ","]
    return Section((), Span(span.start, span.start + 1), pairs, inline=True)


def level_tables(text: str) -> list[Section]:
    """In the text of one level: the level's table, then those under it."""
    return [inline_table(text, Span(0, len(text)))] if text[0] == "{" else tables(text)[1:]


def items(text: str, array: Span) -> list[Span]:
    tokens = _tokens(text, Span(array.start + 1, array.end - 1))
    return [_value(token, tokens) for token in tokens if token[0] != ","]


def comments(text: str) -> list[str]:
    return [quoted for quoted in QUOTED.findall(text) if quoted[0] == "#"]


def without_commas(gap: str) -> str:
    """What stands between two items of an array, with only its comments and white space left."""
    return _TOKEN.sub(lambda token: "" if token[0] == "," else token[0], gap)


def line_start(text: str, position: int) -> int:
    return text.rfind("\n", 0, position) + 1


def line_end(text: str, position: int) -> int:
    """Just after the line's newline."""
    return text.find("\n", position) + 1 or len(text)


def _tokens(text: str, span: Span) -> Iterator[re.Match[str]]:
    return (token for token in _TOKEN.finditer(text, *span) if token[0][0] not in "#\n")


def _pair(first: re.Match[str], tokens: Iterator[re.Match[str]]) -> Pair:
    equals = next(token for token in tokens if token[0] == "=")
    return Pair(_key(first.string[first.start() : equals.start()]), first.start(), _value(next(tokens), tokens))


def _value(first: re.Match[str], tokens: Iterator[re.Match[str]]) -> Span:
    last, depth = first, int(first[0] in ("[", "{"))
    while depth:
        last = next(tokens)
        depth += (last[0] in ("[", "{")) - (last[0] in ("]", "}"))
    if _DATE.match(first.string, first.start()):
        last = next(tokens)
    return Span(first.start(), last.end())


def _key(text: str) -> tuple[str, ...]:
    if BARE_KEY.fullmatch(text := text.strip()):
        return (text,)
    key, nested = [], tomli.loads(f"{text} = 0")
    while nested:
        [(part, nested)] = nested.items()
        key.append(part)
    return tuple(key)
