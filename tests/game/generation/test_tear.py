from dataclasses import replace
from random import Random
from statistics import median

import numpy as np
import pytest

from linepush_tui import Board, Box, Level, LinepushError, decide, load_pack, tear
from linepush_tui.game.generation.like import NotThatFar
from linepush_tui.game.generation.tear.cracks import cracked
from linepush_tui.game.generation.tear.sights import may_follow_a_detour, out_of_place
from linepush_tui.game.generation.tear.week import tear_for_weekday
from tests import naive
from tests.losses import find_loss
from tests.tears import beside_the_way, measured

FROG = load_pack("torn-3").level("Frog")
RAGGED = naive.board(".RRG/GG.B/Y.B.")


@pytest.mark.parametrize("side", "LRUD")
def test_a_crack_is_undone_by_its_push(side):
    rng, count = Random(side), 0
    for board in FROG.goal, *(naive.scattered(rng, "AABBBCCD", 3, 4) for _ in range(10)):
        grids = board.grid[None].astype(np.uint8).repeat(10, axis=0)
        for stack, _ in cracked(grids, side, np.random.default_rng(0)):
            for grid in stack:
                assert naive.play(board.with_grid(grid), side) == board
                count += 1
    assert count > 30


@pytest.mark.parametrize("pushes", range(1, 9))
def test_the_par_is_the_fewest_pushes(pushes):
    level = tear(FROG, pushes)
    assert level.goal == FROG.goal == naive.play(level.start, level.solution)
    assert level.shortest
    assert level.par == measured(level).par == pushes


def test_any_small_board_gets_a_true_par_or_a_refusal():
    rng, pars = Random(1), []
    for _ in range(25):
        goal, pushes = naive.scattered(rng, "AABCA"[: rng.randint(1, 5)], rng.randint(2, 3), 3), rng.randint(1, 4)
        try:
            level = tear(goal, pushes)
        except NotThatFar as error:
            level = error.furthest
        if level:
            assert naive.shortest_ways(level.start, goal)[0] == level.par
            pars.append(level.par == pushes)
    assert sum(pars) >= 15


def test_five_pushes_make_the_order_matter_and_keep_the_picture():
    levels = [tear(level) for level in load_pack("torn-3").levels]
    found = [measured(level) for level in levels]
    assert sum(each.stretches >= 4 and each.luck <= 0.02 for each in found) >= 9
    assert median(each.wholeness for each in found) >= 0.7
    assert sum(each.par > each.excess for each in found) >= 8
    slips = [(board, level.goal) for level in levels for board in beside_the_way(level)]
    slips = [slip for slip in slips if decide(*slip).unsolvable]
    assert sum(find_loss(*slip, 2) is not None for slip in slips) >= 0.9 * len(slips) > 0


def test_a_par_above_the_excess_needs_a_full_line():
    found = measured(tear(FROG, 6, above_excess=True))
    assert found.excess < found.par == 6
    with pytest.raises(NotThatFar, match="no gap"):
        tear(RAGGED, 3, above_excess=True)


def test_a_seed_decides_the_start():
    assert tear(FROG, 4, seed="a") == tear(FROG, 4, seed="a")
    assert len({tear(FROG, 4, seed=seed).start for seed in range(3)}) > 1


def test_only_what_holds_for_any_start_is_kept():
    level = tear(replace(FROG, letters=True), 3)
    assert (level.name, level.colors, level.letters, level.picture) == ("Frog", FROG.colors, True, True)
    assert FROG.tip
    assert not level.tip


def test_a_box_is_torn_as_one_colour():
    assert tear(Level(naive.board("##/##/##"), Box(3, 2)), 2).par == 2


def test_a_tick_can_cancel():
    def cancel():
        raise TimeoutError

    with pytest.raises(TimeoutError):
        tear(FROG, tick=cancel)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((FROG, 0), "1 to 8"),
        ((FROG, 9), "1 to 8"),
        ((FROG, "5"), "whole number"),
        (("frog.png",), "Level or a Board"),
        ((Board.parse("A"),), "No start was found"),
        ((Board.parse("AB" * 33),), "64 cells"),
    ],
)
def test_what_cannot_be_done_is_said(arguments, words):
    with pytest.raises(LinepushError, match=words):
        tear(*arguments)


@pytest.mark.parametrize(("weekday", "pars"), [(0, [3]), (2, [4]), (3, [5]), (5, [6]), (6, [6, 7])])
def test_a_weekday_has_its_par(weekday, pars):
    assert measured(tear_for_weekday(load_pack("torn-3").level("Car"), weekday, 0)).par in pars


def test_a_picture_that_does_not_suit_its_day_is_torn_less_or_not_at_all():
    assert 1 <= tear_for_weekday(Level(RAGGED, RAGGED), 6, 0).par <= 5
    dot = Level(Board.parse("A"), Board.parse("A"))
    assert tear_for_weekday(dot, 6, 0) == dot


@pytest.mark.parametrize(("start", "wrong"), [("AAA/BBB", 0), ("A.../..AA/.BBB", 1), ("AA.A./...../B.B.B", 4)])
def test_tokens_out_of_place_are_counted_where_the_goal_fits_best(start, wrong):
    assert out_of_place(naive.board(start).grid[None], naive.board("AAA/BBB").grid).tolist() == [wrong]


def test_every_board_after_a_detour_is_recognised():
    rng, count = Random(2), 0
    for _ in range(200):
        before, side = naive.scattered(rng, "AAABBBCC", 3, 4), rng.choice("LRUD")
        after = naive.play(before, side)
        if after != before and after.grid.shape == before.grid.shape:
            assert may_follow_a_detour(after.grid[None])[0]
            count += 1
    assert count > 20
    assert not may_follow_a_detour(RAGGED.grid[None])[0]
