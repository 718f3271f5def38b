from datetime import date

import pytest

from linepush_tui import LinepushError
from linepush_tui.engine.goal import is_met
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import BANDS, DIFFICULTIES, KINDS, SIZES, Recipe
from tests import naive


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_a_generated_level_is_solvable_and_as_hard_as_asked(kind, size, difficulty):
    low, high = BANDS[kind][DIFFICULTIES.index(difficulty)]
    for colors in (2, 4, 0):
        level = generate(Recipe(kind, size, colors, difficulty, "test"))
        assert not is_met(level.start, level.goal) and is_met(naive.play(level.start, level.moves), level.goal)
        assert level.shortest and low <= level.par <= high
        if kind != "compaction":
            assert len(level.start.labels) == (colors or level.start.tokens)


def test_a_difficulty_out_of_reach_is_admitted():
    assert "No hard level" in generate(Recipe(size="2x2", difficulty="hard")).note


def test_daily_levels_never_change():
    keys = [generate(Recipe.daily(date(2026, 12, day))).key[:8] for day in range(18, 24)]
    assert keys == ["cdbdd1e0", "ba7dcf81", "4cd709b7", "b8ddbdb3", "4a01be40", "29236c7b"]


@pytest.mark.parametrize("fault", [{"kind": "maze"}, {"size": "1x9"}, {"size": "huge"}, {"colors": 1}])
def test_a_bad_recipe_is_refused(fault):
    with pytest.raises(LinepushError):
        Recipe(**fault)
