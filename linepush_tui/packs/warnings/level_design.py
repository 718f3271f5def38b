"""Warnings about levels that were read as typed, but would not play or look as their author meant."""

from collections.abc import Hashable, Iterator

from ...engine.goal import is_met
from ...engine.moves import count_moves
from ..level import LONGEST_TO_FOLLOW, QUICK_TO_REPLAY, Level


def in_level(level: Level) -> Iterator[str]:
    if is_met(level.start, level.goal):
        yield "starts at its goal, so it opens as won. Change the start."
    # On a ring level the guide follows the method, and needs no solution. With a hidden verdict there is no guide.
    elif level.guide and not (level.kind.in_turns or level.hide_verdict):
        mend = '"linepush solve --write" stores one.'
        if level.solution is None:
            yield f"has a guide but no solution for it to show. {mend}"
        elif (pushes := count_moves(level.solution)) > LONGEST_TO_FOLLOW:
            yield f"shows no guide, since its solution is over the limit of {LONGEST_TO_FOLLOW:,} pushes. Shorten it."
        elif pushes <= QUICK_TO_REPLAY and level.moves is None:
            yield f"has a guide but no solution that reaches the goal. {mend}"


class Repeats:
    """Remembers the levels so far, to notice a name or a puzzle that comes again."""

    def __init__(self) -> None:
        self._names: dict[str, int] = {}
        self._puzzles: dict[Hashable, int] = {}

    def in_level(self, level: Level, number: int, puzzle: Hashable) -> Iterator[str]:
        """`puzzle` stands for the start and the goal. A level's key is slow to make, and then quick to look up."""
        if (first := self._names.setdefault(level.name, number)) != number:
            yield f"has the same name as level {first}, so only its number can choose it. Rename one."
        if (first := self._puzzles.setdefault(puzzle, number)) != number:
            yield f"is the same puzzle as level {first}, so a win on either counts for both. Change or remove one."
