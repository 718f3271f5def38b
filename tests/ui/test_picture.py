"""A board as one picture: the goal, a win, a thumbnail and a gallery."""

from itertools import combinations

import pytest
from textual.geometry import Size

from linepush_tui import Level, load_pack
from linepush_tui.ui.drawing.layout import hang
from linepush_tui.ui.drawing.palette import Palette
from linepush_tui.ui.drawing.picture import picture
from linepush_tui.ui.drawing.scene import goal_scene
from linepush_tui.ui.drawing.theme import Look
from tests.naive import board

FLAG = Level(board("RB./.BY/Y.."), board("RB./.BY/Y.."))
TORN = [level for name in ("torn", "torn-2", "torn-3") for level in load_pack(name).levels]


def pixels_of(palette):
    return tuple(tuple(None if label == "." else palette.swatch(label) for label in row) for row in FLAG.start.rows())


@pytest.mark.parametrize("scale", range(1, 7))
def test_each_cell_is_a_square_of_its_colour(scale):
    palette, background = Palette(FLAG, Look()), Look().ink.background
    halves = []
    for row in picture(pixels_of(palette), scale, Look()):
        halves += [[pen[0] if text in solid else pen[1] for text, pen in row] for solid in ("█▀", "█▄")]
    faces = [[background if label == "." else palette.swatch(label).face for label in row] for row in FLAG.start.rows()]
    assert halves[: 3 * scale] == [[faces[y // scale][x // scale] for x in range(3 * scale)] for y in range(3 * scale)]


@pytest.mark.parametrize(
    ("look", "lines"),
    [(Look(0), ["▓▓██  ", "  ██░░", "░░    "]), (Look(0, ascii=True), ["oo##  ", "  ##..", "..    "])],
)
def test_without_colour_each_label_has_a_texture(look, lines):
    rows = picture(pixels_of(Palette(FLAG, look)), 2, look)
    assert ["".join(text for text, _ in row) for row in rows] == lines


@pytest.mark.parametrize(("count", "size"), [(1, Size(80, 19)), (10, Size(80, 19)), (30, Size(120, 31))])
def test_a_gallery_shows_every_picture_whole_and_apart(count, size):
    scenes = [goal_scene(level, Palette(level, Look())) for level in TORN[:count]]
    boxes = [place.box(scene) for scene, place in zip(scenes, hang(scenes, size, Look()), strict=True)]
    assert all(size.region.contains_region(box) for box in boxes)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


async def test_a_win_stands_large_and_alone_until_it_is_undone(game):
    async with game(Level(board("R.B/YY."), board("RB/YY"))) as player:
        text = await player.press("left")
        assert "Goal" not in text and [line.strip() for line in text.split("\n") if "█" in line] == ["█" * 24] * 12
        assert "Goal" in await player.press("u")


async def test_a_torn_picture_has_large_tokens_at_80x24(game):
    for level in TORN[::3]:
        async with game(Level(level.start, level.goal, colors=level.colors)) as player:
            assert player.screen.stage.placements()[0].cell_width >= 5, level.name
