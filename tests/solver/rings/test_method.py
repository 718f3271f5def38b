"""The method's steps, replayed by the naive rules."""

import random
from itertools import pairwise
from statistics import median

import pytest

from linepush_tui import Box, decide
from linepush_tui.engine.goal import is_met
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.solver.rings.method.solve import next_step, solve_by_method
from linepush_tui.solver.rings.method.steps import Pattern
from linepush_tui.solver.rings.three import three_of
from linepush_tui.theory.homes import homes_of, next_home, placed_for_good
from linepush_tui.theory.rings import rings_of, turns_in
from tests import naive
from tests.naive import board
from tests.puzzles import puzzle, scrambles

ZIGGURAT = board("..Y../.OOO./BBBBB")


def replayed(start, goal, known=None):
    """The method's solution, once everything that its steps claim has been checked."""
    found = solve_by_method(start, goal, known=known)
    here, placed = start, set(placed_for_good(start, goal))
    for step in found.steps:
        after = naive.play(here, step.moves)
        assert step.moves and len(step.why) <= 78
        assert placed <= set(step.placed) and step.placed == placed_for_good(after, goal)
        assert isinstance(goal, Box) or all(after.label(cell) == goal.label(cell) for cell in step.placed)
        if step.pattern is Pattern.SHAPE:
            assert here is start and not step.turns
        else:
            check_turns(here, goal, step, placed)
        here, placed = after, set(step.placed)
    assert is_met(here, goal) and len(placed) == start.tokens and next_step(here, goal) is None
    assert turns_in(start, goal, found.moves, shape_is_free=True) == found.turns
    assert all(first.ring != second.ring for first, second in pairwise(turns_of(found.steps)))
    return found


def hints(board, goal, **options):
    """Each step that a player who follows them all is shown."""
    while step := next_step(board, goal, **options):
        yield step
        board = naive.play(board, step.moves)


def patterns(board, goal):
    return [part for step in hints(board, goal) for part in step.parts or [step]]


def turns_of(steps):
    return [turn for step in steps for turn in step.turns]


def check_turns(here, goal, step, placed):
    rings = {ring.name: ring for ring in rings_of(goal)}
    assert step.moves == "".join(turn.moves for turn in step.turns)
    assert all(turn.by and turn.moves == rings[turn.ring].moves(turn.by) for turn in step.turns)
    goes_to = here.destinations(step.moves)
    assert all(goes_to[cell] == cell for cell in placed)
    assert goes_to[step.token] == step.home == next_home(here, goal) and step.home in set(step.placed) - placed
    assert here.label(step.token) == step.label == goal.label(step.home)
    turns = [(turn.ring, turn.by) for turn in step.turns]
    held = [not placed.isdisjoint(rings[name].cells) for name, _ in turns]
    after = naive.play(here, step.moves)
    right_before, right_after = ({cell for cell in goes_to if b.label(cell) == goal.label(cell)} for b in (here, after))
    assert set(step.displaced) == right_before - right_after
    if step.displaced and len(goal.labels) == goal.tokens:
        assert "away from home" in step.why
    if step.pattern is Pattern.TURN:
        assert not any(held)
    elif step.parts:
        assert naive.play(here, "".join(part.moves for part in step.parts)) == after
    elif step.pattern is Pattern.THREE:
        assert sum(cell != onward for cell, onward in goes_to.items()) == 3
    elif step.pattern is Pattern.SWING:
        if not any(held):  # it swings only to spare tokens that are right
            held = [not right_before.isdisjoint(rings[name].cells) for name, _ in turns]
        name, by = turns[first := held.index(True)]
        assert turns[first + 2] == (name, -by) and not any(held[first + 3 :])


@pytest.mark.slow
def test_every_shipped_level():
    for level in read_folder(SHIPPED).merged().levels:
        if decide(level.start, level.goal, solution=level.moves).solvable:
            replayed(level.start, level.goal, level.moves)
        else:
            assert solve_by_method(level.start, level.goal).steps is None


@pytest.mark.slow
@pytest.mark.parametrize("tokens", range(1, 11))
def test_every_shape_with_numbers_and_with_repeated_labels(tokens):
    rng = random.Random(tokens)
    for rows in naive.partitions(tokens):
        twins = rng.sample("AABCDEFGHI"[:tokens], tokens)
        for labels in (None, rng.choice([rng.choices("RGB", k=tokens), twins])):
            replayed(*puzzle(rows, labels, rng.random()))


@pytest.mark.parametrize("rows", [(4, 2), (2, 2, 1, 1)])
@pytest.mark.parametrize("labels", ["ABCDEF", "AAABBB", "ABCADE"])
def test_every_position_of_six_tokens(rows, labels):
    goal = naive.stacked(rows, labels)
    for start in map(naive.board_of, naive.distances(goal)):
        if (start.mask == goal.mask).all():
            assert len(replayed(start, goal).steps) <= 2


@pytest.mark.parametrize("rows", [(6, 6, 6, 6, 5, 5), (5, 5, 5, 5, 3), (11, 9), (7, 6, 5, 4, 3, 2, 1), (9, 9, 9, 8)])
def test_cores_and_larger_boards(rows):
    replayed(*puzzle(rows))


def test_following_the_hints_scores_the_methods_count():
    for start, goal in (puzzle((4, 4, 3, 2)), (board("A..B/.C../DE.F"), board("F../CE./BAD"))):
        found, moves = solve_by_method(start, goal), "".join(step.moves for step in hints(start, goal))
        assert naive.play(start, moves) == goal and turns_in(start, goal, moves) == found.turns > 1


@pytest.mark.parametrize("rows", [(3, 2, 1), (4, 3, 2, 1), (4, 4, 3, 2), (3, 3, 1)])
def test_the_method_counts_as_the_score_does_and_no_hint_undoes_the_turn_before_it(rows):
    goal = naive.stacked(rows)
    for start in scrambles(goal, 20):
        found = replayed(start, goal)
        assert turns_in(start, goal, found.moves) == found.turns
        for spare_all in (False, True):
            turns = turns_of(hints(start, goal, spare_all=spare_all))
            assert all((first.ring, first.by) != (second.ring, -second.by) for first, second in pairwise(turns))


def test_a_turn_that_a_swing_would_take_back_is_left_out():
    start, goal = board("3../56./241"), board("1../23./456")
    turns = [f"{turn.ring} {turn.by:+}" for turn in turns_of(hints(start, goal))]
    assert turns == ["Cedar -1", "Ash -1", "Cedar +1", "Birch +1", "Cedar +1"]
    assert solve_by_method(start, goal).turns == 5


@pytest.mark.parametrize("rows", [(4, 3, 2, 1), (4, 4, 3, 2), (3, 3, 1), (5, 5, 4, 4, 2)])
def test_tokens_that_are_right_are_spared(rows):
    goal, rng = naive.stacked(rows), random.Random(0)
    cells = sorted(homes_of(goal))
    for _ in range(10):
        start = goal
        for _ in range(4):
            start = start.swapped(*rng.sample(cells[: -rows[0]], 2))  # the bottom row stays right
        assert not any(step.displaced for step in hints(start, goal, spare_all=True))
        drilled = rows == (4, 3, 2, 1)
        assert all(len(step.displaced) <= drilled for step in patterns(start, goal))


def test_a_step_that_cannot_spare_a_token_says_so():
    goal = naive.stacked((4, 4, 3, 2), "ABCDEFGHIJKZZ")
    step = next_step(goal.swapped((0, 0), (0, 1)), goal, spare_all=True)
    (part, *_) = step.parts or [step]
    assert part.displaced and "away from home" in part.why


@pytest.mark.parametrize("rows", [(3, 3, 1), (4, 4, 3, 2), (5, 5, 4, 4, 2), (4, 4, 4, 2)])
def test_a_three_is_a_setup_and_the_shapes_own_sequence_and_the_setup_undone(rows):
    goal = naive.stacked(rows)
    forwards = [(ring.name, by) for ring, by in three_of(goal).turns]
    parts = [part for start in scrambles(goal, 6) for part in patterns(start, goal)]
    threes = [part for part in parts if part.pattern is Pattern.THREE]
    assert threes
    for step in threes:
        turns = [(turn.ring, turn.by) for turn in step.turns]
        setup = turns[: (len(turns) - len(forwards)) // 2]
        sequence = backwards(forwards) if "backwards" in step.why else forwards
        assert turns == setup + sequence + backwards(setup)


def backwards(turns):
    return [(ring, -by) for ring, by in reversed(turns)]


@pytest.mark.parametrize(
    ("rows", "most"),
    [((3, 2, 1), 8), ((4, 3, 2, 1), 20), ((4, 4, 3, 2), 40), ((5, 5, 4, 4, 2), 70), ((4, 4, 4, 2), 140)],
)
def test_median_turns(rows, most):
    goal = naive.stacked(rows)
    assert median(solve_by_method(start, goal).turns for start in scrambles(goal, 15)) <= most


@pytest.mark.parametrize(
    ("goal", "order"),
    [
        (naive.stacked((3, 2, 1)), "1 2 4 3 5 6"),
        (naive.stacked((4, 3, 2, 1)), "1 3 2 4 7 5 8 6 9 10"),
        (ZIGGURAT, "Y B O B O B O B B"),
    ],
)
def test_the_taught_boards_need_only_the_taught_order_rings_and_pictures(goal, order):
    assert " ".join(map(goal.label, homes_of(goal))) == order
    small = {ring.name for ring in rings_of(goal) if len(ring.cells) == 3}
    for start in scrambles(goal, 30):
        here = start
        for step in patterns(start, goal)[:-1]:
            assert {turn.ring for turn in step.turns} <= small
            right = {cell for cell in homes_of(goal) if here.label(cell) == goal.label(cell)}
            if right <= set(placed_for_good(here, goal)) and not step.displaced:
                assert step.pattern in (Pattern.TURN, Pattern.THREE) or "the door" in step.why
            here = naive.play(here, step.moves)


def test_tokens_already_right_and_repeated_labels_save_turns():
    goal = naive.stacked((5, 5, 4, 4, 2))
    assert replayed(goal.swapped((0, 0), (4, 0)).swapped((0, 0), (2, 3)), goal).turns <= 10
    assert all(replayed(goal.apply(ring.moves(2)), goal).turns == 1 for ring in rings_of(goal))
    striped = naive.stacked((5, 5, 4, 4, 2), "RG" * 10)
    numbers, colours = (sum(solve_by_method(s, each).turns for s in scrambles(each, 5)) for each in (goal, striped))
    assert 2 * colours < numbers


def test_a_box_or_a_scattered_goal_takes_one_step():
    for start, goal in ((board("A.../.B../..C./...D"), Box(2, 2)), (board("A../.B./..C"), board("A./B./.C"))):
        assert [step.pattern for step in replayed(start, goal).steps] == [Pattern.SHAPE]


def test_too_many_tokens_are_declined_with_a_reason():
    start, goal = puzzle(tuple(range(11, 0, -1)))
    found = solve_by_method(start, goal)
    assert found.steps is None and found.moves is None
    assert found.verdict.solvable and "declines above 60 tokens" in found.verdict.reason


def test_an_impossible_board_has_no_step():
    goal = naive.stacked((3, 2, 1))
    start = goal.swapped((0, 0), (2, 2))
    assert solve_by_method(start, goal).verdict.unsolvable and next_step(start, goal) is None
