"""Hearing of changes in folders from the system, without polling."""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

_CHANGES = {"created", "deleted", "modified", "moved"}


class Watcher:
    def __init__(self, changed: Callable[[], object]) -> None:
        """`changed` is called from another thread, and once more whenever watching has begun."""
        self._changed = changed
        self._folders: set[Path] = set()
        self._ended = threading.Event()

    def watch(self, folders: set[Path]) -> None:
        """In place of the folders before. Loading, starting and stopping never hold up the caller."""
        if folders != self._folders:
            self._ended.set()
            self._folders, self._ended = folders, threading.Event()
            if folders:
                threading.Thread(target=self._run, args=(folders, self._ended), daemon=True).start()

    def dispatch(self, event: Any) -> None:
        """What watchdog calls."""
        if event.event_type in _CHANGES:
            self._changed()

    def _run(self, folders: set[Path], ended: threading.Event) -> None:
        # Watching is a comfort: where it cannot be had, the caller still finds changes when it next looks.
        with suppress(OSError):
            from watchdog.observers import Observer

            observer: Any = Observer()
            observer.start()
            try:
                for folder in folders:
                    with suppress(OSError):
                        observer.schedule(self, str(folder))
                self._changed()
                ended.wait()
            finally:
                observer.stop()
