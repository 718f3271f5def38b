"""Scrambles: numbered tokens in the goal's shape, every solvable order as likely as any other."""

from ...engine.board import Board
from ...packs.level import Kind, Level, Pars
from ...theory.permutations import swaps_in
from .dice import Dice
from .pars import filled_in
from .recipe import SCRAMBLE_SHAPES, Recipe

_SHORT_RINGS = "Finish the rings of three in order, from {ring:1} on."
_LONG_RINGS = "Turn and swing in what you can. Then set up, play the Three, and let {key:unwind} unwind."


def scramble(recipe: Recipe) -> Level:
    """The start comes from the seed alone. Only the par and the solution come from the method."""
    rows, dice = SCRAMBLE_SHAPES[recipe.difficulty], Dice(f"{recipe.kind} {recipe.difficulty} {recipe.seed}")
    start, goal = shuffled(rows, dice), _stacked(rows, list(range(sum(rows))))
    note = _LONG_RINGS if recipe.difficulty == "hard" else _SHORT_RINGS
    return filled_in(Level(start, goal, recipe.level_name, note).with_pars(Pars(), Kind.METHOD))


def shuffled(rows: tuple[int, ...], dice: Dice) -> Board:
    """Any order but the sorted one that is an even number of swaps from it: these shapes reach exactly those."""
    size = sum(rows)
    while True:
        left = list(range(size))
        order = [left.pop(dice.below(len(left))) for _ in range(size)]
        if (swaps := swaps_in(order)) and swaps % 2 == 0:
            return _stacked(rows, order)


def _stacked(rows: tuple[int, ...], order: list[int]) -> Board:
    labels = (str(index + 1) for index in order)
    return Board.from_rows([[next(labels) for _ in range(length)] for length in reversed(rows)])
