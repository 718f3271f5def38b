"""Levels that are a proven few turns from their goal.

The start depends on the seed and on true distances alone, never on which of several ways a search prefers or on
how far it can look, so a seed keeps its level for ever.
"""

from collections.abc import Callable

from ...engine.board import Board
from ...packs.level import Kind, Level, Pars
from ...solver.rings.search import TurnSearch, Way
from ...theory.rings import Ring, Turn, rings_of
from .dice import Dice
from .pars import Found, filled_in
from .recipe import Recipe, no_level, tidy_goal

_COUNTS = {"easy": (2,), "medium": (3,), "hard": (4, 5)}
_TRIES = 60
_MOST_CELLS = 3
"""A ring that has moved only a little leaves traces of the goal, from which a player can reason."""


def few_turns(recipe: Recipe, tick: Callable[[], None]) -> Level:
    """A level of the recipe's count of turns, or else the farthest that was found, with a note that says so."""
    dice = recipe.dice()
    counts = _COUNTS[recipe.difficulty]
    wanted = dice.pick(counts)
    found: list[tuple[Way, Board, Board]] = []
    for _ in range(_TRIES):
        goal = tidy_goal(recipe, dice)
        start = _turned(goal, wanted, dice)
        if way := TurnSearch(goal, rings_of(goal), tick).fewest(start, goal, wanted):
            found.append((way, start, goal))
            if len(way) == wanted:
                break
    if not found:
        raise no_level()
    way, start, goal = max(found, key=lambda candidate: len(candidate[0]))
    note = "" if len(way) in counts else recipe.shortfall
    level = Level(start, goal, recipe.level_name, note).with_pars(Pars(), Kind.FEWEST_TURNS)
    return filled_in(level, turns=Found("".join(turn.moves for turn in way), len(way), proven=True))


def _turned(goal: Board, turns: int, dice: Dice) -> Board:
    """The goal after so many random turns, each of another ring than the last while there is one."""
    board, rings = goal, rings_of(goal)
    ring: Ring | None = None
    for _ in range(turns):
        ring = dice.pick([other for other in rings if other != ring] or rings)
        cells = 1 + dice.below(min(_MOST_CELLS, len(ring.cells) // 2))
        board = Turn(ring, cells * dice.pick((1, -1))).applied(board)
    return board
