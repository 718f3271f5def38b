from linepush_tui import Box, Level, decide
from linepush_tui.game import jobs
from linepush_tui.game.gaps import GapTracker
from linepush_tui.game.plan import Plan
from linepush_tui.game.session import Session
from linepush_tui.theory.dual import Dual
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), solution="LRULD")


def test_a_push_that_changes_nothing_is_not_counted():
    session = Session(LEVEL)
    assert not session.push("L").changed
    assert (session.step.pushes, session.undo()) == (0, False)


def test_undo_redo_and_a_restart_that_can_be_undone():
    session = Session(LEVEL)
    session.push("R")
    assert session.play("UULD") == "ULD"
    assert session.solved and session.moves == "RULD"
    session.restart()
    assert (session.board, session.moves) == (LEVEL.start, "")
    assert session.undo() and session.solved
    assert session.undo() and session.moves == "R"
    assert session.redo() and session.solved
    session.undo()
    session.push("R")
    assert not session.redo() and session.moves == "RR"


def test_help_marks_one_attempt():
    session = Session(LEVEL)
    session.push("R")
    session.take_help()
    session.undo()
    assert session.helped
    session.redo()
    session.restart()
    assert not session.helped
    session.undo()
    assert session.helped


def test_a_shrinking_board_stays_against_the_line():
    session = Session(Level(board("#..#/..../#..#"), Box(2, 2)))
    session.play("RD")
    assert (session.step.tilt_origin, session.step.sweep_origin) == ((1, 1), (0, 0))


def test_a_plan_lasts_while_it_is_followed():
    plan = Plan.stored(LEVEL)
    assert [plan.remaining(played) for played in ("", "RU", "RR", "RULD")] == ["RULD", "LD", None, ""]
    assert Plan("RR", "LULD", False).remaining("R") is None


def test_the_last_solvable_position_is_found():
    start, goal = board("#.../.#../..#./...#"), Box(2, 2)
    boards = [start.apply("LLUU"[:count]) for count in range(5)]
    assert [decide(each, goal).solvable for each in boards] == [True, True, False, False, False]
    assert jobs.last_solvable(lambda: None, boards, goal) == 1


def test_gaps_are_followed_from_the_first_compact_board():
    start = board("A.../B.CD")
    tracker = GapTracker(start)
    for moves in ("LR", "LRULD", "LRR"):
        assert (tracker.after(moves).grid == Dual.of(start.push("L")).apply(moves[1:]).grid).all()
