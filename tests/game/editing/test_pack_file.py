"""A save asks before it harms anything, keeps what a file is, and fails only with a message."""

import os
import stat

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.game.editing import pack_file
from linepush_tui.game.editing.level_draft import GOAL, START
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.editing.pack_file import NeedsConsent, typed_path
from linepush_tui.packs.reading import source
from tests.game.editing.sample import TEXT
from tests.naive import DATA
from tests.systems import needs_named_pipes, needs_posix_permissions, needs_symbolic_links

RENAMED = TEXT.replace('"First"', '"Renamed at length"')
TYPED = sorted(path for path in (DATA / "typed").glob("*.toml") if path.stem != "apostrophe")  # that one is refused


def renamed(path):
    draft = PackDraft.open(str(path))
    draft.rename(0, "Renamed at length")
    return draft


def test_a_file_changed_elsewhere_is_not_overwritten_unasked(path):
    draft = PackDraft.open(str(path))
    path.write_text(TEXT + "# theirs\n")
    with pytest.raises(NeedsConsent, match="changed by something else"):
        draft.save()
    assert "theirs" in path.read_text()
    draft.save(overwrite=True)
    assert path.read_text() == TEXT


def test_saving_as_asks_about_another_file_and_every_saved_path_is_known(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    draft = renamed(path)
    draft.save(typed_path("./mine"))
    draft.save(typed_path("'other one'"))
    with pytest.raises(NeedsConsent, match="exists already"):
        draft.save(path)
    assert draft.saved_paths == [path, path.with_name("other one.toml")]


@pytest.mark.parametrize("linked", [False, True])
def test_a_read_only_pack_is_overwritten_only_when_asked_and_stays_read_only(path, linked):
    if linked:
        os.link(path, path.with_name("twin.toml"))
    path.chmod(0o444)
    draft = renamed(path)
    with pytest.raises(NeedsConsent, match="read-only"):
        draft.save()
    assert path.read_text() == TEXT
    draft.save(overwrite=True)
    assert path.read_text() == RENAMED and stat.S_IMODE(path.stat().st_mode) == 0o444


def test_text_in_a_guessed_encoding_is_overwritten_only_when_asked(path):
    data = TEXT.replace("Mine", "Café").encode("cp1252")
    path.write_bytes(data)
    draft = renamed(path)
    with pytest.raises(NeedsConsent, match=r'a guess.*Title = "Caf'):
        draft.save()
    assert path.read_bytes() == data
    draft.save(overwrite=True)
    draft.rename(0, "Again")
    draft.save()
    assert not any("UTF-8" in warning for warning in draft.warnings)
    path.write_bytes(data)
    renamed(path).save(path.with_name("other.toml"))


@needs_posix_permissions
def test_links_mode_and_owner_are_kept(path):
    link, twin = path.with_name("link.toml"), path.with_name("twin.toml")
    link.symlink_to(path.name)
    path.chmod(0o640)
    if os.geteuid() == 0:
        os.chown(path, 4321, 4321)
    before = path.stat()
    renamed(link).save()
    after = path.stat()
    assert link.is_symlink() and path.read_text() == RENAMED
    assert (after.st_mode, after.st_uid, after.st_gid) == (before.st_mode, before.st_uid, before.st_gid)
    os.link(path, twin)
    draft = PackDraft.open(str(link))
    draft.rename(0, "First")
    draft.save()
    assert twin.read_text() == TEXT and twin.samefile(path)


def test_a_file_that_cannot_be_replaced_is_written_over(path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    draft = renamed(path)
    monkeypatch.setattr(type(path), "replace", refuse)
    draft.save()
    assert path.read_text() == RENAMED and not list(path.parent.glob(".*"))


@pytest.mark.parametrize("linked", [False, True])
def test_a_failed_save_leaves_the_file_whole(path, monkeypatch, linked):
    failures = [OSError(28, "No space left on device")]

    def full(_):
        if failures:
            raise failures.pop()

    if linked:
        os.link(path, path.with_name("twin.toml"))
    draft = renamed(path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(LinepushError, match="No space"):
        draft.save()
    assert path.read_text() == TEXT and not list(path.parent.glob(".*")) and draft.unsaved


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("loop.toml", marks=needs_symbolic_links),
        pytest.param("pipe.toml", marks=needs_named_pipes),
        "folder.toml",
        "mine.toml/in.toml",
        "x" * 300,
        "\0",
    ],
)
def test_a_place_that_can_hold_no_pack_gets_a_message(path, name):
    if name == "loop.toml":
        path.with_name(name).symlink_to(name)
    if name == "pipe.toml":
        os.mkfifo(path.with_name(name))
    path.with_name("folder.toml").mkdir()
    draft = renamed(path)
    with pytest.raises(LinepushError) as caught:
        draft.save(typed_path(f"{path.parent}/{name}"))
    assert draft.unsaved and draft.path == path and "unexpected" not in str(caught.value)


def test_even_a_fault_of_the_program_only_fails_the_save(path, monkeypatch):
    draft = renamed(path)
    monkeypatch.setattr(pack_file, "rewrite", lambda *_: 1 / 0)
    with pytest.raises(LinepushError, match="ZeroDivisionError"):
        draft.save()
    assert draft.unsaved and path.read_text() == TEXT


def test_a_name_may_begin_with_a_tilde(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    renamed("~mine.toml").save()
    assert load_pack(tmp_path / "~mine.toml").levels[0].name == PackDraft.open("~mine").level(0).name


def test_a_new_pack_points_out_a_file_of_nearly_its_name(path):
    path.rename(f"{path}.txt")
    (warning,) = PackDraft.open(str(path)).warnings
    assert "mine.toml.txt" in warning


@pytest.mark.parametrize("which", [START, GOAL], ids=["start", "goal"])
@pytest.mark.parametrize("typed", TYPED, ids=lambda path: path.stem)
def test_a_pack_as_people_type_it_loses_nothing_to_an_edit(path, typed, which):
    path.write_bytes(typed.read_bytes())
    draft = PackDraft.open(str(path))
    draft.copy(0)
    draft.edit(1, lambda level: level.paint(which, (0, 0), "Z"))
    draft.save(overwrite=True)
    pack = load_pack(path)
    assert list(pack.levels) == [draft.level(index) for index in range(len(draft.pack.levels) + 1)]
    lines = iter(path.read_text("utf-8").splitlines())
    assert all(line in lines for line in source.decode(typed.read_bytes())[0].splitlines())
