"""Keys as a person writes them, in keys.toml and for a snapshot."""

import re
import string
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches

from ...engine.errors import LinepushError
from ...engine.text import clipped
from ..internals import key_name
from .keyboard import key_text, usual_key

_WORDS = "left right up down space enter tab escape backspace delete insert home end pageup pagedown"
_NAMED = {key: key for key in (*_WORDS.split(), *(f"f{n}" for n in range(1, 25)))}
_NAMED |= {key_text(key): key for key in _NAMED} | {"return": "enter"}
_SIGNS = {key_name(sign): sign for sign in string.punctuation}
_KEY = re.compile(r"((?:(?:alt|ctrl|control|shift|super)\s*[+-]\s*(?=.))*)(.+)", re.DOTALL | re.IGNORECASE)


def key_press(written: str) -> tuple[str, str | None]:
    """The key as the tables name it, and the text that it types, if any. Only the text keeps its case."""
    match = _KEY.fullmatch(unicodedata.normalize("NFC", written.strip() or written))
    prefix, base = match.groups() if match else ("", "")
    modifiers = sorted(set(re.findall("[a-z]+", prefix.lower().replace("control", "ctrl"))))
    word = base.lower().replace(" ", "")
    character: str | None
    if word in _NAMED:
        base, character = _NAMED[word], " " if word == "space" else None
    elif (character := _SIGNS.get(word, base)).isprintable() and len(character) == 1:
        if modifiers == ["shift"]:
            raise LinepushError(f'"{written}" cannot be used: write the sign that it types. Letters have no case.')
        base = key_name(character)
    else:
        raise LinepushError(f'"{clipped(written)}" is not a key.{suggestion(word, sorted(_NAMED))}')
    return usual_key("+".join([*modifiers, base]), None if modifiers else character)


def suggestion(word: str, known: Sequence[str]) -> str:
    """A sentence that offers the nearest known word, or nothing."""
    # An entry under the wrong heading is likelier than a misspelt one.
    last = word.rpartition(".")[2]
    guesses = get_close_matches(word, [name for name in known if name.rpartition(".")[2] == last] or known, 1, 0.5)
    return f" Did you mean {guesses[0]}?" if guesses else ""
