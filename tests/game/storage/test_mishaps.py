"""No ordinary mishap costs a star. Release 1.0 wrote the files in progress-1.zip: never regenerate them."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from linepush_tui.game.storage import database, paths, pending
from linepush_tui.game.storage.opening import open_progress
from linepush_tui.game.storage.store import SavedGame, Store, Time, Win
from tests.stored import rows, unpack
from tests.systems import needs_posix_permissions, needs_symbolic_links


def fill(path, count, prefix="puzzle"):
    with closing(Store(path)) as store:
        for number in range(count):
            store.add_win(f"{prefix} {number}", Win("RULD"))


def wins(path):
    return set(rows(path, "SELECT * FROM records"))


def test_a_win_is_in_the_file_itself_at_once_and_a_push_never_waits_for_it(path):
    with closing(Store(path)) as store:
        store.add_win("a", Win("L"))
        assert wins(path) == {("a", 0, "L")}
        before = path.read_bytes()
        store.save_game(SavedGame("b", "R U", 2))
        store.set_seconds("b", 1.5)
        assert path.read_bytes() == before
    assert rows(path, "SELECT history FROM runs") == [("R U",)] and not any((path.parent / "pending").iterdir())


def test_the_file_is_read_again_only_after_another_game_has_saved_something(window, path, monkeypatch):
    fill(path, 1)
    store, other, readings, copy_of = window(), window(), [], database.copy_of
    monkeypatch.setattr(database, "copy_of", lambda *arguments: readings.append(arguments) or copy_of(*arguments))
    store.save_game(SavedGame("a", "R", 1))
    assert len(store.games("a")) == 1 and not readings
    for count in 2, 3:
        other.save_game(SavedGame("a", "L", 1))
        assert len(store.games("a")) == count
    other.add_win("a", Win("L"))
    store.reload()
    before = path.stat()
    other.add_win("a", Win("R"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    store.reload()
    assert len(store.wins("a")) == 2


def test_pending_pushes_do_not_pile_up(path):
    with closing(Store(path)) as store:
        run = SavedGame("a")
        for _ in range(1500):
            run.history += "R "
            store.save_game(run)
        assert sum(file.stat().st_size for file in (path.parent / "pending").iterdir()) < 300_000
        assert [each.history for each in store.games("a")] == ["R " * 1500]


def test_a_garbled_pending_line_spoils_no_other(path):
    with closing(Store(path)) as killed:
        killed.set("view", "sweep")
        (file,) = (path.parent / "pending").iterdir()
        with file.open("ab") as end:
            end.write(b'\n[1, "record", {"puzzle": []}]\n[1, "run", 7]\n\xff\0\0\n[2, "setting", {"name": "th')
        killed.set("theme", "light")
        with closing(Store(path)) as store:
            assert (store.setting("view"), store.setting("theme"), store.take_notice()) == ("sweep", "light", None)


@pytest.mark.parametrize(("how", "count"), [("quit", 4), ("hung-up", 1)])
def test_what_release_1_wrote_opens_whole_and_stays_usable_by_it(path, how, count):
    unpack(how, path.parent)
    tables = "SELECT * FROM records", "SELECT * FROM runs", "SELECT * FROM settings", "PRAGMA user_version"
    before = [rows(path, sql, with_log=True) for sql in tables]
    with closing(Store(path)) as store:
        assert len(before[0]) == count and store.take_notice() is None
        assert all(store.wins(puzzle) == [Win(moves)] for puzzle, _, moves in before[0])
        assert all(store.games(puzzle)[0].history == history for _, puzzle, history, *_ in before[1])
    assert [rows(path, sql) for sql in tables] == before
    assert [file.name for file in path.parent.iterdir()] == [path.name]


@pytest.mark.slow
@pytest.mark.parametrize("release", ["this", "1.0"])
def test_a_backup_is_restored_whole_beside_a_stale_log(path, tmp_path, release):
    backup = tmp_path / "backup" / path.name
    fill(backup, 131) if release == "this" else unpack("quit", backup.parent)
    unpack("hung-up", path.parent)
    shutil.copy(backup, path)
    with closing(Store(path)) as store:
        assert all(store.wins(puzzle) for puzzle, *_ in wins(backup)) and store.take_notice() is None
    assert wins(path) >= wins(backup) and not Path(f"{path}-wal").exists()


@needs_symbolic_links
def test_a_stale_log_is_set_aside_behind_a_link_too(path, tmp_path):
    real, backup = tmp_path / "synced" / path.name, tmp_path / "backup" / path.name
    unpack("hung-up", real.parent)
    unpack("quit", backup.parent)
    shutil.copy(backup, real)
    path.parent.mkdir()
    path.symlink_to(real)
    fill(path, 1)
    assert wins(real) > wins(backup) and path.is_symlink()
    assert real.with_name("progress.damaged-1.sqlite3-wal").exists()


def test_a_change_is_not_lost_to_a_commit_between_opening_its_file_and_writing(path, monkeypatch):
    with closing(Store(path)) as playing, closing(Store(path)) as other:
        playing.set("theme", "light")

        def open_and_let_the_other_commit(*arguments):
            monkeypatch.delattr(pending, "open")
            file = open(*arguments)  # noqa: SIM115
            other.add_win("a", Win("L"))
            return file

        monkeypatch.setattr(pending, "open", open_and_let_the_other_commit, raising=False)
        playing.set("view", "sweep")
    assert set(rows(path, "SELECT * FROM settings")) == {("theme", "light"), ("view", "sweep")}


def test_a_commit_asks_for_what_outlasts_a_power_cut(path):
    with database.transaction(path, wait=0) as connection:
        asked = [connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")]
    assert asked == [3, 1]  # EXTRA, and on


@pytest.mark.skipif(os.name != "nt", reason="only Windows ends a process this way")
def test_closing_the_console_commits_the_last_pushes(path):
    script = (
        "import ctypes; from linepush_tui.game.storage import opening, store\n"
        "with opening.open_progress() as s:\n"
        "    s.save_game(store.SavedGame('a', 'R U'))\n"
        "    ctypes.windll.kernelbase.CtrlRoutine(2)  # what the system runs for CTRL_CLOSE_EVENT\n"
        "    print('still running')"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stdout == b""
    assert rows(path, "SELECT history FROM runs") == [("R U",)]


def test_what_the_second_release_left_pending_opens_whole(path):
    unpack("killed", path.parent)
    tables = "SELECT * FROM records", "SELECT * FROM results", "SELECT * FROM costs", "SELECT * FROM days"
    before = [rows(path, sql) for sql in tables]
    with closing(Store(path)) as store:
        assert all(store.wins(puzzle) == [Win(moves, helped)] for puzzle, helped, moves in before[0])
        assert store.setting("theme") == "light" and store.take_notice() is None
    assert [rows(path, sql) for sql in tables] == before and all(before)
    assert rows(path, "SELECT cursor FROM runs ORDER BY saved DESC LIMIT 1") == [(5,)]


def test_a_backup_can_be_restored_while_a_game_runs(path, tmp_path):
    fill(tmp_path / "backup", 5)
    with closing(Store(path)) as store:
        store.add_win("before", Win("L"))
        shutil.copy(tmp_path / "backup", path)
        store.add_win("after", Win("L"))
    assert wins(path) == wins(tmp_path / "backup") | {("after", 0, "L")}


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_behind_a_reader_nothing_is_lost(path, journal):
    fill(path, 1)
    hold = (
        f"import sqlite3, sys; c = sqlite3.connect(sys.argv[1]); c.execute('PRAGMA journal_mode = {journal}')\n"
        "c.execute('BEGIN'); c.execute('SELECT * FROM records').fetchall(); print(flush=True); sys.stdin.read()"
    )
    with subprocess.Popen([sys.executable, "-c", hold, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as reader:
        reader.stdout.readline()
        with closing(Store(path)) as store:
            store.add_win("new", Win("L"))
            assert store.wins("puzzle 0") and store.take_notice() is None
        with closing(Store(path)) as store:
            assert store.wins("new")
    Store(path).close()
    assert len(wins(path)) == 2


@needs_posix_permissions
@pytest.mark.parametrize("how", ["quit", "hung-up"])
def test_a_read_only_file_is_read_and_saves_again_once_writable(how):
    script = (
        "import os, sys, pathlib, tempfile; from linepush_tui.game.storage.store import Win, Store\n"
        "if os.getuid() == 0: os.setuid(65534)\n"
        "store = Store(pathlib.Path(sys.argv[1])); print(store.has_wins(), store.take_notice())\n"
        "store.add_win('new', Win('L')); store.close()"
    )

    def launch():
        return subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True, check=True).stdout

    with tempfile.TemporaryDirectory() as folder:  # another user cannot enter pytest's own
        path = Path(folder, "progress.sqlite3")
        unpack(how, path.parent)
        files = sorted(path.parent.iterdir())
        for file in files:
            file.chmod(0o444)
        for file in (*files, folder) if os.getuid() == 0 else ():
            os.chown(file, 65534, -1)
        assert launch().startswith("True Progress cannot be saved") and sorted(path.parent.iterdir()) == files
        path.chmod(0o644)  # any companions stay read-only, as release 1.0 left them
        assert launch() == "True None\n" and ("new", 0, "L") in wins(path)


def test_sqlite_is_never_given_a_uri(tmp_path, monkeypatch):
    """It refuses file://server/share, which is what a Windows network path becomes."""
    connect, names = sqlite3.connect, []

    def spy(name, **options):
        names.append((str(name), options.get("uri")))
        return connect(name, **options)

    monkeypatch.setattr(sqlite3, "connect", spy)
    path = tmp_path / ("50% of #é" if os.name == "nt" else "50% of ?#é") / "progress.sqlite3"
    unpack("hung-up", path.parent)
    fill(path, 1)
    assert (str(path), None) in names and not any(uri or name.startswith("file:") for name, uri in names)
    assert len(wins(path)) == 2 and rows(path, "PRAGMA journal_mode") == [("delete",)]


@pytest.mark.parametrize(
    "used", [(), ("Library/Application Support",), ("xdg",), ("Library/Application Support", "xdg")]
)
def test_progress_on_macos_is_found_in_either_folder(tmp_path, monkeypatch, used):
    for base in used:
        with closing(Store(tmp_path / base / "linepush" / "progress.sqlite3")) as store:
            store.add_win(base, Win("L"))
            store.save_game(SavedGame(base, "R"))
    monkeypatch.delenv("LINEPUSH_HOME")
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "xdg"))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert paths.data_folder() == tmp_path / (*used, "Library/Application Support")[0] / "linepush"
    for _ in range(2):
        with open_progress() as store:
            assert all(store.wins(base) and len(store.games(base)) == 1 for base in used)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("locked", [False, True])
def test_of_two_games_the_cheaper_win_is_kept(path, order, locked):
    turns = {"RULD": 3, "RULDRULD": 1, "RULDLL": 2}
    fill(path, 1)
    with closing(Store(path)) as one, closing(Store(path)) as two, closing(sqlite3.connect(path)) as other:
        if locked:
            other.execute("BEGIN EXCLUSIVE")
        for store, moves in zip((one, two), ["RULDRULD", "RULDLL"][::order], strict=True):
            store.add_win("puzzle 0", Win(moves), turns.get)
    assert wins(path) == {("puzzle 0", 0, "RULDRULD")}


def test_results_and_clocks_come_back_in_order_and_once(path):
    results = [Time("a", 9, 61.5), Time("b", 7, 80.0, helped=True), Time("a", 9, 61.5)]
    with closing(Store(path)) as one, closing(Store(path)) as two:
        for store, result in zip((one, two, one), results, strict=True):
            store.add_time("3 2 1", result)
        two.add_time("4 3 2 1", results[0])
        one.set_seconds("c", 4.0)
        one.set_seconds("c", 2.5)
    with closing(Store(path)) as store:
        assert (list(store.times("3 2 1").values()), store.seconds("c"), store.seconds("d")) == (results, 2.5, 0)
