"""Reading the player's keys.toml. A bad entry is named and left out; the others still count."""

from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from ...engine.errors import LinepushError
from ...engine.text import clipped
from ...packs.reading.source import read_toml
from .. import keys as package
from .action import Action
from .common import EVERYWHERE
from .keyboard import key_text, works_everywhere
from .keymap import Keymap
from .spelling import key_press, suggestion

_ALWAYS_QUIT = ("ctrl+c", "ctrl+q")
_PAINTING = {*"0123456789", "number_sign"}


def read_keymap(path: Path) -> Keymap:
    try:
        entries = list(_entries(read_toml(path)))
    except LinepushError as error:
        return Keymap(problems=[f"The file {error}"])
    tables = all_tables()
    ids = {action.id for table in tables.values() for action in table}
    chosen, problems = {}, []
    for id, value in entries:
        try:
            if id not in ids:
                raise LinepushError(f"there is no such action.{suggestion(id, sorted(ids))}")
            chosen[id] = ",".join(_keys(value))
        except LinepushError as error:
            problems.append(f"{clipped(id)}: {error}")
    # An entry that is left out gets its default keys back, and they may clash in their turn.
    while clash := next(_clashes(chosen, tables), None):
        del chosen[clash[0]]
        problems.append(": ".join(clash))
    for id in chosen:
        keys = [key for key in chosen[id].split(",") if key]
        if doubtful := [key_text(key) for key in keys if not works_everywhere(key)]:
            spare = _free_defaults(id, chosen, tables) if len(doubtful) == len(keys) else []
            chosen[id] = ",".join([*spare, *keys])
            kept = f" The action keeps {key_text(spare[0])} as well." if spare else ""
            problems.append(f"{id}: many terminals cannot send {' or '.join(doubtful)}.{kept}")
    return Keymap(chosen | _given_way(chosen, tables), problems)


def all_tables() -> dict[str, list[Action]]:
    """Each list of actions in this package, by its name, with the keys that work everywhere."""
    tables = {}
    for module in iter_modules(package.__path__):
        for name, rows in vars(import_module(f"{package.__name__}.{module.name}")).items():
            if name.isupper() and isinstance(rows, list) and all(isinstance(row, Action) for row in rows):
                tables[name] = list({row.id: row for row in (*EVERYWHERE, *rows) if row.id}.values())
    return tables


def _entries(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        name = name.lower()
        if isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _keys(value: object) -> list[str]:
    names = value if isinstance(value, list) else [value]
    if names == [""]:
        return []
    if not all(isinstance(name, str) for name in names):
        raise LinepushError('give a key in quotes, or a list such as ["left", "a"].')
    return list(dict.fromkeys(key_press(str(name))[0] for name in names))


def _neighbours(id: str, tables: Mapping[str, Sequence[Action]]) -> Iterator[tuple[Action, Action]]:
    """The action with this id, paired with each other action of each screen that has it."""
    for table in tables.values():
        if action := next((action for action in table if action.id == id), None):
            yield from ((action, other) for other in table if other.id != id)


def _given_way(chosen: Mapping[str, str], tables: Mapping[str, Sequence[Action]]) -> dict[str, str]:
    """The keys left to each action that has lost a newer default key to one of the player's entries."""
    left = Keymap()
    for id, keys in chosen.items():
        for _, other in _neighbours(id, tables):
            firm = [] if other.gives_way else other.keys.split(",")
            kept = [key for key in left.keys(other) if key in firm or key not in keys.split(",")]
            if other.id not in chosen and kept != left.keys(other):
                left.chosen[other.id] = ",".join(kept)
    return left.chosen


def _free_defaults(id: str, chosen: Mapping[str, str], tables: Mapping[str, Sequence[Action]]) -> list[str]:
    """The default keys of an action that none of the player's other entries has taken."""
    pairs = list(_neighbours(id, tables))
    taken = {key for _, other in pairs for key in chosen.get(other.id, "").split(",")}
    return [key for key in Keymap().keys(pairs[0][0]) if key not in taken]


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
