"""The keys that actions have now: the player's own, or else the defaults."""

from collections.abc import Mapping, Sequence
from functools import cache

from .action import Action
from .keyboard import SENT_ALIKE, key_text, keys_text

NO_KEY = "(no key)"


@cache
def _split(keys: str) -> list[str]:
    """Every key press looks through every action. The list is shared."""
    return [key for key in keys.split(",") if key]


class Keymap:
    def __init__(self, chosen: Mapping[str, str] | None = None, problems: Sequence[str] = ()) -> None:
        self.chosen = dict(chosen or {})
        """From an action's id to the keys that replace its default ones, with commas between. There may be none."""
        self.problems = problems
        """A sentence for each entry of the player's file that was left out."""

    def keys(self, action: Action) -> list[str]:
        return _split(self.chosen.get(action.id, f"{action.keys},{action.later_keys}"))

    def action_for(self, key: str, actions: Sequence[Action], mode: str = "") -> Action | None:
        """The action that a key runs. The mode matters only where several have the key."""
        for name in key, *SENT_ALIKE.get(key, ()):
            if holders := [action for action in actions if name in self.keys(action)]:
                return next((action for action in holders if action.mode == mode), holders[0])
        return None

    def text(self, action: Action) -> str:
        keys = self.keys(action)
        return key_text(keys[0]) if keys else NO_KEY

    def family_text(self, action: Action) -> str:
        """The first key of the action and of each of its family."""
        members = action.family.members if action.family else [action]
        firsts = [keys[0] for member in members if (keys := self.keys(member))]
        return keys_text(firsts) if firsts else NO_KEY
