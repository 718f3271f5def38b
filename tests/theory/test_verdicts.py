import json
import random
import tomllib
from itertools import permutations

import numpy as np
import pytest

from linepush_tui.engine.board import Board
from linepush_tui.engine.goal import Box, is_met
from linepush_tui.theory.decide import decide
from linepush_tui.theory.group import arrangements
from linepush_tui.theory.scattered.constructions import compact_sparse
from linepush_tui.theory.shape import Shape
from linepush_tui.theory.verdict import Cause, Status
from tests import naive
from tests.naive import board


@pytest.mark.slow
@pytest.mark.parametrize("rows", naive.shapes_up_to(7), ids=str)
def test_every_small_shape_agrees_with_exhaustive_search(rows):
    rng = random.Random(str(rows))
    for labels in ("ABCDEFG", "AABCDEF", "ABCDAEF", "AAABBBC", "ABABABA"):
        start = naive.stacked(rows, labels).apply("".join(rng.choices("LRUD", k=6)))
        reached = naive.distances_by_shape(start)
        cells, _ = naive.cells_and_labels(start)
        assert arrangements(start) == len(reached[cells])
        orders = sorted(set(permutations(labels[: sum(rows)])))
        for order in orders if len(orders) <= 120 else rng.sample(orders, 120):
            goal = naive.stacked(rows, order).apply("".join(rng.choices("LRUD", k=4)))
            verdict = decide(start, goal)
            assert verdict.status is not Status.UNKNOWN
            goal_cells, goal_labels = naive.cells_and_labels(goal)
            assert verdict.solvable == (goal_labels in reached.get(goal_cells, ())), (start, goal)


@pytest.mark.parametrize("seed", range(40))
def test_scattered_starts_agree_with_exhaustive_search(seed):
    rng = random.Random(seed)
    labels = rng.choice(["ABCDE", "AABCD", "AAABBB", "ABCDEF", "#######"])
    start = naive.scattered(rng, labels, rng.randint(2, 4), rng.randint(4, 5))
    reached = naive.distances(start)
    goals = [naive.board_of(state) for state in rng.sample(list(reached), min(12, len(reached)))]
    goals += [naive.shuffled(goal, rng) for goal in goals]
    goals += [naive.stacked(rows, labels) for rows in naive.partitions(len(labels))]
    for goal in goals:
        verdict = decide(start, goal)
        assert verdict.status is not Status.UNKNOWN
        assert verdict.solvable == (naive.state_of(goal) in reached), (start, goal)


def test_known_answers():
    answers = json.loads((naive.DATA / "known-answers.json").read_text())
    for level in tomllib.loads((naive.DATA / "known-answers.toml").read_text())["level"]:
        expected = Status.UNSOLVABLE if answers[level["name"]] is None else Status.SOLVABLE
        assert decide(Board.parse(level["start"]), Board.parse(level["goal"])).status is expected


@pytest.mark.parametrize(
    ("start", "goal", "cause", "cells"),
    [
        ("A../BCD", "B../ACD", Cause.PARITY, {(0, 0), (1, 0)}),
        ("AB./CDE/FGH", "AB./CED/FGH", Cause.CORE, {(1, 1)}),
        ("AB./CDE", "BA./CDE", Cause.RING, {(0, 0), (0, 1), (1, 0), (1, 1), (1, 2)}),
        ("A../BCD", "AB/CD", Cause.SHAPE, {(1, 0), (1, 1), (1, 2)}),
        ("##.#/..#.", "##/##", Cause.BOUNDS, {(0, 0), (0, 1), (0, 3)}),
        ("AAB", "AAC", Cause.COUNTS, {(0, 2)}),
    ],
)
def test_an_impossible_goal_comes_with_its_cells(start, goal, cause, cells):
    verdict = decide(board(start), board(goal))
    assert (verdict.status, verdict.cause, set(verdict.cells)) == (Status.UNSOLVABLE, cause, cells)


def test_a_twin_inside_the_core_does_not_lift_parity():
    start = board("ABC../DEAFG/HIJKL")
    assert decide(start, board("BAC../DEAFG/HIJKL")).cause is Cause.PARITY
    assert decide(board("ABC../DEFAG/HIJKL"), board("BAC../DEFAG/HIJKL")).solvable


@pytest.mark.parametrize("seed", range(10))
def test_swapping_the_two_named_tokens_mends_parity(seed):
    rng = random.Random(seed)
    start = naive.stacked((5, 4, 2, 1)).apply("".join(rng.choices("LRUD", k=30)))
    goal = start.apply("".join(rng.choices("LRUD", k=30)))
    goal = goal.swapped(*rng.sample(sorted(goal.destinations("")), 2))
    verdict = decide(start, goal)
    assert verdict.cause is Cause.PARITY
    assert decide(start, goal.swapped(*verdict.goal_cells)).solvable
    assert decide(start.swapped(*verdict.cells), goal).solvable


@pytest.mark.parametrize(("width", "height"), [(1, 7), (7, 1), (2, 9), (9, 2), (2, 2), (1, 2), (3, 3)])
def test_any_sparse_board_fits_the_papers_boxes(width, height):
    for seed in range(25):
        start = naive.sparse(random.Random(seed), width * height, width * height + seed % 4)
        moves = compact_sparse(start, Shape((height,) * width, (width,) * height))
        assert is_met(naive.play(start, moves), Box(width, height))


@pytest.mark.parametrize("flip", [1, -1])
def test_the_diagonal_becomes_any_compact_shape(flip):
    diagonal = Board.plain(np.eye(9)[::flip])
    for rows in naive.partitions(9):
        goal = naive.stacked(rows, "#" * 9)
        assert naive.play(diagonal, compact_sparse(diagonal, Shape.of(goal)) + "D" * 9 + "L" * 9) == goal


@pytest.mark.parametrize(("width", "height"), [(4, 3), (5, 3), (4, 4), (5, 4)])
def test_the_papers_counterexamples_are_proven_unsolvable(width, height):
    assert decide(naive.counterexample(width, height), Box(width, height)).unsolvable


def test_a_search_past_its_budget_is_unknown_unless_a_solution_replays():
    start, goal = board("#.../.#../..##"), Box(2, 2)
    assert decide(start, goal, budget=1).status is Status.UNKNOWN
    assert decide(start, goal, budget=1, solution="UU").status is Status.UNKNOWN
    assert decide(start, goal, budget=1, solution="RRU").solvable


@pytest.mark.parametrize("moves", ["128D128L", "128R128U"])
def test_the_largest_scatter_is_decided_when_a_corner_will_do(moves):
    start = naive.scattered(random.Random(1), "AB" * 3000, 128, 128)
    assert decide(start, start.apply(moves + "LURD"), budget=1).solvable
