"""The library refuses a wrong type at the door."""

import numpy as np
import pytest

import linepush_tui as lp

BOARD = lp.Board.parse("#.#")
CALLS = {
    "The start must be a Board, not str": lambda: lp.decide("Y..", "2x2"),
    "The goal must be a Board or a Box, not tuple": lambda: lp.decide(BOARD, (2, 1)),
    "A grid must be one string, not list": lambda: lp.Board.parse(["Y..", "BGR"]),
    "Use Board.parse": lambda: lp.Board("Y.."),
    "whole number, not float": lambda: lp.Box(2.5, 2),
    "whole number, not str": lambda: lp.Box("2", "2"),
    "A push must be a string": lambda: BOARD.push(["L"]),
    "Moves must be one string, not list": lambda: BOARD.apply(["L"]),
    "Moves must be one string, not NoneType": lambda: lp.parse_moves(None),
    "string or a path, not int": lambda: lp.load_pack(3),
    "number or its name, not float": lambda: lp.load_pack("starter").level(1.5),
    "goal must be a Board or a Box, not str": lambda: lp.Level(BOARD, "2x1"),
    "goal must be a Board or a Box, not int": lambda: lp.solve(BOARD, 2),
    "time must be a number": lambda: lp.solve(BOARD, BOARD, time="5"),
    "start must be a Board, not list": lambda: lp.solve_by_method(["#.#"], BOARD),
    "needs a Level": lambda: lp.snapshot("starter"),
    "two whole numbers": lambda: lp.snapshot(lp.Level(BOARD, BOARD), size="80x24"),
    "name must be a string": lambda: lp.Level(BOARD, BOARD, 1),
}


@pytest.mark.parametrize("words", CALLS)
def test_a_wrong_type_is_both_kinds_of_error(words):
    with pytest.raises(lp.LinepushError, match=words) as caught:
        CALLS[words]()
    assert isinstance(caught.value, TypeError)


def test_numpys_integers_are_whole_numbers():
    assert lp.decide(BOARD, lp.Box(np.int64(2), np.int8(1))).solvable
    assert lp.load_pack("starter").level(np.int64(1)).name == "One push"
