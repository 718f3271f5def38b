"""The game as lines of text."""

import os
import subprocess
import sys
from contextlib import closing

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.game.play.score import best_worth
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store
from linepush_tui.packs import share
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.plain.voice import in_words
from tests.naive import board


def best(level):
    with closing(Store(paths.progress_file())) as store:
        return best_worth(store, level)


@pytest.mark.parametrize(("arguments", "term"), [(["play", "--plain"], "xterm"), ([], "dumb")])
def test_it_runs_on_pipes_without_textual_or_an_escape(arguments, term):
    script = (
        "import sys; from linepush_tui.cli import main; status = main(sys.argv[1:]);"
        "print(status, sorted({'textual', 'rich'} & set(sys.modules)))"
    )
    lines = "←\nlevels\ndaily\nhint\nhelp\n".encode() + b"\xff\x1b[2J\n"
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments], input=lines, capture_output=True, env=os.environ | {"TERM": term}
    )
    assert b"Solved in 1 push." in done.stdout and done.stdout.strip().endswith(b"0 []")
    assert b"\x1b" not in done.stdout + done.stderr


def test_a_push_says_only_the_rows_that_it_changed(hear):
    code = share.encode(Level(board("A..B/.C../DE.F"), board("AB./C../DEF"), "Mine"))
    opening, up, again = hear(["up", "up"], code)
    assert opening[5:9] == [
        "Board: 3 rows, 4 columns.",
        "Row 1: A, 2 gaps, B.",
        "Row 2: gap, C.",
        "Row 3: D, E, gap, F.",
    ]
    assert up[:3] == ["Now 2 rows, 4 columns.", "Row 1: A, C, gap, B.", "Row 2: D, E, gap, F."]
    assert again == ["Nothing moves up."]


def test_a_wide_picture_refers_to_the_rows_that_are_right_and_a_win_reads_none(hear):
    code = share.encode(Level(board("A.BCDEF/......./G.HIJKL/MNOPQR."), board("ABCDEF/GHIJKL/MNOPQR")))
    opening, left, up = hear(["left", "up"], code)
    assert opening[-1] == "Row 3: as the board's row 4."
    assert left == ["Now 4 rows, 6 columns.", "Row 1: as the goal's.", "Row 3: as the goal's row 2."]
    assert up[0] == "Solved in 2 pushes."


def test_written_moves_win_without_help_and_the_win_is_saved(hear):
    level = load_pack("colours").level("Ziggurat")
    assert "Solved in 8 pushes." in hear([level.moves], "colours", "-l", "Ziggurat")[1]
    assert best(level)[:2] == (3, True)


def test_a_level_resumes_and_undo_goes_back_into_the_last_game(hear):
    hear(["R"], "starter", "-l", "Full circle")
    opening, resumed, undone = hear(["continue", "undo"])
    assert 'Type "continue" for Full circle, or "levels" for the list.' in opening
    assert "Resumed after 1 push." in resumed and undone[0] == "Undone."


def test_a_slip_is_explained_once_and_can_be_gone_back_from(hear):
    code = share.encode(Level(board("#.../.#../..#./...#"), board("##/##")))
    _, _, slip, further, back, win = hear(["L", "L", "U", "back", "RUD"], code)
    assert "A slip: a column is now too full, with 3 tokens in place of 2." in slip and "See column 1." in slip
    assert not any("mpossible" in line for line in further)
    assert back[0] == "Back before the slip." and back[-1] == "Solvable." and "Perfect" not in " ".join(win)


def test_a_hint_near_the_goal_comes_by_degrees_and_can_be_typed_back(hear):
    *_, count, ring, turn = hear(["rings", "hint", "hint", "hint", "hint"], "pictures", "-l", "The letter E")
    assert count == ["1 turn will do."] and turn[0].startswith(ring[0].replace("Turn", "Play").rstrip("."))
    assert "Solved in 1 turn, with help." in hear([turn[0][5:-1]], "pictures", "-l", "The letter E")[1]


@pytest.mark.parametrize("typed", ["ash right 2", "Ash →→", "turn ash +2", "ash 2", "ash left", "ASH -1", "ash back"])
def test_a_turn_may_be_typed_in_several_ways(hear, typed):
    code = share.encode(Level(board("1../23./456"), board("3../12./456")))
    assert "Solved in 1 turn." in hear([typed], code)[1]


def test_the_three_and_its_unwinding_are_words(hear):
    code = share.encode(Level(board("1../534/762"), board("1../234/567"), par=6, rings=True))
    # The Three ends on Birch, so its last turn and the unwinding are one.
    assert "Solved in 5 turns." in hear(["birch right", "three right", "unwind"], code)[-1]
    assert "Solved in 5 turns." in hear(["restart", "birch right, three right, unwind"], code)[-1]


def test_a_hidden_verdict_stays_hidden_until_it_is_called(hear):
    *before, called = hear(["why", "hint", "counts", "impossible"], "possible", "-l", "Just two")
    assert not any("Impossible" in line for lines in before for line in lines)
    assert called[-2:] == ["Right: it cannot be done.", 'Type "next" to go on.']


@pytest.mark.parametrize(
    ("typed", "answer"),
    [
        ("udno", 'Did you mean "undo"?'),
        ("play 99", "from 1 to"),
        ("play 1 x", "level as a number"),
        ("row 9", "from 1 to 2"),
        ("3R)", "closes nothing"),
        ("ash sideways", "type right or left"),
        ("daily 2999-01-01", "has not come"),
        ("scramble huge", "easy, medium or hard"),
        ("lp1-AAAAAAAAAAAAAAAAAAAAAAAA", "share code"),
    ],
)
def test_bad_input_is_named_and_play_goes_on(hear, typed, answer):
    _, said, won = hear([typed, "left"])
    assert answer in " ".join(said) and "Solved in 1 push." in won


def test_a_pasted_solution_counts_as_help(hear):
    assert "with help" in " ".join(hear(["60(RL) RULD"], "starter", "-l", "Full circle")[1])


def test_a_packs_text_stays_text(hear):
    code = share.encode(Level(board("A./BC"), board("B./CA"), "Evil\x1b[2J\x07"))
    assert all(line.isprintable() for lines in hear(["rings", "note"], code) for line in lines)


def test_every_shipped_note_is_heard_in_words():
    for level in load_pack(SHIPPED).levels:
        assert in_words(level.note, level).isascii(), level.note


@pytest.mark.parametrize(
    ("note", "heard"),
    [
        ("Begin with Birch→→→ Ash←.", "Begin with Birch right 3 Ash left."),
        ("{key:undo} goes back, as {key:three-left} does.", '"undo" goes back, as "three left" does.'),
        ("Try {key:turn-right}, and then {ring:2}.", 'Try "Ash right", and then Birch.'),
    ],
)
def test_a_note_is_said_as_it_is_typed(note, heard):
    assert in_words(note, Level(board("1../534/762"), board("1../234/567"))) == heard


def test_each_sentence_has_a_line_however_long(hear, tmp_path):
    long = "This sentence goes on" + " and on" * 20 + "."
    (tmp_path / "p.toml").write_text(f'[[level]]\nnote = "{long} Is this another? Yes."\nstart = "A.B"\ngoal = "AB"')
    assert f"\n{long}\nIs this another?\nYes.\n" in "\n".join(hear([], str(tmp_path / "p.toml"))[0])


def test_the_first_hint_is_the_tip_and_costs_no_star(hear):
    _, tip, note, won = hear(["hint", "note", "down, left 2"], "starter", "-l", "On your own")
    assert tip[0] == note[-1] == 'Begin with "down".' and "3 stars." in won


def test_a_lesson_says_which_rings_are_free(hear):
    listed = hear(["rings"], "rings", "-l", "7")[1]
    assert listed[:2] == ["Ash: 3 cells, holds a placed token.", "Birch: 3 cells, free."]


@pytest.mark.parametrize(("about_rings", "hint"), [(False, "Push "), (True, "That made the goal's shape.")])
def test_a_push_ends_the_turning_unless_the_level_is_about_rings(hear, about_rings, hint):
    code = share.encode(Level(board("1../534/762"), board("1../234/567"), rings=about_rings))
    *_, pushed, hinted = hear(["rings", "right", "hint"], code)
    assert hinted[0].startswith(hint) and ("That was a push." in pushed) == about_rings


def test_the_level_that_is_open_is_never_offered_as_the_way_on(hear):
    *_, refused = hear(["daily 2026-01-31", "next"])
    assert refused == ["There is no next level.", 'Type "levels" for the list.']
