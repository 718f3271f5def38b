"""What every screen may ask of the app: settings, saved progress, the workers, and another screen."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from rich.color import ColorSystem
from textual import events
from textual.app import App
from textual.filter import LineFilter

from ..engine.text import printable
from ..game.background.upgrade import START_AGAIN, was_upgraded
from ..game.storage.store import Store
from ..game.world import World
from . import internals
from .drawing import width_probe
from .drawing.filters import line_filters
from .drawing.theme import TRUE_COLOR, Look
from .keys.keymap import Keymap
from .navigation import Navigation

_COLOR_SYSTEMS = {16: ColorSystem.STANDARD, 256: ColorSystem.EIGHT_BIT, TRUE_COLOR: ColorSystem.TRUECOLOR}


class BaseApp(internals.LeanApp):
    navigator: Navigation

    def __init__(self, store: Store, look: Look, world: World) -> None:
        super().__init__(ansi_color=look.colors == 0)
        self.store, self.world = store, world
        self._terminal = self.look = look
        self.keymap = _keymap(world.files.keys_file())
        self._explained = False
        self._line_filters = line_filters(look)
        self._loop_for_workers: asyncio.AbstractEventLoop | None = None
        for worker in world.workers:
            worker.deliver = self._deliver
        if look.colors:
            internals.set_color_system(self, _COLOR_SYSTEMS[look.colors])
        # Set quietly: the usual way would parse every stylesheet a second time before the first frame.
        self.set_reactive(App.theme, self._register_theme())
        self.stylesheet.set_variables(self.get_css_variables())

    def on_load(self) -> None:
        self._loop_for_workers = asyncio.get_running_loop()

    def on_compose(self) -> None:
        if self.look.probe and not self.look.ascii:
            internals.send_to_terminal(self, width_probe.QUESTION)

    def on_cursor_position(self, event: events.CursorPosition) -> None:
        """Frames and blocks that are drawn wide would shear the board, so fall back on ASCII."""
        if width_probe.draws_wide(event) and self.look.probe and not self.look.ascii:
            self._terminal = self._terminal._replace(ascii=True, wide=True)
            self._line_filters = line_filters(self._terminal)
            self.apply_theme()
            self.refresh_css(animate=False)
            self.screen.post_message(events.ScreenResume())

    async def run_action(self, *arguments: Any, **options: Any) -> bool:
        try:
            return await super().run_action(*arguments, **options)
        except Exception:
            if not was_upgraded():
                raise
            self.warn(START_AGAIN)
            return True

    def on_unmount(self) -> None:
        self.error_console.quiet = was_upgraded()  # then a traceback would show no fault of either version
        for worker in self.world.workers:
            worker.close()

    def _deliver(self, call: Callable[[], None]) -> None:
        if self._loop_for_workers:
            with suppress(RuntimeError):  # the game has ended
                self._loop_for_workers.call_soon_threadsafe(self.call_later, self.hear_from_worker, call)

    async def hear_from_worker(self, news: Callable[[], None]) -> None:
        if self.screen_stack:  # otherwise the game is closing
            news()

    def get_line_filters(self) -> Sequence[LineFilter]:
        # The look alone decides: a snapshot ignores NO_COLOR, and the game has no ANSI colours to convert.
        return self._line_filters

    def warn(self, message: str) -> None:
        self._explained = False
        self.clear_notifications()
        seconds = self.world.clock.delay(6 + len(message) // 30)
        self.notify(printable(message), severity="warning", timeout=seconds, markup=False)

    def explain(self, message: str) -> None:
        """A word about a key that did nothing. It goes with the next key that does something."""
        self.clear_notifications()
        self.notify(printable(message), timeout=self.world.clock.delay(4), markup=False)
        self._explained = True

    def copy(self, text: str) -> None:
        """The lines also show until the next key, since some terminals ignore a request to copy."""
        self.copy_to_clipboard(text)
        self.clear_notifications()
        self.notify("\n".join(map(printable, text.splitlines())), title="Copied", timeout=60, markup=False)
        self._explained = True

    def drop_explanation(self) -> None:
        if self._explained:
            self._explained = False
            self.clear_notifications()

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return Look().theme().variables

    def apply_theme(self) -> None:
        self.theme = self._register_theme()

    def _register_theme(self) -> str:
        choice = self.store.setting("theme", "auto")
        self.look = self._terminal._replace(
            light=self._terminal.light if choice == "auto" else choice == "light",
            letters=self._terminal.letters or self.store.setting("letters") == "on",
        )
        theme = self.look.theme()
        self.register_theme(theme)
        return theme.name

    @property
    def sweep(self) -> bool:
        return self.store.setting("view") == "sweep"

    @property
    def animated(self) -> bool:
        choice = self.store.setting("animation")
        wanted = choice == "on" if choice in ("on", "off") else not self.look.remote
        return wanted and self.animation_level != "none"


def _keymap(path: Path | None) -> Keymap:
    if path is None:
        return Keymap()
    from .keys.remapping import read_keymap  # it loads every table of keys, which most launches never need

    return read_keymap(path)
