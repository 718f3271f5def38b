"""A screen that shows what day it is, and so must turn over at midnight."""

import asyncio

from ..full import FullScreen


class DatedScreen(FullScreen):
    """It sleeps until midnight with one timer. A sleeping computer stops that, so regaining focus redraws too."""

    _midnight: asyncio.TimerHandle | None = None

    def on_mount(self) -> None:
        self.watch(self.app, "app_focus", self.redraw_if_shown, init=False)

    def on_unmount(self) -> None:
        self._stop_waiting()

    def redraw(self) -> None:
        # The timer is set first, so that a midnight which passes during the drawing is not missed.
        self._stop_waiting()
        wait = self.app.world.clock.delay(self.app.world.clock.seconds_to_midnight())
        self._midnight = asyncio.get_running_loop().call_later(wait, self.call_later, self.redraw_if_shown)
        super().redraw()

    def redraw_if_shown(self) -> None:
        """A screen that is covered is redrawn when it comes back."""
        if self.is_attached and self.is_current:
            self.redraw()

    def _stop_waiting(self) -> None:
        if self._midnight:
            self._midnight.cancel()
