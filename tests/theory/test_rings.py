import random

import numpy as np
import pytest

from linepush_tui import Board, Box
from linepush_tui.solver.rings.three import three_of
from linepush_tui.theory.cycles import paper_cycles
from linepush_tui.theory.rings import rings_of, route_to_shape, turns_in, undoing
from linepush_tui.theory.shape import Shape
from tests import naive
from tests.naive import board

STAIRS = naive.stacked((4, 3, 2, 1))


def goals(tokens):
    """Every shape with a gap: stacked, and in other forms, among them those that a turn passes through."""
    for rows in naive.shapes_up_to(tokens):
        if len(set(rows)) > 1:
            yield from dict.fromkeys(naive.stacked(rows).apply(moves) for moves in ("", "RU", "RUU", "RRUULU"))


def moved(goal, moves):
    where = {label: cell for cell, label in naive.state_of(naive.play(goal, moves))}
    return {cell: where[label] for cell, label in naive.state_of(goal) if where[label] != cell}


def test_the_rings_are_the_papers_cycles_each_once():
    for goal in goals(8):
        cycles = {frozenset(moved(goal, cycle.moves)) for cycle in paper_cycles(Shape.of(goal))}
        assert sorted(map(sorted, cycles)) == sorted(sorted(ring.cells) for ring in rings_of(goal))


def test_a_turn_passes_tokens_along_the_rings_cells():
    for goal in goals(8):
        for ring in rings_of(goal):
            for by in (1, -1, 2):
                onward = ring.cells[by:] + ring.cells[:by]
                assert moved(goal, ring.moves(by)) == dict(zip(ring.cells, onward, strict=True))
            assert ring.moves(len(ring.cells)) == ""


@pytest.mark.parametrize("goal", ["12./345/678", ".12/345/678", "123/456/78.", "123/456/.78"])
def test_plus_one_is_clockwise(goal):
    (ring,) = rings_of(board(goal))
    clockwise = [(0, 0), (0, 1), (0, 2), (1, 2), (2, 2), (2, 1), (2, 0), (1, 0)]
    assert list(ring.cells) == [cell for cell in clockwise if board(goal).grid[cell]]


def test_the_list_runs_down_and_across_with_small_rings_first():
    listed = [(ring.name, " ".join(map(STAIRS.label, ring.cells))) for ring in rings_of(STAIRS)]
    assert listed == [
        ("Ash", "1 3 2"),
        ("Birch", "2 5 4"),
        ("Cedar", "4 8 7"),
        ("Elm", "5 9 8"),
        ("Fir", "6 10 9"),
        ("Ginkgo", "2 5 9 8 4"),
        ("Hazel", "1 3 6 10 9 5 2"),
    ]


def test_no_name_is_a_label_or_another_rings():
    assert [ring.name for ring in rings_of(board("ash . ./Cedar x y"))] == ["Birch", "Elm"]
    names = [ring.name for ring in rings_of(Board.plain(np.tri(128)))]
    assert len(set(names)) == len(names) == 379 and max(map(len, names)) == 6


@pytest.mark.parametrize("goal", ["AB/CD", "A./.B", "A"])
def test_a_full_or_scattered_goal_has_no_rings(goal):
    assert rings_of(board(goal)) == ()


def test_turns_are_counted_from_their_pushes():
    rng = random.Random(0)
    for goal in goals(8):
        if len(rings := rings_of(goal)) > 1:
            moves, last = "", None
            for _ in range(6):
                last = rng.choice([ring for ring in rings if ring is not last])
                by = rng.randrange(1, len(last.cells))
                moves += rng.choice([last.moves(by), last.moves(1) * by, last.moves(-1) * by])
            assert turns_in(goal, goal, moves) == 6


def test_turns_merge_and_cancel_and_other_pushes_cost_one_each():
    ash, birch = rings_of(STAIRS)[:2]
    assert turns_in(STAIRS, STAIRS, ash.moves(1) * 2) == 1
    assert turns_in(STAIRS, STAIRS, ash.moves(1) * 3) == 0
    assert turns_in(STAIRS, STAIRS, ash.moves(1) + birch.moves(1) + birch.moves(-1) + ash.moves(1)) == 1
    assert turns_in(STAIRS, STAIRS, ash.moves(1) + "RL" + ash.moves(1) + "LDRU") == 1 + 2 + 1 + 2
    assert turns_in(board("A../.B./..C"), board("A./BC"), "LDLD" + "RULD") == 1
    assert turns_in(board("A./.B"), Box(2, 1), "D") == 1


def test_only_a_shortest_route_to_the_shape_is_free():
    ash = rings_of(STAIRS)[0]
    start = naive.play(STAIRS, ash.moves(1) + "RU")
    assert route_to_shape(start, STAIRS) == "DL"
    assert [turns_in(start, STAIRS, moves) for moves in ("", "D", "DL", "DL" + ash.moves(-1))] == [0, 0, 0, 1]
    assert turns_in(start, STAIRS, "DRLL") == 0  # a detour with the route's effect
    assert naive.play(start, "LD") != naive.play(start, "DL") and turns_in(start, STAIRS, "LD") == 0
    assert turns_in(start, STAIRS, "LRLD") == 4
    assert turns_in(start, STAIRS, "RU") == 2
    assert turns_in(start, STAIRS, "LRLD", shape_is_free=True) == 0


def test_pushes_that_reach_the_goal_without_a_turn_count_one_each():
    start = naive.play(STAIRS, "RU")
    assert turns_in(start, naive.play(start, "LD"), "LD") == 2
    assert turns_in(start, STAIRS, "DL") == 0 and turns_in(start, STAIRS, "DRLL") == 4
    assert turns_in(board("A../.B./..C"), naive.play(board("A../.B./..C"), "LD"), "LD") == 2


def test_any_series_of_turns_counts_as_the_turns_that_it_plays():
    rng = random.Random(1)
    for goal in goals(9):
        rings = rings_of(goal)
        turns = [rng.choice(rng.choice(rings).turns) for _ in range(8)]
        if three := three_of(goal):
            turns[4:4] = rng.choice([three.turns, undoing(three.turns)])
        counted = []
        for ring, by in turns:
            by += counted.pop()[1] if counted and counted[-1][0] is ring else 0
            counted += [(ring, by)] * bool(by % len(ring.cells))
        assert turns_in(goal, goal, "".join(turn.moves for turn in turns)) == len(counted), (goal, turns)


def test_turns_cancel_even_when_the_rings_were_worked_out_again_in_between():
    goal = naive.board("1../23./456")
    ring = rings_of(goal)[0]
    assert turns_in(goal, goal, ring.moves(1)) == 1
    rings_of.cache_clear()
    assert turns_in(goal, goal, ring.moves(1) + ring.moves(-1)) == 0
