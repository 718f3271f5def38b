"""A file that cannot be read is told why, and where."""

import random
from pathlib import Path

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.packs.locate import SHIPPED, pack_files
from linepush_tui.packs.reading.reader import parse_pack
from linepush_tui.packs.reading.source import read_toml
from tests.naive import DATA
from tests.packs.mistakes import complaint, mistakes

TYPED = '''\
title = 'Mine'

[colors]
"#" = "red"

[[level]]
name = "Winter's end"
note = """
It’s a “note”.
"""
start = \'\'\'
#..#
#.#.
\'\'\'
box = '2x2'
par = 2

[[level]]
start = """
A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A.A
"""
guide = false
goal = """
AA
"""
'''


def error_of(data):
    with pytest.raises(LinepushError) as caught:
        parse_pack(data if isinstance(data, bytes) else data.encode(), Path("p.toml"))
    return str(caught.value)


def test_every_small_mistake_in_a_typed_pack_is_named():
    assert [(each.kind, each.line, said) for each in mistakes(TYPED) if (said := complaint(each))] == []


@pytest.mark.parametrize("path", pack_files(SHIPPED), ids=lambda path: path.stem)
def test_a_sample_of_small_mistakes_in_a_shipped_pack_is_named(path):
    """benchmarks/packs.py tries them all."""
    sample = random.Random(path.name).sample(list(mistakes(path.read_text("utf-8"))), 20)
    assert [(each.kind, each.line, said) for each in sample if (said := complaint(each))] == []


def test_a_note_that_begins_with_an_action_is_not_taken_for_a_table():
    text = '[[level]]\nnote = "{key:undo} takes it back."\nstart = "A."\ngoal = "A"\n'
    assert [(each.kind, said) for each in mistakes(text) if (said := complaint(each))] == []


def test_one_missing_quote():
    with pytest.raises(LinepushError, match=r"level 1: .* the grid that starts on line \d+ lacks its closing quotes"):
        load_pack(DATA / "pack-missing-quote.toml")


def test_a_note_that_looks_like_keys_is_not_blamed():
    text = "[[level]]\nnote = '''\nWrite:\ngoal = 'AB'\n'''\nstart = 'A.B'\ngoal 'AB'\n"
    assert "line 7 (\"goal 'AB'\") lacks its equals sign. Write goal = 'AB'." in error_of(text)


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        ("#####\n#@$.#\n#####\n", "Sokoban"),
        ("; 1\n\n  ####\n###  #\n#.$@ #\n######\nTitle: One\n", "Sokoban"),
        ('{\n "level": [{"start": "A.B"}]\n}', "JSON"),
        ("<!DOCTYPE html>\n<pre>\n[[level]]\n</pre>", "HTML"),
        ("{\\rtf1\\ansi\n[[level]]\\\n}", "rich text"),
        (b"\x89PNG\r\n\x1a\n\0\0", "picture"),
        (b"PK\x03\x04\x14\0", "office document"),
        ("Y..\nBGR\n", "bare grid"),
        ("Dear Ann. It’s me. " * 50, ""),
        ('[project]\nname = "other"\nversion = "1.0"\n', ""),
        ("a,b\n1,2,3\n", ""),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_a_file_that_is_no_pack_is_told_so(data, kind):
    message = error_of(data)
    assert message.startswith("p.toml: is not a pack") and kind in message


@pytest.mark.parametrize("text", ["", "# To do\n", "title = 'Mine'\n"])
def test_a_pack_just_begun_only_lacks_levels(text):
    assert "has no levels" in error_of(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32-be", "cp1252"])
def test_settings_are_read_as_typed(tmp_path, encoding):
    (tmp_path / "s.toml").write_bytes("[play]\r\nundo\xa0= “f5”\r\nredo = [‘é’]\r\n".encode(encoding))
    assert read_toml(tmp_path / "s.toml") == {"play": {"undo": "f5", "redo": ["é"]}}


def test_settings_keep_a_curly_quote_that_is_meant_and_name_a_mistake(tmp_path):
    path = tmp_path / "s.toml"
    path.write_text('a = "«"\nb = "e\u0301"\n', "utf-8")
    assert read_toml(path) == {"a": "«", "b": "é"}
    path.write_text('a = "x"\nb = "y\n', "utf-8")
    with pytest.raises(LinepushError, match=r"line 2 .* lacks its closing quote"):
        read_toml(path)
