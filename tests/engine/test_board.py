import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linepush_tui.engine.board import Board
from linepush_tui.engine.errors import LinepushError
from linepush_tui.engine.goal import Box, is_met
from tests.naive import board, board_of, normal, play

cells = st.tuples(st.integers(0, 5), st.integers(0, 6))
boards = st.dictionaries(cells, st.sampled_from(["A", "B", "#", "10"]), min_size=1).map(normal).map(board_of)
moves = st.text("LRUD", max_size=30)


@pytest.mark.parametrize(
    ("side", "after"), [("L", "A.B/C../DEF"), ("R", "A.B/.C./DEF"), ("U", "AC.B/DE.F"), ("D", "AC.B/DE.F")]
)
def test_the_pushes_of_the_rules_page(side, after):
    assert board("A..B/.C../DE.F").push(side) == board(after)


@given(boards, moves)
def test_tilting_agrees_with_the_sweeping_line(start, moves):
    stepped = start
    for side in moves:
        stepped = stepped.push(side)
    assert stepped == start.apply(moves) == play(start, moves)


@given(boards, moves)
def test_destinations_follow_each_token(start, moves):
    named = {cell: f"{cell[0]}-{cell[1]}" for cell in start.destinations("")}
    after = play(board_of(normal(named)), moves)
    assert {cell: after.label(to) for cell, to in start.destinations(moves).items()} == named


@given(boards, st.sampled_from("LRUD"))
def test_a_push_reports_change_only_when_the_board_changes(start, side):
    assert start.trace(side).changed == (play(start, side) != start)


def test_the_opposite_push_does_not_always_undo():
    assert board(".A./.BC/DEF").apply("RL") == board(".A./BC./DEF")


def test_a_board_cannot_be_altered_even_after_pickling():
    copy = pickle.loads(pickle.dumps(board("A./BC")))
    assert copy == board("A./BC") and hash(copy) == hash(board("A./BC"))
    with pytest.raises(ValueError):
        copy.grid[0, 0] = 2
    with pytest.raises(ValueError):
        copy.grid.flags.writeable = True


def test_a_box_is_width_by_height_whatever_the_labels():
    assert is_met(board("ABC/DEF"), Box(3, 2))
    assert not is_met(board("ABC/DEF"), Box(2, 3))
    assert not is_met(board("AB./DEF"), Box(3, 2))


@pytest.mark.parametrize("side", ["", "LR", "x"])
def test_only_four_pushes_exist(side):
    with pytest.raises(LinepushError):
        Board.parse("A").push(side)
