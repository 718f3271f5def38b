"""The goals of generated levels."""

from ...engine.board import Board
from .dice import Dice
from .recipe import Recipe

_LABELS = "BYRGPCOW"


def tidy_goal(recipe: Recipe, dice: Dice) -> Board:
    """A canonical board with a corner or two cut away, coloured in bands."""
    width, height = recipe.box.width, recipe.box.height
    lengths = [width] * height
    lengths[0] -= 1 + dice.below(min(3, width - 1))
    if height > 2 and (lengths[0] == width - 1 or dice.below(2)):
        lengths[1] -= 1 + dice.below(min(2, width - lengths[0]))
    total = sum(lengths)
    colors = min(recipe.colors, total)
    labels = (_LABELS[index * colors // total] if colors else str(index + 1) for index in range(total))
    return Board.from_rows([[next(labels) for _ in range(length)] for length in lengths])
