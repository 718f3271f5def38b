"""The player's own progress, open for as long as a game runs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from ...engine.errors import LinepushError
from . import paths
from .progress_file import ProgressFile
from .store import Store


@contextmanager
def open_progress() -> Iterator[Store]:
    """With what an earlier installation left in another folder. However the game ends, the file is left whole."""
    path = paths.progress_file()
    with closing(Store(path)) as store, _when_the_console_closes(ProgressFile(path).commit):
        for other in paths.other_progress_files():
            from .merging import merge  # Most launches have no other folder.

            with suppress(LinepushError):
                merge(other, path)
                store.reload()
        yield store


@contextmanager
def _when_the_console_closes(last_act: Callable[[], None]) -> Iterator[None]:
    """Windows sends no signal for this. It calls a handler in a new thread, and ends the process when that returns."""
    if sys.platform != "win32":
        yield
    else:
        import ctypes
        from ctypes import wintypes

        close_event = 2  # Ctrl+C and Ctrl+Break come before it; logging off and shutting down come after.

        def handle(event: int) -> bool:
            if event >= close_event:
                last_act()
            return False

        handler = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.DWORD)(handle)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
