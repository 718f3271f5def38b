"""The commands on a pack's list of levels, and what a save writes."""

import tomllib

import pytest

from linepush_tui import Board, Box, LinepushError, load_pack
from linepush_tui.game.editing.level_draft import START
from linepush_tui.game.editing.pack_draft import PackDraft
from tests.game.editing.sample import TEXT
from tests.naive import board


def names(draft):
    return [level.level.name for level in draft.contents.levels]


def test_levels_are_added_copied_moved_and_deleted_under_names_of_their_own(path):
    draft = PackDraft.open(str(path))
    assert [draft.copy(0), draft.copy(0), draft.add(3), draft.delete(3), draft.add(0)] == [1, 1, 4, 3, 1]
    assert [draft.move(0, -1), draft.move(4, 1), draft.move(0, 1)] == [0, 4, 1]
    assert names(draft) == ["Level 6", "First", "First (copy 2)", "First (copy)", "Level 5"]
    for _ in range(6):
        draft.undo()
    assert names(draft) == ["First", "Level 2"] and not draft.unsaved
    draft.redo()
    assert names(draft) == ["First", "First (copy)", "Level 2"] and draft.unsaved


def test_the_last_level_and_a_name_cannot_be_taken_away():
    draft = PackDraft.open(None)
    with pytest.raises(LinepushError, match="from 1 to"):
        draft.delete(0)
    with pytest.raises(LinepushError, match="at least one"):
        draft.rename(0, " ")
    assert not draft.unsaved


def test_saving_changes_only_what_was_edited(path):
    draft = PackDraft.open(str(path))
    draft.save()
    assert path.read_text() == TEXT
    draft.rename(0, "Premier")
    assert draft.unsaved
    draft.save()
    assert path.read_text() == TEXT.replace('"First"', '"Premier"') and not draft.unsaved


def test_comments_and_unknown_keys_travel_with_their_level(path):
    draft = PackDraft.open(str(path))
    draft.edit(1, lambda level: level.paint(START, (0, 1), "#").with_box(Box(3, 1)))
    draft.add(draft.copy(draft.move(0, 1)))
    draft.retitle("Ours")
    draft.set_color("é", "#102030")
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
    draft.edit(0, lambda level: level.paint(START, (0, 1), "C"))
    draft.retitle("Titled")
    draft.save()
    pack = load_pack(path)
    assert (pack.title, pack.levels[0].start, pack.levels[0].colors) == ("Titled", board("ACB"), draft.contents.colors)
    assert "rating" in path.read_text() and (b"\r\n" in path.read_bytes()) == ("\r\n" in text)


@pytest.mark.parametrize("label", ["'''", '"', "\\", "\\e", "\x1b", "\x7f", "漢", "10"])
def test_any_text_survives_saving(tmp_path, label):
    draft = PackDraft.open(str(tmp_path / "new.toml"))
    draft.edit(0, lambda level: level.with_board(START, Board.from_rows([[label], [label]])))
    draft.rename(0, f"a{label}\nb")
    draft.set_color(label, "red")
    draft.save()
    assert load_pack(tmp_path / "new.toml").levels == (draft.level(0),)


def test_a_shipped_pack_is_saved_as_a_copy(home):
    draft = PackDraft.open("starter")
    draft.delete(0)
    draft.save()
    assert draft.path.parent == home / "packs"
    assert load_pack(draft.path).levels == load_pack("starter").levels[1:]


def test_an_empty_board_blocks_saving_until_it_is_undone(path):
    draft = PackDraft.open(str(path))
    draft.edit(1, lambda level: level.paint(START, (0, 0), ".").paint(START, (0, 2), "."))
    with pytest.raises(LinepushError, match="no tokens"):
        draft.save()
    draft.undo()
    assert not draft.unsaved


def test_the_warnings_are_those_of_the_file_as_last_saved(path):
    path.write_text("[[level]]\nnmae = 'x'\nstart = 'A.B'\ngoal = 'AB'\n" * 2)
    draft = PackDraft.open(str(path))
    assert sum("nmae" in warning for warning in draft.warnings) == 2
    draft.delete(1)
    draft.save()
    assert sum("nmae" in warning for warning in draft.warnings) == 1
