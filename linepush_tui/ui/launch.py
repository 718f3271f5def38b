"""Running the game in a real terminal."""

from __future__ import annotations

import asyncio
import signal
import sys
from codecs import getincrementaldecoder
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Any

from textual.screen import Screen

from ..game.catalog import Spot
from ..game.storage import paths
from ..game.storage.store import Store
from ..packs.locate import Shelf
from .app import LinepushApp
from .drawing.theme import Look
from .navigator import Navigator

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft


def build_app(
    store: Store,
    look: Look,
    *,
    shelf: Shelf | None = None,
    spot: Spot | None = None,
    draft: PackDraft | None = None,
    edit_level: int | None = None,
    still: bool = False,
) -> LinepushApp:
    """The app, opening on a pack to edit, a level to play, or else the picker."""

    def opening(navigator: Navigator) -> Screen[None]:
        return navigator.editor(draft, lambda: app.exit(), edit_level) if draft else navigator.first_screen(spot)

    app = LinepushApp(store, look, opening, shelf=shelf, still=still)
    return app


def _tolerate_stray_bytes() -> None:
    """Textual's POSIX driver dies on input that is not UTF-8, such as an é typed in a Latin-1 terminal."""
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        vars(linux_driver)["getincrementaldecoder"] = lambda name: partial(getincrementaldecoder(name), "replace")


def launch(**opening: Any) -> int:
    """Run until the player quits, and return the exit status."""
    _tolerate_stray_bytes()
    with closing(Store(paths.progress_file())) as store:
        app = build_app(store, Look.detect(), **opening)

        def stop(number: int, _frame: object) -> None:
            # Leave through Textual, which puts the terminal back as it was.
            try:
                asyncio.get_running_loop().call_soon_threadsafe(lambda: app.exit(return_code=128 + number))
            except RuntimeError:
                raise SystemExit(128 + number) from None

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        app.run()
    return app.return_code or 0
