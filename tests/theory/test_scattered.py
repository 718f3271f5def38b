"""The search for a witness on boards too large to search exhaustively."""

import random

import numpy as np
import pytest

from linepush_tui import decide, solve
from linepush_tui.theory.scattered.breeding.batch import play_all
from linepush_tui.theory.scattered.breeding.nested import Mender, block_of
from linepush_tui.theory.shape import Shape
from tests import naive
from tests.puzzles import strewn


@pytest.mark.parametrize(
    ("height", "width", "labels"), [(1, 9, "A"), (9, 1, "AB"), (6, 32, "ABC"), (7, 64, "ABCDEFGHI")]
)
def test_a_batch_plays_as_the_rules_do(height, width, labels):
    rng = random.Random(width)
    start = naive.scattered(rng, rng.choices(labels, k=height * width // 2), height, width)
    strings = ["".join(rng.choices("LRUD", k=length)) for length in range(0, 90, 6)]
    for grid, moves in zip(play_all(start, strings).transpose(2, 0, 1), strings, strict=True):
        after = naive.play(start, moves)
        assert np.array_equal(grid[: after.height, : after.width], after.grid)
        assert np.count_nonzero(grid) == start.tokens


def test_a_block_holds_the_lines_that_cannot_come_back():
    assert block_of((1, 3, 9, 4, 7, 4, 2)) == (9, 4, 7)
    assert block_of((1, 3, 9, 9, 4)) == (9, 9)


@pytest.mark.slow
def test_whatever_a_mender_finds_reaches_the_goal():
    mended = 0
    for seed in range(60):
        _, board = strewn(25, seed, tokens=20 + seed % 20, side=10)
        goal = board.apply("".join(random.Random(seed).choices("LRUD", k=12)))
        if Shape.of(board).is_nested and (moves := Mender(goal).finish(board)) is not None:
            assert board.apply(moves) == goal
            mended += 1
    assert mended >= 10


@pytest.mark.slow
@pytest.mark.parametrize(("pushes", "seed"), [(20, 1), (200, 1), (600, 1)], ids=["loose", "nested", "compact"])
def test_a_large_scattered_board_is_solved(pushes, seed):
    start, goal = strewn(pushes, seed)
    found = solve(start, goal, time=0)
    assert found.verdict.solvable and start.apply(found.moves) == goal


def test_a_search_reports_its_progress():
    parts = []
    decide(*strewn(60), budget=50_000, progress=parts.append)
    assert parts == sorted(parts) and 0 < parts[0] < 0.1 < 0.5 < parts[-1] <= 1
