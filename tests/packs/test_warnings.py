"""A pack means what its author meant, or says why not."""

import re

import pytest

from linepush_tui import Board, Box, Level, LinepushError, load_pack, solve
from linepush_tui.packs.reading.reader import parse_pack
from tests.naive import DATA, board

TYPED = DATA / "typed"
SOUND = "[[level]]\nstart = '''\nY..\nBGR\n'''\ngoal = '''\nB..\nGYR\n'''\n"


def read(text):
    return parse_pack(text.encode(), DATA / "pack.toml")


def puzzle(start, goal=None, box="2x2"):
    return f"[[level]]\nstart = '''\n{start}\n'''\n" + (f"goal = '''\n{goal}\n'''\n" if goal else f"box = '{box}'\n")


def test_a_spreadsheets_tabs():
    pack = load_pack(TYPED / "spreadsheet-tabs.toml")
    (level,) = pack.levels
    assert (level.start, level.goal, pack.warnings) == (board("#..#/.##."), Box(2, 2), ())
    assert len(solve(level.start, level.goal).moves) == 2


@pytest.mark.parametrize("text", [r"left\east", r"left\right", r"a\\\back", r"\e[1m"])
def test_a_backslash_that_makes_a_control_character_is_named(text):
    (warning,) = read(f'{SOUND}name = "{text}"').warnings
    assert "line 10 has \\" in warning and "Double the backslash" in warning


@pytest.mark.parametrize("value", [r"'left\east'", r'"left\\east"', r'"one\r\ntwo\tthree"', r'"caf\xe9"'])
def test_a_backslash_that_is_meant_is_no_warning(value):
    assert not read(f"{SOUND}name = {value}").warnings


def test_two_hearts_are_one_label():
    pack = load_pack(TYPED / "two-hearts.toml")
    assert pack.levels[0].start.apply("RULD") == pack.levels[0].goal and not pack.warnings


def test_an_apostrophe_is_named():
    with pytest.raises(LinepushError, match="apostrophe ends the text"):
        load_pack(TYPED / "apostrophe.toml")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("spreadsheet-commas", '"," is read as a token, but seems to divide cells'),
        ("rows-on-one-line", "put each row on a line of its own"),
        ("white-squares", '"⬜" is read as a token, so the board has no gap. Write "."'),
        ("box-as-goal", 'write box = "2x2"'),
        ("second-header-misspelt", '"levels" looks like a level'),
        ("first-header-missing", "level above the first [[level]] is ignored"),
    ],
)
def test_a_typed_pack_gets_its_one_warning(name, words):
    (warning,) = load_pack(TYPED / f"{name}.toml").warnings
    assert words in warning


@pytest.mark.parametrize(
    ("start", "goal", "meant"),
    [
        ("Y\t\t\nB\tG\tR", "\t\tB\nG\tY\tR", ("Y../BGR", "..B/GYR")),
        ("#\t\t\t#\n\t#\t#", "#\t#\n#\t#", ("#..#/.##.", "##/##")),
        ("\t\tA\t\tB\r\n\t\t\tC\t", "ABC", ("A.B/.C.", "ABC")),
        ("A\t\t\n\tB\t\n\t\tC", "A\tB\tC", ("A../.B./..C", "ABC")),
        ("A\tB\n\t\nC\t", "A\tB\nC\t", ("AB/../C.", "AB/C.")),
        ("10\t\t11", "10\t11", ("10 . 11", "10 11")),
        # These tabs only indent, divide or line up.
        ("\tA.\n\tBC", "\tB.\n\tAC", ("A./BC", "B./AC")),
        ("A\t\t.\t\tB\nC\t\t.\t\tD", "A\t\tB\nC\t\tD", ("A.B/C.D", "AB/CD")),
        (
            "yellow\tred\nred\t\tblue\nblue",
            "red\t\tred\nyellow\tblue\nblue",
            ("yellow red/red blue/blue", "red red/yellow blue/blue"),
        ),
    ],
)
def test_tabs(start, goal, meant):
    pack = read(puzzle(start, goal))
    assert (pack.levels[0].start, pack.levels[0].goal, pack.warnings) == (*map(board, meant), ())


WARNED = {
    "semicolons": (puzzle("Y;;\nB;G;R"), '";" .* divide cells'),
    "commas between numbers": (puzzle("10,,\n1,2,3"), '"," .* divide cells'),
    "commas end rows": (puzzle("Y..,\nBGR"), '"," .* divide'),
    "table": (puzzle("| Y | . | . |\n| B | G | R |"), r'"\|" .* divide cells'),
    "table with rules": (puzzle("+---+\n|Y|.|\n+---+\n|B|G|\n+---+"), r'"\|" .* divide cells'),
    "hyphens": (puzzle("Y-.-.\nB-G-R"), '"-" is read as a token'),
    "bars between rows": (puzzle("Y..|BGR"), r'"\|" .* divide rows'),
    "written line break": ("[[level]]\nstart = 'Y..\\nBGR'\nbox = '2x2'", r"\\n is read as tokens"),
    "doubled tabs": (puzzle("A\nB\t\tC\t\tD"), "tabs are read as white space"),
    "zeros": (puzzle("Y00\nBGR", "B00\nGYR"), '"0" is read as a token'),
    "middle dots": (puzzle("Y·.\nBGR", "B·.\nGYR"), '"·" is read as a token'),
    "underscores and a short row": (puzzle("Y_\nBGR", "B_\nGYR"), '"_" is read as a token'),
    "only in the goal": (puzzle("Y..\nBGR", "B**\nGYR"), r'"\*" is read as a token'),
    "stars and a box": (puzzle("#**#\n*##"), r'"\*" is read as a token'),
    "any picture": (puzzle("🐱🌫\n🐶🐭", "🐶🌫\n🐱🐭"), "no gap"),
    "cyrillic twin": (puzzle("A..\nBGR", "B..\nG\u0410R"), r"U\+0410.* look alike"),
    "full width": (puzzle("A..\nBGR", "B..\nG\uff21R"), r"U\+FF21.* look alike"),
    "both hearts in both": (puzzle("❤\ufe0f.\n❤A", "❤.\n❤\ufe0fA"), "look alike"),
    "invisible": (puzzle("Y\u200e.\nBGR"), r"invisible U\+200E"),
    "colour for a twin": ("[colors]\ny = 'red'\n" + SOUND, 'Did you mean "Y"'),
    "level in a table": (SOUND + "[bonus.one]\nstart = 'A'", '"bonus" looks like a level'),
    "level in a level": (SOUND + "[[level.level]]\nstart = 'A'", '"level" looks like a level'),
    "numbered level": (SOUND + "[[level2]]\nstrat = 'A'", '"level2" looks like a level'),
    "rows in quotes": (puzzle('"Y.."\n"BGR"'), "divide cells"),
    "second start": (SOUND + "start2 = 'A.B'", '"start2" looks like a grid'),
    "grid under any key": (SOUND + "then = '''\nA.\nBC'''", '"then" looks like a grid'),
    "colour without its table": ("Y = 'gold'\n" + SOUND, r'"Y" is ignored here.*\[colors\]'),
    "colour in a level": (SOUND + "Y = 'gold'", r'"Y" is ignored here.*\[colors\]'),
    "colours": ("[colors]\n[colours]\nY = 'gold'\n" + SOUND, r'"colours" is ignored here'),
    "colour as a comment": ('[colors]\n# = "red"\n' + SOUND, 'line 2 is a comment.*"#" = "red"'),
    "name of the pack": ("name = 'Mine'\n" + SOUND, 'write "title"'),
    "flag of the pack": ("hide_verdict = true\n" + SOUND, "Move it into a level"),
    "title of a level": (SOUND + "title = 'Mine'", 'write "name"'),
    "backslash": ('[[level]]\nbox = "2x2"\nstart = """\nA.\\\nBCD\n"""', "line 4 ends in a backslash"),
    "backslash in the last row": ('[[level]]\nbox = "2x2"\nstart = """\nA..\nBC\\\n"""', "line 5 ends in a backslash"),
    "runaway note": (SOUND + 'note = """Hi\n' + SOUND + '"""', r"line 10 runs on over a \[\[level"),
    "author at the end": (SOUND + "author = 'Zoë'", "top of the file"),
    "ring": (SOUND + "ring = true", 'Did you mean "rings"'),
    "colour with half its quotes": ('[colors]\n#" = "red"\n' + SOUND, 'line 2 is a comment.*"#" = "red"'),
    "guide without a solution": (SOUND + "guide = true", "level 1: has a guide but no solution"),
    "guide too long to follow": (SOUND + "guide = true\nsolution = '5002(RULD)'", "no guide.* limit of 20,000"),
    "guide with a wrong solution": (SOUND + "guide = true\nsolution = 'R'", "no solution that reaches the goal"),
    "start is the goal": (puzzle("A.\nBC", "..A.\n..BC"), "level 1: starts at its goal"),
    "start fills the box": (puzzle("AB\nCD"), "level 1: starts at its goal"),
    "one puzzle twice": (SOUND + "name = 'A'\n" + SOUND + "name = 'B'", 'level 2 .*"B".* same puzzle as level 1'),
    "one name twice": (2 * (SOUND + "name = 'A'\n"), "level 2 .* same name as level 1"),
}


@pytest.mark.parametrize("name", WARNED)
def test_a_warning_names_the_cause(name):
    text, words = WARNED[name]
    assert any(re.search(words, warning) for warning in read(text).warnings)


SOUND_PACKS = {
    "own keys": "year = 2026\n"
    + SOUND
    + "mood = 'calm'\nstory = '''\nOne day.\nThe end.'''\n[level.meta]\ndraft = true",
    "signs in a picture": puzzle("/\\.\n|AB", "A\\.\n/|B"),
    "a sign with a colour": "[colors]\n'/' = 'red'\n" + puzzle("A./B", "A/B"),
    "a solution that works": puzzle("A./B", "A/B") + "solution = 'L'",
    "zero as a number": puzzle("0..\n123", "1..\n203"),
    "backslashes that only lay out": '[[level]]\nbox = "2x2"\nstart = """\\\nA..\nBCD\\\n"""',
    "a rating, and a level's author": SOUND + "rating = 5\nauthor = 'Zoë'\n" + puzzle("A.B", "AB"),
    "a guide with its solution": SOUND + "guide = true\nsolution = 'RULD'",
    "a guide to the method": SOUND + "guide = true\nrings = true",
    "one start, two goals": SOUND + puzzle("Y..\nBGR", "G..\nYBR"),
    "a remark": SOUND + "par = 4 # = 'RULD'\n# Y = 'red'",
}


@pytest.mark.parametrize("name", SOUND_PACKS)
def test_a_sound_pack_gets_no_warning(name):
    assert read(SOUND_PACKS[name]).warnings == ()


def test_one_spelling_of_a_label_keeps_its_key():
    rows = [["❤\ufe0f", "."], ["A", "B"]], [["A", "."], ["❤\ufe0f", "B"]]
    written = read(puzzle("❤\ufe0f.\nAB", "A.\n❤\ufe0fB")).levels[0]
    assert written.key == Level(*map(Board.from_rows, rows)).key


def test_no_warning_is_left_out():
    assert len(read("".join(puzzle(f"{n} . A", f"{n} A") + "nmae = 'A'\n" for n in range(1, 51))).warnings) == 50
