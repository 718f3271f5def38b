"""Losses: their depth against a naive implementation, their words, and the counts in the margin."""

import random
import textwrap
from collections import Counter
from functools import cache

import pytest

from linepush_tui import Box, decide, load_pack
from linepush_tui.engine.goal import as_boards
from linepush_tui.theory.lookahead import lookahead, slip_depths
from linepush_tui.theory.scattered.counts import Fill, line_counts
from linepush_tui.theory.scattered.cuts import Axis
from linepush_tui.theory.scattered.losses import Locked, Loss, Overfull, TooSmall
from linepush_tui.theory.scattered.wording import loss_reason, loss_steps
from linepush_tui.theory.verdict import Cause
from tests import naive
from tests.losses import find_loss
from tests.naive import board
from tests.theory import naive_losses

WORDS = {"L": "left", "R": "right", "U": "up", "D": "down"}.get
CROWDED = load_pack("possible").level("Crowded house")


@cache
def random_puzzles():
    rng, puzzles = random.Random(0), []
    for _ in range(300):
        labels = rng.choice(["AABB", "ABCDE", "AAABBC", "#" * 8, "#" * 9])
        start, other = (naive.scattered(rng, labels, rng.choice([3, 4, 5]), 5) for _ in range(2))
        puzzles.append((start, naive.play(other, rng.choices("LRUD", k=rng.choice([2, 5, 9])))))
    return puzzles


def test_the_depth_is_that_of_the_definition():
    depths = Counter()
    for start, goal in random_puzzles():
        expected = naive_losses.depth(naive.state_of(start), naive.state_of(goal), 4)
        loss = find_loss(start, goal, 4)
        assert (loss and loss.depth) == expected
        depths[expected] += 1
    assert set(depths) == {None, 0, 1, 2, 3, 4}


def test_every_branch_ends_in_the_fault_that_it_names():
    kinds = set()
    for start, goal in random_puzzles():
        loss = find_loss(start, goal)
        for moves, fault in loss.ends() if loss else ():
            after = naive.play(start, moves)
            kinds.add(type(fault))
            if isinstance(fault, Overfull):
                axis = 0 if fault.axis is Axis.ROW else 1
                held = [cell for cell, _ in naive.state_of(after) if cell[axis] in fault.lines]
                allowed = sum(naive_losses.lines(naive.state_of(goal), axis)[: len(fault.lines)])
                assert sorted(held) == list(fault.cells(after))
                assert len(held) == fault.held > fault.allowed == allowed
            elif isinstance(fault, TooSmall):
                size = "height" if fault.axis is Axis.ROW else "width"
                assert getattr(after, size) == fault.has < fault.needs == getattr(goal, size)
    assert kinds == {Overfull, TooSmall, Locked}


def test_a_verdict_carries_the_proof_of_every_shallow_loss_and_owns_up_to_a_deep_one():
    causes = Counter()
    for start, goal in random_puzzles():
        verdict, loss = decide(start, goal), find_loss(start, goal)
        causes[verdict.cause] += 1
        if not naive_losses.is_compact(naive.state_of(start)):
            assert verdict.loss == loss
            assert verdict.why == loss_reason(loss) if loss else verdict.solvable or "only a search" in verdict.why
    assert causes[Cause.BRANCHES] and causes[Cause.SEARCH]


@pytest.mark.parametrize(
    ("pack", "counts"),
    [
        ("tidy", [101, 2, 0, 0, 0]),
        ("diagonal", [59, 1, 0, 2, 1]),
        ("tight", [108, 3, 7, 8, 6]),
        ("scatter", [72, 5, 5, 4, 7]),
    ],
)
def test_the_slips_beside_the_shipped_solutions(pack, counts):
    """The counts of depths 0 to 3 and of deeper losses were taken by a separate program."""
    levels = load_pack(pack).levels
    depths = [depth for level in levels for depth in slip_depths(level.start, level.goal, level.moves)]
    shallow = [depths.count(depth) for depth in range(4)]
    assert [*shallow, len(depths) - sum(shallow)] == counts


@pytest.mark.parametrize(
    ("pack", "name", "expected"),
    [
        ("tight", "Suitcase", 0),
        ("tight", "Hairline", 5),
        ("possible", "Head count", 0),
        ("possible", "Just two", 0),
        ("possible", "Crowded house", 2),
        ("possible", "Three round", None),  # It is compact, so no push loses.
        ("scatter", "Inner circle", None),  # After one slip the pushes can go round in a circle.
    ],
)
def test_lookahead(pack, name, expected):
    level = load_pack(pack).level(name)
    assert lookahead(level.start, level.goal, level.moves) == expected


def test_the_lookahead_of_a_deep_loss():
    level = load_pack("possible").level("Two diagonals")
    start, goal = map(naive.state_of, as_boards(level.start, level.goal))
    assert lookahead(level.start, level.goal, None) == naive_losses.depth(start, goal, 16) == 16


def test_other_tokens_are_a_loss_that_shows_at_once():
    assert lookahead(board("A.B"), board("AC"), None) == 0


def test_the_words_say_what_each_push_would_do():
    verdict = decide(CROWDED.start, CROWDED.goal)
    assert verdict.reason == (
        "Impossible: L would overfill column 1, R column 5, U row 1; after D, every push overfills a line."
    )
    steps = loss_steps(verdict.loss, WORDS)
    assert steps[0] == "left would overfill column 1: 4 tokens, where the goal allows 3."
    assert [step.split(" would")[0] for step in steps[3:]] == ["down left", "down right", "down up", "down down"]


def test_the_longest_reasons_fit_two_lines():
    full = [Loss(0, Overfull(Axis.COLUMN, (line, line + 1), 9, 8)) for line in (10, 20)]
    small = Loss(0, TooSmall(Axis.COLUMN, 3, 4))
    locked = Loss(0, Locked(wrong_shape=False, why=""))
    later = [Loss(depth, None, (("L", end),)) for depth in (1, 2) for end in (full[0], locked)]
    rng = random.Random(0)
    for _ in range(500):
        loss = Loss(3, None, tuple(zip("LRUD", rng.choices([*full, small, locked, *later], k=4), strict=True)))
        assert len(textwrap.wrap(f"x Impossible: {loss_reason(loss, WORDS)}", 78)) <= 2


def fills(counts):
    return " ".join(f"{tokens}{ {Fill.ROOM: '', Fill.LIMIT: '=', Fill.OVER: '!'}[fill] }" for tokens, fill in counts)


def test_a_box_has_one_limit_for_rows_and_one_for_columns():
    counts = line_counts(board("##.#./#..../#...#"), Box(3, 2))
    assert (fills(counts.rows), fills(counts.columns)) == ("3= 1 2", "3! 1 0 1 1")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ((3, 2, 1, 1), "3 2 1 1"),
        ((4, 1, 1, 1), "4= 1 1 1"),
        ((1, 2, 4), "1 2 4="),
        ((3, 3, 1), "3 3 1"),
        ((4, 3), "4! 3!"),
        ((5, 1, 1), "5! 1 1"),
    ],
)
def test_the_limits_of_a_staircase_depend_on_the_fuller_lines(rows, expected):
    start = board("/".join("#" * size for size in rows))
    assert fills(line_counts(start, board("#/##/####")).rows) == expected


def test_only_a_line_that_no_token_may_join_is_at_its_limit():
    assert fills(line_counts(board("####/###/#/#/#"), board("#/##/###/####")).rows) == "4= 3 1 1 1"


def test_a_line_is_over_exactly_when_the_counts_show_a_loss():
    for start, goal in random_puzzles():
        loss, counts = find_loss(start, goal, 0), line_counts(start, goal)
        fault = loss and loss.fault
        if isinstance(fault, Overfull):
            assert all(counts[fault.axis][line].fill is Fill.OVER for line in fault.lines)
        else:
            assert all(line.fill is not Fill.OVER for lines in counts for line in lines)
