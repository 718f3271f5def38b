"""One name for a key, whatever Caps Lock, the keypad, the layout and the terminal made of it, and how it is shown."""

import re
import unicodedata
from collections.abc import Sequence

from textual.keys import key_to_character

_SHORT = {
    "left": "←",
    "up": "↑",
    "down": "↓",
    "right": "→",
    "escape": "esc",
    "pageup": "pgup",
    "pagedown": "pgdn",
    "delete": "del",
    "plus": "+",
    "minus": "-",
    "slash": "/",
    "backslash": "\\",
    "at": "@",
    "underscore": "_",
    "space": "space",
    "enter": "enter",
    "tab": "tab",
    "backspace": "backspace",
}
# The kitty protocol tells the keypad's signs from the main ones.
_KEYPAD = {
    "add": "plus",
    "subtract": "minus",
    "decimal": "full_stop",
    "separator": "comma",
    "multiply": "asterisk",
    "divide": "slash",
    "equal": "equals_sign",
}
# Where letters sit, for terminals that do not say. The Q key is left out, so that only the C key quits.
_LAYOUTS = [
    ("ؤزแㅊცमच", "ccccccc"),  # Arabic, Persian, Thai, Korean, Georgian, and Hindi's InScript and Bolnagri
    ("цукенгшщзфывапролдячсмить", "wertyuiopasdfghjklzxcvbnm"),
    ("і", "s"),
    ("ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"),
    ("קראטוןםפשדגכעיחלךזסבהנמצ", "ertyuiopasdfghjklzxcvbnm"),
]
_LATIN = {letter: latin for letters, keys in _LAYOUTS for letter, latin in zip(letters, keys, strict=True)}

SENT_ALIKE = {
    "ctrl+@": ("ctrl+space", "ctrl+at", "ctrl+2"),
    "ctrl+underscore": ("ctrl+slash", "ctrl+minus"),
    "ctrl+left": ("alt+b",),
    "ctrl+right": ("alt+f",),
    **{f"shift+{key}": (key,) for key in ("backspace", "enter", "space", "escape")},
    **{f"{held}+backspace": ("backspace",) for held in ("ctrl", "alt", "ctrl+shift")},
}
"""Keys that only the kitty protocol tells apart. One that no action has goes to the action of a key like it."""
# Ctrl with h, i or m is missing, since it arrives as backspace, tab or enter. F3 with a modifier looks like a report.
_CLASSIC = re.compile(
    r"(?!f1[3-9]|f2\d)[^+]+"
    r"|shift\+tab"
    r"|((alt|ctrl|shift)\+)+(left|right|up|down|home|end|insert|delete|pageup|pagedown|f[124-9]|f1[0-2])"
    r"|ctrl\+([a-gj-ln-z]|backslash|right_square_bracket|circumflex_accent|underscore)"
    r"|alt\+[^\W\d_]"
)


def is_foreign(character: str) -> bool:
    """Whether it is a letter, or a vowel sign, of another script than the Latin one."""
    name = unicodedata.name(character, "")
    return unicodedata.category(character)[0] in "LM" and not name.startswith("LATIN") and "ORDINAL" not in name


def works_everywhere(key: str) -> bool:
    """Whether the key can be told from all others in a terminal without the kitty protocol, such as xterm or tmux."""
    return bool(_CLASSIC.fullmatch(key)) or any(key in alike for alike in SENT_ALIKE.values())


def usual_key(key: str, character: str | None) -> tuple[str, str | None]:
    """The key as the tables name it, and the text that it types. Only the text keeps its case."""
    modifiers, plus, base = key.rpartition("+")
    if base in _KEYPAD:
        base = _KEYPAD[base]
        if modifiers in ("", "shift"):
            return base, character or key_text(base)
    elif len(base) == 1 and base.isalpha():
        if modifiers == "shift":
            return base.lower()[0], character or base.upper()[0]
        base = base.lower()[0]
        if modifiers == "ctrl":
            base = _LATIN.get(base, base)
    return modifiers + plus + base, character


def key_text(key: str) -> str:
    modifiers, plus, base = key.rpartition("+")
    return modifiers + plus + (_SHORT.get(base) or key_to_character(base) or base)


def keys_text(keys: Sequence[str]) -> str:
    """Several keys in little room: ←↑↓→, shift+↑↓, 1-9, n p."""
    texts = [key_text(key) for key in keys]
    if len({text[:-1] for text in texts}) == 1 and all(text[-1] in "←↑↓→" for text in texts):
        return texts[0][:-1] + "".join(text[-1] for text in texts)
    if len(texts) > 2 and "".join(texts) in "0123456789":
        return f"{texts[0]}-{texts[-1]}"
    return "1-9 0" if "".join(texts) == "1234567890" else " ".join(texts)
