"""The rules of editing one level, with no screen."""

import pytest

from linepush_tui import Box, LinepushError, load_pack
from linepush_tui.game.background.worker import Worker, Workers
from linepush_tui.game.editing.level_draft import GOAL, START
from linepush_tui.game.editing.level_editing import LevelEditing
from linepush_tui.game.editing.pack_draft import PackDraft
from tests import naive
from tests.naive import board


class HeldWorker(Worker):
    """Keeps its job until it is told to finish."""

    job = None

    def submit(self, job, args, listeners):
        self.job = lambda: listeners.done(job(lambda *_: None, *args))

    def cancel(self):
        self.job = None


def opened(path, index=0, workers=None):
    pack = PackDraft.open(str(path))
    editing = LevelEditing(pack, index, workers or Workers.inline())
    editing.resume()
    return pack, editing


def test_the_cursor_makes_room_paints_and_stays_on_the_board(path):
    _, editing = opened(path)
    for side in "ULRRRDD":
        editing.arrow(side)
    editing.paint("E")
    assert (editing.cursor, editing.brush, editing.level.start) == ((2, 3), "E", board("A.../BCD./...E"))
    editing.switch()
    assert (editing.which, editing.cursor) == (GOAL, (1, 2))
    editing.switch()
    editing.resize(-1, -1)
    editing.resize(0, -1)
    assert (editing.cursor, editing.level.start) == ((1, 1), board("A./BC"))


def test_the_cursor_does_not_enlarge_a_box_and_painting_makes_it_a_goal(path):
    _, editing = opened(path, 1)
    editing.switch()
    for side in "RRD":
        editing.arrow(side)
    assert (editing.level.goal, editing.cursor) == (Box(2, 1), (0, 1))
    editing.touch(GOAL, (5, 5), erasing=False)
    assert editing.level.goal == Box(2, 1)
    editing.paint("A")
    assert editing.level.goal == board("#A")


def test_arrows_can_push_and_an_empty_board_has_no_verdict(path):
    _, editing = opened(path, 1)
    editing.toggle_pushing()
    editing.arrow("L")
    assert editing.level.start == board("##") and editing.verdict.solvable
    editing.touch(START, (0, 0), erasing=True)
    editing.touch(START, (0, 1), erasing=True)
    assert editing.verdict is None and editing.playable is None
    with pytest.raises(LinepushError, match="no tokens"):
        editing.arrow("L")
    editing.undo()
    assert editing.verdict.unsolvable and not editing.evidence(START)


def test_an_edit_drops_a_stale_solution_and_parity_has_a_one_swap_repair(path):
    _, editing = opened(path)
    editing.switch()
    for cell, label in [((1, 0), "A"), ((1, 1), "C")]:
        editing.cursor = cell
        editing.paint(label)
    broken = editing.level
    assert (broken.solution, broken.par) == (None, None) and editing.repairable and len(editing.evidence(START)) == 2
    editing.repair()
    assert editing.level.start != editing.level.goal and (editing.level.start.grid != broken.start.grid).sum() == 2
    assert editing.verdict.solvable and not editing.repairable
    editing.solve()
    level = editing.level
    assert naive.play(level.start, level.solution) == level.goal and level.shortest and not editing.solving


def test_a_solution_is_never_put_into_a_puzzle_that_has_changed(path):
    solver = HeldWorker(None)
    _, editing = opened(path, 1, Workers(Workers.inline().judge, solver))
    editing.solve()
    editing.set_note("Still the same puzzle")
    assert editing.solving and solver.job
    editing.paint("A")
    assert not editing.solving and not solver.job


def test_undo_can_take_away_the_open_level(path):
    pack = PackDraft.open(str(path))
    editing = LevelEditing(pack, pack.add(1), Workers.inline())
    editing.arrow("D")
    editing.undo()
    assert (editing.index, editing.cursor) == (1, (0, 0))


def test_a_level_of_rings_stays_one_and_never_gets_a_par_in_pushes(path):
    path.write_text('[[level]]\nrings = true\nstart = "A..\\nBCD"\ngoal = "B..\\nCAD"\npar = 1\n')
    pack, editing = opened(path)
    editing.solve()
    assert editing.level.moves and editing.level.par == 1
    pack.copy(0)
    editing.mirror()
    editing.toggle_pushing()
    editing.arrow("R")
    editing.solve()
    pack.save()
    changed, copy = load_pack(path).levels
    assert changed.rings and copy.rings and changed.moves and copy.par == 1
    assert changed.par is None


def test_rings_that_an_edit_brings_to_life_get_no_par_in_pushes_either(path):
    path.write_text('[[level]]\nrings = true\nstart = "A..\\nBCD"\ngoal = "B.D\\nCA."\n')
    pack, editing = opened(path)
    assert not editing.level.rings
    pack.edit(0, lambda level: level.with_board(GOAL, board("B../CAD")))
    editing.solve()
    pack.save()
    (level,) = load_pack(path).levels
    assert level.rings and level.moves and level.par is None


def test_a_spreadsheets_goal_is_still_read_rightly_once_the_start_has_dots(path):
    path.write_text('[[level]]\nstart = "A\\t\\t\\nB\\tC\\tD"\ngoal = "\\t\\tB\\nC\\tA\\tD"\n')
    pack, editing = opened(path)
    editing.paint("E")
    pack.save()
    assert load_pack(path).levels[0].goal == board("..B/CAD")
