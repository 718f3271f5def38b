from collections import Counter
from datetime import date

import pytest

from linepush_tui import LinepushError
from linepush_tui.engine.goal import is_met
from linepush_tui.game.generation import batch as batches
from linepush_tui.game.generation.dice import Dice
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import BANDS, DAILY_KINDS, DIFFICULTIES, SIZES, Recipe, shape_name
from linepush_tui.game.generation.scramble import shuffled
from linepush_tui.solver.rings.method.solve import solve_by_method
from tests import naive


@pytest.mark.parametrize("kind", DAILY_KINDS)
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


@pytest.mark.parametrize(
    ("difficulty", "shape", "start"),
    [
        ("easy", "3 2 1", "6 25 314"),
        ("medium", "4 3 2 1", "2 5 4 8 6 3 7 1 9 10"),
        ("hard", "4 4 3 2", "9 1 6 5 12 2 8 7 3 11 10 4 13"),
    ],
)
def test_a_scramble_keeps_its_start_and_takes_its_par_from_the_method(difficulty, shape, start):
    level = generate(Recipe("scramble", difficulty=difficulty))
    assert shape_name(level.goal) == shape and level.goal == naive.stacked([*map(int, shape.split())])
    assert " ".join(str(level.start).replace(".", "").split()) == start
    assert level.rings and naive.play(level.start, level.moves) == level.goal
    assert level.par == sum(len(step.turns) for step in solve_by_method(level.start, level.goal).steps)


def test_scrambles_are_spread_evenly_over_the_solvable_positions():
    goal, draws = naive.stacked((3, 2, 1)), 3590
    boards = {each for each in map(naive.board_of, naive.distances(goal)) if (each.mask == goal.mask).all()} - {goal}
    seen = Counter(shuffled((3, 2, 1), Dice(str(seed))) for seed in range(draws))
    assert set(seen) == boards
    # Chi-squared with 358 degrees of freedom passes 450 about once in a thousand times.
    expected = draws / len(boards)
    assert sum((count - expected) ** 2 / expected for count in seen.values()) < 450


def test_a_batch_ends_soon_when_there_are_no_more_levels(monkeypatch):
    seeds = []
    monkeypatch.setattr(batches, "generate", lambda recipe, tick: seeds.append(recipe.seed) or generate(recipe))
    assert len(batches.batch(Recipe(size="2x2"), 300)) == 2
    assert len(seeds) < 50
