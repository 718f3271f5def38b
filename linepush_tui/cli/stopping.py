"""Keeping what is finished when a command is stopped: by Ctrl+C, by `kill`, or by closing its terminal."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

_STOPS = [number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGHUP")]


@contextmanager
def finishing_with(finish: Callable[[], object]) -> Iterator[None]:
    """Run the block and then `finish`, however the block ends. A signal stops the block, but never `finish`."""
    received: list[int] = []
    finishing = False

    def stop(number: int, _frame: object) -> None:
        received.append(number)
        # A hang-up often comes twice, and the second must not disturb the way out.
        if not finishing and len(received) == 1:
            _leave(number)

    with ExitStack() as handlers:
        if threading.current_thread() is threading.main_thread():
            for number in _STOPS:
                if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
                    handlers.callback(signal.signal, number, signal.signal(number, stop))
        try:
            yield
        finally:
            finishing = True
            finish()
    if received:
        _leave(received[0])


def _leave(number: int) -> None:
    if number == signal.SIGINT:
        raise KeyboardInterrupt
    sys.exit(128 + number)
