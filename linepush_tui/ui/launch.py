"""Running the game in a real terminal."""

from __future__ import annotations

import asyncio
import os
import signal
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from textual.screen import Screen

from ..game.background.worker import Worker
from ..game.catalog import Spot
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
    spot: Spot | None = None,
    draft: PackDraft | None = None,
    edit_level: int | None = None,
) -> LinepushApp:
    """The app, opening on a pack to edit, a level to play, or else the picker."""

    def opening(navigator: Navigator) -> Screen[None]:
        return navigator.editor(draft, lambda: app.exit(), edit_level) if draft else navigator.first_screen(spot)

    app = LinepushApp(store, look, world, opening, shelf=shelf)
    return app


def launch(**opening: Any) -> int:
    """Run until the player quits, and return the exit status."""
    _trust_the_terminals_size()
    with open_progress() as store:
        app = build_app(store, Look.detect(), World(Worker(), Worker()), **opening)
        signals = [signal.SIGINT, signal.SIGTERM]
        if sys.platform != "win32":
            from .driver import TerminalDriver

            if app.driver_class is TerminalDriver.__base__:  # and not one chosen through TEXTUAL_DRIVER
                app.driver_class = TerminalDriver
            signals += [] if signal.getsignal(signal.SIGHUP) is signal.SIG_IGN else [signal.SIGHUP]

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
        with suppress(OSError):  # the terminal may be gone
            print(f"linepush: the game crashed. {keep_traceback(crash)}".rstrip(), file=sys.stderr)
        return 1
    return app.return_code or 0


def _trust_the_terminals_size() -> None:
    """Exported COLUMNS and LINES would override every resize. They stay only if the terminal knows no size."""
    with suppress(OSError, ValueError):
        if sys.__stdout__ and all(os.get_terminal_size(sys.__stdout__.fileno())):
            os.environ.pop("COLUMNS", None)
            os.environ.pop("LINES", None)
