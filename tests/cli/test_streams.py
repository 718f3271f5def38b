"""Commands among pipes, redirections and code pages."""

import io
import os
import shutil
import subprocess
import sys

import pytest

from linepush_tui.cli import main
from tests.naive import DATA
from tests.systems import needs_symbolic_links

HEARTS = DATA / "typed" / "two-hearts.toml"


def linepush(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "linepush_tui", *arguments], **options)


@pytest.mark.parametrize("command", ["share starter -l 1", "daily -o -"])
def test_a_closed_pipe_ends_the_command_quietly(command):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed:
        result = linepush(*command.split(), stdout=closed, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr) == (141, b"")


def test_a_grid_reaches_a_pipe_as_utf8():
    result = linepush("apply", HEARTS, "", env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)
    assert result.stdout.decode().split() == ["❤\ufe0f..", "BGR"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("moves", ["R", "→", "RRR\r\n", "→→\r\n"])
def test_moves_on_standard_input(monkeypatch, capsys, encoding, moves):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(moves.encode(encoding))))
    assert main(["apply", str(DATA / "typed" / "windows-1252.toml"), "-"]) == 0
    assert capsys.readouterr().out.split() == [".Y." if len(moves) == 1 else "..Y", "BGR"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no /dev")
@pytest.mark.parametrize(
    ("command", "words"),
    [("snapshot starter -l 1 -o /dev/stdout", "One push"), ("generate --seed 1 -o /dev/fd/1", "[[level]]")],
)
def test_output_to_an_open_stream_keeps_the_log(tmp_path, command, words):
    (log := tmp_path / "log").write_text("before\n")
    with log.open("ab") as stream:
        assert linepush(*command.split(), stdout=stream).returncode == 0
    assert log.read_text("utf-8").startswith("before\n") and words in log.read_text("utf-8")


@pytest.mark.parametrize(
    ("source", "output"),
    [
        ("pack.txt", "./pack.txt"),
        pytest.param("pack.txt", "soft", marks=needs_symbolic_links),
        pytest.param("soft", "hard", marks=needs_symbolic_links),
        (".", "member.svg"),
    ],
)
def test_no_output_replaces_its_pack(tmp_path, monkeypatch, capsys, source, output):
    monkeypatch.chdir(tmp_path)
    for name in ("pack.txt", "a.toml"):
        shutil.copy(HEARTS, name)
    if "soft" in (source, output):
        os.symlink("pack.txt", "soft")
    os.link("pack.txt", "hard")
    os.link("a.toml", "member.svg")
    assert main(["snapshot", source, "-o", output]) == 2
    assert "overwrite a pack" in capsys.readouterr().err
    assert {path.read_bytes() for path in tmp_path.iterdir()} == {HEARTS.read_bytes()}


@pytest.mark.parametrize(
    "command", [["check"], ["solve"], ["explain"], ["share"], ["snapshot"], ["apply", "L"], ["play"], ["edit"]]
)
def test_every_command_prints_every_warning(tmp_path, capsys, command):
    (tmp_path / "p.toml").write_text("tilte = 'A'\n[[level]]\nstart = '#.#'\nbox = '2x1'\nnmae = 'B'")
    main([command[0], str(tmp_path / "p.toml"), *command[1:]])
    errors = capsys.readouterr().err
    assert errors.count('"tilte"') == errors.count('"nmae"') == 1


@pytest.mark.parametrize("other", [["--optimal"], ["--shorten", "L"]])
def test_the_method_excludes_shortening(capsys, other):
    with pytest.raises(SystemExit):
        main(["solve", "starter", "--method", *other])
    assert "cannot be combined" in capsys.readouterr().err
