"""Getting words out: a short line for each sentence, and words in place of marks."""

import re
import textwrap

from ..engine.text import printable

DIRECTIONS = {"L": "left", "R": "right", "U": "up", "D": "down"}
_LINE = 72
_ARROWS = {"←": "left", "→": "right", "↑": "up", "↓": "down"}
_MARKS = {"•": "misplaced token", "◆": "A diamond", "∩": "An arch", "✓": "tick", "⌂": "a house", "✦": "mark"}


def say(*sentences: str) -> None:
    """Print each sentence that is not empty on a line of its own."""
    for sentence in sentences:
        for line in textwrap.wrap(printable(sentence), _LINE, break_long_words=False, break_on_hyphens=False):
            print(line, flush=True)


def in_words(note: str) -> list[str]:
    """The sentences of a note that was written for the screen."""
    note = re.sub(r"([←→↑↓])\1*", lambda run: f" {_ARROWS[run[1]]}{f' {len(run[0])}' * (len(run[0]) > 1)} ", note)
    for mark, words in _MARKS.items():
        note = note.replace(mark, words)
    note = re.sub(r" (?=[.,;:?](?: |$))", "", " ".join(note.split()))
    return re.split(r"(?<=[.!?]) (?=[A-Z])", note)
