"""One row of a table of keys, and the ways to arrange rows."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

BASICS = "Basics"
"""The group with which the help opens."""


class Action(NamedTuple):
    id: str
    """Its name in the player's keys.toml, so it never changes. One id has the same keys on every screen."""
    keys: str
    """The default keys, with commas between; the first is the one shown. No capitals: they are what Caps Lock sends.

    An action without any is run from the finder."""
    name: str
    """The Textual action that it runs."""
    summary: str = ""
    """Exactly what it does. Without one it is neither in the finder nor in the help."""
    label: str = ""
    """For the footer."""
    group: str = ""
    """Its heading in the help."""
    family: "Family | None" = None
    gives_way: bool = False
    """Set on every action added since the first release. A player may have put its default key to another use."""
    later_keys: str = ""
    """Default keys that an action of the first release has gained since. They give way too."""
    mode: str = ""
    """Actions of different modes may share a key, which then goes to the one whose mode is on."""

    def can_share_key_with(self, other: "Action") -> bool:
        return bool(self.mode and other.mode) and self.mode != other.mode


class Family(NamedTuple):
    """Actions that share a line of the help and an entry of the footer. The finder lists each."""

    summary: str
    members: tuple[Action, ...]


def group(heading: str, *actions: Action) -> list[Action]:
    return [action._replace(group=heading) for action in actions]


def family(summary: str, *actions: Action, label: str = "") -> list[Action]:
    """The first action carries `label`. A click in the footer runs the action whose label it is."""
    shared = Family(summary, actions)
    return [
        action._replace(family=shared, label=label if label and not n else action.label)
        for n, action in enumerate(actions)
    ]


def unlabelled(*actions: Action) -> list[Action]:
    """The same rows, kept out of the footer."""
    return [action._replace(label="") for action in actions]


def relabelled(table: Iterable[Action], labels: Mapping[str, str]) -> list[Action]:
    """A footer for a passing state: the rows with these ids, under other labels."""
    rows = {action.id: action for action in table}
    return [rows[id]._replace(label=label) for id, label in labels.items()]
