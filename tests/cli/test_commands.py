import errno
import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from linepush_tui import Board, __version__, load_pack
from linepush_tui.packs.locate import SHIPPED
from tests.naive import DATA

KNOWN, OLD = DATA / "known-answers.toml", DATA / "pack-1.toml"


@pytest.fixture
def pack(tmp_path):
    def written(extra):
        (tmp_path / "p.toml").write_text(f'[[level]]\nstart = "A..\\nBCD"\ngoal = "B..\\nCAD"\n{extra}')
        return tmp_path / "p.toml"

    return written


def test_version_and_help(run):
    assert run("--version")[:2] == (0, f"linepush {__version__}\n")
    for command in ("play", "apply", "check", "snapshot", "solve", "explain", "generate", "daily", "edit", "share"):
        assert command in run("--help")[1] and f"linepush {command}" in run(command, "--help")[1]


def test_apply_prints_only_the_grid(run):
    assert run("apply", OLD, "--level", "First turn", "r u ←d") == (0, "B..\nCAD\n", "")


def test_check_agrees_with_the_known_answers(run):
    status, out, _ = run("check", KNOWN, "--json")
    answers = json.loads((DATA / "known-answers.json").read_text())
    assert status == 1
    assert {entry["name"]: entry["verdict"] for entry in json.loads(out)} == {
        name: "unsolvable" if pushes is None else "solvable" for name, pushes in answers.items()
    }


@pytest.mark.parametrize(
    ("extra", "status", "words"),
    [
        ("solution = 'RULD'\npar = 4", 0, "solvable"),
        ("par = 9", 0, "solvable"),
        ("solution = 'RLRULD'\npar = 4", 1, "the stored solution has 6 pushes"),
        ("solution = 'RU'", 1, "does not reach the goal"),
        ("par = 3", 1, "the shortest solution has 4 pushes"),
    ],
)
def test_check_tests_solutions_and_pars(run, pack, extra, status, words):
    result = run("check", pack(extra))
    assert result[0] == status and words in result[1]


def test_check_goes_on_past_a_broken_pack(run, pack, tmp_path):
    pack("")
    (tmp_path / "a.toml").write_text("[level]")
    status, out, err = run("check", tmp_path)
    assert status == 2 and "solvable" in out and "a.toml" in err


def test_solve_and_shorten(run, pack):
    status, out, err = run("solve", pack(""), "--optimal", "--json")
    assert (status, err) == (0, "")
    assert (
        json.loads(out)[0].items()
        >= {"name": "Level 1", "verdict": "solvable", "moves": "RULD", "optimal": True}.items()
    )
    assert run("solve", pack(""), "--shorten", "4(RULD)")[1].split()[-1] == "RULD"
    status, out, _ = run("solve", KNOWN, "--level", 1, "--json")
    assert (status, json.loads(out)[0]["moves"]) == (1, None)


def test_explain(run):
    compact, loose = json.loads(run("explain", OLD, "--json")[1])
    assert (compact["arrangements"], compact["group"], loose["arrangements"]) == ("12", "alternating", None)
    assert compact["cycles"][0] == {"name": "A0", "moves": "RULD", "path": [[0, 0], [1, 1], [1, 0]]}
    assert "Evidence: " in run("explain", "possible", "--level", "Just two")[1]


def test_snapshot_as_text_and_svg_saves_no_progress(run, tmp_path, home, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    lines = run("snapshot", "starter", "--level", 1, "--moves", "L", "--size", "60x20")[1].splitlines()
    assert len(lines) == 20 and max(map(len, lines)) <= 60 and "One push" in lines[0] and "Solved" in "".join(lines)
    assert run("snapshot", "starter", "--level", 1, "-o", tmp_path / "s.SVG") == (0, "", "")
    assert "#3b93e8" in ElementTree.tostring(ElementTree.parse(tmp_path / "s.SVG").getroot(), "unicode")
    assert not home.exists()


def test_generate_writes_a_sound_pack_and_never_overwrites_unasked(run, tmp_path):
    command = "generate", "--kind", "scatter", "--seed", "x", "--count", 3, "-o", tmp_path / "g.toml"
    assert run(*command)[0] == run("check", tmp_path / "g.toml")[0] == 0
    assert len(load_pack(tmp_path / "g.toml").levels) == 3
    assert run(*command[:-2])[1] == (tmp_path / "g.toml").read_text()
    assert "exists already" in run(*command)[2]


def test_daily_prints_its_pack_without_a_terminal(run):
    status, out, _ = run("daily", "--date", "2026-12-20")
    assert status == 0 and 'name = "Daily 2026-12-20"' in out


def test_a_share_code_stands_for_a_pack(run):
    code = run("share", OLD, "--level", 1)[1].strip()
    assert Board.parse(run("apply", code, "RULD")[1]) == load_pack(OLD).levels[0].goal


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "needs a terminal"),
        (["starter"], "needs a terminal"),
        (["edit"], "needs a terminal"),
        (["chekc", "starter"], 'Did you mean "check"'),
        (["check", "startr"], 'Did you mean "starter"'),
        (["check", "starter", "--level", "0"], "12 levels"),
        (["play", "starter", "--level", "One psuh"], 'Did you mean "One push"'),
        (["apply", "starter", "L"], "--level"),
        (["apply", "starter", "--level", "1", "X"], "not a push"),
        (["solve", "starter", "--time", "nan"], "seconds"),
        (["snapshot", "starter", "--level", "1", "--size", "0x0"], "size"),
        (["snapshot", "starter", "--level", "1", "-o", "."], "cannot be written"),
        (["snapshot", "starter", "--level", "1", "-o", "mine.toml"], "overwrite a pack"),
        (["solve", "starter", "3"], "--level 3"),
        (["check", KNOWN.with_suffix("")], 'known-answers.toml"?'),
        (["generate", "--size", "99x99"], "from 2 to 10"),
        (["daily", "--date", "tomorrow"], "YYYY-MM-DD"),
    ],
)
def test_bad_input_is_status_2_with_a_message(run, arguments, words):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("command", [["check"], ["solve"], ["explain"], ["apply", ""], ["check", "--level", "\x1b"]])
def test_a_packs_escapes_never_reach_the_terminal(run, tmp_path, command):
    (tmp_path / "p.toml").write_text(
        'title = "\\u001b[2J"\n[[level]]\nname = "\\u001b]0;x\\u0007"\n'
        'start = "\\u001b..\\nBCD"\ngoal = "B..\\n\\u001bCD"'
    )
    _, out, err = run(command[0], tmp_path / "p.toml", *command[1:])
    assert "␛" in out + err and not set(out + err) & set("\x1b\x07")


def test_output_to_a_closed_pipe_ends_quietly():
    command = [sys.executable, "-m", "linepush_tui", "explain", OLD]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@pytest.mark.parametrize(
    ("goal", "line", "status", "problems"),
    [
        ("B..\\nACD", "", 1, 0),
        ("B..\\nACD", "expect = 'unsolvable'", 0, 0),
        ("B..\\nACD", "expect = 'unsolvable'\nsolution = 'R'", 1, 1),
        ("B..\\nACD", "expect = 'solvable'", 1, 1),
        ("B..\\nCAD", "expect = 'unsolvable'", 1, 1),
        ("B..\\nCAD", "expect = 'solvable'", 0, 0),
    ],
)
def test_check_holds_a_level_to_what_it_expects(run, tmp_path, goal, line, status, problems):
    (tmp_path / "p.toml").write_text(f'[[level]]\nstart = "A..\\nBCD"\ngoal = "{goal}"\n{line}', "utf-8")
    result = run("check", tmp_path / "p.toml", "--strict", "--json")
    assert (result[0], len(json.loads(result[1])[0]["problems"])) == (status, problems)


def test_only_a_strict_check_fails_on_a_warning(run, pack):
    path = pack("guide = true")
    assert run("check", path)[0] == 0
    status, _, err = run("check", path, "--strict")
    assert status == 1 and "no solution" in err and "1 warning" in err


@pytest.mark.parametrize(
    ("extra", "status"),
    [("par_turns = 1", 0), ("par_turns = 0", 1), ("rings = true\npar = 0", 1), ("par_turns = false", 0)],
)
def test_check_fails_a_par_below_the_fewest_turns(run, pack, extra, status):
    result = run("check", pack(extra))
    assert result[0] == status and ("takes at least 1 turn." in result[1]) == bool(status)


def test_the_shipped_packs_pass_a_strict_check(run):
    status, out, err = run("check", SHIPPED, "--strict")
    assert (status, err) == (0, ""), out


def test_share_says_what_the_code_leaves_out(run, pack):
    status, out, err = run("share", pack("note = 'Hi'\nguide = true\nsolution = 'RULD'"))
    assert status == 0 and load_pack(out.strip()).levels[0].par == 4
    assert "leaves out the note, the guide and the solution." in err
    assert run("share", pack(""))[2] == ""


def test_share_prints_no_code_that_would_not_open(run, pack):
    status, out, err = run("share", pack(f"name = '{'n' * 2_200_000}'"))
    assert (status, out) == (2, "") and "has no share code" in err


def test_solve_writes_into_each_pack_of_a_folder(run, pack, tmp_path):
    pack("guide = true # show it")
    (tmp_path / "q.toml").write_text('[[level]]\nrings = true\nstart = "A..\\nBCE"\ngoal = "B..\\nCAE"\n', "utf-8")
    assert run("check", tmp_path, "--strict")[0] == 1
    assert run("solve", tmp_path, "--write", "--level", 2)[2].count("changed 1 level") == 1
    assert load_pack(tmp_path).levels[0].solution is None
    status, out, err = run("solve", tmp_path, "--write", "--json")
    assert (status, len(json.loads(out))) == (0, 2) and "q.toml: nothing to change" in err
    pushes, rings = load_pack(tmp_path).levels
    assert (pushes.par, pushes.shortest, rings.par, rings.moves) == (4, True, 1, "RULD")
    assert "guide = true # show it" in (tmp_path / "p.toml").read_text("utf-8")
    assert run("check", tmp_path, "--strict")[0] == 0


def test_solve_refuses_to_write_before_it_searches(run):
    status, out, err = run("solve", "starter", "--write")
    assert (status, out) == (2, "") and "shipped packs stay as they are" in err


def test_a_write_that_fails_keeps_the_pack_and_prints_the_solution(run, pack, monkeypatch):
    def full_disk(file):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = pack("")
    before = path.read_bytes()
    monkeypatch.setattr("os.fsync", full_disk)
    status, out, err = run("solve", path, "--write")
    assert (status, path.read_bytes()) == (2, before) and "RULD" in out and "No space left" in err
