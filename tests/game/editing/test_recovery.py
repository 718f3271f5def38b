"""Unsaved work outlives its editor, and is offered back."""

import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from linepush_tui import Box, Level, LinepushError, load_pack
from linepush_tui.game.editing import recovery
from linepush_tui.game.editing.level_draft import GOAL, START
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.editing.pack_file import NeedsConsent
from linepush_tui.packs import share
from tests.game.editing.sample import TEXT
from tests.naive import DATA, board
from tests.systems import needs_symbolic_links


def left(name, title):
    """An editor that ends with one unsaved change."""
    draft = PackDraft.open(name and str(name))
    draft.retitle(title)
    draft.close()


def offered(name):
    return sorted(work.title for work in PackDraft.open(name and str(name)).left_work)


def restored(name):
    draft = PackDraft.open(name and str(name))
    draft.restore(draft.left_work[0])
    return draft


def state(draft):
    levels = enumerate(draft.contents.levels)
    return draft.path, draft.contents.title, [(draft.level(n), each.canvases, each.origin) for n, each in levels]


def test_work_outlives_a_kill_and_is_not_offered_before(path):
    script = (
        "import sys; from linepush_tui.game.editing.pack_draft import PackDraft;"
        "draft = PackDraft.open(sys.argv[1]); draft.rename(0, 'Premier'); print(flush=True); input()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as editor:
        editor.stdout.readline()
        assert offered(path) == []
        editor.kill()
    restored(path).save()
    assert path.read_text() == TEXT.replace('"First"', '"Premier"') and not list(recovery.folder().iterdir())


@pytest.mark.parametrize("kind", ["file", "new file", "no name", "shipped", "shared"])
def test_every_step_of_every_kind_of_pack_comes_back_as_it_was(path, kind):
    name = {
        "file": str(path),
        "new file": str(path.with_name("new.toml")),
        "no name": None,
        "shipped": "starter",
        "shared": share.encode(Level(board("A.B"), board("AB"), "Gift", colors={"A": "#102030"}, rings=True)),
    }[kind]
    steps = [
        lambda draft: draft.copy(0),
        lambda draft: draft.edit(1, lambda level: level.resize(START, 4, 5).paint(START, (3, 3), "10")),
        lambda draft: draft.edit(0, lambda level: level.resize(GOAL, 1, 1).paint(GOAL, (0, 0), ".")),
        lambda draft: draft.move(draft.add(0), 1),
        lambda draft: draft.edit(2, lambda level: level.with_box(Box(3, 2))),
        lambda draft: draft.set_color("10", "teal"),
        lambda draft: draft.delete(1),
    ]
    draft = PackDraft.open(name)
    for step, following in zip(steps[::2], [*steps[1::2], PackDraft.undo], strict=True):
        step(draft)
        following(draft)
        draft.close()
        before, draft = state(draft), restored(name)
        assert state(draft) == before and draft.unsaved
    assert len(list(recovery.folder().glob("*.sqlite3"))) == 1


@pytest.mark.parametrize("end", [PackDraft.save, PackDraft.drop, PackDraft.undo])
def test_nothing_is_left_of_work_that_was_saved_dropped_or_undone(path, end):
    draft = PackDraft.open(str(path))
    draft.delete(0)
    end(draft)
    draft.close()
    assert not list(recovery.folder().iterdir())


def test_two_editors_each_keep_their_own_work(path):
    one, other = PackDraft.open(str(path)), PackDraft.open(str(path))
    one.retitle("One")
    other.retitle("Other")
    assert offered(path) == []
    one.close()
    other.close()
    assert offered(path) == ["One", "Other"]
    first, second = PackDraft.open(str(path)), PackDraft.open(str(path))
    first.restore(first.left_work[0])
    with pytest.raises(LinepushError, match="Another editor"):
        second.restore(second.left_work[0])
    second.pass_over(second.left_work[0], delete=False)
    assert len(offered(path)) == 1
    third = PackDraft.open(str(path))
    third.pass_over(third.left_work[0], delete=True)
    assert offered(path) == []


def test_work_is_offered_on_its_own_pack_and_when_no_pack_is_named(path):
    left(path, "Left")
    left("starter", "Copy")
    PackDraft.open("starter").save()
    assert [offered(path), offered("starter"), offered("six")] == [["Left"], ["Copy"], []]
    path.unlink()
    assert offered(None) == ["Copy", "Left"]
    restored(path).save()
    assert path.read_text() == TEXT.replace('"Mine"', '"Left"')


@needs_symbolic_links
def test_work_is_offered_through_a_link_to_its_pack(path):
    left(path, "Left")
    path.with_name("link.toml").symlink_to(path)
    assert offered(path.with_name("link.toml")) == ["Left"]


def test_restored_work_does_not_overwrite_a_file_that_has_changed_since(path):
    left(path, "Left")
    assert not PackDraft.open(str(path)).left_work[0].overtaken
    path.write_text("[[level]]\nstart = 'A'\ngoal = 'A'\n")
    assert PackDraft.open(str(path)).left_work[0].overtaken
    draft = restored(path)
    with pytest.raises(NeedsConsent):
        draft.save()
    draft.undo()
    assert draft.unsaved
    draft.redo()
    draft.save(overwrite=True)
    assert path.read_text() == TEXT.replace('"Mine"', '"Left"')


def test_work_after_a_save_comes_back_without_a_question(path):
    draft = PackDraft.open(str(path))
    draft.delete(0)
    draft.save()
    draft.undo()
    draft.close()
    restored(path).save()
    assert path.read_text() == TEXT


def test_an_edit_writes_as_little_in_a_large_pack_as_in_a_small_one(path):
    written = []
    for levels in (3, 900):
        path.write_text("[[level]]\nstart = 'A.B'\ngoal = 'AB'\n" * levels)
        draft = PackDraft.open(str(path))
        draft.rename(0, "First")
        statements = []
        draft._copy._open[1].set_trace_callback(statements.append)
        draft.rename(1, "Second")
        written.append(len("".join(statements)))
    assert 0 < written[1] < written[0] + 10


def test_a_newer_or_a_damaged_draft_is_named_and_left_alone(path):
    left(path, "Left")
    (stored,) = recovery.folder().iterdir()
    with closing(sqlite3.connect(stored)) as database:
        database.execute("PRAGMA user_version = 2")
    stored.with_name("bad.sqlite3").write_text("not a database, though long enough to be taken for one" * 9)
    draft = PackDraft.open(str(path))
    assert not draft.left_work and len(list(recovery.folder().iterdir())) == 2
    told = " ".join(draft.warnings)
    assert "needs a newer Linepush" in told and "bad.sqlite3 held unsaved work, but cannot be read" in told


def test_editing_goes_on_where_work_cannot_be_kept_and_says_so_once(path, home):
    home.write_text("a file where the folder should be")
    draft = PackDraft.open(str(path))
    draft.retitle("One")
    assert "cannot be kept" in draft.take_notice()
    draft.retitle("Two")
    assert not draft.take_notice()
    draft.save()
    assert load_pack(path).title == "Two"


def test_format_1_still_opens(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    recovery.folder().mkdir(parents=True)
    with closing(sqlite3.connect(recovery.folder() / "old.sqlite3")) as database:
        database.executescript((DATA / "draft-1.sql").read_text())
    draft = restored("mine.toml")
    assert "no tokens" in draft.contents.levels[2].problem
    draft.delete(2)
    draft.save()
    pack = load_pack("mine.toml")
    assert (pack.title, pack.levels[0].colors, pack.levels[1].goal) == ("Left", {"A": "#008080"}, Box(2, 1))
    assert pack.levels[1].start.counts() == {"#": 2, "10": 1} and "# mine" in pack.path.read_text()


def test_a_draft_from_before_the_later_keys_takes_them_from_its_pack(tmp_path, monkeypatch):
    """Release 1.1 wrote this one. It renamed the first level, repainted the second, and added a fourth."""
    monkeypatch.chdir(tmp_path)
    recovery.folder().mkdir(parents=True)
    with closing(sqlite3.connect(recovery.folder() / "old.sqlite3")) as database:
        database.executescript((DATA / "draft-1-later-keys.sql").read_text("utf-8"))
    restored("mine.toml").save()
    pack = load_pack("mine.toml")
    assert (pack.title, pack.author, pack.description) == ("Left", "A. Model", "Three levels")
    assert [(level.name, level.par, level.par_turns, level.expect) for level in pack.levels] == [
        ("Premier", 4, 1, ""),
        ("Repainted", None, None, "unsolvable"),
        ("Untouched", 1, None, ""),
        ("Level 4", None, None, ""),
    ]
    assert pack.levels[0].guide and pack.levels[2].rings and pack.levels[1].start == board("E../BCD")


def test_a_draft_from_before_tips_keeps_its_kinds_and_its_packs_tip(tmp_path, monkeypatch):
    """Release 1.2 wrote this one. It made the first level one of pushes only, and gave a lesson a par in turns."""
    monkeypatch.chdir(tmp_path)
    recovery.folder().mkdir(parents=True)
    with closing(sqlite3.connect(recovery.folder() / "old.sqlite3")) as database:
        database.executescript((DATA / "draft-1-before-tips.sql").read_text("utf-8"))
    restored("mine.toml").save()
    assert [(level.kind, level.pars, level.tip) for level in load_pack("mine.toml").levels] == [
        ("pushes only", (4, None), "Look left."),
        ("fewest turns", (None, 1), ""),
    ]
