"""Many different levels from one seed."""

from collections.abc import Callable
from dataclasses import replace

from ...packs.level import Level
from .generator import generate
from .recipe import Recipe

_SPARE_SEEDS = 19
_REPEATS_A_LEVEL = 20
"""So many repeats in a row, for each level found, show that the choices have no more to give."""


def batch(recipe: Recipe, count: int, report: Callable[[int], None] = lambda made: None) -> tuple[Level, ...]:
    """Up to `count` levels, from the seeds S, S.2, S.3 and so on. `report` is told how many there are so far."""
    levels: dict[str, Level] = {}
    repeats = 0
    for number in range(1, count + _SPARE_SEEDS + 1):
        seed = recipe.seed if number == 1 else f"{recipe.seed}.{number}"
        level = generate(replace(recipe, seed=seed), lambda: report(len(levels)))
        repeats = repeats + 1 if level.key in levels else 0
        levels.setdefault(level.key, level)
        report(len(levels))
        if len(levels) == count or repeats == _REPEATS_A_LEVEL * len(levels):
            break
    return tuple(levels.values())
