"""A start for any picture, a proven number of pushes from it."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ....engine.board import Board
from ....engine.errors import LinepushError, expect
from ....engine.goal import goal_board
from ....engine.text import counted
from ....packs.level import Level
from ....solver.judging.graph import MOST_LABELS, Graph
from ....solver.judging.ways import Allowance
from ..dice import Dice
from ..like import NotThatFar
from .beam import Attempt, Search, Tear
from .taste import Aim

USUAL_PUSHES, MOST_PUSHES = 5, 8
LONGEST_SIDE = 64
_ATTEMPTS = Attempt(effort=1, care=1), Attempt(effort=1.5, care=0.25), Attempt(effort=3, care=0.05)
"""A search that misses its aim is followed by the next, and so is the first if it has a deep slip."""


def tear(
    level: Level | Board,
    pushes: int = USUAL_PUSHES,
    *,
    seed: int | str = 0,
    above_excess: bool = False,
    tick: Callable[[], None] = lambda: None,
) -> Level:
    """A level for this picture, or for this level's goal, whose shortest solution has exactly so many pushes.

    `above_excess` demands more pushes than there are rows and columns to close. Raises NotThatFar if no such start
    is found. `tick` is called often, and may raise an exception to cancel.

    >>> tear(Board.parse(".R.\\nRRR\\n.W."), 3).par
    3
    """
    expect(level, Level | Board, "tear needs a Level or a Board", "Use Board.parse(grid).")
    expect(pushes, Integral, "The number of pushes must be a whole number")
    expect(seed, Integral | str, "A seed must be a whole number or a string")
    if not 1 <= pushes <= MOST_PUSHES:
        raise LinepushError(f"Ask for 1 to {MOST_PUSHES} pushes.")
    picture = Level(level, level, "Picture") if isinstance(level, Board) else level
    aim, found = Aim.of(int(pushes), above_excess), []
    for torn in tears(picture, aim, seed, _ATTEMPTS, tick):
        found.append(torn)
        if torn.tear.meets_aim and (torn.tear.fair or len(found) > 1):
            break
    best = max(found, key=lambda torn: torn.tear).level if found else None
    if best is None or best.par != pushes:
        above = ", with a par above the excess" if above_excess else ""
        raise NotThatFar(f"No start was found that is {counted(pushes, 'push')} from this picture{above}.", best)
    return best


class Torn(NamedTuple):
    level: Level
    tear: Tear


def tears(
    picture: Level, aim: Aim, seed: int | str, attempts: Iterable[Attempt], tick: Callable[[], None]
) -> Iterator[Torn]:
    """The best tears of each attempt, if any. Raises NotThatFar where it is plain that none can."""
    goal = goal_board(picture.goal)
    if max(goal.width, goal.height) > LONGEST_SIDE or len(goal.labels) > MOST_LABELS:
        raise NotThatFar(f"A picture to tear has at most {LONGEST_SIDE} cells a side and {MOST_LABELS} colours.")
    if aim.above_excess and not (goal.mask.all(axis=0).any() or goal.mask.all(axis=1).any()):
        # Only a full line keeps a push from shrinking the board, and the fullest line never gets emptier.
        raise NotThatFar("A par above the excess needs a picture with a row or a column that has no gap.")
    chance = np.random.default_rng(Dice(f"tear {seed}").below(2**63))
    for attempt in attempts:
        graph = Graph(goal, Allowance(sys.maxsize, tick))  # The beam's width bounds the work.
        for best in Search(graph, aim, attempt, chance).run():
            if best.par and (graph.boards["excess"][best.board] < best.par or not aim.above_excess):
                yield Torn(_level(picture, graph, best.board), best)


def _level(picture: Level, graph: Graph, start: int) -> Level:
    """Of what a level says, only that is kept which holds for any start."""
    level = Level(graph.board(start), graph.goal, picture.name, picture.note, colors=picture.colors)
    return replace(level, letters=picture.letters, picture=True).solved_by(graph.moves(start), shortest=True)
