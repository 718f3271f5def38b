import base64
import json
import zlib
from contextlib import suppress
from dataclasses import replace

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
