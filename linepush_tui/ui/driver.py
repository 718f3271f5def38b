"""Textual's POSIX driver, made to outlast bad input and to notice that its terminal has gone.

A driver is extended through the attributes of its base class, so this is the one module beside internals.py that
uses private ones: `_file`, `_loop` and `_app`.
"""

import os
import select
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import IO, Any, cast

from textual.drivers.linux_driver import LinuxDriver

from .terminal_input import TerminalInput

_POLL_SECONDS = 0.1
_HUNG_UP = 129
"""The exit status that a shell gives for SIGHUP."""
_TEXTUALS_KITTY_FLAGS, _WITH_PLACES = "\x1b[>25u", "\x1b[>29u"
"""Flag 4 of the kitty protocol also reports where each key sits, so that Ctrl+C is found on any layout."""


class _Output:
    """If a write failed, Textual's writing thread would die, and the game would then wait for it for ever."""

    def __init__(self, file: IO[str]) -> None:
        self._file = file

    def write(self, text: str) -> None:
        self._attempt(lambda: self._file.write(text))

    def flush(self) -> None:
        self._attempt(self._file.flush)

    def fileno(self) -> int:
        return self._file.fileno()

    def _attempt(self, act: Callable[[], object]) -> None:
        try:
            act()
        except OSError:
            if not self._file.isatty():
                # What is still buffered must go somewhere, or Python fails on it at exit.
                with open(os.devnull, "w") as nowhere:
                    os.dup2(nowhere.fileno(), self.fileno())


class TerminalDriver(LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = cast(Any, _Output(cast(IO[str], self._file)))

    def write(self, data: str) -> None:
        super().write(_WITH_PLACES if data == _TEXTUALS_KITTY_FLAGS else data)

    def run_input_thread(self) -> None:
        try:
            reader = TerminalInput(monotonic())
            while not self.exit_event.is_set():
                for event in reader.take(self._read(), monotonic()):
                    self.process_message(event)
        except EOFError:
            # No signal says so if SIGHUP is ignored, or if the terminal is not the controlling one.
            self._in_the_app(lambda: self._app.exit(return_code=_HUNG_UP))
        except Exception as error:
            self._in_the_app(self._app.call_later, _raise, error)

    def _read(self) -> bytes:
        """What arrives in a moment, which may be nothing."""
        try:
            if not select.select([self.fileno], [], [], _POLL_SECONDS)[0]:
                return b""
            if data := os.read(self.fileno, 4096):
                return data
        except OSError as error:
            raise EOFError from error
        raise EOFError

    def _in_the_app(self, call: Callable[..., object], *arguments: object) -> None:
        with suppress(RuntimeError):  # the game has ended
            self._loop.call_soon_threadsafe(call, *arguments)


def _raise(error: Exception) -> None:
    """Raised inside the app, the input thread's error ends the game as any other crash does."""
    raise error
