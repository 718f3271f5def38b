"""Writing what the solver found into a pack."""

from dataclasses import replace

import pytest

from linepush_tui import Level, LinepushError, load_pack
from linepush_tui.packs import share
from linepush_tui.packs.writing.solutions import Solved, improved, writable_file, write_solutions
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"))
TEXT = '# Top\n[[level]] # header\nstart = "A..\\nBCD" # start\ngoal = "B..\\nCAD"\npar = 9 # a guess\n\n# End\n'
PROVEN = Solved("RULD", fewest_pushes=True)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "p.toml").write_bytes(TEXT.encode())
    return tmp_path / "p.toml"


def test_only_the_solution_the_par_and_the_proof_change(path):
    assert write_solutions(path, {LEVEL.key: PROVEN}) == 1
    (level,) = load_pack(path).levels
    written = f'par = 4 # a guess\nsolution = "RULD"\nproof = "{level.proof}"\n'
    assert level.shortest and path.read_text("utf-8") == TEXT.replace("par = 9 # a guess\n", written)
    stamp = path.stat().st_mtime_ns
    assert write_solutions(path, {LEVEL.key: PROVEN}) == 0 and path.stat().st_mtime_ns == stamp


def test_a_puzzle_that_was_changed_during_the_search_is_left_alone(path):
    path.write_text(edited := TEXT.replace("CAD", "DAC"), "utf-8")
    assert write_solutions(path, {LEVEL.key: PROVEN}) == 0 and path.read_text("utf-8") == edited


@pytest.mark.parametrize(
    ("stored", "solved", "expected"),
    [
        ({"solution": "r u l d"}, PROVEN, {"solution": "r u l d", "par": 4, "shortest": True}),
        ({"solution": "RLRULD"}, Solved("RULD"), {"solution": "RULD", "par": 4, "shortest": False}),
        ({"solution": "R"}, Solved("RLRULD"), {"solution": "RLRULD", "par": 6}),
        ({"par": 5}, Solved("RLRULD"), {"par": 5}),
        ({"par": 3}, PROVEN, {"par": 4}),
        ({}, Solved("RULD", turns=1, fewest_turns=True), {"par": 4, "par_turns": 1, "shortest": False}),
        ({"pushes_only": True}, Solved("RULD", turns=1), {"par_turns": None}),
        ({"rings": True}, Solved("RULD", turns=1), {"par": 1, "par_turns": None}),
        ({"rings": True, "par": 3}, Solved("RULD", turns=1, fewest_turns=True), {"par": 3}),
        ({"rings": True, "par": 0}, Solved("RULD", turns=1, fewest_turns=True), {"par": 1}),
        ({"rings": True, "par": 3, "par_turns": 3}, Solved("RULD", turns=1), {"par": 1, "par_turns": 1}),
    ],
)
def test_what_is_kept_and_what_is_replaced(stored, solved, expected):
    level = improved(replace(LEVEL, **stored), solved)
    assert {key: getattr(level, key) for key in expected} == expected


def test_a_worse_result_leaves_a_proof_standing():
    proven = improved(LEVEL, PROVEN)
    assert improved(proven, Solved("RLRULD")) == improved(proven, Solved("RULD")) == proven


def test_what_cannot_be_written_is_refused_with_the_reason(path):
    code = share.encode(LEVEL)
    path.with_name("code.txt").write_text(code, "utf-8")
    path.with_name("legacy.toml").write_text("# Café\n" + TEXT, "cp1252")
    path.chmod(0o444)
    for source, words in [
        ("starter", "shipped packs"),
        (code, "share code"),
        (path.with_name("code.txt"), "share code"),
        (path.with_name("legacy.toml"), "Save it as UTF-8"),
        (path, "read-only"),
    ]:
        with pytest.raises(LinepushError, match=words):
            writable_file(load_pack(source))
