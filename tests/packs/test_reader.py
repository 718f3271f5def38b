from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linepush_tui import Box, LinepushError, load_pack
from linepush_tui.packs.locate import load_shelf
from linepush_tui.packs.reading.reader import parse_pack
from tests.naive import DATA, board

CLEAN = """\
title = "Café"
[colors]
"é" = "red"
[[level]]
name = "Première"
start = '''
é..
BCD
'''
goal = '''
B..
CéD
'''
solution = "RULD"
par = 4
[[level]]
start = '''
#.#
#.#
'''
box = "2x2"
"""


def read(text):
    return parse_pack(text if isinstance(text, bytes) else text.encode(), DATA / "pack.toml")


def level(body):
    return f"[[level]]\nname = 'Mine'\n{body}\n"


def test_a_clean_pack():
    pack = read(CLEAN)
    first, second = pack.levels
    assert (pack.title, first.name, second.name, pack.warnings) == ("Café", "Première", "Level 2", ())
    assert (first.start, first.goal, first.moves, first.par) == (board("é../BCD"), board("B../CéD"), "RULD", 4)
    assert (second.goal, first.colors) == (Box(2, 2), {"é": "#ff0000"})
    assert pack.level(2) is pack.level("2") is pack.level("level 2") is second


VARIANTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "double spaced": CLEAN.replace("\n", "\n\n"),
    "trailing spaces": CLEAN.replace("\n", " \t\n"),
    "no-break spaces": CLEAN.replace(" = ", "\u00a0=\u00a0").replace("\n", "\u00a0\n"),
    "indented": CLEAN.replace("\n", "\n\t"),
    "letter case": CLEAN.replace("start", "Start").replace("[colors", "[COLORS").replace("[[level", "[[Level", 1),
    "4 X 3": CLEAN.replace("2x2", "2 X 2"),
    "times sign": CLEAN.replace("2x2", "2×2"),
    "par in quotes": CLEAN.replace("par = 4", 'par = "4"'),
    "decomposed": CLEAN.replace("é", "e\u0301", 3),
    "utf-32 with no mark": CLEAN.encode("utf-32-le"),
    "flag as a word": CLEAN + "hide_verdict = 'No'\nguide = 0\n",
    "unknown key": CLEAN + "mood = 'calm'\n",
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_pack_as_people_save_it_reads_as_the_clean_one(name):
    pack, clean = read(VARIANTS[name]), read(CLEAN)
    assert (pack.title, pack.levels) == (clean.title, clean.levels)


FAULTS = {
    "misspelt start": (level("strat = 'A'\ngoal = 'A'"), r'level 1 \("Mine"\).*"strat".*Did you mean "start"'),
    "misspelt level": ("[[levels]]\nstart = 'A'", 'Did you mean "level"'),
    "curly quotes": ("# it’s fine here\n" + level("start = “A”"), "line 4 has curly quotes"),
    "curly closing quote": ('title = "Mine”\n', "curly quotes"),
    "single brackets": ("title = 'x'\n[level]\nstart = 'A'", r"line 2 has \[level\] with single brackets"),
    "space for a gap": (level("start = '''\nAB\n C'''\nbox = '3x1'"), r'pack.toml: level 1 .* row 2 .*write "\."'),
    "spaces in every row": (level('start = "AB C\\nD EF"\ngoal = "ABC\\nDEF"'), "never an empty cell"),
    "no goal": (level("start = 'A'"), "no goal"),
    "two goals": (level("start = 'A'\ngoal = 'A'\nbox = '1x1'"), "both a goal and a box"),
    "bad box": (level("start = 'A'\nbox = 'big'"), "width x height"),
    "huge box": (level("start = 'A'\nbox = '129x1'"), "128"),
    "bad par": (level("start = 'A'\ngoal = 'A'\npar = -1"), "whole number"),
    "huge par": (level("start = 'A'\ngoal = 'A'\npar = 0x" + "f" * 5000), "whole number"),
    "bad solution": (level("start = 'A'\ngoal = 'A'\nsolution = 'X'"), "solution: .*not a push"),
    "grid as a list": (level("start = ['A']\ngoal = 'A'"), "must be text"),
    "key twice": (level("start = 'A'\nSTART = 'B'\ngoal = 'A'"), "twice"),
    "colour twice": ("colors = { R = 'red', R = 'blue' }\n" + level("start = 'R'\ngoal = 'R'"), 'gives "R" twice'),
    "bad colour": ("[colors]\nA = 'gren'\n" + level("start = 'A'\ngoal = 'A'"), 'Did you mean "green"'),
    "newer format": ("format = 2\n" + level("start = 'A'\ngoal = 'A'"), "format 2"),
    "mixed encodings": (CLEAN.encode() + b"# caf\xe9", "mixes encodings.*line 22"),
    "mixed, one line each": ("title = 'Café'\n".encode() + b"author = 'Zo\xeb'", "mixes encodings.*line 2"),
    "mixed in one line": ("title = 'Café".encode() + b" Zo\xeb'", "mixes encodings.*line 1"),
    "legacy after a mark": (b"\xef\xbb\xbftitle = 'Zo\xeb'", "mixes encodings.*line 1"),
    "commas and spaces": (level('start = "Y, ., .\\nB, G, R"\nbox = "2x2"'), '"," .* divide cells'),
    "rows between spaces": (level('start = "Y.. BGR"\nbox = "2x2"'), "each row on a line"),
    "grid as a box": (level('start = "A.\\nBC"\nbox = "A.\\nBC"'), 'write "goal"'),
    "start under colors": (level("box = '1x1'\n[colors]\nstart = 'A.'"), '"start".*key of a level'),
    "format 0": ("format = 0\n" + level("start = 'A'\ngoal = 'A'"), "Write format = 1"),
    "backslash": (level('start = """\n\\./\n"""'), "backslash starts an escape"),
    "inner quotes": (level('note = "Say "hi" now"'), "inner double quote"),
    "apostrophe and space": (level("note = 'The boys' game'"), "apostrophe"),
    "apostrophe at the very end": ("title = 'Winter's end'", "apostrophe"),
    "key of two words": (level("hide verdict = true"), "hide_verdict"),
    "sign as a key": ("[colors]\n@ = 'red'", "key in quotes"),
    "bare par": (level("par = four"), "whole number"),
    "bare grid": (level("start = #.#"), "between ''' and"),
    "markdown fence": (f"```toml\n{CLEAN}```", "Markdown fence"),
    "capital true": (level("guide = True"), "Write guide = true"),
    "bare box": (level("box=2x2"), 'Write box = "2x2"'),
    "two closing quotes": (
        level("start = '''\nA\n''\ngoal = '''\nB..\n'''"),
        "line 3 lacks its closing quotes. Line 5",
    ),
    "title under colors": ("[colors]\ntitle = 'x'\n" + level("start = 'A'\ngoal = 'A'"), '"title".*Move it above'),
    "empty": ("", "no levels"),
    "unclosed": (level("start = '''\nA"), "not valid TOML"),
    "binary": (bytes(range(256)), "not .*text"),
    "deep arrays": ("a = " + "[" * 100_000, "nested"),
    "deep keys": ("a" + ".a" * 100_000 + " = 1", "nested"),
    "many levels": ("[[level]]\n" * 10_001, "10,000"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_named(name):
    text, words = FAULTS[name]
    with pytest.raises(LinepushError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("line", "field", "value"),
    [
        ("hide_verdict = yes", "hide_verdict", True),
        ("guide = Off", "guide", False),
        ("note = True", "note", "True"),
        ("note = Try it # soon", "note", "Try it"),
        ("solution = RL", "solution", "RL"),
        ("[colors]\nA = #ff0000", "colors", {"A": "#ff0000"}),
    ],
)
def test_advice_works_when_followed(line, field, value):
    text = level(f"start = 'A'\ngoal = 'A'\n{line}")
    with pytest.raises(LinepushError) as caught:
        read(text)
    advised = str(caught.value).rpartition("Write ")[2].removesuffix(".")
    assert getattr(read(text.replace(line.split("\n")[-1], advised)).levels[0], field) == value


@pytest.mark.parametrize("typed", ["1.10", "1e3", "0x1F", "1_000", "+1", "7", "inf", "2026-12-20T10:00:00Z"])
def test_text_without_quotes_stays_as_typed(typed):
    pack = read(f"Title = {typed}\nlevel = [{{ 'name' = {typed}, start = 1.10, box = '3x1', par = 1_0 }}]")
    (first,) = pack.levels
    assert (pack.title, first.name, first.start, first.par) == (typed, typed, board("1.10"), 10)


def test_full_width_letters_in_values():
    first, second = read(
        CLEAN.replace("RULD", "１（ＲＵ）ｌｄ").replace("red", "ｒｅｄ").replace("2x2", "２ｘ２")
    ).levels
    assert (first.moves, first.colors, second.goal) == ("RULD", {"é": "#ff0000"}, Box(2, 2))


def test_rings_make_par_count_turns():
    first = read(CLEAN.replace("par = 4", "par = 1\nrings = true")).levels[0]
    assert (first.rings, first.target, first.shortest) == (True, 1, False)
    assert first.key == read(CLEAN).levels[0].key


@pytest.mark.parametrize("own", ["3", "0", "'gold'", "[1, 2]", "{ a = 1 }", "1\nRings = 2"])
def test_an_older_packs_own_rings_key_is_a_warning(own):
    pack = read(CLEAN.replace("par = 4", f"par = 4\nrings = {own}"))
    assert pack.levels == read(CLEAN).levels and '"rings" is ignored' in pack.warnings[0]


def test_rings_need_a_goal_that_has_some():
    pack = read(CLEAN + "rings = true")
    assert not pack.levels[1].rings and "compact goal" in pack.warnings[0]


@pytest.mark.parametrize(("name", "color"), [("RebeccaPurple", "#663399"), ("light slate grey", "#778899")])
def test_css_names(name, color):
    assert read(CLEAN.replace('"red"', f'"{name}"')).levels[0].colors == {"é": color}


def test_a_misspelt_optional_key_is_a_warning():
    (warning,) = read(level("start = 'A.B'\ngoal = 'AB'\nsolutoin = ''")).warnings
    assert 'Did you mean "solution"?' in warning


def test_underscores_for_gaps_get_a_warning():
    assert 'Write "."' in read(level("start = 'A_B'\ngoal = 'AB_'")).warnings[0]


def test_a_stored_solution_and_its_proof_are_not_trusted():
    first = read(CLEAN).levels[0]
    assert read(CLEAN.replace("RULD", "RU")).levels[0].moves is None
    assert not first.shortest
    proof = first.solved_by("RULD", shortest=True).proof
    proven = CLEAN.replace("par = 4", f"par = 4\nproof = '{proof}'")
    assert read(proven).levels[0].shortest
    assert not read(proven.replace("D\n", "E\n")).levels[0].shortest


def test_a_folder_stands_for_its_packs_and_a_broken_one_hides_none(tmp_path):
    folder = tmp_path / "mes défis"
    folder.mkdir()
    (folder / "a b.TOML").write_text(CLEAN, "utf-8")
    (folder / "c.toml").write_text(level("start = 'A'\ngoal = 'A'"))
    (folder / "._c.toml").write_bytes(b"\0\5")
    assert [each.name for each in load_pack(folder).levels] == ["Première", "Level 2", "Mine"]
    (folder / "b.toml").write_text("nonsense")
    shelf = load_shelf(folder)
    assert len(shelf.packs) == 2 and "b.toml" in shelf.errors[0]


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    (tmp_path / "big.toml").write_bytes(b"#" * (8 * 1024 * 1024 + 1))
    with pytest.raises(LinepushError, match="8 MB"):
        load_pack(tmp_path / "big.toml")


@given(st.integers(0, len(CLEAN)), st.integers(0, 6), st.text("[]{}'\"\\=.,#\n x0\u00a0“\x1b", max_size=5))
def test_a_damaged_pack_opens_or_is_refused(place, cut, inserted):
    with suppress(LinepushError):
        assert read(CLEAN[:place] + inserted + CLEAN[place + cut :]).levels
