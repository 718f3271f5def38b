import json
import random
from itertools import pairwise

import numpy as np
import pytest

from linepush_tui import Board, Box, LinepushError, load_pack, solve
from linepush_tui.engine.goal import is_met
from linepush_tui.solver.construct.insertion import complete
from linepush_tui.solver.construct.pair_table import PairTable
from linepush_tui.solver.exact.both_ends import shortest
from linepush_tui.solver.shorten.given import resolved_in_windows, without_returns
from linepush_tui.solver.space import Space
from linepush_tui.theory.group import Group, group_of
from linepush_tui.theory.shape import Shape
from tests import naive
from tests.naive import board
from tests.puzzles import puzzle
from tests.solver.clock import run_on_work

LADDER = load_pack(naive.DATA / "ladder.toml")


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    run_on_work(monkeypatch)


def forever():
    return True


def construct(start, goal):
    """The polynomial construction alone."""
    space, shape = Space(goal), Shape.of(start)
    if group_of(shape) is not Group.ALTERNATING:
        return solve(start, goal, time=0).moves
    table, rng = PairTable(space, forever), np.random.default_rng(0)
    return complete(space, shape, space.read(start), shape.route(space.goal_shape), table, rng, forever)


def test_known_answers_are_proven_shortest():
    answers = json.loads((naive.DATA / "known-answers.json").read_text())
    for level in load_pack(naive.DATA / "known-answers.toml").levels:
        found = solve(level.start, level.goal, optimal=True)
        if answers[level.name] is None:
            assert found.verdict.unsolvable and (found.moves, found.optimal) == (None, False)
        else:
            assert (len(found.moves), found.optimal) == (answers[level.name], True), level.name


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_shortest_lengths_agree_with_exhaustive_search(seed):
    rng = random.Random(seed)
    labels = rng.choice(["ABCDE", "AABCD", "AAABBB", "ABCDEF", "#######"])
    start = naive.scattered(rng, labels, rng.randint(2, 4), 4)
    if seed % 3 == 0:
        start = start.apply("5D5LRU")
    reached = naive.distances(start)
    for state in rng.sample(list(reached), min(12, len(reached))):
        found = solve(start, naive.board_of(state), optimal=True)
        assert (len(found.moves), found.optimal) == (reached[state], True)
        assert naive.state_of(naive.play(start, found.moves)) == state


@pytest.mark.slow
@pytest.mark.parametrize("rows", naive.shapes_up_to(10), ids=str)
def test_the_construction_solves_every_small_shape(rows):
    for labels in (None, "AABCDEFGHI", "ABABABABAB"):
        start, goal = puzzle(rows, labels)
        assert naive.play(start, construct(start, goal)) == goal


AWKWARD = {
    "two gaps in a row": (8,) * 7 + (6,),
    "two gaps in a column": (8,) * 6 + (7, 7),
    "three gaps": (9,) * 7 + (8, 7),
    "two rows": (25, 23),
    "two uneven rows": (30, 4),
    "an L": (20,) + (1,) * 19,
    "a thick L": (12,) * 3 + (3,) * 9,
    "a staircase": tuple(range(11, 0, -1)),
    "a core": (10,) * 6 + (9, 8, 7),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("labels", [None, "ABC" * 40, ["1", *map(str, range(1, 120))]], ids=["distinct", "few", "twin"])
def test_the_construction_solves_awkward_shapes(name, labels):
    start, goal = puzzle(AWKWARD[name], labels)
    assert start.apply(construct(start, goal)) == goal


def test_a_first_solution_comes_with_no_time_and_claims_nothing():
    level = LADDER.level("53 tokens #1")
    found = solve(level.start, level.goal, time=0, optimal=True)
    assert level.start.apply(found.moves) == level.goal and not found.optimal


@pytest.mark.slow
@pytest.mark.parametrize("labels", [None, "ABC" * 10])
def test_time_shortens_a_solution(labels):
    start, goal = puzzle((6, 6, 6, 5, 4, 3), labels)
    first = solve(start, goal, time=0).moves
    assert len(solve(start, goal, time=3, cores=1).moves) < len(first) / 2


def test_the_minimum_on_the_ladder_matches_the_c_baseline():
    for name, pushes in (("12 tokens #1", 30), ("13 tokens #3", 42), ("14 tokens #1", 88)):
        found = solve(LADDER.level(name).start, LADDER.level(name).goal, optimal=True)
        assert (len(found.moves), found.optimal) == (pushes, True)


def test_a_search_out_of_memory_proves_only_a_bound():
    level = LADDER.level("13 tokens #3")
    outcome = shortest([("", level.start)], Space(level.goal), forever, memory=50_000)
    assert outcome.moves is None and 10 < outcome.bound < 42


@pytest.mark.parametrize("rows", [(12,) * 6 + (11, 10, 9, 8, 7, 6), tuple(range(27, 0, -1)), (60,) * 50 + (55,) * 9])
def test_a_near_goal_gets_its_few_pushes_on_any_board(rows):
    start = naive.stacked(rows)
    found = solve(start, start.apply("RRULDU"), time=0)
    assert len(found.moves) <= 6 and found.optimal


def test_above_its_limit_the_solver_declines_and_says_so():
    start, goal = puzzle((40,) * 20 + (20,) * 20)
    found = solve(start, goal, time=0)
    assert found.verdict.solvable and found.moves is None and "declines" in found.verdict.reason


@pytest.mark.parametrize("box", [Box(1, 30), Box(30, 1), Box(2, 20), Box(20, 2), Box(3, 3)], ids=str)
def test_sparse_boards_are_packed(box):
    start = naive.sparse(random.Random(3), box.width * box.height)
    assert is_met(naive.play(start, solve(start, box, time=0).moves), box)


def test_the_diagonal_reaches_a_shape_that_is_not_canonical():
    goal = naive.stacked((9, 7, 7, 4, 2, 1), "#" * 30).apply("RRUL")
    start = Board.plain(np.eye(30))
    moves = solve(start, goal, time=0).moves
    assert naive.play(start, moves) == goal
    assert all(start.apply(moves[:a]) != start.apply(moves[:b]) for a, b in pairwise(range(len(moves) + 1)))


def test_a_scattered_start_goes_on_through_a_compact_board():
    start = naive.scattered(random.Random(5), [str(n) for n in range(24)], 7, 7)
    goal = naive.shuffled(start.apply("7D7L"), random.Random(1))
    assert naive.play(start, solve(start, goal, time=0).moves) == goal


def test_a_given_solution_is_shortened_and_a_wrong_one_refused():
    start, goal = board("A../BCD"), board("B../CAD")
    assert without_returns(start, goal, "RLDRULDRL", forever) == "RULD"
    assert resolved_in_windows(start, "RULD" * 4, forever) == "RULD"
    assert solve(start, goal, known="4(RULD)").moves == "RULD"
    with pytest.raises(LinepushError, match="do not reach the goal"):
        solve(start, goal, known="R")


def test_a_listener_can_cancel():
    def cancel(progress):
        raise KeyError(progress.stage)

    level = LADDER.level("30 tokens #1")
    with pytest.raises(KeyError):
        solve(level.start, level.goal, time=600, progress=cancel)


def test_a_listener_hears_of_each_better_solution():
    level, heard = LADDER.level("20 tokens #1"), []
    found = solve(level.start, level.goal, time=1, progress=heard.append, cores=1)
    plans = list(dict.fromkeys(report.moves for report in heard if report.moves))
    assert len(plans) > 1 and plans[-1] == found.moves and all(len(a) > len(b) for a, b in pairwise(plans))
    assert all(naive.play(level.start, plan) == level.goal for plan in plans)


@pytest.mark.parametrize("wrong", [{"start": "A.B"}, {"goal": "2x2"}, {"time": "5"}, {"known": 4}], ids=str)
def test_an_argument_of_the_wrong_type_is_refused(wrong):
    with pytest.raises(LinepushError, match="must be"):
        solve(**{"start": board("A.B"), "goal": board("AB")} | wrong)
