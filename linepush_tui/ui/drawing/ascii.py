"""For terminals without UTF-8: a last pass over everything drawn, which keeps each character's width."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from ...engine.text import characters

_STAND_INS = {
    "<": "←◀◂‹",
    ">": "→▶▸›",
    "^": "↑▲▴",
    "v": "↓▼▾",
    "/": "↗↙",
    "\\": "↖↘",
    "-": "─–—▔▁▄▀",
    "=": "━═",
    "~": "╍",
    ":": "╏",
    "|": "│▊▎▏▕▌▐",
    "#": "┃█║┏┓┗┛",
    "+": "╭╮╰╯┌┐└┘✓✦",
    "*": "★●•▪░",
    ".": "☆·…○",
    "@": "⌂",
    "o": "◆",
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


class AsciiFilter(LineFilter):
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
