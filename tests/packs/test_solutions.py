"""Writing what the solver found into a pack."""

import pytest

from linepush_tui import Level, LinepushError, load_pack
from linepush_tui.packs import share
from linepush_tui.packs.writing.solutions import writable_file, write_solutions
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"))
TEXT = '# Top\n[[level]] # header\nstart = "A..\\nBCD" # start\ngoal = "B..\\nCAD"\npar = 9 # a guess\n\n# End\n'
GUESSED = Level(LEVEL.start, LEVEL.goal, par=9)
PROVEN = {GUESSED: GUESSED.solved_by("RULD", shortest=True)}


@pytest.fixture
def path(tmp_path):
    (tmp_path / "p.toml").write_bytes(TEXT.encode())
    return tmp_path / "p.toml"


def test_only_the_solution_the_par_and_the_proof_change(path):
    assert write_solutions(path, PROVEN) == 1
    (level,) = load_pack(path).levels
    written = f'par = 4 # a guess\nsolution = "RULD"\nproof = "{level.proof}"\n'
    assert level.shortest and path.read_text("utf-8") == TEXT.replace("par = 9 # a guess\n", written)
    stamp = path.stat().st_mtime_ns
    assert write_solutions(path, PROVEN) == 0 and path.stat().st_mtime_ns == stamp


def test_a_puzzle_that_was_changed_during_the_search_is_left_alone(path):
    path.write_text(edited := TEXT.replace("CAD", "DAC"), "utf-8")
    assert write_solutions(path, PROVEN) == 0 and path.read_text("utf-8") == edited


def test_a_par_that_was_typed_during_the_search_stays_and_a_note_is_no_obstacle(path):
    path.write_text(TEXT.replace("par = 9", "par = 5"), "utf-8")
    assert write_solutions(path, PROVEN) == 0
    path.write_text(TEXT.replace("par = 9", "note = 'New'\npar = 9"), "utf-8")
    assert write_solutions(path, PROVEN) == 1 and load_pack(path).levels[0].note == "New"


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
