"""Turning rings, following a token, and help by degrees."""

import random
from dataclasses import replace

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.play.playthrough import Activity
from linepush_tui.game.play.ring_hints import Degree
from linepush_tui.game.play.score import Scorekeeper, worth
from linepush_tui.game.world import StoppedClock
from tests import naive
from tests.naive import DATA, board

SWING = Level(board("Y.../BB../RBB./BBBB"), board("Y.../BR../BBB./BBBB"), par=3, rings=True)


def scramble(seed="1", difficulty="medium"):
    return generate(Recipe("scramble", difficulty=difficulty, seed=seed))


def turn(play, *turns):
    for name, by in turns:
        while play.rings.chosen.name != name:
            play.turner.choose(play.rings.beside(1))
        play.turner.turn(by)


def test_a_turn_is_real_pushes_one_undo_and_no_help(start):
    play = start(Level(board("1../23./456"), board("4../23./651")))
    play.use_rings(True)
    play.turner.turn(1)
    assert play.history.board == board("2../31./456") == naive.play(play.level.start, play.turned.moves)
    assert play.history.moves == play.turned.moves and not play.history.helped
    play.undo()
    assert play.history.moves == ""


def test_turns_of_one_ring_count_once_and_par_earns_three_stars(start):
    turn(play := start(SWING), ("Ash", -1), ("Ash", -1), ("Birch", 1), ("Ash", -1))
    assert play.count.made == 3 and worth(play.win, SWING).stars == 3


def test_the_best_win_of_a_ring_level_has_the_fewest_turns_not_pushes(start):
    level = Level(board("B../BB./YBB"), board("Y../BB./BBB"), par=2, rings=True)
    turn(play := start(level), *[("Birch", 1)] * 7, ("Ash", 1))
    long = play.win
    play.restart()
    turn(play, ("Birch", -1), ("Cedar", 1), ("Ash", -1))
    assert len(play.win.moves) < len(long.moves) and play.score.best.win == long


def test_the_way_to_the_goals_shape_is_offered_and_is_not_help(start):
    play = start(("rings", "Shape first"))
    assert play.activity is Activity.SHAPING
    play.hint()
    assert play.turning and not play.history.helped


def test_a_goal_without_rings_says_so(start):
    play = start(("tidy", 1))
    play.use_rings(True)
    assert play.activity is Activity.PUSHING and "no rings" in play.message


def test_a_token_is_followed_among_its_twins_through_turns_and_undo(start):
    play = start(SWING)
    play.follower.follow((1, 1))
    turn(play, ("Ash", 1), ("Birch", 1))
    assert play.follower.cell == (2, 1)
    play.undo()
    assert play.follower.cell == (1, 0)
    play.follower.follow((2, 0))
    assert play.follower.homes == ((1, 1),)


def test_following_skips_the_tokens_that_are_home(start):
    play, followed = start(SWING), []
    for _ in range(3):
        play.follower.follow_next()
        followed.append(play.follower.cell)
    assert followed == [(2, 0), (1, 1), None]


def test_a_scramble_lists_its_wrong_homes_in_the_methods_order(start):
    goal = scramble().goal
    play = start(Level(goal.swapped((1, 0), (3, 0)).swapped((1, 1), (3, 3)), goal, rings=True))
    assert list(map(goal.label, play.setups.still_to_place)) == ["3", "2", "7", "10"] and not play.history.helped


def test_help_names_the_token_then_the_pattern_and_then_plays(start):
    play = start(SWING)
    assert play.ring_hints.advice is None
    play.hint()
    advice = play.ring_hints.advice
    assert (play.ring_hints.degree, advice.token, advice.step.home) == (Degree.TOKEN, (2, 0), (1, 1))
    assert play.history.helped
    play.hint()
    assert (play.ring_hints.degree, advice.step.pattern, play.history.moves) == (Degree.PATTERN, "Swing", "")
    for _ in range(3):
        play.hint()
    assert play.win


def test_a_restart_takes_the_help_away_with_its_mark(start):
    play = start(SWING)
    for _ in range(3):
        play.hint()
    play.restart()
    assert play.ring_hints.advice is None and not play.history.helped
    play.hint()
    assert play.ring_hints.degree is Degree.TOKEN and play.history.helped


def test_a_pattern_is_kept_through_a_wrong_way_and_undo(start):
    play = start(replace(SWING, guide=True))
    step = play.ring_hints.advice.step
    turn(play, ("Ash", -1))
    assert (play.ring_hints.advice.step, play.ring_hints.advice.next_turn.by) == (step, -1)
    turn(play, ("Ash", -1), ("Hazel", 1))
    assert play.ring_hints.advice.step is not step
    play.undo()
    assert (play.ring_hints.advice.step, play.ring_hints.advice.done) == (step, 1)
    assert (0, 0) not in play.ring_hints.placed and not play.history.helped


@pytest.mark.parametrize("level", [scramble(), scramble("2", "hard"), ("colours", "Ziggurat"), ("core", "Moat")])
def test_help_picks_up_from_whatever_the_player_has_done(start, level):
    play, rng = start(level), random.Random(1)
    play.use_rings(True)
    for _ in range(60):
        play.turner.choose(play.rings.beside(rng.randrange(9)))
        play.hint() if rng.random() < 0.7 else play.turner.turn(rng.choice((1, -1)))
    for _ in range(300):
        play.hint()
    assert play.win and naive.play(play.level.start, play.win.moves) == play.level.goal


def test_a_scramble_logs_its_first_win_once(start, store):
    play = start(level := scramble(), series="4 3 2 1")
    while not play.win:
        play.hint()
    play.undo()
    play.redo()
    assert [(result.turns, result.helped) for result in store.times("4 3 2 1").values()] == [(play.count.made, True)]
    assert start(level).win and not start(level, series="4 3 2 1", fresh=True).win


def test_a_long_pause_does_not_count_as_playing(store):
    clock, level = StoppedClock(None), load_pack("rings").levels[0]
    store.set_seconds(level.key, 10)
    score = Scorekeeper(level, store, "3 2 1", clock)
    for clock.stopped_at in 5, 4000:
        score.count_time()
    assert store.seconds(level.key) == 10 + 5 + 120


def test_near_the_goal_a_hint_gives_the_count_then_the_ring_then_the_turn(start):
    play = start(("pictures", "Smile"))
    play.use_rings(True)
    play.hint()
    assert play.tip and not play.history.helped
    told = []
    while not play.win:
        play.hint()
        told += [(play.ring_hints.degree.name, play.count.made)] * (not play.win)
    assert told == [(name, made) for made in (0, 1) for name in ("COUNT", "RING", "TURN")]
    assert play.count.made == 2 and play.win.helped


def test_far_from_the_goal_a_hint_gives_the_method(start):
    level = load_pack(DATA / "ladder.toml").level("30 tokens #1")
    play = start(level)
    play.use_rings(True)
    while play.ring_hints.advice is None:
        play.hint()
    assert play.ring_hints.degree is Degree.TOKEN


def test_a_scrambles_win_tells_the_fewest_turns(start):
    play = start(Level(board("1../23./456").apply("RULDUUDRULDD"), board("1../23./456"), par=9, rings=True))
    while not play.win:
        play.hint()
    assert play.fewest_turns == 2


def test_only_the_methods_levels_call_tokens_placed_or_rings_spare(start):
    play = start(("colours", "Ziggurat"))
    play.use_rings(True)
    play.play(play.level.moves[:4])
    assert not play.ring_hints.placed and not any(map(play.rings.is_spare, play.rings.all))


def test_a_number_chooses_a_ring_and_its_doors_are_where_it_meets_others(start):
    play = start(scramble())
    play.turner.choose_number(3)
    assert (play.rings.chosen.name, play.rings.doors) == ("Cedar", ((2, 0), (3, 1)))
    play.turner.choose_number(9)
    assert play.rings.chosen.name == "Cedar" and "7 rings" in play.message
