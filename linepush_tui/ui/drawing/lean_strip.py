"""A row of the stage that is short to send, which is what keeps a push quick over SSH."""

from functools import lru_cache

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from rich.style import Style
from textual.strip import Strip

_UNSTYLED = Style()


class LeanStrip(Strip):
    """Every segment must have a background, and a colour unless it is blank."""

    def crop(self, start: int, end: int | None = None) -> Strip:
        """Textual cuts a row down to the part that changed, and that part must stay lean."""
        part = super().crop(start, end)
        return self if part is self else LeanStrip(part, part.cell_length)

    def render(self, console: Console) -> str:
        """Textual spells out and resets every segment's whole style; this sends only what differs from the last."""
        system = COLOR_SYSTEMS[console.color_system or "truecolor"]
        parts: list[str] = []
        last = _UNSTYLED
        for text, style, _ in self:
            codes, last = _switch(last, style or _UNSTYLED, system)
            parts += codes, text
        return "".join(parts) + "\x1b[0m"


@lru_cache(maxsize=8192)
def _switch(old: Style, new: Style, system: ColorSystem) -> tuple[str, Style]:
    """The escape sequence, and the style that the terminal has after it. A blank leaves the old colour in force."""
    codes = []
    if new.bold != old.bold:
        codes.append("1" if new.bold else "22")
    if new.reverse != old.reverse:
        codes.append("7" if new.reverse else "27")
    for before, after, foreground in (old.color, new.color, True), (old.bgcolor, new.bgcolor, False):
        if after and after != before:
            codes += after.downgrade(system).get_ansi_codes(foreground)
    return f"\x1b[{';'.join(codes)}m" if codes else "", Style(color=old.color) + new
