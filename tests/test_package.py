"""The package as others meet it: the wheel, the public API and the examples in the docs."""

import doctest
import os
import re
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

import linepush_tui
from linepush_tui.packs.writing.document import pack_text

ROOT = Path(__file__).parent.parent


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, encoding="utf-8", errors="replace", check=True, **options
    ).stdout


@pytest.mark.slow
def test_the_wheel_finds_its_packs_and_stylesheet_outside_the_checkout(tmp_path):
    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        assert any(name.endswith("licenses/LICENSE") for name in wheel.namelist())
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    found = python("-c", "import linepush_tui; print(linepush_tui.load_pack('starter').path)", **options)
    assert Path(found.strip()).is_relative_to(tmp_path.resolve())
    assert "One push" in python("-m", "linepush_tui", "snapshot", "starter", "--level", "1", **options)
    assert len(list((tmp_path / "site/linepush_tui/puzzles/days").glob("*.toml"))) == 13


def test_the_library_does_not_load_textual():
    script = (
        "import sys, linepush_tui as lp; level = lp.load_pack('starter').level(1)\n"
        "print(lp.solve(level.start, level.goal).moves, {'textual', 'rich'} & set(sys.modules))"
    )
    assert python("-c", script) == "L set()\n"


def test_every_public_name_exists_and_is_documented():
    page = (ROOT / "docs/library.md").read_text("utf-8")
    assert all(getattr(linepush_tui, name) and f"`{name}" in page for name in linepush_tui.__all__)


@pytest.fixture
def authors_folder(tmp_path, monkeypatch):
    (tmp_path / "my-pack.toml").write_text(blocks("docs/packs.md", "toml")[0], "utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_library_examples_give_what_they_show(authors_folder):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("docs/library.md", "pycon")), {}, "library", "", 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted > 5 and not result.failed


@pytest.mark.slow
@pytest.mark.parametrize("shipped", [None, "rings", "possible", "torn"])
def test_the_authors_ci_example_records_and_then_passes_on_any_pack(authors_folder, monkeypatch, shipped):
    monkeypatch.delenv("PYTEST_XDIST_WORKER", raising=False)
    # The author has installed only syrupy, and our other plugins take long to load.
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setenv("PYTEST_PLUGINS", "syrupy")
    path = authors_folder / "my-pack.toml"
    if shipped:
        pack = linepush_tui.load_pack(shipped)
        path.write_text(pack_text(replace(pack, levels=pack.levels[:3])), "utf-8")
    with path.open("a", encoding="utf-8") as file:
        file.write('\n[[level]]\nname = "No way"\nstart = "AB"\ngoal = "BA"\nexpect = "unsolvable"\n')
    levels = linepush_tui.load_pack(path).levels
    (authors_folder / "test_pack.py").write_text(blocks("docs/library.md", "python")[0], "utf-8")
    assert f"{2 * len(levels)} snapshots generated" in python("-m", "pytest", "--snapshot-update")
    assert f"{2 * len(levels) + sum(each.solution is not None for each in levels)} passed" in python("-m", "pytest")
    if not shipped:
        path.write_text(path.read_text("utf-8").replace('"gold"', '"orange"'), "utf-8")
        with pytest.raises(subprocess.CalledProcessError) as failure:
            python("-m", "pytest", "-k", "looks")
        assert "1 failed" in failure.value.stdout


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_every_link_in_the_manual_leads_somewhere(page):
    for path, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.is_file(), path
        if heading:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], heading
