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
    "n": "∩",
    "o": "◆",
    "x": "✗×",
    "'": "‘’",
    '"': "“”",
    " ": "▂▃▅▆▇▉▋▍",
}
_TABLE = {char: plain for plain, chars in _STAND_INS.items() for char in chars}


@lru_cache(maxsize=4096)
def _stand_in(character: str) -> str:
    bare = _TABLE.get(character) or unicodedata.normalize("NFD", character)[0]
    return (bare if bare.isascii() else "?") * cell_len(character)


class AsciiFilter(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment
            if segment.text.isascii()
            else segment._replace(text="".join(map(_stand_in, characters(segment.text))))
            for segment in segments
        ]
