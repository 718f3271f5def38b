"""The puzzles that a drawing offers for a day of the week, and how alike two of them feel."""

from contextlib import suppress
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from linepush_tui import Board, Level
from linepush_tui.engine.goal import goal_board
from linepush_tui.game.generation.like import NotThatFar
from linepush_tui.game.generation.tear.beam import Attempt
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.game.generation.tear.tearing import tears
from linepush_tui.game.generation.tear.week import worthy_tears

from .daily_taste import DailyTaste, misplaced
from .drawing import Drawing

GLANCE, STUDY, LAST_RESORT = range(3)
"""How long to search: for a first impression, for the best tear, and for a pinned drawing that has offered none."""
_EFFORTS_AND_CARES = (
    [(1.3, 1)],
    [(3.5, 1), (4, 0.6), (3, 0.3)],
    [(4, care) for care in (1, 0.5, 0.2, 0.05) * 2],
)
_DUE = 1, 2, 3  # Where a weekend's last detour may fall, counted from the end.
_OFFERS = 16


class Offer(NamedTuple):
    level: Level
    points: float
    misled: int
    """How often a player goes wrong who looks two pushes ahead."""


@cache
def picture(drawing: Drawing) -> Level:
    goal = Board.parse("\n".join(drawing.rows))
    return Level(goal, goal, drawing.name, colors=drawing.colors() or {}, picture=True)


@cache
def twists(drawing: Drawing) -> bool:
    """Whether a quick search finds a par above the excess. Many outlines allow none."""
    with suppress(NotThatFar):
        quick = [Attempt(effort=0.7, care=0.3)]
        return any(tears(picture(drawing), Aim.of(4, above_excess=True), 0, quick, lambda: None))
    return False


@cache
def offers(drawing: Drawing, aim: Aim, length: int) -> list[Offer]:
    """Tears that meet the aim. The same arguments always give the same ones."""
    if aim.above_excess and length == GLANCE and not twists(drawing):
        return []
    searches, seed = _EFFORTS_AND_CARES[length], f"{drawing.name} {length}"
    plans = [(1, search) for search in searches]
    if aim.above_excess:
        plans = list(product(_DUE, searches if length == LAST_RESORT else searches[:1]))
    attempts = [Attempt(*search, 1, partial(DailyTaste, due=due), _OFFERS) for due, search in plans]
    found = list(worthy_tears(picture(drawing), aim, seed, attempts))
    if not found and length == LAST_RESORT:
        # The usual taste takes detours wherever it can get them, which some outlines need.
        attempts = [Attempt(*search, whim=1, offers=_OFFERS) for search in searches]
        found = list(worthy_tears(picture(drawing), aim, seed, attempts))
    return [Offer(torn.level, float(torn.tear.points), int(torn.tear.misled)) for torn in found]


class Feel(NamedTuple):
    """What a player remembers of a puzzle on the next day."""

    moves: str
    rhythm: str
    """The order of the arrows, whichever they are: `LDLD` has the same as `URUR`."""
    detours: list[int]
    """The positions in `moves` of the pushes that close no row or column."""
    strays: int
    damage: complex
    """The middle of the tokens that are out of place, from 0 at the goal's top left to 1+1j at its bottom right."""

    @classmethod
    def of(cls, level: Level) -> "Feel":
        moves, goal = level.moves or "", goal_board(level.goal).grid
        sizes = [level.start.apply(moves[:done]).grid.shape for done in range(len(moves) + 1)]
        detours = [done for done in range(len(moves)) if sizes[done] == sizes[done + 1]]
        places = np.argwhere(goal)[misplaced(level.start.grid[None], goal)[0]]
        y, x = (places.mean(axis=0) + 0.5) / goal.shape
        return cls(moves, "".join(str(moves.index(side)) for side in moves), detours, len(places), complex(x, y))

    @property
    def rocks(self) -> bool:
        """Whether it ends by going too far and coming straight back."""
        return len(self.moves) - 1 in self.detours and self.moves[-2:] in ("LR", "RL", "UD", "DU")

    @property
    def drums(self) -> bool:
        """Whether one arrow makes most of a longer solution, or comes three times running."""
        return any(side * 3 in self.moves or self.moves.count(side) > max(len(self.moves) / 2, 2) for side in "LRUD")

    def likeness(self, other: "Feel") -> float:
        """The points that two puzzles lose by being neighbours."""
        points = 12 * (self.moves[-3:] == other.moves[-3:]) + 1.5 * (self.moves[-2:] == other.moves[-2:])
        points += 4 * (set(self.moves) == set(other.moves)) + (self.moves[0] == other.moves[0])
        points += 3 * (self.rhythm.startswith(other.rhythm) or other.rhythm.startswith(self.rhythm))
        points += 8 * max(0.4 - abs(self.damage - other.damage), 0)
        if self.detours and other.detours:
            mine, theirs = self.detours[-1], other.detours[-1]
            points += 4 * (mine == theirs) + 3 * ((self.moves[mine] in "LR") == (other.moves[theirs] in "LR"))
            points += 10 * (self.rocks and other.rocks)
        return points
