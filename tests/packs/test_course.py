"""What the lessons, the tips and the help's page of patterns claim."""

import re
from contextlib import closing
from itertools import combinations, pairwise, product

import pytest

from linepush_tui import decide, load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.play.score import worth
from linepush_tui.game.storage.store import Store
from linepush_tui.game.words.notes import filled
from linepush_tui.game.words.pattern_examples import EXAMPLES, PLACED_TOKEN, TOKEN
from linepush_tui.game.world import World
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.solver.rings.method.solve import solve_by_method
from linepush_tui.solver.rings.three import three_of
from linepush_tui.theory.rings import rings_of
from linepush_tui.ui.snapshot import snapshot
from tests import naive

LESSONS = {level.name: level for pack in ("rings", "method", "long") for level in load_pack(pack).levels}
LEVELS = {level.name: level for level in load_pack(SHIPPED).levels}


def steps(name):
    """The method's patterns one by one, as the lessons teach them."""
    solution = solve_by_method(LESSONS[name].start, LESSONS[name].goal)
    return [part for step in solution.steps for part in step.parts or [step]]


@pytest.mark.parametrize("name", [name for name, level in LESSONS.items() if level.kind.in_turns])
def test_the_method_meets_a_lessons_par(name):
    assert LESSONS[name].pars.turns >= solve_by_method(LESSONS[name].start, LESSONS[name].goal).turns


def test_no_lesson_needs_a_pattern_before_a_guided_one_has_shown_it():
    shown = {"Shape"}
    for name, level in LESSONS.items():
        if level.kind.in_turns:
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
        ("Two turns aside", "Cedar Birch Elm Ash Elm Ash Birch Cedar"),
        ("Swing wide", "Ash Cedar Ash Elm Cedar Elm Cedar"),
    ],
)
def test_the_method_turns_the_rings_that_the_lesson_names(name, rings):
    assert [turn.ring for step in steps(name) for turn in step.turns] == rings.split()


def test_the_guided_scramble_goes_in_the_order_that_the_notes_give():
    assert [step.label for step in steps("A whole scramble")][:7] == list("1324758")


def test_the_three_moves_just_three_tokens():
    turns = steps("The Three")[0].turns
    assert [(turn.ring, turn.by) for turn in turns] == [("Ash", 1), ("Birch", -2)] * 2
    after = naive.play(LESSONS["The Three"].goal, "".join(turn.moves for turn in turns))
    assert after == naive.board("1../634/257")


def test_opposite_arrows_in_reverse_leave_three_tokens_moved():
    level = LESSONS["No way back"]
    assert level.start == load_pack("tricks").level("Only three").goal
    assert level.moves == "RRULDL" + "RRULDL"[::-1].translate(str.maketrans("LRUD", "RLDU"))
    assert (naive.play(level.start, level.moves).grid != level.start.grid).sum() == 3


def test_nine_lives_does_as_its_tip_says():
    level = load_pack("tidy").level("Nine lives")
    after = naive.play(level.start, "LLRR")
    assert after.mask[:, 0].sum() == after.mask[:, -1].sum() == 3 and decide(after, level.goal).solvable


def test_the_odd_six_is_in_order_or_backwards_once_3_is_home():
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


# A way to play each level as its note and tip advise. Beside the turns stand the keys of the Three and of unwinding.
AS_ADVISED = {
    "Crown the king": "Birch-1",
    "Graduation": "Ash-1 Cedar+1",
    "Round and round": "Ash-3",
    "Door to door": "Cedar+1 Birch+1 Ash+1",
    "Shape first": "Ash-1 Cedar+1",
    "The Three": "]",
    "Setting up": "Birch+1 ] \\",
    "Three alone": "Ash+1 ] \\",
    "Another Three": "[",
    "One turn aside": "Ash-1 ] \\",
    "Two turns aside": "Cedar+1 Birch+2 [ \\",
    "Right to left": "Cedar-2 Ash+2 Birch-1 [ \\",
    "The wrong token": "Cedar+1 Birch+2 [ \\ Birch+3 Elm-1 [ \\",
    "Two at once": "Cedar+1 Birch-2 [ \\ Birch+3 ] \\",
    "Swing wide": "Ash+2 Cedar-2 Ash-2 Elm+1 Cedar+1 Elm-1 Cedar+2",
    "Thirteen alone": "Birch-3 Cedar+1 Ash-1 Birch+3 Ash+2 Birch-3 Elm-3 Ash+2 Cedar-1 Ash-2 Elm+1 Cedar+1 Elm-1 "
    "Cedar+1 Cedar+1 Birch+2 ] \\ Birch+3 ] \\",
    "Odd one out": "",
    "Twins": "Birch+1",
    "Two layers": "Ash-1",
    "Compass": "Ash-1 Cedar+1",
    "Stripes": "Elm-1 Birch+1",
    "Ziggurat": "Cedar-1 Hazel-1",
    "Chequers": "Ash+1 Ginkgo+2",
    "Pillars": "Elm+1 Cedar+1 Ash+1",
    "Traffic lights": "Ash-1 Cedar-2 Birch-2",
    "Last two": "Ash-1 Birch+1 Ash+1",
    "Rainbow": "Hazel+1 Ginkgo-1 Cedar+1 Ash-1",
    "Four quarters": "Cedar-1 Birch+1 Ash-3 Cedar-1 Birch-3",
    "Pearl": "Cedar-1 Birch+2 Ash-2",
    "Orbit": "Birch-1 Ash-1 Birch-1",
    "Peach stone": "Ash+1 Birch-3 Cedar+2 Birch-1 Ash-5",
    "Keep": "Cedar+2 Elm+1 Birch+1",
    "Eye of the storm": "Birch+5 Cedar+3 Birch-2 Ash+2 Birch+2",
    "The letter A": "Ash-1 Birch-1",
    "Sailing boat": "Larch-1 Birch-1 Cedar+1",
    "Smile": "Cedar-2 Birch-1",
    "Flower": "Fir-1 Larch-3 Ginkgo-1",
    "Cottage": "Kauri+1 Elm-1 Ginkgo+1",
    "Ice cream": "Kauri+1 Cedar+1 Larch-3 Ash-1 Larch-2 Birch+1",
    "Rocket": "Fir-1 Larch+1 Ash-1 Larch+2",
    "Pennant": "Cedar-1",
    "Fir tree": "Larch+3",
    "The letter E": "Ash+2",
    "Still centre": "Ash+1",
    "Three and three": "Ash-1",
    "Standing up": "Ash+1",
    "Pairs": "Ash+1 Birch+1",
    "By numbers": "Birch-2",
    "Far side": "Birch-1 Ash+2 Birch-2",
}


@pytest.fixture
def store():
    with closing(Store(None)) as store:
        yield store


@pytest.mark.parametrize(("name", "way"), AS_ADVISED.items(), ids=AS_ADVISED)
def test_following_the_advice_earns_three_stars(store, name, way):
    level = LEVELS[name]
    play = Playthrough(level, store, World())
    play.resume()
    play.use_rings(True)
    if not play.turning:
        play.hint()  # Space makes the shape.
    numbers = {ring.name: number for number, ring in enumerate(rings_of(level.goal))}
    for word in way.split():
        if word == "\\":
            play.turner.unwind()
        elif word in "[]":
            play.turner.play_three(1 if word == "]" else -1)
        else:
            play.turner.choose(play.rings.beside(numbers[word[:-2]] - play.rings.number))
            for _ in range(int(word[-1])):
                play.turner.turn(1 if word[-2] == "+" else -1)
    assert play.win and worth(play.win, level).stars == 3
    assert all(ring in way for ring in rings_named(level))


def advice(level):
    """The note and the tip, with the rings' own names and the actions' names in capitals."""
    return filled(f"{level.note} {level.tip}", level, str.upper, lambda _, ring: ring.name)


def rings_named(level):
    return {ring.name for ring in rings_of(goal_board(level.goal)) if ring.name in advice(level)}


def test_advice_that_names_a_ring_has_a_way_here_or_is_the_methods_own():
    for name, level in LEVELS.items():
        if name not in AS_ADVISED and (named := rings_named(level)):
            assert named <= {turn.ring for step in steps(name) for turn in step.turns}, name


def test_the_turns_that_a_tip_gives_begin_its_way():
    given = {
        name: [f"{ring}{'+' if side == 'right' else '-'}{by}" for ring, side, by in found]
        for name, level in LEVELS.items()
        if (found := re.findall(r"([A-Z][a-z]+) (left|right) (\d)", advice(level)))
    }
    assert len(given) == 3 and all(turns == AS_ADVISED[name].split()[: len(turns)] for name, turns in given.items())


def test_the_pushes_that_a_tip_gives_begin_a_shortest_solution():
    given = {
        name: "".join(side[0] for side in found)
        for name, level in LEVELS.items()
        if name != "Nine lives" and (found := re.findall("LEFT|RIGHT|UP|DOWN", advice(level)))
        if level.tip and not level.kind.in_turns
    }
    assert len(given) >= 5 and all(LEVELS[name].moves.startswith(moves) for name, moves in given.items())


@pytest.mark.parametrize(
    ("name", "cell", "ring"),
    [("Traffic lights", (3, 0), "Birch"), ("Pearl", (0, 2), "Ash"), ("Smile", (2, 6), "Cedar")],
)
def test_a_cell_that_a_tip_gives_to_one_ring_lies_on_no_other(name, cell, ring):
    level = LEVELS[name]
    assert [each.name for each in rings_of(level.goal) if cell in each.cells] == [ring]
    assert level.start.label(cell) != level.goal.label(cell)


def test_cedar_ash_and_birch_set_up_any_three_of_a_hard_scrambles_last_six():
    goal = LESSONS["Right to left"].goal
    ash, birch, cedar, _ = rings_of(goal)
    reached = set()
    # Unwinding a setup takes the Three's cells to those that it sets up.
    for places in product(range(7), repeat=3):
        cells = three_of(goal).cells
        for ring, by in zip((birch, ash, cedar), places, strict=True):
            onward = dict(zip(ring.cells, ring.cells[by:] + ring.cells[:by], strict=True))
            cells = [onward.get(cell, cell) for cell in cells]
        reached.add(frozenset(map(goal.label, cells)))
    assert set(map(frozenset, combinations(["5", "7", "9", "11", "12", "13"], 3))) <= reached


examples = pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.pattern)


def cells_with(board, label):
    return [(y, x) for y, row in enumerate(board.rows()) for x, each in enumerate(row) if each == label]


@examples
def test_an_example_takes_its_token_home_and_spares_the_placed_one(example):
    first, *_, last = example.panels()
    assert first.board.label(example.home) == "Y" and last.board.label(example.home) == TOKEN
    assert cells_with(first.board, PLACED_TOKEN) == cells_with(last.board, PLACED_TOKEN)


@examples
def test_a_move_changes_only_the_cells_on_its_track(example):
    panels = list(example.panels())
    for before, after in pairwise(panels):
        changed = set(zip(*(before.board.grid != after.board.grid).nonzero(), strict=True))
        assert changed and changed <= set(before.cells)


def help_screen(keys, size=(80, 24)):
    return snapshot(load_pack("method").level(1), keys=f"? {keys}", size=size)


@pytest.mark.parametrize("size", [(80, 24), (60, 20), (40, 12)])
def test_the_longest_pattern_is_drawn_whole(size):
    screen = help_screen("left down down", size)
    assert all(words in screen for words in ("Ring 3 ←", "Ring 2 ←", "Ring 3 →", "Ring 2 →", "R is home"))
    assert screen.count("⌂") >= 2


def test_the_three_names_its_keys_and_the_legend_still_fits():
    screen = help_screen("left up")
    assert all(words in screen for words in ("Three R to", "] or [", "\\", "against them"))


def test_the_other_keys_fit_one_screen():
    screen = help_screen("tab tab")
    assert "Unwind the Three's setup" in screen and "Settings" in screen and "↑↓ scroll" not in screen


def test_only_the_play_screen_has_the_page():
    assert "Patterns" in help_screen("") and "Patterns" not in snapshot(load_pack("method"), keys="?")
