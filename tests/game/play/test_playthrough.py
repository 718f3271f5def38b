"""The rules of a play-through, with no screen."""

import pytest

from linepush_tui import Box, Level, LinepushError, load_pack
from linepush_tui.game.storage.store import Win
from tests import naive
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), "Turn").solved_by("RULD", shortest=True)
TRAP = Level(board("#.../.#../..#./...#"), Box(2, 2), "Trap")


def push(play, moves):
    for side in moves:
        play.push(side)


def test_a_win_is_recorded_unless_it_is_a_test_play(start, store):
    push(start(LEVEL, saved=False), "RULD")
    assert store.wins(LEVEL.key) == []
    push(play := start(LEVEL), "RULD")
    assert [play.win] == store.wins(LEVEL.key) == [Win("RULD", slips=0)]


def test_a_win_stays_until_it_is_undone_or_restarted(start):
    play = start(Level(board("A..B/CDEF"), board("A.B./CDEF")))
    play.macros.keep("1", "RR")
    push(play, "LLLLU")
    play.macros.play(1)
    play.play_text("LL")
    assert play.win == Win("L", slips=0)
    play.undo()
    push(play, "R")
    assert play.history.moves == "R"


def test_a_level_that_starts_at_its_goal_can_still_be_pushed(start):
    push(play := start(Level(LEVEL.start, LEVEL.start)), "R")
    assert play.history.moves == "R"


def test_a_push_that_moves_nothing_is_not_counted(start):
    push(play := start(LEVEL), "L")
    assert (play.blocked, play.history.moves) == ("L", "")


def test_a_lost_goal_can_be_gone_back_from(start):
    push(play := start(TRAP), "LLU")
    assert play.lost
    play.hint()
    assert not play.history.helped
    play.back_to_solvable()
    assert play.history.moves == "L" and play.verdict.solvable


@pytest.mark.parametrize("help", ["hint", "watch", "paste"])
def test_help_marks_the_attempt_until_a_restart(start, help):
    play = start(LEVEL)
    play.play_text("R") if help == "paste" else getattr(play, help)()
    push(play, "R" * (help != "paste") + "ULD")
    assert play.win == Win("RULD", helped=True, slips=0)
    play.restart()
    push(play, "RULD")
    assert play.score.best.win == Win("RULD", slips=0)


def test_the_tutorials_guide_is_not_help(start):
    play = start(("starter", "Full circle"))
    for _ in range(8):
        play.hint()
    assert play.win == Win("RULD", slips=0)


def test_hints_lead_to_the_goal_from_off_the_stored_solution(start):
    push(play := start(LEVEL), "RR")
    for _ in range(8):
        play.hint()
    assert play.win == Win("RRLULD", helped=True, slips=0)


def test_a_hint_on_a_scattered_board_says_what_the_other_arrows_would_do(start):
    play = start(("tight", "Bookshelf"))
    assert play.push_hints.reason(str) is None
    play.hint()
    assert "U would overfill row 1" in play.push_hints.reason(str).sentence
    assert max(row.count("#") for row in naive.play(play.level.start, "U").rows()) > 3


def test_a_watched_solution_can_be_stepped_and_taken_over(start):
    play = start(LEVEL)
    play.watch()
    assert play.viewer.speed
    for direction in (1, 1, 1, -1):
        play.viewer.step(direction)
    assert (play.history.moves, play.viewer.show.paused) == ("RU", True)
    play.push("L")
    play.viewer.advance()
    assert (play.history.moves, play.viewer.show) == ("RUL", None)


def test_replaying_an_unaided_win_is_not_help(start):
    push(play := start(LEVEL), "RLRULD")
    play.replay()
    while play.viewer.show:
        play.viewer.advance()
    assert play.win == Win("RLRULD", slips=0)


def test_a_hidden_verdict_is_kept_from_every_command(start, store):
    play = start(("possible", "Just two"))
    play.push("R")
    play.hint()
    play.watch()
    assert (play.verdict, play.lost, play.push_hints.suggestion, play.history.helped) == (None, False, None, False)
    play.declare()
    assert play.declared and play.verdict.unsolvable and store.wins(play.level.key) == [Win(None, slips=0)]


def test_a_wrong_impossible_is_corrected_and_is_not_help(start):
    play = start(("possible", "About turn"))
    play.declare()
    assert play.verdict.solvable and not play.declared
    push(play, load_pack("possible").level("About turn").moves)
    assert not play.win.helped


def test_a_macro_is_recorded_kept_and_undone_as_one_step(start):
    play = start(LEVEL)
    play.macros.toggle_recording()
    push(play, "RU")
    moves = play.macros.toggle_recording()
    with pytest.raises(LinepushError):
        play.macros.keep("0", moves)
    play.macros.keep("3", moves)
    play.restart()
    play.macros.play(3)
    assert play.history.moves == "RU" and not play.history.helped
    play.undo()
    assert play.history.moves == ""
