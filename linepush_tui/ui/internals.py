"""The private names of Textual and Rich that the game relies on. No other module may touch one.

Each says why nothing public will do. tests/ui/test_internals.py checks them all, so start there when upgrading.
"""

from itertools import groupby
from operator import itemgetter

from rich.color import ColorSystem
from rich.console import Console, RenderableType
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.keys import _character_to_key
from textual.screen import Screen
from textual.strip import Strip

from .drawing.escapes import Patch, escaped

InputParser = XTermParser
"""Turns a terminal's input into events. The game's driver mends that input first, and so runs the parser itself."""


class LeanApp(App[None]):
    """Textual sends more than has changed, in full styles, and has no hook to do otherwise."""

    def _display(self, screen: Screen[object], renderable: RenderableType | None) -> None:
        if isinstance(renderable, ChopsUpdate):
            renderable = _LeanUpdate(renderable.chops, renderable.spans, renderable.chop_ends)
        elif isinstance(renderable, LayoutUpdate):
            rows = [Strip.join(line) for line in renderable.strips]
            spans = [(y, 0, row.cell_length) for y, row in enumerate(rows)]
            renderable = _LeanUpdate([{0: row} for row in rows], spans, [[row.cell_length] for row in rows])
        super()._display(screen, renderable)


class _LeanUpdate(ChopsUpdate):
    def render_segments(self, console: Console) -> str:
        """A chop is the part of a row that one widget shows. Only its spans that have changed are sent."""
        patches = []
        for y, in_row in groupby(self.spans, itemgetter(0)):
            changed = [(first, end) for _, first, end in in_row]
            for left, chop in self.chops[y].items():
                if chop is None:
                    continue
                spans = [(max(first - left, 0), min(end - left, chop.cell_length)) for first, end in changed]
                if spans := [(first, end) for first, end in spans if first < end]:
                    patches.append(Patch(left, y, chop, spans))
        return escaped(patches, console)


def key_name(character: str) -> str:
    """The name under which a character's key arrives, such as "question_mark". Only the inverse is public."""
    return _character_to_key(character)


def drawn_rows(app: App[None]) -> list[Strip]:
    """The screen as styled rows. The public screenshot is an SVG that halves wide characters, and has no text form."""
    return app.screen._compositor.render_strips()


def send_to_terminal(app: App[None], text: str) -> None:
    """Write in step with Textual's own output, which it offers no public way to do."""
    if app._driver:
        app._driver.write(text)


def set_color_system(app: App[None], system: ColorSystem) -> None:
    """Rich trusts COLORTERM, which GNU screen inherits but cannot honour, and Textual takes no console from outside."""
    app.console._color_system = system


def crash_of(app: App[None]) -> Exception | None:
    """The error that ended the app. Textual prints it, but hands it only to tests."""
    return app._exception
