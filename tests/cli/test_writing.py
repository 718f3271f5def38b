"""solve --write, and the commands that an author runs beside it."""

import pytest

from linepush_tui import load_pack
from linepush_tui.cli import main, solve
from linepush_tui.theory.rings import turns_in

FRUIT = '[[level]]\nstart = ".A.\\nLGA\\n.LG"\ngoal = "A..\\nLG.\\nALG"\n'
SMALL = '[[level]]\nstart = "A..\\nBCD"\ngoal = "B..\\nCAD"\n'
WEEDS = '[[level]]\nexpect = "unsolvable"\nstart = "T..\\nLY.\\nSPB"\ngoal = "L..\\nTY.\\nSPB"\n'


@pytest.fixture
def pack(tmp_path):
    def write(text, name="p.toml"):
        (tmp_path / name).write_text(text, "utf-8")
        return str(tmp_path / name)

    return write


@pytest.mark.parametrize("options", [[], ["--method"], ["--turns"]])
def test_on_a_ring_level_shorter_means_fewer_turns(pack, options):
    path = pack(FRUIT + 'rings = true\nsolution = "DLRRLURDLLRULDRRULDL"\npar = 3\n')
    assert main(["solve", path, "--write", *options]) == 0
    (level,) = load_pack(path).levels
    assert turns_in(level.start, level.goal, level.moves) <= level.par == 3


def test_one_puzzle_twice_gets_the_par_of_each_kind(pack, tmp_path):
    paths = [pack(SMALL, "a.toml"), pack(SMALL + "rings = true", "b.toml"), pack(SMALL + "par_turns = false", "c.toml")]
    assert main(["solve", str(tmp_path), "--write"]) == 0
    assert [load_pack(path).levels[0].pars for path in paths] == [(4, 1), (None, 1), (4, None)]


@pytest.mark.parametrize("option", ["--method", "--turns"])
def test_the_par_in_pushes_does_not_depend_on_how_the_solution_is_printed(pack, option):
    text = '[[level]]\nstart = "3..\\n56.\\n241"\ngoal = "1..\\n23.\\n456"\n'
    plain, other = pack(text, "a.toml"), pack(text, "b.toml")
    assert main(["solve", plain, "--write"]) == main(["solve", other, "--write", option]) == 0
    (first,), (second,) = load_pack(plain).levels, load_pack(other).levels
    assert first.pars == second.pars and second.shortest


@pytest.mark.parametrize("command", ["solve --write", "solve", "solve --method", "solve --turns", "explain", "check"])
def test_an_expected_verdict_is_a_success(pack, command):
    assert main([*command.split(), pack(WEEDS)]) == 0
    assert main([*command.split(), pack(WEEDS.replace('"unsolvable"', '"solvable"'))]) == 1


@pytest.mark.parametrize("goal", ['goal = "TT..\\nLLL.\\nSSSS"', 'box = "3x2"'])
def test_starts_are_found_for_a_goal_alone(pack, tmp_path, capsys, goal):
    path, made = pack(f"[[level]]\n{goal}"), str(tmp_path / "made.toml")
    assert main(["generate", "--like", path, "--pushes", "4", "-o", made]) == 0
    assert capsys.readouterr().err == "" and len(load_pack(made).levels[0].moves) == 4
    assert main(["check", "--strict", made]) == 0 and main(["check", path]) == 2


def test_ctrl_c_keeps_the_levels_that_are_finished_and_says_so(pack, monkeypatch, capsys):
    path, search = pack(SMALL + FRUIT), solve.solve

    def interrupted_at_the_second(start, goal, **options):
        if "L" in start.labels:
            raise KeyboardInterrupt
        return search(start, goal, **options)

    monkeypatch.setattr(solve, "solve", interrupted_at_the_second)
    assert main(["solve", path, "--write"]) == 130
    assert [level.solution for level in load_pack(path).levels] == ["RULD", None]
    said = capsys.readouterr().err
    assert "stopped after 1 of 2 levels" in said and "changed 1 level" in said
