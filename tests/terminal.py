"""Running a program in a real pseudo-terminal, with pyte as the screen. The benchmarks use this too."""

import fcntl
import multiprocessing
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import sysconfig
import termios
import time
from pathlib import Path
from types import SimpleNamespace

import pyte

LINEPUSH = str(Path(sysconfig.get_path("scripts")) / "linepush")
KEYS = {"U": "\x1b[A", "D": "\x1b[B", "R": "\x1b[C", "L": "\x1b[D"}


def arrows(moves):
    return "".join(KEYS[side] for side in moves)


class Terminal:
    def __init__(self, *command, size=(80, 24), cwd=None, **environment):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
        self.modes = termios.tcgetattr(self.slave)
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.output, self._shown = b"", 0
        inherited = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES", "STY")}
        usual = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8", "LC_ALL": "C.UTF-8"}
        self.began = time.perf_counter()
        self.process = self._start(command, cwd, inherited | usual | environment)

    def _start(self, command, cwd, environment):
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), self.slave)
        return subprocess.Popen(command, cwd=cwd, env=environment, start_new_session=True, **streams)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def send(self, keys):
        os.write(self.master, keys.encode())

    def resize(self, columns, rows):
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        self.screen.resize(rows, columns)
        self.process.send_signal(signal.SIGWINCH)

    def read(self, seconds):
        """Whatever arrives first within the time."""
        data = os.read(self.master, 1 << 16) if select.select([self.master], [], [], seconds)[0] else b""
        self.output += data
        return data

    def settle(self, seconds=0.2):
        while self.read(seconds):
            pass

    @property
    def text(self):
        # pyte mistakes the kitty keyboard protocol's private sequences for text.
        self._stream.feed(self.output[self._shown :].replace(b"\x1b[<u", b""))
        self._shown = len(self.output)
        return "\n".join(self.screen.display)

    def wait_for(self, words, seconds=60):
        deadline = time.monotonic() + seconds
        while words not in self.text:
            assert time.monotonic() < deadline, f"no {words!r} on the screen:\n{self.text}"
            self.read(0.05)

    def wait_for_exit(self, seconds=60):
        deadline = time.monotonic() + seconds
        while self.process.poll() is None:
            assert time.monotonic() < deadline, f"still running:\n{self.text}"
            self.read(0.02)
        self.settle(0.01)
        return self.process.returncode

    @property
    def restored(self):
        """Whether the program left the terminal as it found it."""
        last = self.output.rfind
        undone = (
            last(b"?1049l") > last(b"?1049h") and last(b"?25h") > last(b"?25l") and last(b"?1000l") > last(b"?1000h")
        )
        return undone and termios.tcgetattr(self.slave) == self.modes


class ForkedGame(Terminal):
    """The game, forked from a process that has loaded it, which spares most of a launch. It can only be killed."""

    def _start(self, command, cwd, environment):
        forking = multiprocessing.get_context("forkserver")
        forking.set_forkserver_preload(
            ["pytest", "pyte", "linepush_tui.ui.launch", "linepush_tui.ui.screens.game.play"]
        )
        process = forking.Process(target=_play, args=(os.ttyname(self.slave), list(map(str, command[1:])), environment))
        process.start()
        return SimpleNamespace(kill=process.kill, wait=process.join)


def _play(terminal, arguments, environment):
    from linepush_tui.cli import main

    os.environ.clear()
    os.environ.update(environment)
    os.login_tty(os.open(terminal, os.O_RDWR))
    # The streams that were inherited are closed, or still take themselves for files.
    with open(0) as sys.stdin, open(1, "w") as sys.stdout, open(2, "w") as sys.stderr:
        sys.__stdin__, sys.__stdout__, sys.__stderr__ = sys.stdin, sys.stdout, sys.stderr
        main(arguments)
