"""Getting words out: a short line for each sentence, and words in place of marks."""

import re
import textwrap

from ..engine.text import printable

DIRECTIONS = {"L": "left", "R": "right", "U": "up", "D": "down"}
_LINE = 72
_MARKS = {"←": "left", "→": "right", "↑": "up", "↓": "down", "✓": "tick", "⌂": "home mark", "∩": "door mark"}
_MARKS |= {"✦": "mark", "•": "dot", "◆": "diamond", "★": "star", "×": "times"}


def say(*sentences: str) -> None:
    """Print each sentence that is not empty on a line of its own."""
    for sentence in sentences:
        for line in textwrap.wrap(printable(sentence), _LINE, break_long_words=False, break_on_hyphens=False):
            print(line, flush=True)


def in_words(note: str) -> list[str]:
    """The sentences of a note that was written for the screen."""
    for mark, word in _MARKS.items():
        note = note.replace(mark, f" {word} ")
    note = re.sub(r" (?=[.,;:](?: |$))", "", " ".join(note.split()))
    return re.split(r"(?<=[.!?]) (?=[A-Z])", note)
