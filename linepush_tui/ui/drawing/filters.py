"""The last passes over everything drawn, for what a terminal lacks."""

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter, NoColor

from .ascii import AsciiFilter
from .theme import Look

_PLAIN = Style(bold=False)


class _NoBold(LineFilter):
    """With sixteen colours bold often means the bright twin of a colour, which Solarized makes a grey."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment._replace(style=segment.style + _PLAIN) if segment.style and segment.style.bold else segment
            for segment in segments
        ]


def line_filters(look: Look) -> list[LineFilter]:
    needs = (
        (AsciiFilter(keep_unambiguous=look.wide), look.ascii),
        (NoColor(), not look.colors),
        (_NoBold(), look.colors == 16),
    )
    return [line_filter for line_filter, needed in needs if needed]
