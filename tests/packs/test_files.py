"""Files that cannot simply be read, or replaced."""

import errno
import os
import pickle
import stat
from pathlib import Path

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.game.library import Broken, Library, same_file, without_path
from linepush_tui.packs.locate import load_shelf
from linepush_tui.packs.writing.files import write_atomically
from tests.systems import deletes_the_working_folder, needs_named_pipes

PACK = "[[level]]\nstart = 'A.B'\ngoal = 'AB'\nnmae = 'A'\n"


def refuse_replacing(monkeypatch, number):
    def replace(self, target):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(Path, "replace", replace)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "p.toml").write_text(PACK, "utf-8")
    return tmp_path / "mine" / "p.toml"


@pytest.mark.parametrize("number", [errno.EBUSY, errno.EXDEV], ids=errno.errorcode.get)
def test_a_mounted_file_is_written_over(path, monkeypatch, number):
    refuse_replacing(monkeypatch, number)
    write_atomically(path, "new")
    assert path.read_bytes() == b"new" and list(path.parent.iterdir()) == [path]


def test_a_failing_disk_leaves_the_file_alone(path, monkeypatch):
    refuse_replacing(monkeypatch, errno.EIO)
    with pytest.raises(LinepushError, match="cannot be written"):
        write_atomically(path, "new")
    assert path.read_text("utf-8") == PACK and list(path.parent.iterdir()) == [path]


def test_overwriting_a_read_only_pack_leaves_no_temporary_file(path, monkeypatch):
    # Windows neither replaces nor deletes a read-only file. Wine lets root replace one, and POSIX allows both.
    refuse_replacing(monkeypatch, errno.EACCES)
    if os.name != "nt":
        unlink = Path.unlink

        def as_on_windows(self):
            if not self.stat().st_mode & stat.S_IWUSR:
                raise PermissionError(errno.EACCES, "Access is denied")
            unlink(self)

        monkeypatch.setattr(Path, "unlink", as_on_windows)
    path.chmod(0o444)
    write_atomically(path, "new")
    assert path.read_bytes() == b"new" and list(path.parent.iterdir()) == [path]
    assert not path.stat().st_mode & stat.S_IWUSR


@deletes_the_working_folder
def test_a_deleted_working_folder(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    shelf = load_shelf("p.toml")
    library = Library(shelf)
    path.unlink()
    path.parent.rmdir()
    library.add(Path("other.toml"))
    library.add_shelf(shelf)
    assert library.read_all() == shelf.packs and library.folders() == {path.parent.parent}
    assert not same_file(Path("p.toml"), path)
    assert load_pack("starter").levels
    for typed in ("p.toml", ".", "sub/p.toml"):
        with pytest.raises(LinepushError):
            load_pack(typed)


@needs_named_pipes
def test_the_library_never_waits_for_a_pipe(path):
    library = Library(load_shelf(path))
    path.unlink()
    os.mkfifo(path)
    os.mkfifo(path.with_name("q.toml.txt"))
    library.add(path.parent)
    (reading,) = library.read_all()
    assert isinstance(reading, Broken) and without_path(reading.error, path) == "Is not an ordinary file."


def test_a_warning_is_a_string_that_knows_its_file(path):
    pack = load_pack(path)
    (warning,) = pickle.loads(pickle.dumps(pack)).warnings
    assert warning == f'{path}: level 1: "nmae" is not a known key. Did you mean "name"?'
    assert without_path(warning, path).startswith("Level 1: ")
    assert without_path(warning, path.parent) == warning
