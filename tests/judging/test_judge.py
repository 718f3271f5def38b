"""The figures of a level, against the naive model."""

import random

import pytest

from linepush_tui import Board, Box, Level, load_pack
from linepush_tui.engine.goal import as_boards
from linepush_tui.game.generation.like import generate_like
from linepush_tui.solver.judging import judge as judging
from linepush_tui.solver.judging.judge import judge
from linepush_tui.solver.judging.ways import Allowance, OutOfWork, shortest_ways
from tests import naive
from tests.naive import board


def naive_ways(start, goal):
    return naive.shortest_ways(*as_boards(start, goal))


def wandered(start, rng, most):
    return naive.play(start, rng.choices("LRUD", k=rng.randint(0, most)))


@pytest.mark.parametrize("seed", range(4))
def test_the_counts_are_the_naive_models_for_every_kind_of_start_and_goal(seed):
    rng = random.Random(seed)
    for _ in range(40):
        labels = rng.choice(["####", "######", "AABB", "ABCDE", "AABBC", "AAABBB", "AAAAABB"])
        start = naive.scattered(rng, labels, rng.randint(3, 4), rng.randint(3, 4))
        start = wandered(start, rng, rng.choice([0, 0, 12]))
        goal = wandered(start, rng, rng.choice([3, 25]))
        found = judge(start, goal)
        assert (found.shortest, found.shortest_count) == naive_ways(start, goal)
        assert naive.play(start, found.moves) == goal


@pytest.mark.parametrize("pack", ["starter", "six", "tight"])
def test_shipped_levels_have_the_naive_models_counts(pack):
    for level in load_pack(pack).levels[:6]:
        found = judge(level.start, level.goal, known=level.moves)
        assert (found.shortest, found.shortest_count) == naive_ways(level.start, level.goal)
        assert found.moves == level.moves


@pytest.mark.parametrize("kind", ["compact", "scattered"])
def test_a_board_with_a_core_and_more_tokens_than_fit_in_a_word(kind):
    goal = naive.stacked((5, 5, 5, 5, 3))
    for level in generate_like(Level(goal, goal), 6, kind=kind, count=2):
        found = judge(level.start, goal)
        assert (found.shortest, found.shortest_count) == naive_ways(level.start, goal)


def test_a_box_ignores_labels_and_one_turn_is_found():
    assert shortest_ways(board("A./.B"), Box(2, 1), Allowance(10_000)) == ("D", 2)
    found = judge(board("A../BCD"), board("B../CAD"))
    assert (found.shortest, found.fewest_turns, found.lookahead) == (4, 1, None)


def test_the_lookahead_of_a_loss_and_of_the_slips_beside_a_solution():
    assert judge(board("###/#.."), Box(2, 2)).lookahead == 0
    lost = judge(board("..##/##../..##"), Box(3, 2))
    assert lost.verdict.unsolvable and lost.lookahead == 1 and lost.shortest is lost.shortest_count is None
    assert judge(board("#./.#"), Box(2, 1)).lookahead == 0


def test_a_solution_that_is_wrong_or_long_is_not_taken_for_the_shortest():
    start, goal = board("A../BCD"), board("B../CAD")
    assert (
        judge(start, goal, known="LLLL").moves == judge(start, goal, known="4(RULD)").moves == judge(start, goal).moves
    )


def test_what_is_too_far_is_left_open():
    goal = naive.stacked((6, 6, 5, 4))
    start = goal.apply("".join(random.Random(1).choices(["RULD", "RRULLD", "RUULDD", "RRRUULLLDD"], k=30)))
    with pytest.raises(OutOfWork):
        shortest_ways(start, goal, Allowance(20_000))


def test_a_shortest_solution_may_be_proven_where_the_ways_are_not_counted(monkeypatch):
    monkeypatch.setattr(judging, "_WORK", 100)
    start = Board.parse("#...\n.#..\n..#.\n...#")
    found = judge(start, Box(2, 2))
    assert (found.shortest, found.shortest_count) == (naive_ways(start, Box(2, 2))[0], None)
