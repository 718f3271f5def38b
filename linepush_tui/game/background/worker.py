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
from enum import Enum, auto
from functools import partial
from queue import SimpleQueue
from typing import IO, Any, NamedTuple, NoReturn

from ...engine.errors import LinepushError
from ..storage.crashes import keep_traceback
from .upgrade import START_AGAIN, guard_imports, was_upgraded

Listener = Callable[[Any], None]
Task = Callable[..., object]
_MOST_LAST_LINES = 400
"""Of what a worker prints before it dies. This holds the longest traceback that Python prints."""


class Listeners(NamedTuple):
    """Exactly one of `done`, `failed` and `cancelled` is called for each job."""

    done: Listener
    failed: Callable[[str], None]
    progress: Listener = lambda _: None
    cancelled: Callable[[], None] = lambda: None


class State(Enum):
    RUNNING = auto()
    DONE = auto()
    FAILED = auto()
    CANCELLED = auto()


class Job:
    """A task that a worker was given. It always ends, and its listeners hear how."""

    def __init__(self, listeners: Listeners | None = None, drop: Callable[[], None] = lambda: None) -> None:
        """`drop` stops the work. A job without listeners has ended already, and stands in until there is a real one."""
        self._listeners, self._drop = listeners, drop
        self.state = State.RUNNING if listeners else State.CANCELLED
        self.progress: Any = None
        """The task's last report."""

    @property
    def running(self) -> bool:
        return self.state is State.RUNNING

    def cancel(self) -> bool:
        """Says whether it was still running."""
        was_running = self.running
        if was_running:
            self._drop()
            self.hear(State.CANCELLED, None)
        return was_running

    def hear(self, state: State, value: Any) -> None:
        """Take in a report of progress, or the job's end."""
        if not (self.running and self._listeners):
            return
        self.state = state
        if state is State.RUNNING:
            self.progress = value
            self._listeners.progress(value)
        elif state is State.DONE:
            self._listeners.done(value)
        elif state is State.FAILED:
            self._listeners.failed(value)
        else:
            self._listeners.cancelled()


class Worker:
    def __init__(self) -> None:
        self.deliver: Callable[[Callable[[], None]], object] = lambda _call: None
        """Is called from another thread, and must pass its argument to the game's thread. The front end sets it."""
        self._number = 0
        self._job = Job()
        self._outbox: SimpleQueue[object] | None = None

    def submit(self, task: Task, args: tuple[object, ...], listeners: Listeners) -> Job:
        """Start a job, which cancels the current one."""
        self.cancel()
        self._number += 1
        self._job = job = Job(listeners, self._drop)
        self._start(task, args)
        return job

    @property
    def busy(self) -> bool:
        return self._job.running

    def cancel(self) -> None:
        self._job.cancel()

    def close(self) -> None:
        self.cancel()
        if self._outbox:
            self._outbox.put(None)
            self._outbox = None

    def _start(self, task: Task, args: tuple[object, ...]) -> None:
        if self._outbox is None:
            self._outbox = SimpleQueue()
            threading.Thread(target=self._send, args=(self._outbox,), daemon=True).start()
        self._outbox.put((self._number, task, args))

    def _drop(self) -> None:
        if self._outbox:
            self._outbox.put((0, None, ()))

    def _send(self, outbox: SimpleQueue[object]) -> None:
        if was_upgraded():
            self.deliver(partial(self._lost, outbox, ""))
            return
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
            self.deliver(partial(self._lost, outbox, ""))

    def _receive(self, process: subprocess.Popen[bytes], outbox: SimpleQueue[object]) -> None:
        assert process.stdout and process.stderr
        printed: deque[bytes] = deque(maxlen=_MOST_LAST_LINES)
        # Read all the time, since a full pipe would stop the worker.
        reader = threading.Thread(target=printed.extend, args=(process.stderr,), daemon=True)
        reader.start()
        with suppress(EOFError, OSError, pickle.UnpicklingError, LinepushError):  # the last is an import refused
            while True:
                self.deliver(partial(self._hear, *pickle.load(process.stdout)))
        process.kill()
        reader.join()
        self.deliver(partial(self._lost, outbox, b"".join(printed).decode(errors="replace")))

    def _hear(self, number: int, state: State, value: object) -> None:
        if number == self._number:
            self._job.hear(state, value)

    def _lost(self, outbox: SimpleQueue[object], printed: str) -> None:
        """The process has ended. Unless it was told to, the next job starts a new one."""
        if outbox is self._outbox:
            outbox.put(None)
            self._outbox = None
            self._job.hear(State.FAILED, START_AGAIN if was_upgraded() else _crash_message(printed))


def _crash_message(printed: str) -> str:
    advice = keep_traceback(printed) if printed else ""
    return f"The search stopped unexpectedly. {advice or 'Try again.'}"


class InlineWorker(Worker):
    """Finishes each job before `submit` returns, so that the game never shows work in progress."""

    def _start(self, task: Task, args: tuple[object, ...]) -> None:
        self._job.hear(*_outcome(task, args, lambda *_: None))


def _outcome(task: Task, args: tuple[object, ...], report: Callable[..., None]) -> tuple[State, object]:
    try:
        return State.DONE, task(report, *args)
    except LinepushError as error:
        return State.FAILED, str(error)


class _Superseded(Exception):
    """Ends a job for which another is waiting."""


def serve() -> None:
    """The worker process."""
    guard_imports()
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


def _end_after(thread: Callable[[], None]) -> NoReturn:
    """Run one of the worker's two threads, and then end the process without waiting for the other."""
    try:
        thread()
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
    def send(state: State, value: object) -> None:
        pickle.dump((number, state, value), replies)
        replies.flush()

    def report(progress: object = None) -> None:
        if not inbox.empty():
            raise _Superseded
        if progress is not None:
            send(State.RUNNING, progress)

    while True:
        number, task, args = inbox.get()
        if task and inbox.empty():
            with suppress(_Superseded):
                send(*_outcome(task, args, report))
