"""Textual's pilot sleeps until the process uses little CPU. That is slow, and on a loaded machine only a guess."""

import asyncio

from textual import app, pilot, screen
from textual.message_pump import active_app


async def come_to_rest(*_seconds):
    """Run the app until no task has anything to do, and no frame or resize is waiting for its timer."""
    running, loop = active_app.get(), asyncio.get_running_loop()
    while True:
        await asyncio.sleep(0)
        if loop._ready:
            continue
        if running._resize_timer:
            running._check_resize()
        elif running.screen_stack and running.screen._update_timer._active.is_set():
            running.screen._on_timer_update()
        else:
            return


def replace_idle_waits():
    screen.UPDATE_PERIOD = 0.001  # `snapshot` has no pilot, and waits for each frame
    for module in app, pilot:
        assert hasattr(module, "wait_for_idle"), "Textual has renamed its wait"
        module.wait_for_idle = come_to_rest
