from linepush_tui import Box, Level, decide
from linepush_tui.game.background import jobs
from linepush_tui.game.play.gaps import GapTracker
from linepush_tui.game.play.history import History
from linepush_tui.game.play.plan import Plan
from linepush_tui.theory.dual import Dual
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), solution="LRULD")


def test_a_push_that_changes_nothing_is_not_counted():
    history = History(LEVEL)
    assert not history.push("L").changed
    assert (history.step.pushes, history.undo()) == (0, False)


def test_undo_redo_and_a_restart_that_can_be_undone():
    history = History(LEVEL)
    history.push("R")
    assert history.play("UULD") == "ULD"
    assert history.solved and history.moves == "RULD"
    history.restart()
    assert (history.board, history.moves) == (LEVEL.start, "")
    assert history.undo() and history.solved
    assert history.undo() and history.moves == "R"
    assert history.redo() and history.solved
    history.undo()
    history.push("R")
    assert not history.redo() and history.moves == "RR"


def test_help_marks_one_attempt():
    history = History(LEVEL)
    history.push("R")
    history.take_help()
    history.undo()
    assert history.helped
    history.redo()
    history.restart()
    assert not history.helped
    history.undo()
    assert history.helped


def test_a_shrinking_board_stays_against_the_line():
    history = History(Level(board("#..#/..../#..#"), Box(2, 2)))
    history.play("RD")
    assert (history.step.tilt_origin, history.step.sweep_origin) == ((1, 1), (0, 0))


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
