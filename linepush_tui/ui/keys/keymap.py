"""The keys that actions have now: the player's own, or else the defaults."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ...game.storage import paths
from .action import Action
from .names import key_text, keys_text


def keys_file() -> Path:
    return paths.data_folder() / "keys.toml"


class Keymap:
    def __init__(self, chosen: Mapping[str, str] | None = None, problems: Sequence[str] = ()) -> None:
        self.chosen = dict(chosen or {})
        """From an action's id to its keys, as Textual's `set_keymap` takes them."""
        self.problems = problems
        """A sentence for each entry of the player's file that was left out."""

    def keys(self, action: Action) -> list[str]:
        return self.chosen.get(action.id, action.keys).split(",")

    def text(self, action: Action) -> str:
        return key_text(self.keys(action)[0])

    def family_text(self, action: Action) -> str:
        """The first key of the action and of each of its family."""
        return keys_text([self.keys(member)[0] for member in (action.family.members if action.family else [action])])
