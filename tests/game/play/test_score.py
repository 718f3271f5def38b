"""Stars, the two pars, and the mark of a win at the par in pushes."""

from dataclasses import replace

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.game.play.pars import par_in_turns
from linepush_tui.game.play.score import best_worth, worth
from linepush_tui.game.storage.store import Win
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), par=10, pushes_only=True)
ZIGGURAT = load_pack("colours").level("Ziggurat")


def win_by_hints_alone(play):
    """The moves that ring hints play, as if the player had found them."""
    play.use_rings(not play.turning)
    while not play.win:
        play.hint()
    return play.win.moves


@pytest.mark.parametrize(
    ("pushes", "helped", "stars"), [(10, False, 3), (11, False, 2), (999, False, 2), (10, True, 1)]
)
def test_any_unaided_win_earns_two_stars(pushes, helped, stars):
    assert worth(Win("L" * pushes, helped), LEVEL).stars == stars


def test_either_par_earns_three_stars_and_only_the_one_in_pushes_the_mark(start):
    by_turns = win_by_hints_alone(start(ZIGGURAT, saved=False))
    assert len(by_turns) > ZIGGURAT.par
    assert worth(Win(by_turns, slips=0), ZIGGURAT)[:2] == (3, False)
    assert worth(Win(ZIGGURAT.moves, slips=0), ZIGGURAT)[:2] == (3, True)
    assert worth(Win(by_turns, slips=0), replace(ZIGGURAT, par_turns=None, pushes_only=True)).stars == 2


@pytest.mark.parametrize(("slips", "marked"), [(0, True), (None, True), (1, False)])
def test_a_slip_costs_the_mark_but_no_star_and_a_stored_win_keeps_it(slips, marked):
    assert worth(Win(ZIGGURAT.moves, slips=slips), ZIGGURAT)[:2] == (3, marked)


def test_a_restart_clears_help_but_not_the_days_slips(start):
    play = start(("counting", 1))
    play.play_text("R")
    play.restart()
    play.play("RUL")
    assert worth(play.win, play.level).perfect
    play.restart()
    play.push("L")
    play.restart()
    play.play("RUL")
    assert worth(play.win, play.level)[:2] == (3, False)


@pytest.mark.parametrize(("name", "turns"), [("Ziggurat", 2), ("Rainbow", 4), ("Four quarters", 5)])
def test_a_level_without_a_par_in_turns_gets_the_fewest(name, turns):
    assert par_in_turns(replace(load_pack("colours").level(name), par_turns=None)) == turns


def test_the_count_follows_how_the_player_is_playing(start):
    play = start(ZIGGURAT)
    assert play.count == ("push", 0, 8)
    play.use_rings(not play.turning)
    play.turner.turn(1)
    assert play.count == start(ZIGGURAT).count == ("turn", 1, 2)
    play = start(("tricks", "A longer ring"))
    play.use_rings(not play.turning)
    assert play.count.unit == "push"


def test_pushes_that_meet_the_goals_shape_only_at_the_end_are_no_free_win():
    level = Level(board("..A/BCD"), board("..A/BCD").apply("ULDRULDL"), par=1, par_turns=1)
    assert worth(Win("ULDRULDL", slips=0), level).stars == 2


@pytest.mark.parametrize("par", [{"par": 0, "rings": True}, {"par_turns": 0}])
def test_a_win_of_an_earlier_release_keeps_the_stars_that_it_had(par):
    level = Level(board("..A/BCD"), board("..A/BCD").apply("ULDRULDL"), **par)
    assert [worth(Win("ULDRULDL", slips=slips), level).stars for slips in (None, 0)] == [3, 2]


def test_every_win_is_kept_so_that_the_best_follows_the_pars(start, store):
    by_turns = win_by_hints_alone(start(ZIGGURAT, saved=False))
    play = start(level := replace(ZIGGURAT, par=1))
    for moves in (by_turns, ZIGGURAT.moves, by_turns):
        play.restart()
        play.play(moves)
    assert [win.moves for win in store.wins(level.key)] == [by_turns, ZIGGURAT.moves, by_turns]
    assert best_worth(store, level)[:2] == (3, False) and best_worth(store, ZIGGURAT)[:2] == (3, True)
