"""What all screens share: a table of actions, the footer, and the notice for a tiny terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import ClassVar

from textual import events, getters
from textual.app import ComposeResult
from textual.content import Content
from textual.screen import Screen

from ...engine.errors import LinepushError
from ..base_app import BaseApp
from ..keys.action import Action
from ..keys.common import EVERYWHERE, HELP, QUIT
from ..keys.keyboard import is_foreign
from ..widgets.key_bar import KeyBar
from ..widgets.text import Text, TitleBar

MIN_WIDTH, MIN_HEIGHT = 40, 12
DIALOGS_CSS = Path(__file__).parent.with_name("dialogs.tcss")
"""The `CSS_PATH` of every box and page."""


class BaseScreen(Screen[None], inherit_bindings=False):  # Textual's own would take tab
    ACTIONS: ClassVar[Sequence[Action]] = ()
    TAKES_TEXT = False
    """Whether text is typed here, so that a pasted share code is text too."""
    AUTO_FOCUS = ""
    ALLOW_SELECT = False
    app = getters.app(BaseApp)

    def __init__(self) -> None:
        super().__init__()
        self.title_bar, self.key_bar = TitleBar(), KeyBar(self.app.keymap)
        notice = (
            f"Linepush needs {MIN_WIDTH}x{MIN_HEIGHT}. Please enlarge the window, or press {self.quit_key()} to quit."
        )
        self.too_small = Text(Content(notice), id="too-small")
        self._fit(*self.app.size)

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield from self.body()
        yield self.key_bar
        yield self.too_small

    def body(self) -> ComposeResult:
        yield from ()

    def draw(self) -> None:
        """Bring the screen's own widgets up to date."""

    def footer_actions(self) -> Sequence[Action]:
        return [action for action in self.ACTIONS if action.label and self.offers(action.name)]

    def constant_actions(self) -> Sequence[Action]:
        return HELP, QUIT

    def key(self, id: str) -> str:
        """The key that one of this screen's actions has now, for a sentence: "b", "space", "←"."""
        return self.app.keymap.text(next(action for action in (*self.ACTIONS, *EVERYWHERE) if action.id == id))

    def actions(self) -> Sequence[Action]:
        """Every action that a key can run here."""
        return *self.ACTIONS, *EVERYWHERE

    def mode(self) -> str:
        """Which mode is on, for the keys that actions of different modes share."""
        return ""

    def action_for(self, key: str) -> Action | None:
        return self.app.keymap.action_for(key, self.actions(), self.mode())

    def binds(self, key: str) -> bool:
        return self.action_for(key) is not None

    def quit_key(self) -> str:
        return self.key("quit")

    @property
    def is_hidden(self) -> bool:
        """Whether the notice for a tiny terminal covers the screen. Then input can only quit."""
        return self.has_class("-tiny")

    def must_wait(self, action: str) -> bool:
        """Whether input has to wait for a worker, to do what it would after a pause. All later input waits behind it.

        `action` is the name of the key's action, and empty for any other input.
        """
        return False

    def intercept(self, key: str, character: str) -> bool:
        """Sees every key before the actions do, and says whether it has used it. `character` is the text it types."""
        return False

    def typed(self, key: str, character: str) -> None:
        """A character that is not the key of any action here."""
        if is_foreign(character):
            self.app.explain(f"{character} does nothing: switch to a Latin layout. Ctrl+C quits.")
        elif character.isalpha():
            self.app.explain(f"{key} does nothing here. {self.advice()}")

    def advice(self) -> str:
        """What to say to a player who seems to be looking for a key."""
        return f"Press {self.key('help')} for the keys."

    def offers(self, action: str) -> bool:
        """Whether the footer should show an action now."""
        return True

    def redraw(self) -> None:
        self.draw()
        self.key_bar.show(self.footer_actions(), self.constant_actions())
        if notice := self.app.store.take_notice():
            self.app.warn(notice)

    @contextmanager
    def explaining_errors(self) -> Iterator[None]:
        try:
            yield
        except LinepushError as error:
            self.app.warn(str(error))

    def on_screen_resume(self) -> None:
        self._fit(*self.app.size)
        self.redraw()

    def on_resize(self, event: events.Resize) -> None:
        self._fit(*event.size)
        self.redraw()

    def _fit(self, width: int, height: int) -> None:
        self.set_class(width < MIN_WIDTH or height < MIN_HEIGHT, "-tiny")
        self.set_class(width < 70, "-narrow")
        self.set_class(height < 20, "-short")

    def action_leave(self) -> None:
        if self.is_active and len(self.app.screen_stack) > 1:
            self.app.pop_screen()

    def may_close(self, close: Callable[[], None]) -> bool:
        """Whether the screen can go now. If not, it asks the player, and calls `close` when it can."""
        return True
