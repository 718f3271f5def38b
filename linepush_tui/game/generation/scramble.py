"""Scrambles: numbered tokens in the goal's shape, every solvable order as likely as any other."""

from ...engine.board import Board
from ...packs.level import Level
from ...solver.rings.method.solve import solve_by_method
from ...theory.permutations import swaps_in
from .dice import Dice
from .recipe import SCRAMBLE_SHAPES, Recipe

_SHORT_RINGS = "Finish the rings of three from the top of the list. Par is the method's count of turns."
_LONG_RINGS = (
    "Long rings: turn and swing in what you can, and finish with Threes. "
    "Here Ash→ Elm→→→→, twice, cycles the homes of 6, 7 and 9."
)


def scramble(recipe: Recipe) -> Level:
    """The start comes from the seed alone. Only the par and the solution come from the method."""
    rows, dice = SCRAMBLE_SHAPES[recipe.difficulty], Dice(f"{recipe.kind} {recipe.difficulty} {recipe.seed}")
    start, goal = shuffled(rows, dice), _stacked(rows, list(range(sum(rows))))
    found = solve_by_method(start, goal)
    name = recipe.name or f"Scramble {recipe.seed}"
    note = _LONG_RINGS if recipe.difficulty == "hard" else _SHORT_RINGS
    return Level(start, goal, name, note, solution=found.moves, par=found.turns, rings=True)


def shuffled(rows: tuple[int, ...], dice: Dice) -> Board:
    """Any order but the sorted one that is an even number of swaps from it: these shapes reach exactly those."""
    size = sum(rows)
    while True:
        left = list(range(size))
        order = [left.pop(dice.below(len(left))) for _ in range(size)]
        if (swaps := swaps_in(order)) and swaps % 2 == 0:
            return _stacked(rows, order)


def _stacked(rows: tuple[int, ...], order: list[int]) -> Board:
    labels = (str(place + 1) for place in order)
    return Board.from_rows([[next(labels) for _ in range(length)] for length in reversed(rows)])
