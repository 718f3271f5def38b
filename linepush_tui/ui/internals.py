"""The private names of Textual and Rich that the game relies on. No other module may touch one.

Each says why nothing public will do. tests/ui/test_internals.py checks them all, so start there when upgrading.
"""

from collections.abc import Iterable, Iterator

from rich.color import ColorSystem
from rich.console import Console, RenderableType
from textual._compositor import ChopsUpdate, CompositorUpdate, LayoutUpdate
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.geometry import Region
from textual.keys import _character_to_key
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

from .drawing.escapes import Patch, escaped

InputParser = XTermParser
"""Turns a terminal's input into events. The game's driver mends that input first, and so runs the parser itself."""


class LeanApp(App[None]):
    """Textual spells out every style in full, and has no hook to write its updates otherwise."""

    def _display(self, screen: Screen[object], renderable: RenderableType | None) -> None:
        if isinstance(renderable, ChopsUpdate | LayoutUpdate):
            renderable = _LeanUpdate(_patches(renderable))
        super()._display(screen, renderable)


class _LeanUpdate(CompositorUpdate):
    def __init__(self, patches: Iterable[Patch]) -> None:
        self._patches = patches

    def render_segments(self, console: Console) -> str:
        return escaped(self._patches, console)

    def __rich__(self) -> str:
        """It has to be a renderable, though Textual only ever asks for its segments."""
        return ""


def _patches(update: ChopsUpdate | LayoutUpdate) -> Iterator[Patch]:
    """A chop is the part of a row that one widget shows. It is sent whole, so that no wide character is cut."""
    if isinstance(update, LayoutUpdate):
        for y, chops in enumerate(update.strips):
            yield Patch(0, y, update.region.width, [segment for chop in chops for segment in chop])
        return
    for y, first, end in update.spans:
        for x, chop in update.chops[y].items():
            if chop and x < end and first < x + chop.cell_length:
                yield Patch(x, y, chop.cell_length, list(chop))


def send_at_once(widget: Widget, patches: Iterable[Patch]) -> bool:
    """Send parts of a widget to the terminal, and say so, unless something may hide them.

    A refresh would wait for the next frame of the whole screen, and send each row from its left edge.
    """
    app, screen = widget.app, widget.screen
    if app._batch_count or not screen.is_active:
        return False
    in_front: list[Region] = []
    for other, (region, clip) in screen._compositor.visible_widgets.items():
        if other is widget and clip.contains_region(region) and not any(map(region.overlaps, in_front)):
            moved = (Patch(region.x + x, region.y + y, width, segments) for x, y, width, segments in patches)
            app._display(screen, _LeanUpdate(moved))
            return True
        in_front.append(region)
    return False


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
