"""Textual's POSIX driver, made to outlast bad input and to notice that its terminal has gone."""

import codecs
import os
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, cast

from textual.drivers import linux_driver


class _Decoder(codecs.getincrementaldecoder("utf-8")):  # type: ignore[misc]
    """Textual's own dies on input that is not UTF-8, such as an é typed in a Latin-1 terminal."""

    def __init__(self) -> None:
        super().__init__("replace")

    def decode(self, data: bytes, final: bool = False) -> str:
        if not data:
            raise EOFError  # Textual would ask again at once, and for ever
        return str(super().decode(data, final))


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


class TerminalDriver(linux_driver.LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = cast(Any, _Output(cast(IO[str], self._file)))
        vars(linux_driver)["getincrementaldecoder"] = lambda _name: _Decoder

    def run_input_thread(self) -> None:
        try:
            super().run_input_thread()
        except (EOFError, OSError):
            # No signal says so if SIGHUP is ignored, or if the terminal is not the controlling one.
            with suppress(RuntimeError):  # the game has ended
                self._loop.call_soon_threadsafe(lambda: self._app.exit(return_code=128 + signal.SIGHUP))
