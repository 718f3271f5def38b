"""The private names of Textual and Rich that the game relies on. No other module may touch one.

Each says why nothing public will do. tests/ui/test_internals.py checks them all, so start there when upgrading.
"""

from rich.color import ColorSystem
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.keys import _character_to_key
from textual.strip import Strip

InputParser = XTermParser
"""Turns a terminal's input into events. The game's driver mends that input first, and so runs the parser itself."""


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
