import subprocess
import sys

import pytest

from linepush_tui import load_pack
from linepush_tui.packs.reading.reader import parse_pack
from tests.naive import DATA, board


def read(text, encoding):
    return parse_pack(text.encode(encoding), DATA / "pack.toml")


@pytest.mark.parametrize(("page", "title"), [("1252", "„Groß“"), ("1251", "Первые шаги")])
def test_a_guess_is_right_and_said_to_be_one(page, title):
    pack = load_pack(DATA / "typed" / f"windows-{page}.toml")
    assert (pack.title, pack.guessed_encoding) == (title, f"Windows-{page}")
    assert f"read as Windows-{page}" in pack.warnings[0]


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1252", "¿Qué pasó, niño?"),
        ("cp1252", "“Café…” «\xa0été\xa0»"),
        ("cp1252", "£5 × 2"),
        ("cp1253", "Πρώτα βήματα"),
        ("cp932", "最初のステップです"),
        ("gbk", "简单模式的谜题"),
        ("big5", "把所有方塊推到左邊"),
        ("cp949", "쉬운 퍼즐입니다"),
    ],
)
def test_code_pages(encoding, title):
    assert read(f'title = "{title}"\n[[level]]\nstart = "A"\ngoal = "A"', encoding).title == title


def test_a_line_that_is_valid_utf8_by_chance_is_no_mix():
    pack = read("title = 'Groß“'\nauthor = 'Zoë'\n[[level]]\nstart = 'A'\ngoal = 'A'", "cp1252")
    assert (pack.title, pack.author) == ("Groß“", "Zoë")


@pytest.mark.parametrize(
    ("encoding", "grid"), [("cp1252", "é.../àüöç"), ("cp1252", "§¤/±°."), ("cp932", "あ../いうえ")]
)
def test_labels_alone_in_a_code_page(encoding, grid):
    rows = grid.replace("/", "\n")
    assert read(f"[[level]]\nstart = '''\n{rows}'''\nbox = '2x2'", encoding).levels[0].start == board(grid)


def test_unicode_needs_no_detector():
    script = "import sys, linepush_tui as lp; p = lp.load_pack(sys.argv[1]); assert not p.guessed_encoding; "
    command = [sys.executable, "-c", script + "assert 'chardet' not in sys.modules", DATA / "typed" / "two-hearts.toml"]
    assert subprocess.run(command).returncode == 0
