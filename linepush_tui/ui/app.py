"""The app, which only wires screens together."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from textual import events
from textual.binding import Binding
from textual.screen import Screen

from ..game.catalog import Catalog
from ..game.storage.store import Store
from ..packs.locate import Shelf
from .base_app import BaseApp
from .drawing.theme import Look
from .keys.keyboard import usual_key
from .navigator import Navigator
from .screens.base import BaseScreen


class LinepushApp(BaseApp):
    TITLE = "Linepush"
    ENABLE_COMMAND_PALETTE = False  # screens/dialogs/finder.py takes its place
    CSS_PATH = ["linepush.tcss", "dialogs.tcss"]
    BINDINGS = [Binding("ctrl+c", "interrupt", show=False, priority=True)]

    def __init__(
        self,
        store: Store,
        look: Look,
        opening: Callable[[Navigator], Screen[None]],
        *,
        shelf: Shelf | None = None,
        still: bool = False,
    ) -> None:
        """`opening` makes the first screen."""
        super().__init__(store, look, still=still)
        self._opening = opening
        self._interrupted: Screen[object] | None = None
        self.navigator = self._navigator = Navigator(self, Catalog(store, self.background, shelf))

    def get_default_screen(self) -> Screen[Any]:
        return self._opening(self._navigator)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded:
            event.key, event.character = usual_key(event.key, event.character)
        await super().on_event(event)

    async def on_key(self, event: events.Key) -> None:
        # Here, and not in the screen, so that a key typed ahead reaches the screen that is open by now.
        self.drop_explanation()
        screen = self.screen
        if not isinstance(screen, BaseScreen):
            return
        if screen.intercept(event.key, event.character if event.character and event.is_printable else ""):
            event.prevent_default()
        elif action := screen.action_for(event.key):
            event.prevent_default()
            await self.run_action(action.name, screen)
        elif event.character and event.is_printable:
            event.prevent_default()
            screen.typed(event.key, event.character)

    def on_ready(self) -> None:
        if problems := self.keymap.problems:
            more = f" {len(problems) - 1} more: see Setup in the help." if problems[1:] else ""
            self.warn(f"keys.toml: {problems[0]}{more}")

    async def action_quit(self) -> None:
        if self._may_close():
            self.exit()

    def _may_close(self) -> bool:
        return all(screen.may_close(self.exit) for screen in self.screen_stack if isinstance(screen, BaseScreen))

    def action_interrupt(self) -> None:
        """Ctrl+C always quits. If work is unsaved it asks first, and quits when pressed again."""
        if self.screen is self._interrupted or self._may_close():
            self.exit()
        else:
            self._interrupted = self.screen
            self.warn("Ctrl+C again quits. The unsaved work will be offered back.")
