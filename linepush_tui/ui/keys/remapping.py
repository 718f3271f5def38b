"""Reading the player's keys.toml. A bad entry is named and left out; the others still count."""

import re
import string
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path

from textual.keys import _character_to_key

from ...engine.errors import LinepushError
from ...engine.text import clipped
from .action import Action
from .keyboard import usual_key
from .keymap import Keymap
from .names import key_text
from .tables import all_tables

_WORDS = "left right up down space enter tab escape backspace delete insert home end pageup pagedown"
_NAMED = {key: key for key in (*_WORDS.split(), *(f"f{n}" for n in range(1, 25)))}
_NAMED |= {key_text(key): key for key in _NAMED}
_SIGNS = {_character_to_key(sign): sign for sign in string.punctuation}
_KEY = re.compile(r"((?:(?:alt|ctrl|shift|super)\+)*)(.+)", re.DOTALL)
_ALWAYS_QUIT = ("ctrl+c", "ctrl+q")
_PAINTING = {*"0123456789", "number_sign"}


def read_keymap(path: Path) -> Keymap:
    try:
        entries = list(_entries(tomllib.loads(path.read_text(encoding="utf-8-sig"))))
    except OSError as error:
        return Keymap(problems=[f"The file cannot be read: {error.strerror}."])
    except (ValueError, RecursionError) as error:
        return Keymap(problems=[f"The file is not valid TOML: {error}."])
    tables = all_tables()
    ids = {action.id for table in tables.values() for action in table}
    chosen, problems = {}, []
    for id, value in entries:
        try:
            if id not in ids:
                raise LinepushError(f"there is no such action.{_guess(id, sorted(ids))}")
            chosen[id] = ",".join(_keys(value))
        except LinepushError as error:
            problems.append(f"{clipped(id)}: {error}")
    # An entry that is left out gets its default keys back, and they may clash in their turn.
    while clash := next(_clashes(chosen, tables), None):
        del chosen[clash[0]]
        problems.append(": ".join(clash))
    return Keymap(chosen | _given_way(chosen, tables), problems)


def _entries(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _guess(word: str, known: Sequence[str]) -> str:
    # An entry under the wrong heading is likelier than a misspelt one.
    last = word.rpartition(".")[2]
    guesses = get_close_matches(word, [name for name in known if name.rpartition(".")[2] == last] or known, 1, 0.5)
    return f" Did you mean {guesses[0]}?" if guesses else ""


def _keys(value: object) -> list[str]:
    names = value if isinstance(value, list) else [value]
    if names == [""]:
        return []
    if not all(isinstance(name, str) for name in names):
        raise LinepushError('give a key in quotes, or a list such as ["left", "a"].')
    return list(dict.fromkeys(_key(str(name)) for name in names))


def _key(name: str) -> str:
    """Textual's name for a key that the player wrote."""
    match = _KEY.fullmatch(name.lower())
    prefix, base = match.groups() if match else ("", "")
    modifiers = sorted(set(prefix.split("+")[:-1]))
    if base in _NAMED:
        base = _NAMED[base]
    elif (character := _SIGNS.get(base, base)).isprintable() and len(character) == 1:
        if modifiers == ["shift"]:
            raise LinepushError(f'"{name}" cannot be used: write the sign that it types. Letters have no case.')
        base = _character_to_key(character)
    else:
        raise LinepushError(f'"{clipped(name)}" is not a key.{_guess(base, sorted(_NAMED))}')
    return usual_key("+".join([*modifiers, base]), None)[0]


def _neighbours(id: str, tables: Mapping[str, Sequence[Action]]) -> Iterator[tuple[Action, Action]]:
    """The action with this id, paired with each other action of each screen that has it."""
    for table in tables.values():
        if action := next((action for action in table if action.id == id), None):
            yield from ((action, other) for other in table if other.id != id)


def _given_way(chosen: Mapping[str, str], tables: Mapping[str, Sequence[Action]]) -> dict[str, str]:
    """The keys left to each newer action that has lost a default key to one of the player's entries."""
    left = Keymap()
    for id, keys in chosen.items():
        for _, other in _neighbours(id, tables):
            kept = [key for key in left.keys(other) if key not in keys.split(",")]
            if other.gives_way and other.id not in chosen and kept != left.keys(other):
                left.chosen[other.id] = ",".join(kept)
    return left.chosen


def _clashes(chosen: Mapping[str, str], tables: Mapping[str, Sequence[Action]]) -> Iterator[tuple[str, str]]:
    """The player's entries that cannot stand, the last in the file first, each with the reason."""
    keymap = Keymap({**chosen, **_given_way(chosen, tables)})
    for id in reversed(list(chosen)):
        rivals = {other.id: other for action, other in _neighbours(id, tables) if not action.can_share_key_with(other)}
        for key in chosen[id].split(","):
            if key in _ALWAYS_QUIT and id != "quit":
                yield id, f"{key} always quits."
            if key in _PAINTING and any(action.id == id for action in tables["LEVEL_EDITOR"]):
                yield id, f"{key_text(key)} paints a label in the editor."
            if takers := [other.id for other in rivals.values() if key in keymap.keys(other)]:
                whom = "those actions" if takers[1:] else "that action"
                yield id, f"{key_text(key)} is taken by {', '.join(takers)}. Give {whom} other keys too."
