import random

import pytest

from linepush_tui.engine.board import Board
from linepush_tui.theory.shape import Shape, canonical_grid
from tests import naive


@pytest.mark.parametrize("tokens", [4, 5, 6])
def test_compact_means_reachable_from_a_canonical_board(tokens):
    compact = {s for rows in naive.partitions(tokens) for s in naive.distances(naive.stacked(rows, "#" * 9))}
    for state in naive.all_shapes(tokens, 3, 4) | compact:
        assert Shape.of(naive.board_of(state)).is_compact == (state in compact)


@pytest.mark.parametrize("rows", [(4, 3, 2, 1), (6, 4, 4, 1), (5, 5, 2), (3, 3)])
def test_shapes_move_as_boards_do(rows):
    first = naive.stacked(rows, "#" * 20)
    boards = [naive.board_of(state) for state in naive.distances(first)]
    assert len(boards) == Shape.of(first).compatible_shapes()
    edges = {(Shape.of(b), side, Shape.of(b.push(side))) for b in boards for side in "LRUD" if b.push(side) != b}
    shapes = [Shape.of(board) for board in boards]
    assert edges == {(shape, *step) for shape in shapes for step in shape.successors()}
    assert edges == {(before, side, shape) for shape in shapes for side, before in shape.predecessors()}
    for board in boards[::7]:
        assert Board.plain(Shape.of(board).mask()) == board
        for state, pushes in naive.distances(board).items():
            route = Shape.of(board).route(Shape.of(naive.board_of(state)))
            assert len(route) == pushes and naive.state_of(board.apply(route)) == state


@pytest.mark.parametrize("seed", range(20))
def test_tidying_inverting_and_the_canonical_form(seed):
    rng = random.Random(seed)
    board = naive.stacked((6, 5, 3, 3, 1)).apply("".join(rng.choices("LRUD", k=20)))
    moves, shape = "".join(rng.choices("LRUD", k=40)), Shape.of(board)
    assert len(shape.tidy(moves)) <= len(moves)
    assert naive.play(board, shape.tidy(moves)) == naive.play(board, moves)
    assert naive.play(board, moves + shape.inverse(moves)) == board
    assert board.with_grid(canonical_grid(board.grid)) == naive.play(board, "D" * 9 + "L" * 9)
