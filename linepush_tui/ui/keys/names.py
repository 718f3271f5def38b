"""Textual's names for keys, and how a player reads them."""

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
    return " ".join(texts)
