"""What the lessons and the notes claim."""

import pytest

from linepush_tui import decide, load_pack
from linepush_tui.solver.rings.method.solve import solve_by_method
from linepush_tui.theory.rings import rings_of
from tests import naive

LESSONS = {level.name: level for pack in ("rings", "method") for level in load_pack(pack).levels}


def steps(name):
    """The method's patterns one by one, as the lessons teach them."""
    solution = solve_by_method(LESSONS[name].start, LESSONS[name].goal)
    return [part for step in solution.steps for part in step.parts or [step]]


@pytest.mark.parametrize("name", [name for name, level in LESSONS.items() if level.rings])
def test_the_method_meets_a_lessons_par(name):
    assert LESSONS[name].par >= solve_by_method(LESSONS[name].start, LESSONS[name].goal).turns


def test_no_lesson_needs_a_pattern_before_a_guided_one_has_shown_it():
    shown = {"Shape"}
    for name, level in LESSONS.items():
        if level.rings:
            needed = {step.pattern for step in steps(name)}
            assert level.guide or needed <= shown, name
            shown |= needed
    assert shown >= {"Turn", "Swing", "Weave", "Three"}


@pytest.mark.parametrize(
    ("name", "rings"),
    [
        ("Two rings", "Birch Ash"),
        ("The Swing", "Ash Birch Ash"),
        ("Swing it", "Elm Ash Birch Ash"),
        ("Swing low", "Fir Cedar Elm Cedar"),
        ("The Weave", "Birch Ash Birch Ash"),
        ("Weave it", "Elm Cedar Elm Cedar"),
        ("The last three", "Elm Fir Elm Fir"),
    ],
)
def test_the_method_turns_the_rings_that_the_note_names(name, rings):
    assert [turn.ring for step in steps(name) for turn in step.turns] == rings.split()


def test_the_guided_scramble_goes_in_the_order_that_the_notes_give():
    assert [step.label for step in steps("A whole scramble")][:7] == list("1324758")


def test_the_three_moves_the_cells_that_its_note_names():
    turns = steps("The Three")[0].turns
    assert [(turn.ring, turn.by) for turn in turns] == [("Ash", 1), ("Birch", -2)] * 2
    after = naive.play(LESSONS["The Three"].goal, "".join(turn.moves for turn in turns))
    assert after == naive.board("1../634/257")


def test_opposite_arrows_in_reverse_leave_three_tokens_moved():
    level = LESSONS["No way back"]
    assert level.start == load_pack("tricks").level("Only three").goal
    assert level.moves == "RRULDL" + "RRULDL"[::-1].translate(str.maketrans("LRUD", "RLDU"))
    assert (naive.play(level.start, level.moves).grid != level.start.grid).sum() == 3


def test_nine_lives_does_as_its_note_says():
    level = load_pack("tidy").level("Nine lives")
    after = naive.play(level.start, "LLRR")
    assert after.mask[:, 0].sum() == after.mask[:, -1].sum() == 3 and decide(after, level.goal).solvable


def test_the_odd_six_is_solved_as_its_notes_say():
    goal = load_pack("six").level("Far side").goal
    ash, birch = rings_of(goal)
    boards = [goal]
    for each in boards:
        boards += {naive.play(each, ring.moves(1)) for ring in (ash, birch)} - set(boards)

    def order(position):
        return "".join(map(position.label, birch.cells))

    homed = [each for each in boards if each.label((1, 0)) == "3"]
    backwards = [each for each in homed if order(each) not in 2 * order(goal)]
    assert (len(homed), len(backwards)) == (10, 5)
    for each in backwards:
        assert order(each)[::-1] in 2 * order(goal)
        assert naive.play(each, ash.moves(1) + birch.moves(1) + ash.moves(-2)) in set(homed) - set(backwards)


def test_smile_has_the_short_cut_that_its_note_names():
    level = load_pack("pictures").level("Smile")
    ring = {ring.name: ring for ring in rings_of(level.goal)}
    assert naive.play(level.start, ring["Cedar"].moves(13) + ring["Birch"].moves(14)) == level.goal
