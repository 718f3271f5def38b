"""One name for a key, whatever Caps Lock, the keypad, the layout and the terminal's protocol made of it."""

import unicodedata

from .names import key_text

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
_LAYOUTS = [
    ("йукенгшщзфывапролдячсмить", "qertyuiopasdfghjklzxcvbnm"),
    ("і", "s"),
    ("ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"),
    ("קראטוןםפשדגכעיחלךזסבהנמצ", "ertyuiopasdfghjklzxcvbnm"),
]
# The Russian ц is left out, because Serbian and the phonetic layouts have it on the C key.
_LATIN = {letter: latin for letters, places in _LAYOUTS for letter, latin in zip(letters, places, strict=True)}


def is_foreign(character: str) -> bool:
    """Whether it is a letter of another script than the Latin one."""
    return character.isalpha() and not unicodedata.name(character, "").startswith("LATIN")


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
        if modifiers == "ctrl" and is_foreign(base):
            # The kitty protocol reports the layout's letter, not its place. Any unknown letter may be on the C key.
            base = _LATIN.get(base, "c")
    return modifiers + plus + base, character
