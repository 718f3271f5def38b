"""A row of the stage that is short to send, which is what keeps a push quick over SSH."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.strip import Strip

Span = tuple[int, int]
"""A first column, and the column after the last."""
_Codes = tuple[str, str, str, str]
"""For colour, background, bold and reverse."""
_UNSTYLED = "", "", "22", "27"


class LeanStrip(Strip):
    """Every segment must have a background, and a colour unless it is blank.

    Textual crops, divides and filters a row on its way, and each result must stay lean.
    """

    def crop(self, start: int, end: int | None = None) -> Strip:
        return self._lean(super().crop(start, end))

    def divide(self, cuts: Iterable[int]) -> Sequence[Strip]:
        return [self._lean(part) for part in super().divide(cuts)]

    def apply_filter(self, filter: LineFilter, background: Color) -> Strip:
        return self._lean(super().apply_filter(filter, background))

    def _lean(self, part: Strip) -> Strip:
        return self if part is self else LeanStrip(part, part.cell_length)

    def render(self, console: Console) -> str:
        return self.render_spans(console, [(0, self.cell_length)])

    def render_spans(self, console: Console, spans: Sequence[Span]) -> str:
        """Textual spells out and resets every segment's whole style; this sends only what differs from the last.

        The cursor stands in the first column, and skips what lies between the spans.
        """
        system = COLOR_SYSTEMS[console.color_system or "truecolor"]
        columns = [(character, style) for text, style, _ in self for character in text]
        if len(columns) != self.cell_length:
            # Some character is not one column wide, and must not be cut.
            columns = [(text, style) for text, style, _ in self.crop(0, spans[-1][1])]
            spans = [(0, len(columns))]
        parts: list[str] = []
        last, cursor, earlier = _UNSTYLED, 0, None
        for start, end in spans:
            if start > cursor:
                parts.append(f"\x1b[{start - cursor}C")
            cursor = end
            for column in columns[start:end]:
                if column != earlier:
                    codes, last, shown = _switch(last, *column, system)
                    parts.append(codes)
                    earlier = column
                parts.append(shown)
        return "".join(parts) + "\x1b[0m"


@lru_cache(maxsize=8192)
def _switch(old: _Codes, text: str, style: Style | None, system: ColorSystem) -> tuple[str, _Codes, str]:
    """How to show some text: an escape sequence, the codes that are then in force, and the text to write."""
    style = style or Style()
    color, background = style.color, style.bgcolor
    if color and color == background and not color.is_default:
        # A terminal that enforces a least contrast would repaint a block in the colour of its own background.
        text = text.replace("█", " ")
    blank = text.isspace() and not style.reverse
    new = (
        old[0] if blank or not color else ";".join(color.downgrade(system).get_ansi_codes(foreground=True)),
        ";".join(background.downgrade(system).get_ansi_codes(foreground=False)) if background else old[1],
        "1" if style.bold else "22",
        "7" if style.reverse else "27",
    )
    codes = ";".join(code for code, before in zip(new, old, strict=True) if code != before)
    return f"\x1b[{codes}m" if codes else "", new, text
