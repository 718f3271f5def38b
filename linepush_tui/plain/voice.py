"""Lines in and out: a sentence to a line, and words in place of marks."""

import os
import re
import string
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from ..engine.goal import goal_board
from ..engine.text import printable
from ..game.words.notes import filled
from ..packs.level import Level
from ..theory.rings import rings_of

DIRECTIONS = {"L": "left", "R": "right", "U": "up", "D": "down"}
# The number that begins an entry of a list ends no sentence.
_SENTENCE = re.compile(r"(?:\d+\. )?.+?(?:[.!?](?= [^a-z])|$)")
_ACTIONS = {"push": '"left", "right", "up" or "down"', "choose": "the ring's name"}
"""The actions of a note that are not one command."""
_ARROWS = {"←": "left", "→": "right", "↑": "up", "↓": "down"}
_MARKS = {"•": "misplaced token", "◆": "A diamond", "∩": "An arch", "✓": "tick", "⌂": "a house", "✦": "mark"}


def typed_lines() -> Iterator[str]:
    """What the player types. Blank lines in a pipe are only layout."""
    if not sys.stdin:
        return
    if reconfigure := getattr(sys.stdin, "reconfigure", None):
        # What comes down a pipe is data, like what goes into one, and must not depend on the code page.
        reconfigure(encoding=None if sys.stdin.isatty() else "utf-8-sig", errors="replace")
    if not (sys.stdin.isatty() and sys.stdout and sys.stdout.isatty()):
        yield from (line for line in sys.stdin if line.strip())
        return
    # Importing readline gives `input` its line editing. Windows has none, and its console edits lines itself.
    if os.environ.get("TERM") != "dumb":
        with suppress(ImportError):
            _ignore_stray_escapes(import_module("readline"))
    with suppress(EOFError):
        while True:
            yield input()


def _ignore_stray_escapes(readline: ModuleType) -> None:
    """Readline joins Esc to the next key, however late that comes, so Esc and then "RULD" would play ULD."""
    # O begins an arrow key, and b and f move by a word. No line that has lost one of these still plays.
    keys = [key for key in string.ascii_letters + string.digits + "()+-, ←→↑↓" if key not in "Obf"]
    if "libedit" in (readline.__doc__ or ""):
        lines = [f'bind "\\e{key}" ed-insert' for key in keys]
    else:
        lines = ["$if mode=emacs", *(f'"\\e{key}": "{key}"' for key in keys), r'"\e\r": accept-line', "$endif"]
    for line in lines:
        readline.parse_and_bind(line)


def say(*texts: str) -> None:
    """Print each sentence on a line of its own. Breaking a long one is left to the terminal."""
    for text in texts:
        for sentence in _SENTENCE.findall(printable(text)):
            print(sentence.strip(), flush=True)


def in_words(note: str, level: Level) -> str:
    """A note or a tip, with a command for each action that it names, and words for the screen's marks."""

    def command(action: str) -> str:
        if action.startswith("turn-") and (rings := rings_of(goal_board(level.goal))):
            action = action.replace("turn", rings[0].name)
        return _ACTIONS.get(action) or f'"{action.removeprefix("turn-").replace("-", " ")}"'

    note = filled(note, level, command, lambda _, ring: ring.name)
    note = re.sub(r"([←→↑↓])\1*", lambda same: f" {repeated(_ARROWS[same[1]], len(same[0]))} ", note)
    for mark, words in _MARKS.items():
        note = note.replace(mark, words)
    return re.sub(r" (?=[.,;:?](?: |$))", "", " ".join(note.split()))


def repeated(direction: str, times: int) -> str:
    return f"{direction} {times}" if times > 1 else direction
