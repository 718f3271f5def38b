"""A level's own colours, `picture` and `letters`: in files, through saves and in share codes."""

import base64
import json
import zlib
from dataclasses import replace
from pathlib import Path

import pytest

from linepush_tui import Board, Box, Level, Pack, load_pack
from linepush_tui.packs import share
from linepush_tui.packs.reading.reader import parse_pack
from linepush_tui.packs.writing.document import pack_text, rewrite

RED, BLUE, LIME, BLACK = "#ff0000", "#0000ff", "#00ff00", "#000000"
HEAD = "[colors]\nR = 'red'\nB = 'blue'\n\n"
LEVEL = "[[level]] # mine\nstart = 'R.BG'\ngoal = 'RBG'\n"
OTHER = "\n[[level]]\nstart = 'B.RG'\ngoal = 'BRG'\n"
HEART = ".RR.RR./RRRRRRR/.RRRRR./..RRR.."
SPELLINGS = [
    LEVEL + "colors = { R = 'lime' } # own\n" + OTHER,
    LEVEL + "Colors.R = 'lime' # own\n" + OTHER,
    LEVEL + "\n[level.colors] # own\nR = 'lime'\n" + OTHER,
    LEVEL + "[level.extra]\nx = 1\n[other]\ny = 2\n[level.colors] # own\nR = 'lime'\n" + OTHER,
]
INLINE = (
    "colors = { R = 'red', B = 'blue' }\nlevel = [\n{ start = 'R.BG', goal = 'RBG', colors = { R = 'lime' } }, # own\n"
    "{ start = 'B.RG', goal = 'BRG' },\n]\n"
)
WITH_OWN_COLORS = [*(HEAD + text for text in SPELLINGS), INLINE]


def read(text):
    return parse_pack(text.encode(), Path("p.toml"))


def saved(text, *levels, origins=None):
    pack = read(text)
    return rewrite(text.encode(), pack, replace(pack, levels=levels), {}, origins or range(len(levels)))


def board(rows):
    return Board.parse(rows.replace("/", "\n"))


@pytest.mark.parametrize("text", WITH_OWN_COLORS)
def test_a_levels_colours_lie_over_the_packs(text):
    pack = read(text)
    assert [level.colors for level in pack.levels] == [{"R": LIME, "B": BLUE}, {"R": RED, "B": BLUE}]
    assert pack.warnings == ()


@pytest.mark.parametrize("text", WITH_OWN_COLORS)
@pytest.mark.parametrize("colors", [{"R": BLACK}, {"R": RED, "G": BLACK}, {"R": LIME, "B": BLACK, "#": RED}])
def test_a_save_changes_a_levels_colours_and_no_others(text, colors):
    first, second = read(text).levels
    levels = replace(first, colors={"B": BLUE} | colors), replace(second, colors=second.colors | {"G": LIME})
    written = saved(text, *levels)
    assert read(written).levels == levels and "# own" in written
    assert read(saved(written, first, second)).levels == (first, second)


@pytest.mark.parametrize("text", WITH_OWN_COLORS)
def test_colours_go_with_a_level_that_is_moved_or_copied(text):
    first, second = read(text).levels
    levels = second, first, replace(first, name="Copy")
    assert read(saved(text, *levels, origins=[1, 0, 0])).levels == levels


def test_colours_typed_under_a_level_were_once_ignored_and_now_count():
    pack = load_pack(Path(__file__).parent.parent / "data/typed/colours-in-a-level.toml")
    assert (pack.levels[0].colors, pack.warnings) == ({"Y": "#663399"}, ())


def test_pictures_keep_their_own_colours_in_a_new_pack():
    colors = [{"R": RED, "B": BLUE, "G": BLACK}, {"R": LIME, "B": BLUE}]
    levels = [replace(level, colors=own) for level, own in zip(read(LEVEL + OTHER).levels, colors, strict=True)]
    pack = read(pack_text(Pack(tuple(levels))))
    assert [level.colors for level in pack.levels] == colors and pack.colors == {"B": BLUE}


@pytest.mark.parametrize("key", ["colors", "picture", "letters"])
@pytest.mark.parametrize("own", ["3", "'fox.png'", "['red']", "{ count = 3 }", "{ 'a b' = 'red' }", "2026-01-01"])
def test_an_older_packs_own_key_is_a_warning_and_is_kept(key, own):
    line = f"{key} = {own}\n"
    for text in [LEVEL + line] if key == "colors" else [LEVEL + line, line + LEVEL]:
        pack = read(text)
        assert pack.levels == read(LEVEL).levels and f'"{key}" is ignored' in pack.warnings[0]
        assert saved(text, replace(pack.levels[0], par=4)) == text + "par = 4\n"


def test_the_new_keys_may_still_be_labels_or_stand_twice():
    assert read("[colors]\npicture = 'red'\nletters = 'blue'\n" + LEVEL).colors == {"picture": RED, "letters": BLUE}
    assert read("picture = 1\nPicture = 2\n" + LEVEL + "colors = 1\nColors = 2\n").levels == read(LEVEL).levels


def test_a_levels_key_under_its_colours_is_pointed_out():
    pack = read(LEVEL + "[level.colors]\nR = 'red'\npar = 1\n")
    assert pack.levels[0].colors == {"R": RED} and '"par": is a key of the level' in pack.warnings[0]


@pytest.mark.parametrize("key", ["picture", "letters"])
@pytest.mark.parametrize("head", ["", "KEY = true\n", "KEY = false\n"])
@pytest.mark.parametrize("own", ["", "KEY = true\n", "KEY = false\n"])
def test_a_level_overrides_its_pack_and_a_save_changes_it(key, head, own):
    text = (head + LEVEL + own).replace("KEY", key)
    level = read(text).levels[0]
    assert bool(getattr(level, key)) == ("true" in (own or head))
    for value in (True, False):
        changed = replace(level, **{key: value})
        assert read(saved(text, changed)).levels == (changed,)


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (HEART, True),
        (HEART.replace("R", "#"), False),
        (HEART.replace("R", "1"), False),
        ("🟥.🟥.🟥/.🟥🟨🟥./..🟩../.🟩🟩..", True),
        ("..Y../.GGG./.GGG./GGGGG/..N..", True),
        ("..Y../.YOY./YOOOY/.YOY./..Y..", False),
        ("Y..../BB.../BBB../BBBB./GGGGG", False),
        ("BOB", False),
        ("BOOBOO.BOOBOO", False),
        ("BOB.BOB/O.O.O.O/BOB.BOB", False),
        ("AAB.C/DDE.F/GGH.I", False),
        (".YYY./YOOOY/YOROY/YOOOY/.YYY.", False),
        ("RRRRRR/RRRRRR/GGGGGG/GGGGGG/RRRRRR/RRRRRR", False),
        ("RRRRRR/RRRRRR/RRGGGG/GGGGGG/GGGGBB/BBBBBB", False),
        ("RRRRRR/RGRRGR/RRRRRR/RGRRGR/RRGGRR/RRRRRR", True),
    ],
)
def test_what_looks_like_a_picture(goal, expected):
    level = Level(board(goal), board(goal))
    assert level.is_picture is expected
    assert replace(level, picture=not expected).is_picture is not expected
    assert not replace(level, letters=True).is_picture


def test_digits_with_colours_and_torn_blocks_are_pictures_and_a_box_never_is():
    digits = board(HEART.replace("R", "1"))
    assert Level(digits, digits, colors={"1": RED}).is_picture
    assert Level(board("RRRRR./RGRG.R/RRRRR./RGGGR."), board("RRRRR/RGRGR/RRRRR/RGGGR")).is_picture
    assert not Level(digits, Box(2, 2), picture=True).is_picture


def test_the_shipped_torn_pictures_are_known_without_a_word_and_ring_patterns_are_not():
    for name, expected in {"torn": True, "torn-2": True, "torn-3": True, "core": False, "method": False}.items():
        assert {replace(level, picture=None).is_picture for level in load_pack(name).levels} == {expected}


@pytest.mark.parametrize("picture", [None, True, False])
@pytest.mark.parametrize("letters", [False, True])
def test_a_code_carries_all_this_in_an_array_that_released_versions_read(picture, letters):
    level = replace(read(HEAD + SPELLINGS[0]).levels[0], picture=picture, letters=letters)
    code = share.checked_code(level)
    assert share.decode(code) == level
    payload = zlib.decompress(base64.urlsafe_b64decode(code[4:] + "==")[2:], -15)
    assert json.loads(payload) == ["R.BG", "RBG", "Level 1", None, 0, {"B": BLUE, "R": LIME}]
