import json

from linepush_tui import load_pack, solve_by_method
from linepush_tui.cli import main
from tests import naive
from tests.solver.rings.slow_search import turn_distances


def test_a_scramble_is_solved_in_steps_for_a_reader_and_as_json(tmp_path, capsys):
    pack = str(tmp_path / "scramble.toml")
    assert main(["generate", "--kind", "scramble", "--seed", "1", "-o", pack]) == 0
    (level,) = load_pack(pack).levels
    assert main(["solve", pack, "--method", "--json"]) == 0
    (answer,) = json.loads(capsys.readouterr().out)
    steps = answer["steps"]
    assert naive.play(level.start, answer["moves"]) == level.goal and not answer["optimal"]
    assert answer["moves"] == "".join(turn["moves"] for step in steps for turn in step["turns"])
    assert steps[0]["placed"][0] == [0, 0] and len(steps[-1]["placed"]) == 10
    assert main(["solve", pack, "--method"]) == 0
    text = capsys.readouterr().out
    assert f"{level.par} turns" in text and all(step["text"] in text and step["why"] in text for step in steps)


def test_without_a_solution_the_steps_are_null(tmp_path, capsys):
    pack = tmp_path / "odd.toml"
    pack.write_text("[[level]]\nstart = '''\nB..\nACD\n'''\ngoal = '''\nA..\nBCD\n'''\n")
    assert main(["solve", str(pack), "--method", "--json"]) == 1
    (answer,) = json.loads(capsys.readouterr().out)
    assert (answer["verdict"], answer["steps"], answer["moves"]) == ("unsolvable", None, None)


def test_write_stores_each_levels_own_kind_of_par(tmp_path):
    start, goal = "3..\\n56.\\n241", "1..\\n23.\\n456"
    levels = [(start, goal, ""), (goal, start, "rings = true"), ("2.\\n31", "1.\\n23", "par_turns = false")]
    levels.append(("A..\\n.B.\\n..C", "B.\\nCA", ""))
    text = "".join(f'[[level]]\nstart = "{start}"\ngoal = "{goal}"\n{more}\n' for start, goal, more in levels)
    for options in ([], ["--turns"]):
        pack = tmp_path / "pack.toml"
        pack.write_text(text, "utf-8")
        assert main(["solve", str(pack), "--write", *options]) == 0
        pushed, turned, pushes_only, scattered = load_pack(pack).levels
        fewest = turn_distances(pushed.goal)[pushed.start]
        assert pushed.par == len(pushed.moves) and pushed.par_turns == fewest and pushed.shortest
        assert turned.par == (fewest if options else solve_by_method(turned.start, turned.goal).turns)
        assert turned.par_turns is pushes_only.par_turns is scattered.par_turns is None
        assert main(["check", str(pack)]) == 0
