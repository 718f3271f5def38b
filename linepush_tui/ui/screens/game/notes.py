"""A level's note or tip, with the keys that the player has."""

from collections.abc import Callable

from ....game.words.notes import filled
from ....packs.level import Level
from ...keys.common import SIDES
from ...keys.keymap import Keymap
from ...keys.play import PLAY, RING_ARROWS
from ...wording import ring_name

_IDS = {
    "push": "play.left",
    "undo": "undo",
    "why": "play.reason",
    "back": "play.rescue",
    "turn-left": "play.left",
    "turn-right": "play.right",
    "three-left": "play.three-back",
    "three-right": "play.three-on",
}
"""Any other action's id is "play." and its name."""


def with_keys(text: str, level: Level, keymap: Keymap, arrow_of: Callable[[str], str]) -> str:
    """`arrow_of` gives the arrow that makes a push in the player's view."""

    def key(name: str) -> str:
        if name == "choose":
            return keymap.family_text(RING_ARROWS)
        arrow = next((SIDES[arrow_of(side)] for side in SIDES if SIDES[side] == name), name)
        action = next(action for action in PLAY if action.id == _IDS.get(name, f"play.{arrow}"))
        return keymap.family_text(action) if name == "push" else keymap.text(action)

    return filled(text, level, key, lambda number, _: ring_name(number))
