"""explain's figures, and generate --like."""

import json

import pytest

from linepush_tui import load_pack
from linepush_tui.cli import main
from tests import naive


def test_explain_gives_the_figures_as_text_and_as_json(capsys):
    level = load_pack("starter").level(7)
    pushes, ways = naive.shortest_ways(level.start, level.goal)
    assert main(["explain", "starter", "-l", "7", "--json"]) == 0
    (entry,) = json.loads(capsys.readouterr().out)
    figures = [entry[key] for key in ("shortest", "shortest_count", "fewest_turns", "lookahead")]
    assert figures == [pushes, str(ways), 1, None]
    main(["explain", "starter", "-l", "7"])
    assert f"Shortest: {pushes} pushes, in {ways} way" in capsys.readouterr().out


def test_explain_goes_through_a_loss_push_by_push(tmp_path, capsys):
    (pack := tmp_path / "lost.toml").write_text("[[level]]\nstart = '''\n..##\n##..\n..##'''\nbox = '3x2'\n", "utf-8")
    assert main(["explain", str(pack)]) == 1
    text = capsys.readouterr().out
    assert "Lookahead: 1. The loss shows within 1 push." in text and "\n     L would " in text


def test_generate_like_writes_a_pack_that_passes_check(tmp_path, capsys):
    path = str(tmp_path / "like.toml")
    command = ["generate", "--like", "colours", "-l", "5", "--pushes", "6", "--seed", "1", "--count", "3"]
    assert main([*command, "--kind", "scattered", "-o", path]) == main(["check", path]) == 0
    goal = load_pack("colours").level(5).goal
    assert [(level.goal, level.par) for level in load_pack(path).levels] == [(goal, 6)] * 3


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("--like starter -l 1 --pushes 99", 1, "the furthest is"),
        ("--like starter --pushes 3", 2, "Choose one with --level"),
        ("--like starter -l 1", 2, "needs --pushes"),
        ("--like starter -l 1 --pushes 0", 2, "Ask for 1 to"),
        ("--like starter -l 1 --pushes 3 --size 4x4", 2, "--size does not go with --like"),
        ("--like starter -l 1 --pushes 3 --kind scramble", 2, "compact or scattered"),
        ("--pushes 3", 2, "goes with --like"),
        ("--kind compact", 2, "goes with --like"),
    ],
)
def test_generate_like_says_what_is_wrong_and_writes_no_pack(words, status, message, capsys):
    assert main(["generate", *words.split()]) == status
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out
