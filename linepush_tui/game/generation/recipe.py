"""What to ask of the generator, and the goal that it then makes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date
from random import Random

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box, Goal, goal_board
from ...engine.text import clipped
from ...packs.reading.grids import parse_box
from .dice import Dice

SCRAMBLE = "scramble"
TURNS = "turns"
DAILY_GENRES = ("permutation", "compaction", "scatter")
"""A date's genre is its index in this cycle, so the cycle can never change."""
GENRES = (*DAILY_GENRES, SCRAMBLE, TURNS)
SIZES = {"small": "3x3", "medium": "4x4", "large": "5x5"}
DIFFICULTIES = ("easy", "medium", "hard")
_LABELS = "BYRGPCOW"
MAX_COLORS = len(_LABELS)
_MAX_SIDE = 10

# The shortest solution's length, from and to, for each difficulty.
BANDS = {
    "permutation": ((3, 6), (7, 12), (13, 20)),
    "compaction": ((2, 4), (5, 7), (8, 11)),
    "scatter": ((3, 5), (6, 9), (10, 14)),
}

SCRAMBLE_SHAPES = {"easy": (3, 2, 1), "medium": (4, 3, 2, 1), "hard": (4, 4, 3, 2)}
"""Row lengths from the bottom up. A scramble takes no notice of size or colours."""


def shape_name(goal: Goal) -> str:
    """The goal's row lengths from the bottom up, such as "4 3 2 1"."""
    return " ".join(map(str, goal_board(goal).mask.sum(axis=1)[::-1]))


def new_seed(chance: Random) -> str:
    return str(chance.randrange(1, 1_000_000))


@dataclass(frozen=True)
class Recipe:
    genre: str = "permutation"
    size: str = "medium"
    colors: int = 3
    """0 numbers the tokens instead."""
    difficulty: str = "medium"
    seed: str = "1"
    name: str = ""

    def __post_init__(self) -> None:
        if self.genre not in GENRES or self.difficulty not in DIFFICULTIES:
            raise LinepushError(f"The genres are {', '.join(GENRES)}; the difficulties {', '.join(DIFFICULTIES)}.")
        if not (self.colors == 0 or 2 <= self.colors <= MAX_COLORS or self.genre == "compaction"):
            raise LinepushError(f"Ask for 2 to {MAX_COLORS} colours, or for 0 to get numbered tokens.")
        if not (min(self.box.width, self.box.height) >= 2 and max(self.box.width, self.box.height) <= _MAX_SIDE):
            raise LinepushError(f"Each side of a generated level is from 2 to {_MAX_SIDE} cells.")

    @property
    def box(self) -> Box:
        """The goal's bounding box."""
        try:
            return parse_box(SIZES.get(self.size, self.size))
        except LinepushError:
            raise LinepushError(
                f'"{clipped(self.size)}" is not a size. Use {", ".join(SIZES)}, or one like 5x4.'
            ) from None

    @property
    def level_name(self) -> str:
        return self.name or f"{self.genre.capitalize()} {self.seed}"

    def dice(self) -> Dice:
        return Dice(f"{self.genre} {self.box} {self.colors} {self.difficulty} {self.seed}")

    def reseeded(self, chance: Random) -> Recipe:
        return replace(self, seed=new_seed(chance))

    @classmethod
    def daily(cls, day: date) -> Recipe:
        """The genres alternate, and the weekend is harder."""
        genre = DAILY_GENRES[day.toordinal() % len(DAILY_GENRES)]
        difficulty = "hard" if day.weekday() >= 5 else "medium"
        return cls(genre, "medium", 3, difficulty, f"daily {day}", f"Daily {day}")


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
