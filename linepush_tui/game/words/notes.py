"""Notes and tips name an action as {key:undo} and a ring as {ring:2}, and each front end has its own words for them."""

import re
from collections.abc import Callable
from functools import cache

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

    @cache
    def name_of(action: str | None, number: str | None) -> str | None:
        if action:
            return key(action)
        index, rings = int(number or 0) - 1, rings_of(goal_board(level.goal))
        return ring(index + 1, rings[index]) if index < len(rings) else None

    def words(match: re.Match[str]) -> str:
        name = name_of(*match.groups())
        if name is None:
            return match[0]
        # A single letter keeps its case at the head of a sentence, since a capital would look like another key.
        capital = match[1] and len(name) > 1 and _opens_a_sentence(text, match.start())
        return name[0].upper() + name[1:] if capital else name

    return _NAMED.sub(words, text)


def _opens_a_sentence(text: str, place: int) -> bool:
    while place and text[place - 1].isspace():
        place -= 1
    return not place or text[place - 1] in ".!?"
