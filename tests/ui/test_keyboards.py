"""The bytes that real keyboards send, through a pseudo-terminal to the installed command."""

import fcntl
import signal
import struct
import termios

import pytest

pytest.importorskip("pty", reason="pseudo-terminals are POSIX only")
from tests.terminal import LINEPUSH, Terminal

MOAT = LINEPUSH, "play", "core", "--level", "Moat"
CTRL, CAPS_LOCK, NUM_LOCK = 4, 64, 128


def kitty(key, held=0, text=""):
    """A key in the kitty protocol, with the flags that Textual asks for."""
    code = key if isinstance(key, int) else ord(key)
    return f"\x1b[{code};{held + 1}{f';{ord(text)}' if text else ''}u"


def play(terminal, *steps):
    for keys, words in steps:
        terminal.send(keys)
        terminal.wait_for(words, 30)


def test_caps_lock_the_keypad_and_a_russian_layout():
    with Terminal(*MOAT) as terminal:
        play(
            terminal,
            ("", "Pushes 0"),
            ("D", "Pushes 1"),
            (kitty("w", CAPS_LOCK, "W"), "Pushes 2"),
            (kitty("u", CAPS_LOCK, "U"), "Pushes 1"),
            (kitty("z", CAPS_LOCK | CTRL), "Pushes 0"),
            (kitty(57418), "Pushes 1"),  # the keypad's 6 without Num Lock
            (kitty("й", 0, "й"), "й does nothing: switch to a Latin layout"),
            (kitty("я", CTRL), "Pushes 0"),
            (kitty("з", CTRL), "Find an action"),
            (kitty(57400, NUM_LOCK, "1") + kitty(57413, NUM_LOCK, "+") + kitty(57412) + kitty(57409), "› 1+-."),
        )
        terminal.send(kitty("с", CTRL))
        assert terminal.wait_for_exit() == 0 and terminal.restored


def test_the_editor_with_caps_lock_and_the_keypad(tmp_path):
    with Terminal(LINEPUSH, "edit", tmp_path / "new.toml") as terminal:
        play(
            terminal,
            ("", "new.toml"),
            ("R", "name"),
            ("Quiz\r", "1 Quiz"),
            (kitty(57414, NUM_LOCK), "Start 3x2"),
            (kitty(57413, NUM_LOCK, "+"), "Start 3x3"),
            (kitty(57412, NUM_LOCK, "-"), "Start 3x2"),
            ("\x03", "unsaved changes"),
        )
        terminal.send("S")
        assert terminal.wait_for_exit() == 0 and "Quiz" in (tmp_path / "new.toml").read_text()


def test_exported_columns_and_lines_do_not_pin_the_size():
    with Terminal(*MOAT, COLUMNS="80", LINES="24") as terminal:
        terminal.wait_for("Pushes 0")
        fcntl.ioctl(terminal.slave, termios.TIOCSWINSZ, struct.pack("HHHH", 30, 100, 0, 0))
        terminal.screen.resize(30, 100)
        terminal.process.send_signal(signal.SIGWINCH)
        while not terminal.text.splitlines()[29].endswith("q quit "):
            assert terminal.read(30), terminal.text
