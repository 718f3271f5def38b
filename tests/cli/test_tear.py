import json
import signal

import pytest
from PIL import Image

from linepush_tui import load_pack
from linepush_tui.cli import tear as command
from tests.tears import measured

TREE = "..G..\n.GGR.\nGYGGG\n..N..\n"


@pytest.fixture(autouse=True)
def pictures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tree.txt").write_text(TREE)
    (tmp_path / "dot.toml").write_text("[[level]]\nname = 'Dot'\ngoal = 'R'\n")
    (tmp_path / "art").mkdir()
    for name, color, angle in ("red_kite", "#e02020", 0), ("blue_kite", "#2050e0", 180):
        image = Image.new("RGBA", (5, 4))
        for y, row in enumerate(TREE.split()):
            for x, letter in enumerate(row):
                if letter != ".":
                    image.paste(color if letter == "G" else "#ffe040", (x, y, x + 1, y + 1))
        image.rotate(angle).save(tmp_path / "art" / f"{name}.png")


def names(file):
    return [level.name for level in load_pack(file).levels]


def test_each_picture_becomes_a_sound_level_in_order(run):
    assert run("tear", "tree.txt", "art", "--pushes", 3, "--seed", 1, "-o", "gift.toml") == (0, "", "")
    levels = load_pack("gift.toml").levels
    assert names("gift.toml") == ["Tree", "Blue kite", "Red kite"]
    assert all(level.shortest and level.is_picture and measured(level).par == 3 for level in levels)
    assert "#2050e0" in levels[1].colors.values()
    assert "#e02020" in levels[2].colors.values()
    assert run("check", "--strict", "gift.toml")[::2] == (0, "")


def test_the_pack_names_the_seed_that_makes_it_again(run):
    _, text, _ = run("tear", "tree.txt", "--pushes", 3)
    seed = text.split("with the seed ")[1].split('."')[0]
    assert run("tear", "tree.txt", "--pushes", 3, "--seed", seed)[1] == text


def test_a_pack_needs_only_goals_and_explain_measures_the_tear(run, tmp_path):
    (tmp_path / "goals.toml").write_text(f"[[level]]\nname = 'Fir'\ngoal = '''\n{TREE}'''\n")
    assert run("tear", "goals.toml", "--seed", 1, "-o", "out.toml")[0] == 0
    (report,) = json.loads(run("explain", "out.toml", "--json")[1])
    found = [report[field] for field in ("shortest", "excess", "stretches", "luck", "wholeness")]
    assert found == pytest.approx(list(measured(load_pack("out.toml").level("Fir"))))
    assert found[0] == 5


@pytest.mark.parametrize(
    ("source", "status", "words"), [("dot.toml", 1, '"Dot": No start'), ("lost.png", 2, "lost.png")]
)
def test_a_picture_that_fails_is_named_and_the_others_are_written(run, tmp_path, source, status, words):
    ended, _, errors = run("tear", source, "tree.txt", "--pushes", 2, "-o", "out.toml")
    assert (ended, names("out.toml")) == (status, ["Tree"])
    assert words in errors
    assert run("tear", source, "-o", "none.toml")[0] == status
    assert not (tmp_path / "none.toml").exists()


def test_ctrl_c_keeps_those_that_are_done(run, monkeypatch):
    def stop_or_tear(picture, *arguments, tear=command.tear, **options):
        if picture.name == "Red kite":
            signal.raise_signal(signal.SIGINT)
        return tear(picture, *arguments, **options)

    monkeypatch.setattr(command, "tear", stop_or_tear)
    status, _, errors = run("tear", "art", "tree.txt", "--pushes", 2, "-o", "out.toml")
    assert (status, names("out.toml")) == (130, ["Blue kite"])
    assert "wrote 1 of 3 pictures" in errors


def test_a_file_is_replaced_only_by_force_and_a_picture_never(run, tmp_path):
    (tmp_path / "out.toml").write_text("mine")
    assert run("tear", "tree.txt", "-o", "out.toml")[0] == 2
    assert (tmp_path / "out.toml").read_text() == "mine"
    assert run("tear", "tree.txt", "--pushes", 1, "-o", "out.toml", "--force")[0] == 0
    assert run("tear", "tree.txt", "-o", "tree.txt", "--force")[0] == 2
    assert (tmp_path / "tree.txt").read_text() == TREE


@pytest.mark.parametrize("option", [("--pushes", 0), ("--pushes", 9), ("--size", 1), ("--colors", 0)])
def test_a_bad_number_is_said_once(run, option):
    status, text, errors = run("tear", "art", "tree.txt", *option)
    assert (status, text, errors.count(" from ")) == (2, "", 1)
