"""Warnings about labels that look the same, or like nothing at all, but differ in their code points."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from ...engine.text import clipped
from ..level import Level

# Variation selectors, the soft hyphen, marks of direction, joiners, fillers and the blank Braille cell.
_UNSEEN = "[\ufe00-\ufe0f\xad\u034f\u061c\u180e\u200c-\u200f\u202a-\u202e\u2061-\u2069\u115f\u1160\u2800\u3164\uffa0]"
# Cyrillic, Greek and signs that fonts draw like a Latin letter.
_TWINS = str.maketrans(
    "АВЕКМНОРСТХУІЈЅаеорсхуіјѕ" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον" + "×♥♯−–‐",
    "ABEKMHOPCTXYIJSaeopcxyijs" + "ABEZHIKMNOPTYXov" + "x❤#---",
)


def in_level(level: Level) -> Iterator[str]:
    labels = level.labels
    if (joined := "".join(labels)).isascii() and joined.isprintable():
        return
    first: dict[str, str] = {}
    for label in sorted(labels):
        if not (look := _look(label)) or unicodedata.category(look[0]) == "Cc":
            yield f'the invisible {_points(label)} is read as a token. Delete it, or write "." for an empty cell.'
        elif (twin := first.setdefault(look, label)) != label:
            yield f"{_described(twin)} and {_described(label)} look alike, but are two labels. Use one of them."


def in_colors(colored: Collection[str], labels: Collection[str]) -> Iterator[str]:
    """A colour given to no label, but to something much like one."""
    if idle := [name for name in colored if name not in labels]:
        plain = set(labels).difference(colored)
        looks = {_look(label).casefold(): label for label in sorted(plain)}
        for name in idle:
            if twin := looks.get(_look(name).casefold()):
                yield f"[colors]: no grid has {_described(name)}. Did you mean {_described(twin)}?"


def visible_part(label: str) -> str:
    return re.sub(_UNSEEN, "", label)


def _look(label: str) -> str:
    """The same string for labels that look the same."""
    # Full NFKC would also equate 2 with ² and ②, which nobody confuses.
    chars = (
        unicodedata.normalize("NFKC", char)
        if unicodedata.decomposition(char).startswith(("<wide", "<narrow", "<compat"))
        else char
        for char in visible_part(label)
    )
    return unicodedata.normalize("NFC", "".join(chars)).translate(_TWINS)


def _points(label: str) -> str:
    return " ".join(f"U+{ord(char):04X}" for char in label[:4])


def _described(label: str) -> str:
    return f'"{clipped(label, 12)}"' + ("" if label.isascii() else f" ({_points(label)})")
