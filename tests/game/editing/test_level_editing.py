"""The rules of editing one level, with no screen."""

from random import Random

import pytest

from linepush_tui import Box, LinepushError, load_pack
from linepush_tui.game.editing.canvas import Reflection
from linepush_tui.game.editing.details import Detail, set_detail
from linepush_tui.game.editing.level_draft import GOAL, START
from linepush_tui.game.editing.level_editing import LevelEditing
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.world import World
from linepush_tui.packs.level import Kind, Pack
from linepush_tui.packs.writing.document import pack_text
from tests import naive
from tests.naive import board
from tests.workers import HeldWorker


def opened(path, index=0, world=None):
    pack = PackDraft.open(str(path))
    editing = LevelEditing(pack, index, world or World())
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
    assert naive.play(level.start, level.solution) == level.goal and level.shortest and not editing.task


def test_a_solution_is_never_put_into_a_puzzle_that_has_changed(path):
    solver = HeldWorker()
    _, editing = opened(path, 1, World(solver=solver))
    editing.solve()
    editing.set_note("Still the same puzzle")
    assert editing.task and solver.held
    editing.paint("A")
    assert not editing.task and not solver.held


def test_a_par_in_pushes_is_not_put_into_a_level_that_a_form_has_just_given_rings(path):
    solver = HeldWorker()
    pack, editing = opened(path, 0, World(solver=solver))
    editing.solve()
    set_detail(pack, 0, Detail.KIND, Kind.METHOD)
    solver.finish()
    assert editing.level.par is None and not editing.task


def test_undo_can_take_away_the_open_level(path):
    pack = PackDraft.open(str(path))
    editing = LevelEditing(pack, pack.add(1), World())
    editing.arrow("D")
    editing.undo()
    assert (editing.index, editing.cursor) == (1, (0, 0))


def test_a_level_of_rings_stays_one_and_gets_its_par_in_turns(path):
    path.write_text('[[level]]\nrings = true\nstart = "A..\\nBCD"\ngoal = "B..\\nCAD"\npar = 1\n')
    pack, editing = opened(path)
    editing.solve()
    assert editing.level.moves and editing.level.par == 1
    pack.copy(0)
    editing.copy_other()
    editing.toggle_pushing()
    for side in "RULD" * 2:
        editing.arrow(side)
    editing.solve()
    pack.save()
    changed, copy = load_pack(path).levels
    assert changed.rings and copy.rings and changed.moves and copy.par == 1
    assert changed.par == 1 and len(changed.moves) > 1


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


def test_v_fills_in_both_pars_and_a_change_of_the_puzzle_drops_the_par_in_turns(path):
    pack, editing = opened(path)
    editing.solve()
    assert (editing.level.par, editing.level.par_turns) == (4, 1)
    editing.paste("C..\nABD")
    pack.save()
    assert editing.level.par_turns is None and "par_turns" not in path.read_text("utf-8")


@pytest.mark.parametrize("kind", Kind)
def test_a_level_keeps_its_kind_through_a_new_start_a_repainting_and_a_save(path, kind):
    pack, editing = opened(path, world=World(chance=Random(1)))
    set_detail(pack, 0, Detail.KIND, kind)
    editing.find_start(4, "compact")
    pars = (None if kind.in_turns else 4, None if kind is Kind.PUSHES else 1)
    found = editing.level
    assert (found.kind, found.pars.pushes, found.pars.turns is None) == (kind, pars[0], pars[1] is None)
    editing.paste("A..\nBCD")
    editing.paint("Z")
    pack.save()
    pack, editing = opened(path)
    assert (editing.level.kind, editing.level.pars) == (kind, (None, None))
    editing.paint("A")
    editing.solve()
    assert (editing.level.kind, editing.level.pars) == (kind, pars)


def test_typing_fills_rows_and_makes_only_the_room_that_it_uses(path):
    _, editing = opened(path)
    editing.arrow("R")
    editing.start_typing()
    for row in ("ab.c", "x yQ", "12"):
        for character in row:
            editing.type(character)
        if row.endswith("Q"):
            editing.rub_out()
        editing.next_row()
    assert editing.cursor == (3, 1) and len(editing.shown_rows(START)) == 4
    editing.stop_typing()
    assert editing.draft.canvases[START] == tuple(map(tuple, ["Aab.c", "Bx.y.", ".12.."])) and editing.cursor == (2, 1)


@pytest.mark.parametrize(
    "text", ["AB.\r\n.CD\r\n", "A B .\n. C D", "A\tB\t\n\tC\tD\n", "start = '''\nAB.\n.CD\n'''\n", "\nAB.\n.CD"]
)
def test_a_pasted_grid_replaces_the_board_in_hand(path, text):
    _, editing = opened(path)
    editing.switch()
    editing.paste(text)
    assert (editing.level.start, editing.level.goal) == (board("A../BCD"), board("AB./.CD"))


@pytest.mark.parametrize(
    "text", ["", "...", "A" * 200, "AB\n\nCD", "start = 'A.B'\ngoal = '...'", "start = 'A.B'\nstart = 'B.A'"]
)
def test_a_paste_that_is_no_grid_changes_nothing(path, text):
    pack, editing = opened(path)
    with pytest.raises(LinepushError, match="Nothing was pasted"):
        editing.paste(text)
    assert not pack.unsaved


@pytest.mark.parametrize("second", ["Start = 'B.A'", "goal = 'BA'", "box = '2x1'"])
@pytest.mark.parametrize("goal", ["goal = 'AB'", "box = '1x2'"])
def test_a_paste_with_a_second_start_or_goal_is_refused(path, goal, second):
    with pytest.raises(LinepushError, match="more than one level"):
        opened(path)[1].paste(f"start = 'A.B'\n{goal}\n{second}")


def test_a_pasted_box_and_goal_are_two_levels_even_without_a_start(path):
    with pytest.raises(LinepushError, match="more than one level"):
        opened(path)[1].paste("goal = 'AB'\nbox = '2x1'")


def told(editing, text):
    news = []
    editing.on_news = news.append
    editing.paste(text)
    return "".join(news)


@pytest.mark.parametrize(
    "text",
    [
        "AB..\nC...\n",
        "start = '''\nAB..\nC...'''",
        "start = '''AB..\nC...",
        'goal = "AB..\\nC..."',
        "AB..\nC...'''\n",
        "```text\r\nAB..\r\nC...\r\n```",
        "A\tB\t\t\nC\t\t\t\n",
    ],
)
def test_a_paste_keeps_every_row_and_its_margins(path, text):
    _, editing = opened(path)
    assert told(editing, text) == ""
    editing.reflect(Reflection.LEFT_HALF)
    assert editing.level.start == board("ABBA/C..C")


@pytest.mark.parametrize(
    ("line", "goal"), [("goal = '''\nBA.\nCD#\n'''", board("BA./CD#")), ("box = '5x1'", Box(5, 1))]
)
def test_a_pasted_level_fills_both_boards_as_one_step_of_undo(path, line, goal):
    pack, editing = opened(path)
    editing.switch()
    assert told(editing, f"[[level]]\nstart = '''\nAB.\n#DC\n'''\n{line}\n") == ""
    assert (editing.level.start, editing.level.goal) == (board("AB./#DC"), goal)
    editing.undo()
    assert not pack.unsaved


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A,,B\nC,D,E", "seems to divide cells"),
        ("|A|.|\n|B|C|", "seems to divide cells"),
        ("A__\nBCD", '"_" is read as a token'),
        ("```\nAB.\nCDE", "` is read as part of the picture"),
        ("Try this:\n```\nAB.\nCDE\n```", "without the text around them"),
        ("name = 'Mine'\nstart = 'A.B'\ngoal = 'AB'", "without the text around them"),
    ],
)
def test_a_paste_that_may_be_misread_or_loses_text_says_so_at_once(path, text, words):
    assert words in told(opened(path)[1], text)


def test_a_warning_goes_once_it_is_mended_and_undo_brings_it_back(path):
    level = '[[level]]\nname = "One"\nstart = "A..\\nBCD"\ngoal = "A..\\nBCD"\n'
    path.write_text(f"{level}nots = 'x'\n{level}")
    pack, editing = opened(path, 1)
    misspelt, at_goal, *of_the_second = pack.warnings
    editing.set_note("No mend")
    assert pack.warnings == [misspelt, at_goal, *of_the_second]
    editing.undo()
    pack.rename(1, "Two")
    assert not any("same name" in warning for warning in pack.warnings)
    editing.find_start(4, "compact")
    assert pack.warnings == [misspelt, at_goal]
    editing.undo()
    assert any("same puzzle" in warning for warning in pack.warnings)


def test_a_warning_about_a_grid_outlasts_edits_that_do_not_mend_it(path):
    level = '[[level]]\nname = "{0}"\nstart = "{0}__\\nBCD"\ngoal = "B__\\n{0}CD"\n'
    path.write_text(level.format("A") + level.format("E") + '[[level]]\nstart = "A\\nB\\t\\tC\\t\\tD"\nbox = "2x2"')
    pack, editing = opened(path)
    first, second, tabs = pack.warnings
    assert '"_" is read as a token' in first and '"_" is read as a token' in second and "tabs" in tabs
    editing.paint("Z")
    assert sorted(pack.warnings) == [first, second, tabs]
    editing.paste("start = 'A.B'\ngoal = 'AB'")
    assert sorted(pack.warnings) == [second, tabs]
    pack.move(1, -1)
    assert second.replace("level 2", "level 1") in pack.warnings


@pytest.mark.parametrize("kind", ["turns", "permutation"])
@pytest.mark.parametrize("size", ["2x2", "small"])
def test_a_generated_note_goes_with_its_puzzle_and_an_authors_stays(path, kind, size):
    path.write_text(pack_text(Pack((generate(Recipe(kind, size, 0, "hard")),))))
    _, editing = opened(path)
    editing.resize(1, 1)
    assert editing.level.note
    editing.find_start(2, "compact")
    assert not editing.level.note
    editing.set_note("Solve it in style.")
    editing.paint("Z")
    assert editing.level.note == "Solve it in style."


def test_a_fill_stops_at_other_labels_and_corners(path):
    _, editing = opened(path)
    editing.paste("..A.\n.A..\nA.A.")
    editing.set_brush("F")
    editing.fill()
    assert editing.level.start == board("FFA./FA../A.A.")


@pytest.mark.parametrize(
    ("how", "expected"),
    [
        (Reflection.LEFT_HALF, "ABA/DED/G.G"),
        (Reflection.TOP_HALF, "ABC/DE./ABC"),
        (Reflection.FLIP_ACROSS, "CBA/.ED/..G"),
        (Reflection.FLIP_DOWN, "G../DE./ABC"),
    ],
)
def test_mirrors_and_flips(path, how, expected):
    _, editing = opened(path)
    editing.paste("ABC\nDE.\nG..")
    editing.reflect(how)
    assert editing.level.start == board(expected)


def test_a_drag_is_one_step_of_undo_even_if_it_begins_on_a_cell_that_it_does_not_change(path):
    _, editing = opened(path)
    editing.touch(START, (1, 2), erasing=True)
    for cell in [(0, 0), (0, 1), (0, 2), (0, 2), (1, 2)]:
        editing.touch(START, cell, erasing=False, dragged=cell != (0, 0))
    editing.undo()
    assert editing.level.start == board("A./BC")
    editing.redo()
    assert editing.level.start == board("AAA/BCA")


def test_a_start_is_found_at_the_distance_asked_for_or_else_the_furthest(path):
    _, editing = opened(path)
    editing.on_news = (news := []).append
    editing.find_start(5, "scattered")
    assert naive.shortest_ways(editing.level.start, editing.level.goal)[0] == editing.level.par == 5
    assert editing.level.shortest and editing.assessment.judgement.shortest == 5 and not any(news)
    editing.find_start(99, "compact")
    assert f"the furthest is {editing.level.par} pushes away" in news[-1]
    editing.undo()
    assert editing.level.par == 5


def test_figures_come_from_the_worker_and_never_for_a_puzzle_that_has_changed(path):
    judge = HeldWorker()
    _, editing = opened(path, 0, World(verdicts=judge))
    assert editing.verdict.solvable and editing.assessment.judgement is None
    editing.suspend()
    editing.resume()
    judge.finish()
    assert editing.assessment.judgement.shortest == 4
    editing.paint("E")
    assert editing.assessment.judgement is None and not editing.assessment.job.running
