"""Rows of styled cells as an SVG picture of a terminal window.

Rich's own export sizes text by its characters, which halves wide ones, and leaves blocks and frames to the
viewer's font, which shows seams. Here everything is placed by its column, and blocks and frames are shapes.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from rich.cells import cell_len
from rich.color import Color
from rich.style import Style
from textual.strip import Strip

from ...engine.text import characters
from .theme import Ink

_WIDTH, _HEIGHT, _BASELINE = 12, 24, 19
_MARGIN, _TITLE = 10, 40
_FONT = "'Fira Code','DejaVu Sans Mono',Menlo,Consolas,monospace"
# Top and height within the cell, for characters that fill its width.
_BARS = {"█": (0, 24), "▀": (0, 12), "▄": (12, 12), "▆": (6, 18), "─": (11, 2), "━": (10, 4)}
# Outlines from the cell's top left corner.
_SHAPES = {
    "│": "m5 0h2v24h-2z",
    "┃": "m4 0h4v24h-4z",
    "╭": "m5 24v-6q0-7 7-7v2q-5 0-5 5v6z",
    "╮": "m7 24v-6q0-7-7-7v2q5 0 5 5v6z",
    "╰": "m5 0v6q0 7 7 7v-2q-5 0-5-5v-6z",
    "╯": "m7 0v6q0 7-7 7v-2q5 0 5-5v-6z",
    "┏": "m4 24v-14h8v4h-4v10z",
    "┓": "m8 24v-14h-8v4h4v10z",
    "┗": "m4 0v14h8v-4h-4v-10z",
    "┛": "m8 0v14h-8v-4h4v-10z",
}


def as_svg(rows: Sequence[Strip], columns: int, ink: Ink) -> str:
    width, height = columns * _WIDTH + 2 * _MARGIN, len(rows) * _HEIGHT + _TITLE + _MARGIN
    backgrounds: dict[str, list[str]] = defaultdict(list)
    shapes: dict[str, list[str]] = defaultdict(list)
    texts = []
    for row, strip in enumerate(rows):
        x, y = 0, row * _HEIGHT
        for text, style, _ in strip.simplify():
            color, background = _colors(style or Style(), ink)
            if background != ink.background:
                backgrounds[background].append(_bar(x, y, cell_len(text) * _WIDTH, _HEIGHT))
            for piece in _pieces(text):
                size = cell_len(piece) * _WIDTH
                if piece[0] in _BARS:
                    top, thickness = _BARS[piece[0]]
                    shapes[color].append(_bar(x, y + top, size, thickness))
                elif piece in _SHAPES:
                    shapes[color].append(f"M{x} {y}{_SHAPES[piece]}")
                elif piece.strip():
                    texts.append(_text(x, y, piece, color, style or Style()))
                x += size
    lights = enumerate(("#ff5f57", "#febc2e", "#28c840"))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="{_FONT}" font-size="19.5"'
        ' style="font-variant-ligatures:none">',
        f'<rect width="{width}" height="{height}" rx="8" fill="{ink.background}"/>',
        *(f'<circle cx="{26 + 22 * index}" cy="21" r="7" fill="{color}"/>' for index, color in lights),
        f'<text x="{width // 2}" y="27" font-size="16" text-anchor="middle" fill="{ink.muted}">Linepush</text>',
        f'<g transform="translate({_MARGIN} {_TITLE})">',
        *(
            f'<path fill="{color}" shape-rendering="crispEdges" d="{"".join(parts)}"/>'
            for color, parts in (*backgrounds.items(), *shapes.items())
        ),
        *texts,
        "</g></svg>\n",
    ]
    return "\n".join(lines)


def _colors(style: Style, ink: Ink) -> tuple[str, str]:
    def shown(color: Color | None, default: str) -> str:
        return default if color is None or color.is_default else color.get_truecolor().hex

    color, background = shown(style.color, ink.text), shown(style.bgcolor, ink.background)
    return (background, color) if style.reverse else (color, background)


def _pieces(text: str) -> Iterator[str]:
    """Runs of ASCII and of one bar. Any other character may come from another font, so it stands alone."""
    for _, group in groupby(characters(text), lambda character: character.isascii() or character):
        run = list(group)
        yield from ["".join(run)] if run[0].isascii() or run[0] in _BARS else run


def _bar(x: int, y: int, width: int, height: int) -> str:
    return f"M{x} {y}h{width}v{height}h-{width}z"


def _text(x: int, y: int, text: str, color: str, style: Style) -> str:
    x += (len(text) - len(text.lstrip(" "))) * _WIDTH
    text = text.strip(" ")
    wanted = {
        'font-weight="bold"': style.bold,
        'font-style="italic"': style.italic,
        'text-decoration="underline"': style.underline,
    }
    attributes = "".join(f" {attribute}" for attribute, applies in wanted.items() if applies)
    words = escape(text).replace(" ", "&#160;")
    place = f'x="{x}" y="{y + _BASELINE}" textLength="{cell_len(text) * _WIDTH}"'
    return f'<text {place} fill="{color}"{attributes}>{words}</text>'
