"""`par_turns`, `expect` and `tip`, which format 1 had left free for an author's own use."""

from dataclasses import replace
from pathlib import Path

import pytest

from linepush_tui.packs.reading.reader import parse_pack
from linepush_tui.packs.writing.document import rewrite

LEVEL = "[[level]] # mine\nstart = '''\nY..\nBGR\n'''\ngoal = '''\nB..\nGYR\n'''\n"


def read(text):
    return parse_pack(text.encode(), Path("p.toml"))


def saved(text, heading=None, **changes):
    pack = read(text)
    levels = (replace(pack.levels[0], **changes),)
    return rewrite(text.encode(), pack, replace(pack, levels=levels, **heading or {}), {}, [0])


@pytest.mark.parametrize(
    ("line", "fields"),
    [
        ("par_turns = 3", {"par_turns": 3}),
        ("PAR_TURNS = '0'", {"par_turns": 0}),
        ("rings = true\npar_turns = 1", {"rings": True, "par_turns": 1}),
        ("par_turns = false", {"pushes_only": True}),
        ("expect = 'Unsolvable'", {"expect": "unsolvable"}),
        ("expect = 'solvable'", {"expect": "solvable"}),
        ("tip = ' Look left. '", {"tip": "Look left."}),
        ("rings = true\npar_turns = true", {"rings": True, "fewest_turns": True}),
        ("trip = 'long'\ntop = 'left'", {}),
        ("expert = true\npar_time = 30\naspect = 'wide'", {}),
    ],
)
def test_reading(line, fields):
    pack = read(LEVEL + line)
    assert (pack.levels[0], pack.warnings) == (replace(read(LEVEL).levels[0], **fields), ())


@pytest.mark.parametrize("key", ["par_turns", "expect"])
@pytest.mark.parametrize("own", ["true", "-1", "2.5", "'gold'", "[1]", "{ a = 1 }", "2026-01-01", "''\nKEY = 2"])
def test_an_older_packs_own_key_is_a_warning_and_is_kept(key, own):
    text = f"{LEVEL}{key} = {own.replace('KEY', key.upper())}\n"
    assert read(text).levels == read(LEVEL).levels
    assert f'"{key}" is ignored' in read(text).warnings[0]
    assert saved(text, par=4) == text + "par = 4\n"


@pytest.mark.parametrize("own", ["true", "15", "['a', 'b']", "{ a = 1 }"])
def test_a_tip_that_is_no_text_is_a_warning_and_is_kept(own):
    text = f"{LEVEL}tip = {own}\n"
    assert read(text).levels == read(LEVEL).levels and '"tip" is ignored' in read(text).warnings[0]
    assert saved(text, par=4) == text + "par = 4\n"


def test_a_par_in_turns_needs_a_goal_with_rings():
    pack = read("[[level]]\nstart = 'A.B'\nbox = '2x1'\npar_turns = 1")
    assert pack.levels[0].par_turns is None and '"par_turns" is ignored' in pack.warnings[0]


@pytest.mark.parametrize(
    ("line", "meant"), [("par_turn = 2", "par_turns"), ("expected = 'unsolvable'", "expect"), ("tips = 'Up'", "tip")]
)
def test_misspellings(line, meant):
    assert f'Did you mean "{meant}"?' in read(LEVEL + line).warnings[0]


STATES = [
    {},
    {"rings": True, "par": 1},
    {"rings": True, "par": 2, "guide": True},
    {"rings": True, "par": 1, "par_turns": 1},
    {"rings": True, "fewest_turns": True, "tip": "Look left."},
    {"par": 4, "par_turns": 0},
    {"par": 4, "pushes_only": True},
    {"par_turns": 1, "expect": "unsolvable", "hide_verdict": True},
]


@pytest.mark.parametrize("before", STATES)
@pytest.mark.parametrize("after", STATES)
def test_a_save_changes_any_key(before, after):
    plain = read(LEVEL).levels[0]
    cleared = {key: getattr(plain, key) for key in before}
    text = saved(saved(LEVEL, **before), **cleared | after)
    assert read(text).levels[0] == replace(plain, **after) and "# mine" in text


def test_a_save_changes_the_author_and_the_description():
    heading = {"author": 'A "B" \\ \x1b\x7f é', "description": "Two\nlines"}
    text = saved(LEVEL, heading)
    assert {key: getattr(read(text), key) for key in heading} == heading
    assert saved(text, {"author": "", "description": ""}).strip() == LEVEL.strip()
