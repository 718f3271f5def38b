"""A start for any picture, a proven number of pushes from it."""

from collections.abc import Callable
from numbers import Integral

import numpy as np

from ....engine.board import Board
from ....engine.errors import LinepushError, expect
from ....engine.goal import goal_board
from ....engine.text import counted
from ....packs.level import Level
from ....solver.judging.graph import MOST_LABELS, SIDES, Graph
from ....solver.judging.ways import Allowance
from ..dice import Dice
from ..like import NotThatFar
from .beam import Search

MOST_PUSHES = 8
LONGEST_SIDE = 64


def tear(
    level: Level | Board,
    pushes: int = 5,
    *,
    seed: int | str = 0,
    above_excess: bool = False,
    tick: Callable[[], None] = lambda: None,
) -> Level:
    """A level for this picture, or for this level's goal, whose shortest solution has exactly so many pushes."""
    expect(level, Level | Board, "tear needs a Level or a Board")
    expect(pushes, Integral, "The number of pushes must be a whole number")
    if not 1 <= pushes <= MOST_PUSHES:
        raise LinepushError(f"Ask for 1 to {MOST_PUSHES} pushes.")
    whole = Level(level, level, "Picture") if isinstance(level, Board) else level
    goal = goal_board(whole.goal)
    if max(goal.width, goal.height) > LONGEST_SIDE or len(goal.labels) > MOST_LABELS:
        raise NotThatFar(f"A picture to tear has at most {LONGEST_SIDE} cells a side and {MOST_LABELS} colours.")
    graph = Graph(goal, Allowance(10**9, tick))
    chance = np.random.default_rng(Dice(f"tear {seed}").below(2**63))
    par, beam = Search(graph, pushes, chance, 50 if above_excess else 2, 1).run()
    if par < pushes or (above_excess and graph.boards["excess"][beam.boards[0]] == par):
        raise NotThatFar(f"No start was found that is {counted(pushes, 'push')} from this picture.")
    number, moves = beam.boards[0], ""
    for _ in range(par):
        after = graph.boards["after"][number]
        side = graph.boards["pushes"][after].argmin()
        number, moves = after[side], moves + SIDES[side]
    made = Level(graph.board(beam.boards[0]), goal, whole.name, colors=whole.colors, picture=True)
    return made.solved_by(moves, shortest=True)
