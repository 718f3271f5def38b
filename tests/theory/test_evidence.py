"""A slip at a glance."""

import random
import re
from collections import Counter

import pytest

from linepush_tui import Box, decide, load_pack
from linepush_tui.theory.scattered.evidence import evidence_of
from tests import naive
from tests.naive import board


def lost(position, goal):
    verdict = decide(position, goal)
    assert verdict.unsolvable
    return evidence_of(position, goal, verdict)


@pytest.mark.parametrize(
    ("position", "goal", "sentence", "cells"),
    [
        ("##.#/..#.", Box(2, 2), "a row is now too full, with 3 tokens in place of 2.", ((0, 0), (0, 1), (0, 3))),
        ("##.#.#", Box(2, 2), "the board is now too flat, and it never grows back.", ()),
        (
            "#####/#####/#####/####./..#..",
            "#####/#####/#####/.###./#...#",
            "a row is now too full, with 4 tokens in place of 3.",
            ((3, 0), (3, 1), (3, 2), (3, 3)),
        ),
        (
            "#########./##########/#.........",
            "########../##########/#........#",
            "a row is now too thin, with 1 token in place of 2.",
            ((2, 0),),
        ),
        (
            "#####/./.....#####/./..........####",
            "#######/###/##/##",
            "3 rows are now too full, with 14 tokens in place of 12.",
            (),
        ),
        ("AB/AB", "AB/BA", "2 wrong tokens are stuck for good.", ((1, 0), (1, 1))),
        ("A./BC", "B./AC", "the tokens have locked in the wrong order.", ()),
    ],
)
def test_a_few_tokens_and_one_sentence(position, goal, sentence, cells):
    assert lost(board(position), board(goal) if isinstance(goal, str) else goal)[:2] == (sentence, cells)


def test_every_count_that_is_named_is_true():
    chance, kinds = random.Random(0), Counter()
    for level in load_pack("torn-3").levels * 30:
        position, goal = naive.play(level.start, "".join(chance.choices("LRUD", k=3))), level.goal
        if not decide(position, goal).unsolvable or not (evidence := lost(position, goal)).lines:
            continue
        kind = "many" if "too full" in evidence.sentence else "few"
        has, wants = (each.mask.sum(axis=int(evidence.axis)).tolist() for each in (position, goal))
        ours, theirs = [has[line] for line in evidence.lines], [wants[line] for line in evidence.goal_lines]
        # It is a proof: with lines of equal counts set aside, these are the fullest, or emptiest, of both boards.
        for blamed, left in (ours, Counter(has) - Counter(wants)), (theirs, Counter(wants) - Counter(has)):
            assert sorted(blamed) == sorted(sorted(left.elements(), reverse=kind == "many")[: len(ours)])
        assert sum(ours) > sum(theirs) if kind == "many" else sum(ours) < sum(theirs)
        named = list(map(int, re.findall(r"\d+", evidence.sentence)))
        assert named[-2:] == [sum(ours), sum(theirs)]
        assert len(evidence.cells) == (sum(ours) if sum(ours) <= 8 else 0)
        kinds[kind] += 1
    assert min(kinds["many"], kinds["few"]) > 5


def test_a_row_that_matches_the_goal_is_not_blamed():
    pack = load_pack("torn-3")
    robot = pack.levels[pack.index("Robot")]
    evidence = lost(naive.play(robot.start, "RUU"), robot.goal)
    assert evidence.sentence == "a row is now too full, with 6 tokens in place of 5."
    assert (evidence.lines, evidence.goal_lines) == ((3,), (3,))
