"""Runs jobs in a process of its own, so that they never slow the keys or delay quitting.

A thread would share the interpreter lock with the game. The process starts with the first job, takes one job at
a time, drops it when the next arrives, and ends as soon as the game's end of its pipe closes.
"""

from __future__ import annotations

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import IO, Any, NamedTuple, NoReturn

from ...engine.errors import LinepushError
from ..storage.crashes import keep_traceback

Listener = Callable[[Any], None]
_DONE, _FAILED, _PROGRESS = range(3)
_MOST_LAST_LINES = 400
"""Of what a worker prints before it dies. This holds the longest traceback that Python prints."""


class Listeners(NamedTuple):
    done: Listener
    failed: Listener
    progress: Listener = lambda _: None


class Worker:
    def __init__(self, deliver: Callable[[Callable[[], None]], object]) -> None:
        """`deliver` is called from another thread, and must pass its argument to the caller's thread."""
        self._deliver = deliver
        self._number = 0
        self._listeners: Listeners | None = None
        self._outbox: SimpleQueue[object] | None = None

    def submit(self, job: Callable[..., object], args: tuple[object, ...], listeners: Listeners) -> None:
        """Start a job in place of the current one."""
        self._number += 1
        self._listeners = listeners
        if self._outbox is None:
            self._outbox = SimpleQueue()
            threading.Thread(target=self._send, args=(self._outbox,), daemon=True).start()
        self._outbox.put((self._number, job, args))

    def another(self) -> Worker:
        """A worker of the same kind, for jobs that must not displace this one's."""
        return type(self)(self._deliver)

    def cancel(self) -> None:
        if self._listeners and self._outbox:
            self._listeners = None
            self._outbox.put((0, None, ()))

    def close(self) -> None:
        self._listeners = None
        if self._outbox:
            self._outbox.put(None)
            self._outbox = None

    def _send(self, outbox: SimpleQueue[object]) -> None:
        command = [sys.executable, "-P", "-X", "faulthandler", "-c", f"from {__name__} import serve; serve()"]
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
            "OPENBLAS_NUM_THREADS": "1",
            "PYTHONIOENCODING": "utf-8",
        }
        try:
            with subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=environment,
            ) as process:
                assert process.stdin
                receiver = threading.Thread(target=self._receive, args=(process, outbox), daemon=True)
                receiver.start()
                try:
                    while (message := outbox.get()) is not None:
                        pickle.dump(message, process.stdin)
                        process.stdin.flush()
                finally:
                    process.kill()
                    receiver.join()
        except OSError:
            self._deliver(partial(self._lost, outbox, ""))

    def _receive(self, process: subprocess.Popen[bytes], outbox: SimpleQueue[object]) -> None:
        assert process.stdout and process.stderr
        printed: deque[bytes] = deque(maxlen=_MOST_LAST_LINES)
        # Read all the time, since a full pipe would stop the worker.
        reader = threading.Thread(target=printed.extend, args=(process.stderr,), daemon=True)
        reader.start()
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._deliver(partial(self._hear, *pickle.load(process.stdout)))
        process.kill()
        reader.join()
        self._deliver(partial(self._lost, outbox, b"".join(printed).decode(errors="replace")))

    def _hear(self, number: int, kind: int, value: object) -> None:
        if number == self._number and (listeners := self._listeners):
            if kind != _PROGRESS:
                self._listeners = None
            listeners[kind](value)

    def _lost(self, outbox: SimpleQueue[object], printed: str) -> None:
        """The process has ended. Unless it was told to, the next job starts a new one."""
        if outbox is self._outbox:
            listeners = self._listeners
            advice = keep_traceback(printed) if printed else ""
            self.close()
            if listeners:
                listeners.failed(f"The search stopped unexpectedly. {advice or 'Try again.'}")


class InlineWorker(Worker):
    """Runs each job before returning, so that a snapshot never shows work in progress."""

    def submit(self, job: Callable[..., object], args: tuple[object, ...], listeners: Listeners) -> None:
        kind, value = _outcome(job, args, lambda *_: None)
        listeners[kind](value)


class Workers(NamedTuple):
    """Two, so that a verdict never waits for the solver."""

    judge: Worker
    solver: Worker

    @classmethod
    def inline(cls) -> Workers:
        return cls(InlineWorker(_never), InlineWorker(_never))

    def cancel(self) -> None:
        for worker in self:
            worker.cancel()

    def close(self) -> None:
        for worker in self:
            worker.close()


def _never(_call: object) -> None:
    """An inline worker has nothing to deliver."""


def _outcome(job: Callable[..., object], args: tuple[object, ...], report: Callable[..., None]) -> tuple[int, object]:
    try:
        return _DONE, job(report, *args)
    except LinepushError as error:
        return _FAILED, str(error)


class _Superseded(Exception):
    """Ends a job for which another is waiting."""


def serve() -> None:
    """The worker process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)
    # The pipes move off the standard streams. On Windows, loading a library such as NumPy's asks about standard
    # input, and would hang for as long as a thread is reading it. A stray print cannot garble a reply either.
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb") as replies, open(os.devnull, "r+b") as nothing:
        os.dup2(nothing.fileno(), 0)
        os.dup2(nothing.fileno(), 1)
        inbox: SimpleQueue[Any] = SimpleQueue()
        threading.Thread(target=_end_after, args=(partial(_listen, requests, inbox),), daemon=True).start()
        _end_after(partial(_work, inbox, replies))


def _end_after(task: Callable[[], None]) -> NoReturn:
    """Run one of the worker's two threads, and then end the process without waiting for the other."""
    try:
        task()
    except BaseException:
        traceback.print_exc()
        sys.stderr.flush()
    finally:
        os._exit(0)


def _listen(requests: IO[bytes], inbox: SimpleQueue[Any]) -> None:
    with suppress(EOFError):
        while True:
            inbox.put(pickle.load(requests))


def _work(inbox: SimpleQueue[Any], replies: IO[bytes]) -> None:
    def send(kind: int, value: object) -> None:
        pickle.dump((number, kind, value), replies)
        replies.flush()

    def report(progress: object = None) -> None:
        if not inbox.empty():
            raise _Superseded
        if progress is not None:
            send(_PROGRESS, progress)

    while True:
        number, job, args = inbox.get()
        if job and inbox.empty():
            with suppress(_Superseded):
                send(*_outcome(job, args, report))
