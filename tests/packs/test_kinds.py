"""A level's kind and pars, and the public fields that spell them."""

import pickle
import re
from dataclasses import replace
from pathlib import Path

import pytest

import linepush_tui
from linepush_tui import Level, Pack
from linepush_tui.packs import share
from linepush_tui.packs.level import Kind, Pars
from linepush_tui.packs.reading.reader import parse_pack
from linepush_tui.packs.writing.document import pack_text
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"))


@pytest.mark.parametrize(
    ("fields", "kind", "pars"),
    [
        ({}, Kind.EITHER, (None, None)),
        ({"solution": "RULD"}, Kind.EITHER, (4, None)),
        ({"par": 6, "par_turns": 0}, Kind.EITHER, (6, 0)),
        ({"par": 6, "pushes_only": True}, Kind.PUSHES, (6, None)),
        ({"rings": True, "solution": "RULD"}, Kind.METHOD, (None, None)),
        ({"rings": True, "par": 6, "pushes_only": True}, Kind.METHOD, (None, 6)),
        ({"rings": True, "par": 6, "par_turns": 2}, Kind.FEWEST_TURNS, (None, 2)),
    ],
)
def test_the_public_fields_stay_as_given_and_have_one_meaning(fields, kind, pars):
    level = replace(LEVEL, **fields)
    assert (level.kind, level.pars) == (kind, pars)
    assert {key: getattr(level, key) for key in fields} == fields
    assert pickle.loads(pickle.dumps(level)) == level


def test_the_released_arguments_keep_their_positions():
    level = Level(LEVEL.start, LEVEL.goal, "A", "Note", "RULD", 4, "", False, True, {}, False, 1, False, "solvable")
    assert (level.pars, level.guide, level.expect, level.tip) == ((4, 1), True, "solvable", "")


@pytest.mark.parametrize("kind", Kind)
@pytest.mark.parametrize("pars", [Pars(), Pars(4, 1)])
def test_a_kind_needs_no_par_to_outlive_a_file_or_a_code(kind, pars):
    level = LEVEL.with_pars(pars, kind)
    assert level.kind is kind
    assert level.pars == (None if kind.in_turns else pars.pushes, None if kind is Kind.PUSHES else pars.turns)
    pack = parse_pack(pack_text(Pack((level,))).encode(), Path("p.toml"))
    assert (pack.levels, pack.warnings) == ((level,), ())
    if kind.in_turns:
        assert share.decode(share.encode(level)) == level


def test_only_the_code_for_packs_reads_the_fields_that_spell_a_kind():
    package = Path(linepush_tui.__file__).parent
    spelling = re.compile(r"level\.(par|rings|par_turns|pushes_only|fewest_turns)\b")
    readers = {path for path in package.rglob("*.py") if spelling.search(path.read_text("utf-8"))}
    assert {path.relative_to(package).parts[0] for path in readers} == {"packs"}


def test_a_code_says_that_it_leaves_out_the_tip():
    assert "leaves out the tip." in share.remarks(replace(LEVEL, tip="Up."), "", for_the_author=True)[0]
