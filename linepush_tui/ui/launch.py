"""Running the game in a real terminal."""

from __future__ import annotations

import asyncio
import os
import re
import signal
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from textual.driver import Driver
from textual.screen import Screen

from ..game.background.upgrade import START_AGAIN, was_upgraded
from ..game.background.worker import Worker
from ..game.origins.origin import Opening
from ..game.storage.crashes import keep_traceback
from ..game.storage.opening import open_progress
from ..game.storage.store import Store
from ..game.world import World
from ..packs.locate import Shelf
from .app import LinepushApp
from .drawing.theme import Look
from .internals import crash_of
from .navigator import Navigator

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft


def build_app(
    store: Store,
    look: Look,
    world: World,
    *,
    shelf: Shelf | None = None,
    first: Opening | None = None,
    draft: PackDraft | None = None,
    edit_level: int | None = None,
) -> LinepushApp:
    """The app, opening on a pack to edit, a level to play, or else the picker."""

    def opening(navigator: Navigator) -> Screen[None]:
        return navigator.editor(draft, lambda: app.exit(), edit_level) if draft else navigator.first_screen(origin)

    app = LinepushApp(store, look, world, opening, shelf=shelf)
    # The level is made before the app runs, so that an image which cannot be read is an error and not a crash.
    origin = None if draft else app.navigator.first_level(first)
    return app


def launch(**opening: Any) -> int:
    """Run until the player quits, and return the exit status."""
    _trust_the_terminals_size()
    with open_progress() as store:
        app = build_app(store, Look.detect(), World(Worker(), Worker(), ahead=Worker()), **opening)
        app.driver_class = _mended(app.driver_class)
        signals = [signal.SIGINT, signal.SIGTERM]
        if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
            signals.append(signal.SIGHUP)

        def stop(number: int, _frame: object) -> None:
            # Leave through Textual, which puts the terminal back as it was.
            try:
                asyncio.get_running_loop().call_soon_threadsafe(lambda: app.exit(return_code=128 + number))
            except RuntimeError:
                if not ended:
                    raise SystemExit(128 + number) from None

        ended = False
        for number in signals:
            signal.signal(number, stop)
        app.run()
        ended = True  # a hang-up often comes twice, and the second must not cut the last save short
    if crash := crash_of(app):
        message = START_AGAIN if was_upgraded() else f"linepush: the game crashed. {keep_traceback(crash)}"
        with suppress(OSError):  # the terminal may be gone
            print(message.rstrip(), file=sys.stderr)
        return 1
    return app.return_code or 0


def _mended(driver: type[Driver]) -> type[Driver]:
    if sys.platform != "win32":
        from .driver import TerminalDriver

        if driver is TerminalDriver.__base__:  # and not one chosen through TEXTUAL_DRIVER
            driver = TerminalDriver
    if sys.platform == "win32" or "WT_SESSION" in os.environ:  # the variable reaches Linux under WSL
        return type(driver.__name__, (_WithoutKittyKeys, driver), {})
    return driver


class _WithoutKittyKeys(Driver):
    """Never asks for the kitty protocol. Under it, Windows Terminal 1.25 sends AltGr+8 as Alt+8, without the "["."""

    def write(self, data: str) -> None:
        if not re.fullmatch(r"\x1b\[>[0-9]+u", data):
            super().write(data)  # type: ignore[safe-super]  # a real driver follows in the order of classes


def _trust_the_terminals_size() -> None:
    """Exported COLUMNS and LINES would override every resize. They stay only if the terminal knows no size."""
    with suppress(OSError, ValueError):
        if sys.__stdout__ and all(os.get_terminal_size(sys.__stdout__.fileno())):
            os.environ.pop("COLUMNS", None)
            os.environ.pop("LINES", None)
