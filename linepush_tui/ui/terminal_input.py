"""From what a terminal sends to Textual's events, mending first what Textual's parser would misread."""

import codecs
import re
import sys
from collections.abc import Iterator

from textual import constants, events
from textual.message import Message

from .internals import InputParser
from .keys.keyboard import is_foreign

_ESCAPE = "\x1b"
_UNFINISHED = re.compile(r"\x1b(\[[0-9;:<=>?]*|\[\?[0-9;]*\$)?\Z")
_SEQUENCE = re.compile(r"\x1b\[[0-9;:<=>?]+[A-Za-z~]")
_PRESS_OR_REPEAT = re.compile(r"^(\x1b\[[0-9:]+;[0-9]*):[12]?(?![0-9:])")
"""The kitty protocol may say after the modifiers what a key did. A release, 3, is left, and so is not understood."""
_UNDERSTOOD = re.compile(
    r"""\x1b\[(
        (1?[0-9] | 2[0-4]) (;[0-9]{1,3})? [~A-FHPQS]  # an arrow, a function key, or one for editing
      | 27;[0-9]{1,3};[0-9]{1,3}~                     # a key with modifiers, from xterm
      | 1;[56][p-y]                                   # Ctrl with a digit, from mintty
      | 20[01]~                                       # the ends of a paste
      | <[0-9]{1,5} (;[0-9]{1,5}){2} [Mm]             # the mouse
      | [0-9]{1,5};[0-9]{1,5}R                        # the cursor's position
      | 48 (;[0-9]{1,5} (:[0-9]*)*){4} t              # the window's size
    )""",
    re.VERBOSE,
)
"""Textual would crash on some other sequences, and press a key for each character of the rest."""
_KITTY_KEY = re.compile(
    r"\x1b\[(?P<code>[0-9]{1,7})(?::(?P<shifted>[0-9]{0,7})(?::(?P<place>[0-9]{1,7}))?)?"
    r"(?:;(?P<modifiers>[0-9]{0,3})(?:;(?P<text>[0-9]{1,7}(?::[0-9]{1,7})*))?)?u"
)
"""A key in the kitty protocol. Its place is the code that the same key has on a US keyboard."""
_SHIFT, _CAPS_LOCK, _NUM_LOCK = 1, 64, 128
"""The bits of the modifiers with which a key still types. Alt, Ctrl and the others make it a command."""
_PATIENCE = 1.0
"""Seconds to wait for the rest of a sequence, which a slow link may deliver in parts."""
_PROBE_SECONDS = 3.0
"""A terminal that has not answered the width probe this long after launch never will."""


class TerminalInput:
    def __init__(self, now: float) -> None:
        """Every `now` is in seconds, on one clock."""
        # An é typed in a Latin-1 terminal is not UTF-8, and must not end the game.
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._parser = InputParser()
        self._held, self._held_since = "", now
        self._answer_due = now + _PROBE_SECONDS

    def take(self, data: bytes, now: float) -> Iterator[Message]:
        """The events that are complete after this data. Call it without data too, so that waiting can end."""
        text = self._decoder.decode(data)
        if self._held and self._stands_alone(text, now):
            # "[" alone is Alt with that key, and anything longer is the stump of a sequence.
            if self._held == _ESCAPE:
                yield events.Key("escape", _ESCAPE)
            self._held = ""
        if text:
            text = self._held + text
            end = unfinished.start() if (unfinished := _UNFINISHED.search(text)) else len(text)
            self._held, self._held_since = text[end:], now
            if whole := _SEQUENCE.sub(_mended, text[:end]):
                for event in self._parser.feed(whole):
                    if isinstance(event, events.CursorPosition):
                        self._answer_due = now
                    yield event
        yield from self._parser.tick()

    def _stands_alone(self, following: str, now: float) -> bool:
        """Whether what is held will not be continued. An escape is a key too, and is held only briefly."""
        waited = now - self._held_since
        if self._held == _ESCAPE and (now >= self._answer_due or (following and following[0] != "[")):
            return waited >= constants.ESCAPE_DELAY
        return waited >= _PATIENCE


def _mended(found: re.Match[str]) -> str:
    sequence = _PRESS_OR_REPEAT.sub(r"\1", found[0])
    if key := _KITTY_KEY.fullmatch(sequence):
        return _plainer_key(key)
    return sequence if _UNDERSTOOD.fullmatch(sequence) else ""


def _plainer_key(key: re.Match[str]) -> str:
    """The same key in a form that Textual reads: it gives up after 32 characters, and knows nothing of places."""
    code, shifted, place = (int(key[part] or 0) for part in ("code", "shifted", "place"))
    modifiers = int(key["modifiers"] or 1)
    points = [int(point) for point in key["text"].split(":")] if key["text"] else []
    if max(code, shifted, place, *points) > sys.maxunicode:
        return ""
    held, text = max(modifiers - 1, 0), "".join(map(chr, points))
    if not held & ~(_SHIFT | _CAPS_LOCK | _NUM_LOCK):
        text = text or _typed_by(code, shifted, held)
    elif text.lower() in ("", chr(code), chr(shifted)):
        # Alacritty sends a command's own character as its text. Other text was composed, as by Option on a Mac.
        text = ""
        if place and is_foreign(chr(code)):
            code = place
    if text:
        return "".join(f"\x1b[{code};{modifiers};{ord(character)}u" for character in text)
    return f"\x1b[{code};{modifiers}u" if held else f"\x1b[{code}u"


def _typed_by(code: int, shifted: int, held: int) -> str:
    """The text of a key that came without any. kitty 0.26 sends none beyond ASCII."""
    character, shift = chr(code), bool(held & _SHIFT)
    if character.isalpha() and not (shift and shifted):
        capital = shift != bool(held & _CAPS_LOCK) and len(character.upper()) == 1
        return character.upper() if capital else character
    character = chr(shifted) if shift else character
    return character if character.isprintable() else ""
