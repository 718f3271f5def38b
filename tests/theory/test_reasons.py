import random
from collections import Counter

from linepush_tui import Box, load_pack
from linepush_tui.theory.scattered.reasons import reason_for
from tests import naive
from tests.naive import board

ARROWS = dict(zip("LRUD", "<>^v", strict=True)).get


def test_an_overfilled_line_is_named():
    reason = reason_for(board("#.#./.#../...#"), Box(2, 2), "D", ARROWS)
    assert reason.sentence.startswith("^ would overfill row 1")


def test_a_board_must_not_shrink_too_far():
    sentence = reason_for(board("#..#/..../#..#"), board("##/../##"), "L", ARROWS).sentence
    assert sentence == "^ or v would leave too few rows: the goal has 3, and the board never grows."


def test_a_loss_that_shows_later_is_named_too():
    level = load_pack("tight").level("Bookshelf")
    assert "every way overfills a line within 2 pushes" in reason_for(level.start, level.goal, level.moves[0]).sentence


def test_with_nothing_to_lose_the_gain_is_given():
    diagonal = board("#.../.#../..#./...#")
    assert reason_for(diagonal, Box(2, 2), "L").sentence == "L closes up a column and overfills none: 1 more must go."
    assert reason_for(board("#./.#"), Box(2, 1), "D").sentence == "D makes the goal."


def test_every_push_said_to_lose_does_lose():
    rng, depths = random.Random(0), Counter()
    for _ in range(200):
        start = naive.scattered(rng, rng.choice(["ABCD", "AABBC", "ABCDE"]), rng.choice([2, 3, 4]), 4)
        moves = "".join(rng.choices("LRUD", k=7))
        goal = naive.play(start, moves)
        for side, loss in reason_for(start, goal, moves[0]).slips.items():
            depths[loss.depth] += 1
            assert naive.state_of(goal) not in naive.distances(naive.play(start, side))
    assert set(depths) == {0, 1, 2, 3}
