"""The app, which only wires screens together."""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import Any

from textual.binding import Binding
from textual.screen import Screen

from ..game.catalog import Catalog
from ..game.storage.store import Store
from ..packs.locate import Shelf
from .base_app import BaseApp
from .drawing.theme import Look
from .navigator import Navigator
from .requests import Request
from .screens.base import BaseScreen


class LinepushApp(BaseApp):
    TITLE = "Linepush"
    ENABLE_COMMAND_PALETTE = False  # screens/dialogs/finder.py takes its place
    CSS_PATH = "linepush.tcss"
    BINDINGS = [Binding("ctrl+c", "quit", show=False, priority=True)]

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
        self._navigator = Navigator(self, Catalog(store, self.background, shelf))

    def get_default_screen(self) -> Screen[Any]:
        return self._opening(self._navigator)

    def answer(self, request: Request) -> None:
        self._navigator.answer(request)

    def on_ready(self) -> None:
        if not gc.isenabled():
            # What was loaded stays for good; without this the first collection would stall a key on it.
            gc.freeze()
            gc.enable()

    async def action_quit(self) -> None:
        if all(screen.may_close(self.exit) for screen in self.screen_stack if isinstance(screen, BaseScreen)):
            self.exit()
