import os
import tomllib
from dataclasses import replace

import pytest

from linepush_tui import Board, Box, LinepushError, decide, load_pack
from linepush_tui.game.editing.level_draft import GOAL, START, LevelDraft
from linepush_tui.game.editing.pack_draft import ChangedElsewhere, PackDraft, new_level
from tests.naive import board

TEXT = """\
# My pack
Title = "Mine"  # working title
mood = "calm"

[colors]
A = "teal"  # the hero

# About the first
[[level]]
name = "First"
start = '''
A..
BCD
'''
goal = '''
B..
CAD
'''
solution = "RULD"  # found on a train
par = 4
rating = 5

# About the second
[[level]]
start = "#.#"
box = "2x1"

[level.extra]
tags = ["easy"]

# The end
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "mine.toml").write_text(TEXT)
    return tmp_path / "mine.toml"


def test_saving_changes_only_what_was_edited(path):
    draft = PackDraft.open(str(path))
    draft.save()
    assert path.read_text() == TEXT
    first = draft.contents.levels[0]
    draft.splice(0, 1, replace(first, level=replace(first.level, name="Premier")))
    assert draft.unsaved
    draft.save()
    assert path.read_text() == TEXT.replace('"First"', '"Premier"') and not draft.unsaved


def test_comments_and_unknown_keys_travel_with_their_level(path):
    draft = PackDraft.open(str(path))
    first, second = draft.contents.levels
    draft.splice(0, 2, second.paint(START, (0, 1), "#").with_box(Box(3, 1)), first, first, LevelDraft(new_level("New")))
    draft.change(replace(draft.contents, title="Ours", colors={**draft.contents.colors, "é": "#102030"}))
    draft.save()
    text, data = path.read_text("utf-8"), tomllib.loads(path.read_text("utf-8"))
    assert all(line[line.index("# ") :] in text for line in TEXT.split("\n") if "# " in line)
    assert text.index("# About the second") < text.index("box") < text.index("# About the first") < text.index("First")
    assert (data["Title"], data["mood"], data["colors"]) == ("Ours", "calm", {"A": "teal", "é": "#102030"})
    assert [level.get("rating") for level in data["level"]] == [None, 5, 5, None]
    assert data["level"][0]["extra"] == {"tags": ["easy"]}
    assert list(load_pack(path).levels) == [draft.level(index) for index in range(4)]


@pytest.mark.parametrize(
    "text",
    [
        "level = [{start = 'A.B', goal = 'AB', rating = 5}]",
        "[[LEVEL]]\r\nStart = 'A.B'\r\nGoal = 'AB'\r\nrating = 5\r\n[colors]\r\nA = 'red'",
        "[[level]]\nstart='A.B'\ngoal='AB'\nrating=5\n[colors]\nA='red'\n[[level]]\nstart='A'\ngoal='A'\n[notes]\nx=1",
    ],
)
def test_other_layouts_can_be_edited(path, text):
    path.write_bytes(text.encode("utf-16"))
    draft = PackDraft.open(str(path))
    draft.splice(0, 1, draft.contents.levels[0].paint(START, (0, 1), "C"))
    draft.change(replace(draft.contents, title="Titled"))
    draft.save()
    pack = load_pack(path)
    assert (pack.title, pack.levels[0].start, pack.levels[0].colors) == ("Titled", board("ACB"), draft.contents.colors)
    assert "rating" in path.read_text()


@pytest.mark.parametrize("label", ["'''", '"', "\\", "\x1b", "漢", "10"])
def test_any_text_survives_saving(tmp_path, label):
    draft = PackDraft.open(str(tmp_path / "new.toml"))
    level_draft = draft.contents.levels[0].with_board(START, Board.from_rows([[label], [label]]))
    draft.splice(0, 1, replace(level_draft, level=replace(level_draft.level, name=f"a{label}\nb")))
    draft.save()
    assert load_pack(tmp_path / "new.toml").levels == (draft.level(0),)


def test_a_file_changed_elsewhere_is_not_overwritten_unasked(path):
    draft = PackDraft.open(str(path))
    path.write_text(TEXT + "# theirs\n")
    with pytest.raises(ChangedElsewhere):
        draft.save()
    assert "theirs" in path.read_text()
    draft.save(overwrite=True)
    assert path.read_text() == TEXT


def test_a_failed_save_leaves_the_file_whole(path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    draft = PackDraft.open(str(path))
    draft.splice(0, 1)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(LinepushError, match="No space"):
        draft.save()
    assert path.read_text() == TEXT and list(path.parent.iterdir()) == [path] and draft.unsaved


def test_a_shipped_pack_is_saved_as_a_copy(home):
    draft = PackDraft.open("starter")
    draft.splice(0, 1)
    draft.save()
    assert draft.path.parent == home / "packs"
    assert load_pack(draft.path).levels == load_pack("starter").levels[1:]


def test_an_edit_drops_a_stale_solution_and_parity_has_a_one_swap_repair(path):
    level_draft = PackDraft.open(str(path)).contents.levels[0].with_board(GOAL, board("B../ACD"))
    assert (level_draft.level.solution, level_draft.level.par) == (None, None)
    mended = level_draft.repaired(decide(level_draft.level.start, level_draft.level.goal)).level
    assert mended.start != mended.goal
    assert decide(mended.start, mended.goal).solvable and (mended.start.grid != level_draft.level.start.grid).sum() == 2


def test_an_empty_board_blocks_saving_until_it_is_undone(path):
    draft = PackDraft.open(str(path))
    draft.splice(1, 1, draft.contents.levels[1].paint(START, (0, 0), ".").paint(START, (0, 2), "."))
    with pytest.raises(LinepushError, match="no tokens"):
        draft.save()
    assert draft.undo() and not draft.unsaved
