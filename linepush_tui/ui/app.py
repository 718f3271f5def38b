"""The app. It hands each key, click and paste to the screen, one at a time and in the order they came."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from textual import events
from textual.screen import Screen

from ..engine.errors import LinepushError
from ..game.catalog import Catalog
from ..game.origins.code import Shared
from ..game.storage.store import Store
from ..game.world import World
from ..packs import locate, share
from ..packs.locate import Shelf
from .base_app import BaseApp
from .drawing.theme import Look
from .keys.common import QUIT
from .keys.keyboard import usual_key
from .navigator import Navigator
from .screens.base import BaseScreen

_FOCUS_SECONDS = 0.1
"""A click this soon after the window got the focus is the click that gave it."""
_LONGEST_WAIT = 5.0
"""Seconds that input waits for a screen to catch up. Even a stuck screen must not keep Ctrl+C out."""
_PATIENCE = 1.0
"""Once input has waited so many seconds for a worker, Esc calls it off."""


class LinepushApp(BaseApp):
    TITLE = "Linepush"
    ENABLE_COMMAND_PALETTE = False  # screens/dialogs/finder.py takes its place
    CSS_PATH = "linepush.tcss"

    def __init__(
        self,
        store: Store,
        look: Look,
        world: World,
        opening: Callable[[Navigator], Screen[None]],
        *,
        shelf: Shelf | None = None,
    ) -> None:
        """`opening` makes the first screen."""
        super().__init__(store, look, world)
        self._opening = opening
        self._interrupted: Screen[object] | None = None
        self._caught_up_with: Screen[object] | None = None
        self._focused_at = float("-inf")
        self._focusing_click = False
        self._held: deque[events.Event] = deque()
        """Input whose turn has not come, because the first of it waits for a worker."""
        catalog = Catalog(store, world, shelf)
        self.navigator: Navigator = Navigator(self, catalog, self._take_held_input)

    def get_default_screen(self) -> Screen[Any]:
        return self._opening(self.navigator)

    def on_ready(self) -> None:
        if problems := self.keymap.problems:
            more = f" {len(problems) - 1} more: see Setup in the help." if problems[1:] else ""
            self.warn(f"keys.toml: {problems[0]}{more}")

    # Input

    async def on_event(self, event: events.Event) -> None:
        """Textual gives every widget its own queue, so left to itself one piece of input could overtake another."""
        if isinstance(event, events.AppFocus) and not self.app_focus:
            self._focused_at = event.time
        hovering = isinstance(event, events.MouseMove) and not event.button
        if event.is_forwarded or hovering or not isinstance(event, events.InputEvent | events.Paste):
            await super().on_event(event)
        elif self._calls_off_waiting(event):
            self._held.clear()
            await self._take(event)
        else:
            self._held.append(event)
            await self._take_held_input()

    def _calls_off_waiting(self, event: events.Event) -> bool:
        key = _key_of(event)
        waited = event.time - self._held[0].time if self._held else 0
        return key == "ctrl+c" or (key == "escape" and waited > _PATIENCE)

    async def hear_from_worker(self, news: Callable[[], None]) -> None:
        await super().hear_from_worker(news)
        await self._take_held_input()

    async def _take_held_input(self) -> None:
        while self._held and self._is_open and not self._must_wait(self._held[0]):
            await self._take(self._held.popleft())

    def _must_wait(self, event: events.Event) -> bool:
        if self.navigator.is_generating:
            return True
        if not isinstance(screen := self.screen, BaseScreen):
            return False
        action = screen.action_for(_key_of(event))
        return screen.must_wait(action.name if action else "")

    async def _take(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            await self._catch_up_with_a_new_screen()
            await self._take_key(*usual_key(event.key, event.character))
            await self._catch_up_with_a_new_screen()
        elif not self._only_focuses(event):
            # A click aims at what the keys before it have put on the screen.
            await self.catch_up(drawn=isinstance(event, events.MouseDown))
            if not self._is_open or (isinstance(self.screen, BaseScreen) and self.screen.is_hidden):
                return
            if not (isinstance(event, events.Paste) and self._opens_share_code(event.text)):
                await super().on_event(event)
            await self.catch_up()

    async def catch_up(self, *, drawn: bool = False) -> None:
        """Wait until the screen and its widgets have handled all that they were sent, and with `drawn` shown it."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                await asyncio.sleep(0)
                while self._is_open and self._screen_is_busy:
                    await asyncio.sleep(0)
                if self._is_open:
                    self._caught_up_with = self.screen
                    if drawn:
                        await self.screen.wait_for_refresh()

    @property
    def _is_open(self) -> bool:
        return self.return_code is None and bool(self.screen_stack)

    @property
    def _screen_is_busy(self) -> bool:
        return any(
            widget.message_queue_size or not widget.is_mounted for widget in (self.screen, *self.screen.query("*"))
        )

    async def _catch_up_with_a_new_screen(self) -> None:
        if self._is_open and self.screen is not self._caught_up_with:
            await self.catch_up()

    async def _take_key(self, key: str, character: str | None) -> None:
        if not self._is_open or not isinstance(screen := self.screen, BaseScreen):
            return
        text = character if character and character.isprintable() else ""
        action = screen.action_for(key)
        self.app_focus = True
        self.drop_explanation()
        if key == "ctrl+c":
            self.action_interrupt()
        elif screen.is_hidden:
            if action and action.id == QUIT.id:
                await self.action_quit()
        elif screen.intercept(key, text):
            pass
        elif action:
            await self.run_action(action.name, screen)
        elif text:
            screen.typed(key, text)
        elif bound := screen.active_bindings.get(key):  # Textual's own: Ctrl+Q, and the editing keys of a prompt
            await self.run_action(bound.binding.action, bound.node)

    def _only_focuses(self, event: events.Event) -> bool:
        """Whether this is part of the click that brought the window to the front."""
        if isinstance(event, events.MouseDown):
            self._focusing_click = not self.app_focus or event.time - self._focused_at < _FOCUS_SECONDS
            self.app_focus, self._focused_at = True, float("-inf")
        focusing = self._focusing_click and isinstance(event, events.MouseDown | events.MouseMove | events.MouseUp)
        if isinstance(event, events.MouseUp):
            self._focusing_click = False
        return focusing

    def _opens_share_code(self, text: str) -> bool:
        """Open the level if the text is a share code that no prompt wants, and say whether it was one."""
        if (isinstance(self.screen, BaseScreen) and self.screen.TAKES_TEXT) or not share.looks_like_code(text):
            return False
        try:
            origin = Shared(locate.load_pack(text).levels[0])
        except LinepushError as error:
            self.warn(str(error))
            return True
        if self._may_close(lambda: self.navigator.go(origin)):
            self.navigator.go(origin)
        return True

    # Quitting

    async def action_quit(self) -> None:
        if self._may_close(self.exit):
            self.exit()

    def _may_close(self, close: Callable[[], None]) -> bool:
        screens = self.navigator.open_screens
        return all(screen.may_close(close) for screen in screens if isinstance(screen, BaseScreen))

    def action_interrupt(self) -> None:
        """Ctrl+C always quits. If work is unsaved it asks first, and quits when pressed again."""
        if self.screen is self._interrupted or self._may_close(self.exit):
            self.exit()
        else:
            self._interrupted = self.screen
            self.warn("Ctrl+C again quits. The unsaved work will be offered back.")


def _key_of(event: events.Event) -> str:
    """The key's name in the tables, or nothing for a click or a paste."""
    return usual_key(event.key, event.character)[0] if isinstance(event, events.Key) else ""
