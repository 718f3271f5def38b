"""The keys of a pack, and reading their values."""

import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from ...engine.errors import LinepushError
from ...engine.moves import MAX_PUSHES
from ...engine.text import clipped, suggestion

# A pack gives these for all its levels, and a level may give its own.
LOOK_KEYS = ("colors", "picture", "letters")
PACK_KEYS = ("format", "title", "author", "description", "level", *LOOK_KEYS)
PUZZLE_KEYS = ("start", "goal", "box")
FLAG_KEYS = ("hide_verdict", "guide", "rings")
LEVEL_KEYS = (
    *("name", "note", *PUZZLE_KEYS, "solution", "par", "proof"),
    *(*FLAG_KEYS, "par_turns", "expect", "tip", *LOOK_KEYS),
)
# These came after format 1 had left them free for an author's own use. So nothing about them may stop a pack from
# loading: a value that makes no sense is a warning. But "colors" is new only in a level.
ADDED_KEYS = ("rings", "par_turns", "expect", "tip", *LOOK_KEYS)
EXPECTATIONS = ("solvable", "unsolvable")
TEXT_KEYS = frozenset(("title", "author", "description", "name", "note", "start", "goal", "solution", "proof"))
FLAGS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


class KeyValues:
    """The values in one TOML table, by their keys. A key of the format may come in any letter case."""

    def __init__(self, table: Mapping[str, Any], known: tuple[str, ...]) -> None:
        self._known = known
        self._added = [key for key in ADDED_KEYS if key != "colors" or known != PACK_KEYS]
        self._values: dict[str, Any] = {}
        self.unknown: dict[str, Any] = {}
        for key, value in table.items():
            folded = key.casefold()
            if folded not in known or (folded in self._added and folded in self._values):
                self.unknown[key] = value
            elif folded in self._values:
                raise LinepushError(f'"{folded}" is given twice, in different letter cases. Keep one.')
            else:
                self._values[folded] = value

    def get(self, key: str, default: Any = None) -> Any:
        return self._values.get(key, default)

    def text(self, key: str) -> str:
        value = self.get(key, "")
        if isinstance(value, list | dict | bool):
            how = "Put its rows on lines between ''' and '''." if key in ("start", "goal") else "Put it in quotes."
            how = 'Write width x height, as in "4x3".' if key == "box" else how
            raise LinepushError(f'"{key}" must be text. {how}')
        return unicodedata.normalize("NFC", _spelt(value))

    def number(self, key: str) -> int | None:
        if (value := self.get(key)) is None:
            return None
        if (number := whole_number(value)) is None:
            wanted = "format = 1" if key == "format" else f"a whole number from 0 to {MAX_PUSHES:,}"
            raise LinepushError(f'"{key}" is "{clipped(_spelt(value).strip())}". Write {wanted}.')
        return number

    def flag(self, key: str) -> bool:
        value = self.get(key, False)
        if (meaning := FLAGS.get(_spelt(value).strip().lower())) is None:
            raise LinepushError(f'"{key}" must be true or false.')
        return meaning

    def switch(self, key: str) -> bool | None:
        """An added key that is true or false, or None if it is missing or holds anything else."""
        return value if isinstance(value := self.get(key), bool) else None

    def misspelling(self, key: str) -> str:
        """Unknown keys are allowed, but one that resembles a missing key is probably misspelt."""
        # Many words resemble an added key, as "rating" does "rings". A misspelling has a value that suits it too.
        value = self.unknown[key]
        suits = {
            "rings": isinstance(value, bool),
            "par_turns": "turn" in key.casefold() and (value is False or whole_number(value) is not None),
            "expect": bool(expectation(value)),
            "tip": key.casefold().startswith("tip") and isinstance(value, str),
            "colors": isinstance(value, dict),
            "picture": isinstance(value, bool),
            "letters": isinstance(value, bool),
        }
        ruled_out = {*self._values, *(added for added in self._added if not suits[added])}
        hint = _resembling(key.casefold(), tuple(known for known in self._known if known not in ruled_out))
        return hint and f'"{clipped(key)}" is not a known key.{hint}'

    def lacks(self, what: str) -> LinepushError:
        """The error for a required key that is missing, with any unknown key that may have been meant as one."""
        hints = filter(None, map(self.misspelling, list(self.unknown)[:20]))
        return LinepushError(" ".join([f"has no {what}.", *hints]))


def whole_number(value: object) -> int | None:
    """The count that a value spells, as 4, 4.0 and "4" do."""
    text = _spelt(value).strip().removesuffix(".0")
    return int(text) if text.isdecimal() and len(text) < 9 and int(text) <= MAX_PUSHES else None


def expectation(value: object) -> str:
    """The verdict that a value of `expect` names, or the empty string."""
    word = _spelt(value).strip().lower()
    return word if word in EXPECTATIONS else ""


@lru_cache(maxsize=1024)
def _resembling(key: str, missing: tuple[str, ...]) -> str:
    return suggestion(key, missing, 0.65)


def _spelt(value: object) -> str:
    """Any value as text. A huge number is only described, since `str` refuses thousands of digits."""
    if isinstance(value, str):
        return value
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    return "a huge number" if isinstance(value, int) and value.bit_length() >= 1000 else str(value)
