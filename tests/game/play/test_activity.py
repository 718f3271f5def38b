"""The mode in which a level opens and resumes, and its tip."""

from dataclasses import replace

from linepush_tui import Level, load_pack
from linepush_tui.game.play.playthrough import Activity
from tests.naive import board

EITHER = Level(board("A../BCD"), board("B../CAD"), par_turns=1).solved_by("RULD", shortest=True)


def test_a_level_opens_in_the_mode_that_it_is_about(start):
    assert start(EITHER).activity is Activity.PUSHING
    assert start(EITHER, about_rings=True).activity is Activity.TURNING
    assert start(("rings", "Shape first")).activity is Activity.SHAPING
    assert start(("tidy", 1), about_rings=True).activity is Activity.PUSHING


def test_a_level_resumes_turning_even_after_an_unwinding(start):
    level = load_pack("colours").level(9)
    play = start(level)
    play.use_rings(True)
    play.hint()
    play.turner.unwind()
    for number, by in (2, -1), (4, 1), (3, 1):
        play.turner.choose_number(number)
        play.turner.turn(by)
    play.turner.play_three(-1)
    play.turner.unwind()
    assert play.rings.turn_of(play.history.step.moves) is None
    resumed = start(level)
    assert resumed.turning and resumed.count == play.count and resumed.count.unit == "turn"


def test_a_ring_level_that_was_left_pushing_resumes_so(start):
    start(("rings", 2)).use_rings(False)
    assert start(("rings", 2)).activity is Activity.PUSHING


def test_a_level_that_was_left_pushing_resumes_so_after_typed_moves_that_make_a_turn(start):
    play = start(("tricks", 5))
    play.play_text("RULD")
    assert play.rings.turn_of(play.history.step.moves)
    assert start(("tricks", 5)).activity is Activity.PUSHING


def test_a_setup_that_the_player_declared_is_unwound_after_reopening(start):
    play = start(("method", 12))
    play.turner.unwind()
    play.turner.choose_number(1)
    play.turner.turn(-1)
    play.turner.play_three(1)
    resumed = start(("method", 12))
    for each in play, resumed:
        each.turner.unwind()
    assert not resumed.message and resumed.history.cursor == 3 and resumed.history.board == play.history.board


def test_watching_gives_way_to_the_mode_that_it_interrupted(start):
    play = start(EITHER, about_rings=True)
    play.watch()
    assert play.activity is Activity.WATCHING and play.pause() and play.turning


def test_the_first_hint_is_the_tip_which_costs_no_star(start):
    play = start(replace(EITHER, tip="Go round."))
    assert not play.tip
    play.hint()
    assert play.tip == "Go round." and not (play.history.helped or play.push_hints.hinting)
    play.play("RULD")
    assert play.score.best.stars == 3
    play.restart()
    play.hint()
    assert play.push_hints.hinting and play.history.helped
