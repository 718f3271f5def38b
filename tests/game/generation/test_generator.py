from collections import Counter
from datetime import date

import pytest

from linepush_tui import LinepushError
from linepush_tui.engine.goal import is_met
from linepush_tui.game.generation import generator
from linepush_tui.game.generation.dice import Dice
from linepush_tui.game.generation.generator import generate, shuffled
from linepush_tui.game.generation.recipe import BANDS, DAILY_GENRES, DIFFICULTIES, SIZES, Recipe, shape_name
from linepush_tui.game.words.notes import filled
from linepush_tui.solver.rings.method.solve import solve_by_method
from linepush_tui.theory.rings import route_to_shape, turns_in
from tests import naive
from tests.solver.rings.slow_search import turn_distances


@pytest.mark.parametrize("genre", DAILY_GENRES)
@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_a_generated_level_is_solvable_and_as_hard_as_asked(genre, size, difficulty):
    low, high = BANDS[genre][DIFFICULTIES.index(difficulty)]
    for colors in (2, 4, 0):
        level = generate(Recipe(genre, size, colors, difficulty, "test"))
        assert not is_met(level.start, level.goal) and is_met(naive.play(level.start, level.moves), level.goal)
        assert level.shortest and low <= level.par <= high
        if genre != "compaction":
            assert len(level.start.labels) == (colors or level.start.tokens)


def test_a_difficulty_out_of_reach_is_admitted():
    assert "No hard level" in generate(Recipe(size="2x2", difficulty="hard")).note


def test_daily_levels_never_change():
    keys = [generate(Recipe.daily(date(2026, 12, day))).key[:8] for day in range(18, 24)]
    assert keys == ["cdbdd1e0", "ba7dcf81", "4cd709b7", "b8ddbdb3", "4a01be40", "29236c7b"]


@pytest.mark.parametrize("fault", [{"genre": "maze"}, {"size": "1x9"}, {"size": "huge"}, {"colors": 1}])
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
    assert level.par == turns_in(level.start, level.goal, level.moves) and level.par_turns is None


@pytest.mark.parametrize(
    ("difficulty", "words", "keys"),
    [
        ("easy", {2: "two"}, "85ab4f2b d28c7d4d 3c0bc1dd"),
        ("medium", {3: "three"}, "ead28146 70b5c36e bb14f863"),
        ("hard", {4: "four", 5: "five"}, "6d80d3ef 288c5a4a 3ba03e35"),
    ],
)
def test_a_level_of_few_turns_needs_just_so_many_and_keeps_its_start(difficulty, words, keys):
    levels = [generate(Recipe("turns", size, 3, difficulty, "1")) for size in SIZES]
    assert " ".join(level.key[:8] for level in levels) == keys
    for level in levels:
        assert level.note == f"Solve it in {words[level.par]} turns." and level.rings
        assert level.par == level.par_turns == turns_in(level.start, level.goal, level.moves)
    assert levels[0].par == turn_distances(levels[0].goal)[levels[0].start]


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_the_note_of_a_scramble_leaves_its_key_or_ring_to_the_front_end(difficulty):
    level = generate(Recipe("scramble", difficulty=difficulty))
    words = filled(level.note, level, {"unwind": "MINE"}.get, lambda number, ring: "MINE")
    assert "MINE" in words and not set(words) & set("[]{}\\")


def test_a_count_of_turns_out_of_reach_is_admitted():
    assert generate(Recipe("turns", "2x2")).note == "Solve it in one turn. No medium level of this size was found."


def test_a_compact_level_has_a_par_in_turns_and_a_scattered_one_has_none():
    assert [generate(Recipe.daily(date(2026, 12, day))).par_turns for day in (21, 22, 23)] == [2, None, None]
    level = generate(Recipe(size="small", difficulty="hard"))
    shaped = naive.play(level.start, route_to_shape(level.start, level.goal))
    assert level.par_turns == turn_distances(level.goal)[shaped]


def test_a_level_too_far_for_a_proof_gets_the_methods_count(monkeypatch):
    recipe = Recipe(size="medium", colors=0, difficulty="hard")
    fewest = generate(recipe).par_turns
    monkeypatch.setattr(generator, "_PROVING_TURNS", 0)
    level = generate(recipe)
    assert fewest < level.par_turns == solve_by_method(level.start, level.goal).turns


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
    monkeypatch.setattr(generator, "generate", lambda recipe, tick: seeds.append(recipe.seed) or generate(recipe))
    assert len(generator.batch(Recipe(size="2x2"), 300)) == 2
    assert len(seeds) < 50
