"""The app, which only wires screens together."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from textual.app import SystemCommand
from textual.binding import Binding
from textual.screen import Screen

from ..game.store import Store
from .look import Look
from .screens.base import BaseScreen
from .shell import Shell


class LinepushApp(Shell):
    TITLE = "Linepush"
    CSS_PATH = "linepush.tcss"
    BINDINGS = [Binding("ctrl+c", "quit", show=False, priority=True)]

    def __init__(
        self, store: Store, look: Look, opening: Callable[[Shell], Screen[None]], *, still: bool = False
    ) -> None:
        """`opening` makes the first screen."""
        super().__init__(store, look, still=still)
        self._opening = opening

    def get_default_screen(self) -> Screen[Any]:
        return self._opening(self)

    def on_ready(self) -> None:
        if not gc.isenabled():
            # What was loaded stays for good; without this the first collection would stall a key on it.
            gc.freeze()
            gc.enable()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for action in screen.ACTIONS if isinstance(screen, BaseScreen) else ():
            if action.summary:
                yield SystemCommand(action.summary, f"Key: {action.key_text}", partial(screen.run_action, action.name))
        yield SystemCommand("Quit", "Key: q", self.action_quit)

    async def action_quit(self) -> None:
        if all(screen.may_close(self.exit) for screen in self.screen_stack if isinstance(screen, BaseScreen)):
            self.exit()
