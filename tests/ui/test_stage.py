"""Where boards stand, what is sent to the terminal, and the flourish of a win."""

import random
from unittest.mock import Mock
from xml.etree import ElementTree

import pyte
import pytest
from rich.console import Console
from textual.geometry import Offset, Size
from textual.strip import Strip

from linepush_tui import Board, Level, load_pack, snapshot
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.ui.drawing.canvas import Canvas, pen
from linepush_tui.ui.drawing.layout import arrange, captions
from linepush_tui.ui.drawing.palette import Palette
from linepush_tui.ui.drawing.scene import astray, goal_scene, legend, scene_of
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.snapshot import screen_svg


def scenes_of(level):
    palette = Palette(level, Look())
    return [scene_of(level.start, palette, "Start"), goal_scene(level, palette)]


@pytest.mark.parametrize("size", [Size(80, 17), Size(120, 33), Size(44, 16), Size(34, 12), Size(40, 7)])
def test_boards_stand_level_and_apart_and_captions_stay_whole(size):
    for level in load_pack(SHIPPED).levels:
        scenes = scenes_of(level)
        places = arrange(scenes, size, Offset(0, 0), Look())
        start, goal = boxes = [place.box(scene) for scene, place in zip(scenes, places, strict=True)]
        assert places[0].window.right <= places[1].window.x, level.name
        if start.height < size.height - 2:
            assert abs(start.center[1] - goal.center[1]) <= 1, level.name
        end = 0
        for scene, box, (x, y, text) in zip(scenes, boxes, captions(scenes, places), strict=True):
            assert text.startswith(scene.caption) and x >= end and y == box.y - 2 >= 0, level.name
            end = x + len(text)
        assert end <= size.width, level.name


def test_a_square_of_sixteen_has_large_cells_in_fifteen_rows():
    board = Board.parse("1 . . .\n2 3 4 5\n6 7 8 9\n10 11 12 13")
    for level in Level(board, board), load_pack("colours").level("Ziggurat"):
        places = arrange(scenes_of(level), Size(80, 15), Offset(0, 0), Look())
        assert places[0].cell_width == 2 * places[0].cell_height >= 6


def test_only_tokens_out_of_place_are_marked():
    level = Level(Board.parse("B.\nYG"), Board.parse("Y.\nBG"))
    start, goal = scenes_of(level)
    start = start._replace(astray=astray(level.start, level.goal))
    assert start.all_marks() == {(0, 0): "•", (1, 0): "•"} and legend(start) == "• out of place"
    assert legend(goal._replace(astray=astray(level.goal, level.goal))) == ""


def test_the_changed_regions_turn_one_frame_into_the_next():
    chance = random.Random(1)
    pens = [pen("red", "black"), pen("blue", "black"), pen("red", "white"), pen("red", "black", reverse=True)]
    writes, earlier, shown = [], Canvas(0, 0, pens[0]), [None] * 4
    for _ in range(300):
        text = chance.choice(["a", "  ", "猫", "b 猫c"])
        writes = [*writes[-8:], (chance.randrange(-1, 12), chance.randrange(4), text, chance.choice(pens))]
        canvas, fresh = Canvas(12, 4, pens[0]), Canvas(12, 4, pens[0])
        for write in writes:
            canvas.write(*write)
            fresh.write(*write)
        for region in canvas.changes_since(earlier):
            for y in region.line_range:
                sent = seen(canvas.strip(y).crop(0, region.right))
                shown[y] = sent + (shown[y] or [])[region.right :]
        assert shown == [seen(fresh.strip(y)) for y in range(4)]
        earlier = canvas


def test_a_lean_row_shows_what_textual_would_show():
    chance, console = random.Random(2), Console(color_system="truecolor")
    canvas = Canvas(30, 20, pen("#ffffff", "#000000"))
    for _ in range(400):
        colors = chance.choices(["#ff0000", "#00ff87", "#000000"], k=2)
        ink = pen(*colors, bold=chance.random() < 0.3, reverse=chance.random() < 0.2)
        canvas.write(chance.randrange(30), chance.randrange(20), chance.choice(["a", " ", "b c"]), ink)

    def displayed(text):
        screen = pyte.Screen(31, 1)
        pyte.Stream(screen).feed(text + "!")
        return [c._replace(fg="") if c.data == " " and not c.reverse else c for c in screen.buffer[0].values()]

    for strip in map(canvas.strip, range(20)):
        lean, whole = strip.render(console), Strip(list(strip)).render(console)
        assert displayed(lean) == displayed(whole) and len(lean) < len(whole)


def seen(strip):
    """Each column of a strip. The colour of a blank shows only in reverse."""
    columns = []
    for text, style, _ in strip:
        for character in text:
            color = style.color if character != " " or style.reverse else None
            columns += [(character, color, style.bgcolor, style.reverse)] * (1 + (character == "猫"))
    return columns


@pytest.mark.parametrize("look", [Look(), Look(16), Look(0), Look(16, ascii=True)])
@pytest.mark.parametrize(("grand", "seconds"), [(False, 1.2), (True, 2.1)])
async def test_a_flourish_ends_by_itself_or_with_the_board(game, monkeypatch, look, grand, seconds):
    clock = [0.0]
    monkeypatch.setattr("linepush_tui.ui.widgets.stage.monotonic", lambda: clock[0])
    async with game(("colours", "Ziggurat"), look=look) as player:
        stage, calm = player.screen.stage, screen_svg(player.app)
        # With the clock stopped, real frames would never end, and a slow machine would never come to rest.
        monkeypatch.setattr(stage, "set_timer", Mock())

        async def picture_after(passed):
            """The frame that the stage's timer is waiting for, without the wait."""
            await player.pilot.pause()
            clock[0] += passed
            if stage._timer:
                stage._next_frame()
            await player.pilot.pause()
            return screen_svg(player.app)

        stage.celebrate(grand)
        assert await picture_after(0.7) != calm
        assert await picture_after(seconds - 0.7) == calm and stage._timer is None
        stage.celebrate(grand)
        await player.press("right")
        assert stage._flourish is None


def test_wide_characters_keep_their_width_in_svg():
    board = Board.parse("猫.\n犬<")
    svg = ElementTree.fromstring(snapshot(Level(board, board.push("R"), name="ab猫&c"), svg=True))
    texts = {text.text: text for text in svg.findall(".//{*}text") if text.get("textLength")}
    column = int(texts["ab"].get("textLength")) // 2
    assert int(texts["犬"].get("textLength")) == 2 * column
    assert int(texts["&c"].get("x")) - int(texts["ab"].get("x")) == 4 * column
