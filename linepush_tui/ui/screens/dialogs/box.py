"""A small box over the screen that opened it, which stays in view."""

from collections.abc import Sequence

from rich.console import RenderableType
from textual.app import ComposeResult
from textual.color import Color
from textual.containers import Vertical
from textual.renderables.background_screen import BackgroundScreen

from ...keys.action import Action
from ...widgets.text import plain
from ..base import DIALOGS_CSS, BaseScreen

_VEIL = 0.55


class BoxScreen(BaseScreen, inherit_bindings=False):
    """Only the box's own keys work, so that any letter can be typed or be an answer."""

    HEADING = ""
    CSS_PATH = DIALOGS_CSS

    def compose(self) -> ComposeResult:
        box = Vertical(*self.body(), id="box")
        box.border_title = plain(self.HEADING, "bold") if self.HEADING else None
        yield box
        yield self.key_bar
        yield self.too_small

    def actions(self) -> Sequence[Action]:
        return *self.ACTIONS, *self.constant_actions()

    def constant_actions(self) -> Sequence[Action]:
        return ()

    def quit_key(self) -> str:
        return "ctrl+c"

    def advice(self) -> str:
        return "The keys are on the bottom line."

    def render(self) -> RenderableType:
        # Textual would do this only while it paints a terminal, and a snapshot would miss it.
        stack, look = self.app.screen_stack, self.app.look
        if self not in stack:
            return ""
        # Sixteen colours have no shades: a veil would turn one token into another.
        veil = Color.parse(look.ink.background).with_alpha(_VEIL if look.colors > 16 else 0)
        return BackgroundScreen(stack[stack.index(self) - 1], veil)
