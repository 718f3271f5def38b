"""The generator keeps what the glance proves, so the glance must prove exactly what it did in the first release.

Each line of seeds-1.jsonl is a recipe and a digest of the level that the first release made of it.
It includes recipes in which a glance runs out of work.
"""

import json
from hashlib import sha256

import pytest

from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.solver.glance import proven_shortest
from tests import naive
from tests.naive import board

RECORDED = [json.loads(line) for line in (naive.DATA / "seeds-1.jsonl").read_text().splitlines()]


@pytest.mark.slow
@pytest.mark.parametrize("line", RECORDED, ids=lambda line: " ".join(map(str, line[:5])))
def test_a_seed_keeps_its_level(line):
    *recipe, digest = line
    level = generate(Recipe(*recipe))
    text = f"{level.start}|{level.goal}|{level.name}|{level.note}|{level.par}|{level.moves}"
    assert sha256(text.encode()).hexdigest()[:12] == digest


def test_a_glance_returns_only_what_it_proves():
    assert proven_shortest(board("A../BCD"), board("B../CAD"), "RULD" * 4) == "RULD"
    start, far = naive.stacked((8, 8, 7, 6, 4, 3)), "RRULDRUULDDRRRULLDUURDLL" * 3
    assert proven_shortest(start, start.apply(far), far) is None
