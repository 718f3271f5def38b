"""The last passes over everything drawn, for what a terminal lacks."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter, NoColor

from ...engine.text import characters
from .theme import Look

_PLAIN = Style(bold=False)
_STAND_INS = {
    "<": "←◀◂‹",
    ">": "→▶▸›",
    "^": "↑▲▴",
    "v": "↓▼▾",
    "/": "↗↙",
    "\\": "↖↘",
    "-": "─┈–—▔▁▄▀",
    "=": "━═",
    "~": "╍",
    ":": "╏",
    "|": "│┊▊▎▏▕▌▐",
    "#": "┃█║┏┓┗┛■",
    "+": "╭╮╰╯┌┐└┘✓✦",
    "*": "★●•▪░♥",
    ".": "☆·…○",
    "@": "⌂",
    "o": "◆□",
    "x": "✗×",
    "'": "‘’",
    '"': "“”",
    " ": "\xa0▂▃▅▆▇▉▋▍",
}
_TABLE = {char: plain for plain, chars in _STAND_INS.items() for char in chars}


@lru_cache(maxsize=4096)
def _stand_in(character: str, keep_unambiguous: bool) -> str:
    if character in _TABLE:
        return _TABLE[character] * cell_len(character)
    if keep_unambiguous and unicodedata.east_asian_width(character[0]) != "A":
        return character
    bare = unicodedata.normalize("NFD", character)[0]
    return (bare if bare.isascii() else "?") * cell_len(character)


class _Ascii(LineFilter):
    """For terminals without UTF-8. Each character keeps its width."""

    def __init__(self, *, keep_unambiguous: bool = False) -> None:
        """A terminal that only draws some characters too wide can keep those whose width is beyond doubt."""
        super().__init__()
        self._keep = keep_unambiguous

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment
            if segment.text.isascii()
            else segment._replace(text="".join(_stand_in(each, self._keep) for each in characters(segment.text)))
            for segment in segments
        ]


class _NoBold(LineFilter):
    """With sixteen colours bold often means the bright twin of a colour, which Solarized makes a grey."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment._replace(style=segment.style + _PLAIN) if segment.style and segment.style.bold else segment
            for segment in segments
        ]


def line_filters(look: Look) -> list[LineFilter]:
    needs = (
        (_Ascii(keep_unambiguous=look.wide), look.ascii),
        (NoColor(), not look.colors),
        (_NoBold(), look.colors == 16),
    )
    return [line_filter for line_filter, needed in needs if needed]
