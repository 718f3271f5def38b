import base64
import json
import re
import zlib
from contextlib import suppress
from dataclasses import replace
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linepush_tui import Board, Box, Level, LinepushError, load_pack
from linepush_tui.packs import share
from tests.naive import DATA, board

LEVEL = Level(board("é../BCD"), board("B../CéD"), "Première", par=4, hide_verdict=True, colors={"B": "#102030"})


def code_of(payload):
    packed = zlib.compress(payload, wbits=-15)
    return "lp1-" + base64.urlsafe_b64encode((zlib.crc32(packed) & 0xFFFF).to_bytes(2) + packed).decode()


@pytest.mark.parametrize("level", [LEVEL, Level(board("#.#"), Box(2, 1)), Level(board("10 ./11 ."), board("11 10"))])
def test_a_code_holds_its_level(level):
    code = share.encode(level)
    assert len(code) < 120
    assert load_pack(code).levels == (level,)
    assert share.decode(f" {code[:9]}\n{code[9:]} ") == level


def test_a_code_too_long_for_a_file_name_still_opens():
    level = replace(LEVEL, name="".join(map(str, range(400))))
    assert load_pack(share.encode(level)).levels == (level,)


def test_a_cut_or_newer_code_says_so():
    with pytest.raises(LinepushError, match="damaged or cut short"):
        share.decode(share.encode(LEVEL)[:-3])
    with pytest.raises(LinepushError, match="newer"):
        share.decode("lp2-AAAA")


@pytest.mark.parametrize("payload", [b"[" * 100_000, b'["' + b"A" * 9_000_000 + b'"]', b"5", b"[]"], ids=len)
def test_a_hostile_code_is_refused(payload):
    with pytest.raises(LinepushError):
        share.decode(code_of(payload))


values = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(["A", "A.\nBC", "red", "\ud800"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("A .", max_size=2), inner, max_size=2),
    max_leaves=4,
)


@given(st.lists(values, max_size=7))
def test_any_payload_opens_or_is_refused(fields):
    with suppress(LinepushError):
        assert share.decode(code_of(json.dumps(fields).encode())).key


@pytest.mark.parametrize("old", json.loads((DATA / "codes-1.json").read_text("utf-8")), ids=lambda old: old["key"][:6])
def test_a_code_from_the_first_release_opens_as_the_same_puzzle(old):
    level = load_pack(old["code"]).levels[0]
    assert (level.start.rows(), level.goal.rows(), level.key) == (old["start"], old["goal"], old["key"])
    assert share.decode(share.encode(level)) == level
    assert Board.parse(str(level.start)) == level.start


def test_a_code_holds_rings():
    assert share.decode(share.encode(replace(LEVEL, rings=True))).rings


def test_a_code_holds_that_a_level_is_about_the_fewest_turns():
    level = replace(LEVEL, rings=True, par=2, par_turns=2)
    assert share.decode(share.encode(level)) == level
    assert share.decode(share.encode(replace(level, par_turns=None))).par_turns is None


@pytest.mark.parametrize("change", [{"par": 2.5}, {"colors": {"B": "no colour"}}, {"name": "n" * 2_200_000}], ids=len)
def test_a_level_may_have_no_code(change):
    level = replace(LEVEL, **change)
    assert share.encode(level).startswith("lp1-")
    with pytest.raises(LinepushError, match="has no share code"):
        share.checked_code(level)


def test_a_player_is_told_nothing_that_hints_at_a_hidden_verdict():
    possible = replace(LEVEL, note="Can it?", solution="RULD", par_turns=1, guide=True)
    impossible = replace(LEVEL, note="Can it?", expect="unsolvable")
    for level in (possible, impossible):
        (remark,) = share.remarks(level, "lp1-", for_the_author=False)
        assert remark.startswith("The code leaves out the note. ")
    assert "the expected verdict" in share.remarks(impossible, "lp1-", for_the_author=True)[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("text", ["{}", "{}\r\n", "Try this. It’s hard:\n\n> {}\n\nAnn", "# {}\n"])
def test_a_text_file_that_holds_a_code(tmp_path, text, encoding):
    (tmp_path / "gift.txt").write_text(text.format(share.encode(LEVEL)), encoding)
    pack = load_pack(tmp_path / "gift.txt")
    assert (pack.levels, pack.title, pack.warnings) == ((LEVEL,), "gift", ())


def test_a_file_with_a_cut_code_or_several_says_so(tmp_path):
    code, path = share.encode(LEVEL), tmp_path / "gift.txt"
    path.write_text(f"{code}\n{code}\n", "utf-8")
    assert "only the first" in load_pack(path).warnings[0]
    with pytest.raises(LinepushError, match=r'Rename it "gift\.toml"'):
        load_pack(tmp_path)
    path.write_text(code[:-5], "utf-8")
    with pytest.raises(LinepushError, match=r"gift\.txt: .*cut short"):
        load_pack(path)


def test_a_broken_pack_is_not_taken_for_the_code_in_its_comment(tmp_path):
    (tmp_path / "p.toml").write_text(f"# {share.encode(LEVEL)}\n[[level]\n", "utf-8")
    with pytest.raises(LinepushError, match="lacks a bracket"):
        load_pack(tmp_path / "p.toml")


@pytest.mark.parametrize("single", "-–—‑−")
@pytest.mark.parametrize("double", ["--", "–", "—"])
def test_a_code_opens_whatever_smart_punctuation_made_of_its_hyphens(single, double):
    for pattern in ("lp1--[^-]", "lp1-[^-].*--", "lp1-[^-]"):
        levels = (replace(LEVEL, name=str(number)) for number in count())
        level = next(level for level in levels if re.match(pattern, share.encode(level)))
        typed = share.encode(level).replace("--", double).replace("lp1-", f"lp1{single}")
        assert load_pack(typed).levels == (level,)


@pytest.mark.parametrize("place", [4, 5, 12, 30])
@pytest.mark.parametrize("break_", ["\n", " \r\n> "])
def test_a_code_in_a_sentence_may_be_broken_anywhere(place, break_):
    code = share.encode(LEVEL)
    assert load_pack(f"Try this one: {code[:place]}{break_}{code[place:]} and tell me.").levels == (LEVEL,)
    assert not share.looks_like_code("I call it lp1-mine, as you would expect\nof me")
