"""Styled rows as the few bytes that show them, which is what keeps a push quick over SSH.

Textual spells out and resets every segment's whole style. This sends only what differs from the segment before.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from rich.segment import Segment
from rich.style import Style

_ATTRIBUTES = {"bold": "1", "dim": "2", "italic": "3", "underline": "4", "reverse": "7", "strike": "9"}
_SEEN_ON_A_BLANK = {"4", "7", "9"}


class _Codes(NamedTuple):
    color: str = "39"
    background: str = "49"
    attributes: frozenset[str] = frozenset()


class Patch(NamedTuple):
    """A part of a row, and its place."""

    x: int
    y: int
    width: int
    segments: list[Segment]


def escaped(patches: Iterable[Patch], console: Console) -> str:
    parts: list[str] = []
    codes, system = _Codes(), COLOR_SYSTEMS[console.color_system or "truecolor"]
    column = row = -1
    for x, y, width, segments in patches:
        if y != row or x < column:
            parts.append(f"\x1b[{y + 1};{x + 1}H")
        elif x > column:
            parts.append(f"\x1b[{x - column}C")
        column, row = x + width, y
        for text, style, _ in segments:
            sent, codes = _switch(codes, text, style, system)
            parts.append(sent)
    return "".join(parts) + "\x1b[0m"


@lru_cache(maxsize=8192)
def _switch(old: _Codes, text: str, style: Style | None, system: ColorSystem) -> tuple[str, _Codes]:
    """What to send for some text, and the codes that are then in force."""
    new, solid = _codes(style, system)
    if solid:
        # A terminal that enforces a least contrast would repaint a block in the colour of its own background.
        text = text.replace("█", " ")
    sequence, new = _sequence(old, new, text.isspace())
    return sequence + text, new


@lru_cache(maxsize=4096)
def _codes(style: Style | None, system: ColorSystem) -> tuple[_Codes, bool]:
    """The codes of a style, and whether its colour is its background."""
    style = style or Style()
    color, background = style.color, style.bgcolor
    codes = _Codes(
        ";".join(color.downgrade(system).get_ansi_codes(foreground=True)) if color else "39",
        ";".join(background.downgrade(system).get_ansi_codes(foreground=False)) if background else "49",
        frozenset(code for name, code in _ATTRIBUTES.items() if getattr(style, name)),
    )
    return codes, color is not None and color == background and not color.is_default


@lru_cache(maxsize=8192)
def _sequence(old: _Codes, new: _Codes, blank: bool) -> tuple[str, _Codes]:
    """The escape sequence from some codes to others, and those that it sets. A blank needs only its background."""
    if blank and _SEEN_ON_A_BLANK.isdisjoint(old.attributes | new.attributes):
        new = old._replace(background=new.background)
    reset = [] if old.attributes <= new.attributes else ["0"]
    old = _Codes() if reset else old
    colors = (code for code, before in zip(new[:2], old[:2], strict=True) if code != before)
    sequence = ";".join([*reset, *sorted(new.attributes - old.attributes), *colors])
    return f"\x1b[{sequence}m" if sequence else "", new
