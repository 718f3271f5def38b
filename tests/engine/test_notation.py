from contextlib import suppress
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linepush_tui import load_pack
from linepush_tui.engine.board import Board
from linepush_tui.engine.errors import LinepushError
from linepush_tui.engine.moves import count_moves, parse_moves
from linepush_tui.engine.text import printable


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("", ""),
        ("r u\nL\td", "RULD"),
        ("←→↑↓", "LRUD"),
        ("3RU", "RRRU"),
        ("2(RULD)", "RULDRULD"),
        ("2 (L 2(u)) 10d", "LUULUU" + "D" * 10),
        ("(" * 32 + "L" + ")" * 32, "L"),
    ],
)
def test_move_strings(text, letters):
    assert parse_moves(text) == letters


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("LX", '"X" is not a push'),
        ("L3", "repeats nothing"),
        ("0L", "count of 0"),
        ("(L", "never closed"),
        ("L)", "closes nothing"),
        ("²L", "not a push"),
        ("5000001L", "5,000,000"),
        ("9999(9999(L))", "5,000,000"),
        pytest.param("9" * 5000 + "L", "5,000,000", id="huge count"),
        pytest.param("(L)" * 30_000 + "9(999999L)", "5,000,000", id="many groups"),
        pytest.param("(L)" * 30_000 + "(" * 33, "32", id="deep after many groups"),
        ("2(L3)", "count 3 repeats nothing"),
        ("(" * 33 + "L" + ")" * 33, "32"),
    ],
)
def test_bad_move_strings_say_why(text, words):
    with pytest.raises(LinepushError, match=words):
        parse_moves(text)


@given(st.text("LrU↓ 0123()x", max_size=12))
def test_any_move_string_is_read_consistently_or_refused(text):
    with suppress(LinepushError):
        letters = parse_moves(text)
        assert len(letters) == count_moves(text) and set(letters) <= set("LRUD")


def repeated(parts):
    return st.tuples(st.sampled_from(["", "1", "2", "003", "11"]), parts).map(
        lambda pair: (pair[0] + pair[1][0], int(pair[0] or 1) * pair[1][1])
    )


def grouped(parts):
    return "(" + "".join(text for text, _ in parts) + ")", "".join(letters for _, letters in parts)


written_and_meant = st.recursive(
    repeated(st.sampled_from([(side, side) for side in "LRUD"])),
    lambda inner: repeated(st.lists(inner, max_size=3).map(grouped)),
    max_leaves=6,
)


@given(written_and_meant, st.integers(1, 9))
def test_counting_is_exact_wherever_a_chunk_ends(moves, chunk):
    text, letters = moves
    with patch("linepush_tui.engine.moves._CHUNK", chunk):
        assert (parse_moves(text), count_moves(text)) == (letters, len(letters))


def test_the_limit_is_exact_after_many_groups():
    text = "7(3(L))" * 20_000 + "2(2(5(229000R)))"
    assert count_moves(text) == 5_000_000
    with pytest.raises(LinepushError, match="5,000,000"):
        count_moves(text + "U")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("....\n.A..\n.BC.\n", [["A", "."], ["B", "C"]]),
        ("a\nAB", [["a", "."], ["A", "B"]]),
        ("\n    A.  \n    BC\n  ", [["A", "."], ["B", "C"]]),
        ("\tA\t.\r\n\tB\tC", [["A", "."], ["B", "C"]]),
        ("A\u00a0.\nB C\u00a0", [["A", "."], ["B", "C"]]),
        ("\nA.\n\nBC\n\n", [["A", "."], ["B", "C"]]),
        (" 9  .\n10 11", [["9", "."], ["10", "11"]]),
        ("8 9\n10", [["8", "9"], ["10", "."]]),
        ("red blue\nyellow", [["red", "blue"], ["yellow", "."]]),
        ("e\u0301é", [["é", "é"]]),
        ("กำ.\nກຳｶﾞ", [["กำ", "."], ["ກຳ", "ｶﾞ"]]),
        ("क्ष.\nக்ஷ", [["क्ष", "."], ["க்", "ஷ"]]),
        ("#\t\t\t#\n\t#\t#\t", [["#", ".", ".", "#"], [".", "#", "#", "."]]),
        ("A…B", [["A", ".", ".", ".", "B"]]),
        ("👩‍🚀.🇫🇷🇮🇹\n❤️👍🏽漢字", [["👩‍🚀", ".", "🇫🇷", "🇮🇹"], ["❤️", "👍🏽", "漢", "字"]]),
    ],
)
def test_grids_as_people_type_them(text, rows):
    assert Board.parse(text).rows() == rows


@pytest.mark.parametrize(
    "text", ["A B\nCDE", " A\nBC", " AB\nCD ", "AB C\nDEFG", "A   B\nC D E", "# #\n #\n# #", "A. B\nC D"]
)
def test_a_space_is_never_an_empty_cell(text):
    with pytest.raises(LinepushError, match=r"row \d.*A space is never an empty cell"):
        Board.parse(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("..\n..", "no tokens"),
        ("AB\n\nCD", "row 2 is blank"),
        pytest.param("A\n" + "B" * 129, "row 2 .* 128", id="wide"),
        pytest.param("A\n" * 129, "128", id="tall"),
    ],
)
def test_bad_grids_say_why(text, words):
    with pytest.raises(LinepushError, match=words):
        Board.parse(text)


@given(st.text("AB1. \n\t\u0301\u200d\u200b🇫🇷漢\x1bกำｶﾞ,/|", max_size=14) | st.text(max_size=8))
def test_any_grid_is_refused_or_survives_pushing_and_writing(text):
    try:
        board = Board.parse(text)
    except LinepushError:
        return
    for moves in ("", "L", "UUL"):
        assert Board.parse(str(board.apply(moves))) == board.apply(moves)


def test_printable_text_holds_no_escape():
    assert printable("a\x1b[2J\x9b\u202e\nb") == "a␛[2J\ufffd\ufffd b"


@pytest.mark.parametrize("text", ["1 1(RULD)", "1\n1(RULD)", "１\u3000１(RULD)"])
def test_two_counts_in_a_row_are_refused_but_a_stored_solution_keeps_its_meaning(text, tmp_path):
    with pytest.raises(LinepushError, match="Two counts"):
        Board.parse("A..\nBCD").apply(text)
    level = f'[[level]]\nstart = "A..\\nBCD"\ngoal = "C..\\nABD"\nsolution = """{text}"""\n'
    (path := tmp_path / "p.toml").write_text(level, "utf-8")
    assert load_pack(path).level(1).moves == "RULD" * 11
