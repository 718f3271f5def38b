"""Hearing of changes in folders from the system, without polling."""

import os
import sys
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
        self._replaced = False
        self._ended = threading.Event()

    def watch(self, folders: set[Path]) -> None:
        """Watch these folders in place of those before. Loading, starting and stopping never hold up the caller.

        Call it after each change. The system watches a folder and not its name, so one that has been replaced
        is only heard from again after this.
        """
        if folders != self._folders or self._replaced:
            self._ended.set()
            self._folders, self._replaced, self._ended = folders, False, threading.Event()
            if folders:
                threading.Thread(target=self._observe, args=(folders, self._ended), daemon=True).start()

    def dispatch(self, event: Any) -> None:
        """What watchdog calls."""
        if event.event_type not in _CHANGES:
            return
        touched = {Path(os.fsdecode(path)) for path in (event.src_path, event.dest_path) if path}
        if event.event_type != "modified" and touched & self._folders:
            self._replaced = True
            self._changed()
        elif {path.parent for path in touched} & self._folders:
            self._changed()

    def _observe(self, folders: set[Path], ended: threading.Event) -> None:
        # Watching is a comfort: where it cannot be had, the caller still finds changes when it next looks.
        with suppress(OSError, ImportError):
            from watchdog.events import DirDeletedEvent, DirMovedEvent
            from watchdog.observers import Observer

            observer: Any = Observer()
            observer.start()
            try:
                for folder in _to_schedule(folders):
                    with suppress(OSError):
                        # A folder above may be a busy one, whose files must not wake the game.
                        wanted = None if folder in folders else [DirDeletedEvent, DirMovedEvent]
                        observer.schedule(self, str(folder), event_filter=wanted)
                self._changed()
                ended.wait()
            finally:
                observer.stop()


def _to_schedule(folders: set[Path]) -> set[Path]:
    """The folders, and those above them, which alone tell that one has been renamed away."""
    if sys.platform != "darwin":
        return folders | {folder.parent for folder in folders}
    # macOS watches by name, and reports everything at any depth. For the user's own folder that is every cache
    # and download of every program, so that folder and those above it are left out.
    busy = Path(os.path.realpath(os.path.expanduser("~")))
    return {folder for folder in folders if not busy.is_relative_to(os.path.realpath(folder))}
