"""Notes and tips name an action as {key:undo} and a ring as {ring:2}, and each front end has its own words for them."""

import re
from collections.abc import Callable

from ...engine.goal import goal_board
from ...packs.level import Level
from ...theory.rings import Ring, rings_of

ACTIONS = (
    *("push", "left", "right", "up", "down", "undo", "restart", "hint", "why", "back", "impossible"),
    *("rings", "choose", "turn-left", "turn-right", "three-left", "three-right", "unwind"),
)
"""What every front end can name. "push" is any of the four pushes, "rings" the switch, and "choose" picks a ring."""

_NAMED = re.compile(rf"\{{(?:key:({'|'.join(ACTIONS)})|ring:([1-9][0-9]?))\}}")


def filled(text: str, level: Level, key: Callable[[str], str], ring: Callable[[int, Ring], str]) -> str:
    """The text as a player reads it. `key` gets one of `ACTIONS`, and `ring` a ring with its number from 1.

    All else is literal, even braces, an unknown action and a ring that the level's goal does not have.
    """

    def words(match: re.Match[str]) -> str:
        if action := match[1]:
            name, before = key(action), text[: match.start()].rstrip()
            # A single letter keeps its case at the head of a sentence, since a capital would look like another key.
            return name[0].upper() + name[1:] if len(name) > 1 and before[-1:] in ("", ".", "!", "?") else name
        number, rings = int(match[2]), rings_of(goal_board(level.goal))
        return ring(number, rings[number - 1]) if number <= len(rings) else match[0]

    return _NAMED.sub(words, text)
