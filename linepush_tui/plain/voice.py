"""Lines in and out: a sentence to a line, and words in place of marks."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module

from ..engine.text import printable

DIRECTIONS = {"L": "left", "R": "right", "U": "up", "D": "down"}
# The number that begins an entry of a list ends no sentence.
_SENTENCE = re.compile(r"(?:\d+\. )?.+?(?:[.!?](?= [^a-z])|$)")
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
            import_module("readline")
    with suppress(EOFError):
        while True:
            yield input()


def say(*texts: str) -> None:
    """Print each sentence on a line of its own. Breaking a long one is left to the terminal."""
    for text in texts:
        for sentence in _SENTENCE.findall(printable(text)):
            print(sentence.strip(), flush=True)


def in_words(note: str) -> str:
    """A note that was written for the screen."""
    note = re.sub(r"([←→↑↓])\1*", lambda run: f" {repeated(_ARROWS[run[1]], len(run[0]))} ", note)
    for mark, words in _MARKS.items():
        note = note.replace(mark, words)
    return re.sub(r" (?=[.,;:?](?: |$))", "", " ".join(note.split()))


def repeated(direction: str, times: int) -> str:
    return f"{direction} {times}" if times > 1 else direction
