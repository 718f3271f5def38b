"""The week of the daily pictures, from an easy Monday to a hard weekend."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from ....engine.goal import goal_board
from ....packs.level import Level
from ....solver.judging.measures import Patches
from ..like import NotThatFar
from .beam import Attempt
from .taste import ROOMY_SIDE, SPARE_LINES, Aim
from .tearing import USUAL_PUSHES, Torn, tear, tears

WEEK = (
    (Aim.of(3),),
    (Aim.of(4),),
    (Aim.of(4),),
    (Aim.of(5),),
    (Aim.of(5),),
    (Aim.of(6, above_excess=True),),
    (Aim.of(7, above_excess=True), Aim.of(6, above_excess=True)),
)
"""The aims that will do for each day from Monday, best first."""
_ATTEMPTS = Attempt(effort=1.5, care=1), Attempt(effort=2, care=0.3)
_LEAST_WHOLENESS = 0.68


def tear_for_weekday(level: Level, weekday: int, seed: int | str, tick: Callable[[], None] = lambda: None) -> Level:
    """The picture torn for a day of the week, where Monday is 0, or as for an easier day if it does not suit that one.

    A level that cannot be torn at all comes back as it is. `tick` is as for `tear`.
    """
    for aim in dict.fromkeys(aim for aims in WEEK[weekday::-1] for aim in aims):
        if torn := next(worthy_tears(level, aim, seed, _ATTEMPTS, tick), None):
            return torn.level
    try:
        return tear(level, min(WEEK[weekday][0].pushes, USUAL_PUSHES), seed=seed, tick=tick)
    except NotThatFar as error:
        return error.furthest or level


def worthy_tears(
    level: Level, aim: Aim, seed: int | str, attempts: Iterable[Attempt], tick: Callable[[], None] = lambda: None
) -> Iterator[Torn]:
    """The tears that meet the aim, have no deep slip, fit the screen and still look like their picture."""
    with suppress(NotThatFar):
        for torn in tears(level, aim, seed, attempts, tick):
            if torn.tear.meets_aim and torn.tear.fair and _looks_well(torn.level):
                yield torn


def _looks_well(level: Level) -> bool:
    start, goal = level.start, goal_board(level.goal)
    sides = zip(start.grid.shape, goal.grid.shape, strict=True)
    fits = all(side <= max(least + SPARE_LINES, ROOMY_SIDE) for side, least in sides)
    return fits and Patches(goal).wholeness(start.grid[None])[0] >= _LEAST_WHOLENESS
