"""A board as one picture: the goal, a win, a thumbnail and a gallery."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from textual.geometry import Offset, Size

from linepush_tui import Board, Level, load_pack, snapshot
from linepush_tui.ui.drawing.layout import arrange, hang
from linepush_tui.ui.drawing.palette import Palette
from linepush_tui.ui.drawing.picture import scales, thumbnail
from linepush_tui.ui.drawing.scene import goal_scene, scene_of
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.internals import drawn_rows
from tests import naive
from tests.naive import board
from tests.ui.test_colours import apart

FLAG = Level(board("RB./.BY/Y.."), board("RB./.BY/Y.."), picture=True)
TORN = [level for name in ("torn", "torn-2", "torn-3") for level in load_pack(name).levels]
ROBOT = load_pack("torn-3").level("Robot")


def torn_square(side, by):
    """A square of two colours, whose last row and column have come away."""
    goal = np.ones((side, side), int)
    goal[::3, ::2] = 2
    start = np.insert(np.insert(goal, [side - 1] * by, 0, axis=0), [side - 1] * by, 0, axis=1)
    return Level(Board(start, ("B", "Y")), Board(goal, ("B", "Y")), picture=True)


def pixels(player):
    """The colour of each half of each character on the stage, and the characters that are no blocks."""
    halves, written = [], {}
    for y, strip in enumerate(drawn_rows(player.app)[slice(*player.screen.stage.region.line_span)]):
        row = [(character, style) for text, style, _ in strip for character in text]
        halves += [[(style.color if c in solid else style.bgcolor).name for c, style in row] for solid in ("█▀", "█▄")]
        written |= {(x, y): character for x, (character, _) in enumerate(row) if character not in " █▀▄"}
    return np.array(halves), written


def cells_shown(player, which, shape):
    """The colour of each cell of the start or the goal, which must be a square of that one colour."""
    place = player.screen.stage.placements()[which]
    scale, (rows, columns) = place.cell_width, shape
    area = pixels(player)[0][2 * place.y + place.low :, place.x :][: rows * scale, : columns * scale]
    squares = area.reshape(rows, scale, columns, scale)
    assert (squares == squares[:, :1, :, :1]).all()
    return squares[:, 0, :, 0]


@pytest.mark.parametrize("scale", range(1, 7))
def test_each_cell_is_a_square_of_its_colour(scale):
    palette, background = Palette(FLAG, Look()), Look().ink.background
    halves = []
    for row in thumbnail(FLAG, Look(), scale):
        halves += [[pen[0] if text in solid else pen[1] for text, pen in row] for solid in ("█▀", "█▄")]
    faces = [[background if label == "." else palette.swatch(label).face for label in row] for row in FLAG.start.rows()]
    assert halves[: 3 * scale] == [[faces[y // scale][x // scale] for x in range(3 * scale)] for y in range(3 * scale)]


@pytest.mark.parametrize(
    ("look", "odd"),
    [
        (Look(), [11, 9, 7, 5, 3, 1]),
        (Look(16), [11, 9, 7, 5, 3, 1]),
        (Look(seams=True), [3, 1]),
        (Look(0), []),
        (Look(0, seams=True), []),
        (Look(ascii=True), []),
    ],
)
def test_an_odd_scale_needs_half_blocks_in_two_colours(look, odd):
    assert scales(look) == sorted([12, 10, 8, 6, 4, 2, *odd], reverse=True)


@pytest.mark.parametrize(
    ("look", "lines"),
    [(Look(0), ["▓▓██  ", "  ██░░", "░░    "]), (Look(0, ascii=True), ["%%##  ", "  ##++", "++    "])],
)
def test_without_colour_each_label_has_a_texture(look, lines):
    assert ["".join(text for text, _ in row) for row in thumbnail(FLAG, look, 2)] == lines


@pytest.mark.parametrize(("side", "by", "scale"), [(5, 2, 4), (10, 2, 3), (10, 4, 3), (16, 2, 2)])
async def test_board_and_goal_are_whole_at_one_scale_with_nothing_written_on_them(game, side, by, scale):
    level = torn_square(side, by)
    async with game(level, look=Look(seams=True)) as player:
        first, second = player.screen.stage.placements()
        assert (first.cell_width, second.cell_width) == (scale, scale)
        assert (2 * (second.y - first.y) + second.low) % scale == 0, "the goal's rows continue the board's"
        for which, whole in enumerate((level.start, level.goal)):
            shown = cells_shown(player, which, whole.grid.shape)
            assert [set(shown[whole.grid == code]) for code in (1, 2)] == [{"#3b93e8"}, {"#fadc34"}]
        assert set(pixels(player)[1].values()) <= set("Goal◀▶▲▼")


@pytest.mark.parametrize("look", [Look(), Look(256), Look(light=True), Look(256, light=True)])
async def test_gaps_can_be_counted_and_black_and_white_stand_out_from_them(game, look):
    level = Level(board("K...W/K..../..KWW"), board("KKW/KWW"), colors={"K": "#000000", "W": "#ffffff"}, picture=True)
    async with game(level, look=look) as player:
        shown = cells_shown(player, 0, (3, 5))
    assert shown[1, 1] != shown[1, 2] and shown[1, 1] == shown[1, 3] == shown[0, 2]
    assert apart("true", shown[0, 0], shown[0, 4]) > 40
    assert min(apart("true", token, gap) for token in shown[0, ::4] for gap in shown[1, 1:3]) >= 10


@pytest.mark.parametrize(
    ("colors", "look", "marked"),
    [
        ({"A": "#e0282e", "B": "#3b93e8"}, Look(), ""),
        ({"A": "#b0702a", "B": "#6a8a2a"}, Look(), "B"),  # alike with deuteranopia
        ({"A": "#ff0000", "B": "#f00a0a"}, Look(256), "B"),
    ],
)
def test_only_the_rarer_of_two_confusable_colours_is_marked(colors, look, marked):
    for grid, expected in ("AAB", marked), ("ABB", marked and "A"):
        palette = Palette(Level(board(grid), board(grid), colors=colors, picture=True), look)
        assert "".join(label for label in "AB" if palette.swatch(label).lettering) == expected


@pytest.mark.parametrize("look", [Look(letters=True), Look(0), Look(16, ascii=True), Look(0, ascii=True)])
async def test_every_token_has_its_letter_where_colour_is_not_trusted(game, look):
    async with game(replace(ROBOT, name="x"), look=look) as player:
        stage = player.text.splitlines()[1:-4]
    assert ["".join(stage).count(label) for label in "RSBYK"] == [2 * str(ROBOT.goal).count(label) for label in "RSBYK"]


@pytest.mark.parametrize(("side", "key", "streak"), [("R", "right", "┈"), ("U", "up", "┊")])
async def test_a_push_leaves_a_streak_in_each_gap_that_it_made(game, side, key, streak):
    before, after = ROBOT.start.mask, naive.play(ROBOT.start, side).mask
    left = before.shape[1] - after.shape[1]
    emptied = before[: after.shape[0], left:] & ~after
    async with game(ROBOT) as player:
        await player.press(key)
        place = player.screen.stage.placements()[0]
        streaks = [at for at, character in pixels(player)[1].items() if character == streak]
        cells = {(2 * (y - place.y) // place.cell_halves, (x - place.x) // place.cell_width - left) for x, y in streaks}
        assert cells and cells == set(zip(*emptied.nonzero(), strict=True))
        for keys in "v", "v u":
            await player.press(keys)
            assert streak not in pixels(player)[1].values()


@pytest.mark.parametrize(("by", "handles"), [(2, 4), (4, 0)])
async def test_a_board_has_a_handle_on_every_side_or_on_none(game, by, handles):
    async with game(torn_square(10, by)) as player:
        assert sum(sign in "◀▶▲▼" for sign in pixels(player)[1].values()) == handles


def test_the_goal_keeps_its_caption_at_every_height():
    level = torn_square(10, 2)
    scenes = [scene_of(level.start, Palette(level, Look())), goal_scene(level, Palette(level, Look()))]
    for height in range(12, 40):
        place = arrange(scenes, Size(160, height), Offset(0, 0), Look())[1]
        assert place.y >= 2 and place.box(scenes[1]).bottom <= height


async def test_a_slip_counts_a_column_above_and_below_it(game):
    async with game(ROBOT) as player:
        assert "a column is now too full, with 2 tokens in place of 1." in await player.press("left")
        places, written = player.screen.stage.placements(), pixels(player)[1]
    for place, count in zip(places, "21", strict=True):
        assert [(x - place.x) // place.cell_width for (x, _), sign in written.items() if sign == count] == [6, 6]


async def test_a_slip_counts_one_line_of_each_picture_and_moves_neither(game):
    async with game(ROBOT) as player:
        places = player.screen.stage.placements()
        assert "A slip: a row is now too full, with 6 tokens in place of 5." in await player.press("right up up")
        written = pixels(player)[1]
        assert player.screen.stage.placements() == places
    rows = {mark: {y for (_, y), character in written.items() if character == mark} for mark in "65"}
    assert rows["6"] == {places[0].y + 6} and rows["5"] == {places[1].y + 6}
    assert set(written.values()) == set("Goal65")


def test_a_ring_on_a_picture_has_its_arrows_and_nothing_else():
    text = snapshot(load_pack("pictures").level("Smile"), keys="tab 3")
    assert "Ring 3" in text and "↙" in text and "•" not in text and "Now" not in text


def test_the_dual_of_a_picture_names_its_gaps_on_both_boards():
    left_half = "".join(
        row[:44] for row in snapshot(load_pack("pictures").level("Smile"), keys="i tab tab").splitlines()[1:-1]
    )
    assert [left_half.replace("Dual", "").count(gap) for gap in "abcd"] == [2] * 4


def test_the_editor_and_the_list_draw_pictures_without_letters():
    for keys in "", "e enter":
        assert ">W</text>" not in snapshot(load_pack("torn-3"), keys=keys, svg=True)


@pytest.mark.parametrize(
    ("count", "size"),
    [(1, Size(80, 19)), (2, Size(80, 19)), (6, Size(80, 19)), (10, Size(80, 19)), (30, Size(120, 31))],
)
def test_a_gallery_shows_every_picture_whole_and_apart(count, size):
    scenes = [goal_scene(level, Palette(level, Look())) for level in TORN[:count]]
    boxes = [place.box(scene) for scene, place in zip(scenes, hang(scenes, size, Look()), strict=True)]
    room = size.region.shrink((1, 1, 1, 1)) if hang(scenes, size, Look())[0].cell_width > 2 else size.region
    assert all(room.contains_region(box) for box in boxes)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


async def test_a_win_stands_large_and_alone_until_it_is_undone(game):
    async with game(Level(board("R.B/YY."), board("RB/YY"))) as player:
        text = await player.press("left")
        assert "Goal" not in text and [line.strip() for line in text.split("\n") if "█" in line] == ["█" * 24] * 12
        assert "Goal" in await player.press("u")


async def test_a_shipped_picture_has_cells_at_least_three_columns_wide_at_80x24(game):
    for level in TORN[::3]:
        async with game(level) as player:
            assert player.screen.stage.placements()[0].cell_width >= 3, level.name
