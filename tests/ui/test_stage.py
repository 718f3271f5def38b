"""Where boards stand, what is sent to the terminal, and the flourish of a win."""

import random
from unittest.mock import Mock
from xml.etree import ElementTree

import pyte
import pytest
from rich.console import Console
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Offset, Size
from textual.strip import Strip

from linepush_tui import Board, Level, load_pack, snapshot
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.ui.drawing.canvas import Canvas, pen
from linepush_tui.ui.drawing.escapes import Patch, escaped
from linepush_tui.ui.drawing.layout import arrange, captions
from linepush_tui.ui.drawing.palette import Palette, swatch
from linepush_tui.ui.drawing.scene import astray, goal_scene, legend, scene_of
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.drawing.tiles import tile
from linepush_tui.ui.snapshot import screen_svg

CONSOLE = Console(color_system="truecolor")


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
            assert abs(start.center[1] - goal.center[1]) <= max(1, places[0].cell_height), level.name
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


def displayed(screen):
    """Each column of each row. The colour and weight of a blank do not show, unless it is reversed or underlined."""
    rows = [[screen.buffer[y][x] for x in range(screen.columns)] for y in range(screen.lines)]
    hidden = {"fg": "", "bold": False, "italics": False}
    return [[c._replace(**hidden) if c.data == " " and not (c.reverse or c.underscore) else c for c in r] for r in rows]


def painted_by_textual(rows, columns):
    screen = pyte.Screen(columns + 1, len(rows))
    pyte.Stream(screen).feed("\r\n".join(row.render(CONSOLE) for row in rows))
    return displayed(screen)


def test_the_changed_spans_turn_one_frame_into_the_next():
    chance, screen = random.Random(1), pyte.Screen(13, 4)
    red, blue, black, white = "#ff0000", "#0000ff", "#000000", "#ffffff"
    pens = [pen(red, black), pen(blue, black, bold=True), pen(red, white), pen(red, black, reverse=True)]
    writes, earlier = [], Canvas(12, 4, pen("", ""))
    for _ in range(300):
        text = chance.choice(["a", "  ", "▀▀ ▀", "猫", "b 猫c"])
        writes = [*writes[-8:], (chance.randrange(-1, 12), chance.randrange(4), text, chance.choice(pens))]
        canvas = Canvas(12, 4, pens[0])
        for write in writes:
            canvas.write(*write)
        pyte.Stream(screen).feed(escaped(canvas.changes_since(earlier), CONSOLE))
        assert displayed(screen) == painted_by_textual([canvas.strip(y) for y in range(4)], 12)
        earlier = canvas


def test_a_row_in_any_styles_is_shorter_than_textuals_and_looks_the_same():
    chance, colors = random.Random(2), ["#ff0000", "#00ff87", "#000000", None]

    def style():
        attributes = {name: chance.random() < 0.2 for name in ("bold", "italic", "underline", "reverse")}
        return Style(color=chance.choice(colors), bgcolor=chance.choice(colors), **attributes)

    for _ in range(50):
        row, screen = (
            Strip([Segment(chance.choice(["ab", "  ", "c "]), style()) for _ in range(20)]),
            pyte.Screen(41, 1),
        )
        sent = escaped([Patch(0, 0, 40, list(row))], CONSOLE)
        pyte.Stream(screen).feed(sent)
        assert displayed(screen) == painted_by_textual([row], 40)
        assert len(sent) < len(row.render(CONSOLE))


@pytest.mark.parametrize(("text", "width"), [("▀", 2), ("█", 1)])
def test_the_column_after_a_glyph_is_wiped_with_it_since_xterm_lets_it_spill(text, width):
    earlier, canvas = (Canvas(5, 1, pen("#ffffff", "#000000")) for _ in range(2))
    earlier.write(1, 0, text, pen("#ff0000", "#ff0000"))
    assert [(part.x, part.width) for part in canvas.changes_since(earlier)] == [(1, width)]


def test_a_tile_is_sent_as_spaces_with_a_background():
    canvas = Canvas(3, 1, pen("#ffffff", "#000000"))
    canvas.put(0, 0, tile(swatch("", "#ff0000", Look()), "", 4, 2, Look())[0])
    sent = escaped([Patch(0, 0, 3, list(canvas.strip(0)))], CONSOLE)
    assert sent == "\x1b[1;1H\x1b[48;2;255;0;0m   \x1b[0m"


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
