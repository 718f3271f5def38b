"""A slip at a glance."""

import random
import re
from collections import Counter

import pytest

from linepush_tui import Box, decide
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
        ("##.#/..#.", Box(2, 2), "a row holds 3 tokens, but the goal allows only 2.", ((0, 0), (0, 1), (0, 3))),
        ("##.#.#", Box(2, 2), "the board is now too flat, and it never grows back.", ()),
        (
            "#####/#####/#####/####./..#..",
            "#####/#####/#####/.###./#...#",
            "a row holds 1 token, but the goal needs at least 2.",
            ((4, 2),),
        ),
        ("AB/AB", "AB/BA", "2 wrong tokens are stuck for good.", ((1, 0), (1, 1))),
        ("A./BC", "B./AC", "the tokens have locked in the wrong order.", ()),
    ],
)
def test_a_few_tokens_and_one_sentence(position, goal, sentence, cells):
    assert lost(board(position), board(goal) if isinstance(goal, str) else goal)[:2] == (sentence, cells)


def test_every_count_that_is_named_is_true():
    chance, kinds = random.Random(0), Counter()
    for _ in range(300):
        start = naive.scattered(chance, "A" * 9, 5, 5)
        position, goal = (naive.play(start, "".join(chance.choices("LRUD", k=3))) for _ in range(2))
        if not decide(position, goal).unsolvable or not (evidence := lost(position, goal)).lines:
            continue
        kind = "allows" if re.search("allows|too many", evidence.sentence) else "needs"
        has, wants = (each.mask.sum(axis=int(evidence.axis)).tolist() for each in (position, goal))
        held = sum(has[line] for line in evidence.lines)
        limit = sum(sorted(wants, reverse=kind == "allows")[: len(evidence.lines)])
        assert held > limit if kind == "allows" else held < limit
        named = list(map(int, re.findall(r"\d+", evidence.sentence)))
        assert named == ([len(evidence.lines)] if evidence.lines[1:] else [held, limit])
        assert len(evidence.cells) == (held if held <= 8 else 0)
        kinds[kind] += 1
    assert min(kinds["allows"], kinds["needs"]) > 5
