"""Pictures in the editor: packs of goals, tearing, and what is pasted or dropped."""

from contextlib import suppress
from random import Random

import pytest

from linepush_tui import Board, LinepushError, load_pack
from linepush_tui.game.editing.details import Detail, detail_text, set_detail
from linepush_tui.game.editing.level_editing import LevelEditing
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.editing.pack_tearing import PackTearing
from linepush_tui.game.editing.pasting import pasted
from linepush_tui.game.world import World
from linepush_tui.packs.pictures.typed import read_grid
from tests.images import COLORS, FOX, saved, sprite
from tests.naive import board
from tests.workers import HeldWorker

ACORN = board("..G../.NNN./NNNNN/.OOO./..O..")
GOALS = f"""\
[colors]
N = "brown"  # bark

[[level]]
name = "Acorn"
note = "Its start is to come."
goal = '''
{ACORN}
'''

[[level]]
goal = '''
{FOX}
'''

[[level]]
box = "2 x 2"
"""


@pytest.fixture
def goals(path):
    path.write_text(GOALS)
    return path


def opened(path, index=0):
    pack = PackDraft.open(str(path))
    editing = LevelEditing(pack, index, World(chance=Random(1)))
    editing.resume()
    return pack, editing


def test_a_pack_of_goals_opens_and_is_saved_as_one_that_can_be_played(goals):
    pack, editing = opened(goals)
    assert [draft.lacks_start for draft in pack.contents.levels] == [True] * 3 and not pack.warnings
    editing.tear()
    pack.close()
    pack = PackDraft.open(str(goals))
    pack.restore(pack.left_work[0])
    pack.save()
    acorn, fox, box = load_pack(goals).levels
    assert (acorn.goal, acorn.par, acorn.shortest, fox.start, box.start) == (ACORN, 5, True, FOX, board("##/##"))
    assert "# bark" in goals.read_text() and '"2 x 2"' in goals.read_text()


def test_each_tear_gives_another_start_with_its_measures_and_is_one_step_of_undo(goals):
    _, editing = opened(goals, 1)
    editing.find_start(3, "torn")
    first = editing.level
    editing.tear()
    assert editing.level.start != first.start and (editing.level.goal, editing.level.par) == (FOX, 3)
    assert editing.assessment.judgement.measures.par == 3
    editing.undo()
    assert editing.level == first
    with pytest.raises(LinepushError, match="box is no picture"):
        opened(goals, 2)[1].tear()


def test_the_list_tears_each_goal_that_has_no_start(goals):
    pack = PackDraft.open(str(goals))
    tearing = PackTearing(pack, World(), lambda words: None)
    tearing.tear_waiting()
    assert [pack.level(index).par for index in range(3)] == [5, 5, None] and not tearing.waiting


def test_a_tear_finds_its_level_after_a_move_and_a_cancel_keeps_it(goals):
    pack, worker = PackDraft.open(str(goals)), HeldWorker()
    tearing = PackTearing(pack, World(solver=worker), lambda words: None)
    tearing.tear_waiting()
    pack.move(0, 1)
    worker.finish()
    assert tearing.job.cancel()
    assert [(pack.level(index).goal, pack.level(index).par) for index in (0, 1)] == [(FOX, None), (ACORN, 5)]


@pytest.mark.parametrize("typed", ["{}", "'{}' ", '"{}"\n', "file:///{address}"])
def test_a_dropped_image_becomes_the_level_in_its_own_colours(path, typed):
    pack, editing = opened(path, 1)
    saved(sprite(), image := path.with_name("red fox.png"))
    editing.paste(typed.format(image, address=image.as_posix().lstrip("/")))
    editing.set_color("black")
    pack.save()
    first, fox = load_pack(path).levels
    assert (fox.name, fox.goal, fox.par, fox.picture) == ("Red fox", FOX, 5, True)
    assert (fox.colors, first.colors) == (COLORS | {"A": "#000000"}, {"A": "#008080"})


@pytest.mark.parametrize(("data", "cause"), [(None, "cannot be read"), (b"", "is an empty file")])
def test_an_image_that_is_missing_or_bad_is_not_taken_for_a_row_of_letters(path, data, cause):
    pack, editing = opened(path)
    editing.on_news = (news := []).append
    if data is not None:
        path.with_name("fox.png").write_bytes(data)
    editing.paste(str(path.with_name("fox.png")))
    assert cause in "".join(news) and not pack.unsaved


def test_a_folder_dropped_on_a_new_pack_takes_the_place_of_its_sample(tmp_path):
    (folder := tmp_path / "art").mkdir()
    for name in ("b.png", "a.gif"):
        saved(sprite(), folder / name)
    pack, chosen = PackDraft.open(str(tmp_path / "new.toml")), []
    tearing = PackTearing(pack, World(), lambda words: None)
    tearing.paste(str(folder), 0, chosen.append)
    tearing.paste(str(folder / "b.png"), 0, chosen.append)
    assert [(draft.level.name, draft.level.par) for draft in pack.contents.levels] == [("A", 5), ("B", 5), ("B", 5)]
    assert chosen == [0, 1]
    with pytest.raises(LinepushError, match="open a level first"):
        tearing.paste("AB\nCD", 0, chosen.append)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("⬜🟪⬜\n🟪⬜🟪\n⬜🟩⬜\n", ".🟪./🟪⬜🟪/.🟩."),
        ('    " X ",\n    "XOX",\n', ".X./XOX"),
        ("rows = ['.X.', 'XOX']", ".X./XOX"),
        ('/* XPM */\nchar *a[] = {\n"3 2 3 1",\n"  c None",\n"X c red",\n"O c #00f",\n" X ",\n"XOX"};', ".X./XOX"),
    ],
)
def test_a_grid_pasted_on_a_new_level_is_its_goal_too_and_the_brush_offers_its_labels(tmp_path, text, meant):
    _, editing = opened(tmp_path / "new.toml")
    editing.on_news = (news := []).append
    editing.paste(text)
    assert (editing.level.start, editing.level.goal, "".join(news)) == (board(meant), board(meant), "")
    assert editing.level.colors == ({"X": "#ff0000", "O": "#0000ff"} if "XPM" in text else {})
    assert editing.brush in editing.level.labels


def test_the_brush_offers_the_labels_of_a_pasted_goal(path):
    _, editing = opened(path)
    editing.switch()
    editing.paste("xy\nz.")
    offered = set()
    for _ in range(12):
        editing.change_brush(1)
        offered.add(editing.brush)
    assert offered >= {*"xyzABCD"}


@pytest.mark.parametrize(("detail", "text"), [(Detail.PICTURE, "no"), (Detail.LETTERS, "yes")])
def test_an_author_may_overrule_what_a_level_looks_like(goals, detail, text):
    pack = PackDraft.open(str(goals))
    assert detail_text(pack, 1, Detail.PICTURE) == "yes"
    set_detail(pack, 1, detail, text)
    pack.save()
    assert not load_pack(goals).levels[1].is_picture


def test_any_text_is_a_grid_or_is_refused(path):
    chance, draft = Random(1), opened(path)[1].draft
    parts = [*"\"\"'',,;\t\n\n\r .AB⬜🟥[{#\0", "```\n", "goal=", '"2 2 1 1",', '"A c red",', '"A c None"']
    for _ in range(3000):
        text = "".join(chance.choices(parts, k=chance.randint(1, 9)))
        with suppress(LinepushError):
            assert Board.from_rows(read_grid(text).rows).tokens
        with suppress(LinepushError):
            assert not pasted(draft, 0, text)[0].problem
