"""Text from packs and players: split into visible characters, and made harmless to print."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches

# Controls, line separators, direction overrides, surrogates and the two code points that XML forbids.
# Left to compile on first use: a class beyond Latin-1 takes a millisecond, and most text never needs it.
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
_JOINER = "\u200d"
# The viramas that fuse two consonants: Devanagari, Bengali, Gujarati, Oriya, Telugu and Malayalam.
_LINKERS = "\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d"


def printable(text: str) -> str:
    """One line of text with nothing in it that a terminal would obey."""
    return text if text.isprintable() else re.sub(_UNSAFE, _stand_in, text)


def _stand_in(match: re.Match[str]) -> str:
    char = match.group()
    if char in "\t\n\r":
        return " "
    return chr(0x2400 + ord(char)) if char < " " else "\ufffd"


def characters(text: str) -> list[str]:
    """Split text as a reader would: accents, syllables, emoji sequences and flags stay whole."""
    return list(text) if text.isascii() else _split(text, lambda *pair: _continues(*pair) or _in_syllable(*pair))


def code_characters(text: str) -> list[str]:
    """The split that share codes are defined by. It parts some syllables, and must never change."""
    return list(text) if text.isascii() else _split(text, _continues)


def _split(text: str, continues: Callable[[str, str], bool]) -> list[str]:
    found: list[str] = []
    for char in text:
        if found and char != "." and found[-1] != "." and continues(found[-1], char):
            found[-1] += char
        else:
            found.append(char)
    return found


def _continues(before: str, char: str) -> bool:
    if _is_flag_half(char):
        return len(before) == 1 and _is_flag_half(before)
    return (
        _JOINER in (char, before[-1])
        or unicodedata.category(char).startswith("M")
        or "\U0001f3fb" <= char <= "\U0001f3ff"  # skin tones
        or "\U000e0020" <= char <= "\U000e007f"  # tags of regional flags
    )


def _in_syllable(before: str, char: str) -> bool:
    """Letters that Unicode's grapheme rules join to the one before, although they are no combining marks."""
    last = before[-1]
    if char in "\u0e33\u0eb3":  # Thai and Lao AM
        return "\u0e01" <= last <= "\u0eff"
    if char in "\uff9e\uff9f":  # half-width voicing marks
        return "\uff66" <= last <= "\uff9d"
    if "\u1160" <= char <= "\u11ff":  # Hangul vowels and finals that have no composed form
        return "\u1100" <= last <= "\u11ff" or "\uac00" <= last <= "\ud7a3"
    return last in _LINKERS and ord(last) >> 7 == ord(char) >> 7 and char.isalpha()


def _is_flag_half(char: str) -> bool:
    return "\U0001f1e6" <= char <= "\U0001f1ff"


def clipped(text: str, most: int = 40) -> str:
    """Printable text, cut short enough to stand inside a message."""
    return printable(text if len(text) <= most else text[: most - 3] + "...")


def counted(count: int, noun: str) -> str:
    """'1 push', '2 pushes', '1,200 tokens'."""
    ending = "" if count == 1 else "es" if noun.endswith("sh") else "s"
    return f"{count:,} {noun}{ending}"


def listed(things: Sequence[str]) -> str:
    """'a', 'a and b', 'a, b and c'."""
    return f"{', '.join(things[:-1])} and {things[-1]}" if things[1:] else things[0]


def suggestion(word: str, choices: Iterable[str], likeness: float = 0.7) -> str:
    """' Did you mean "goal"?', or nothing when no choice is close."""
    close = get_close_matches(word[:100].casefold(), list(choices), n=1, cutoff=likeness)
    return f' Did you mean "{clipped(close[0])}"?' if close else ""
