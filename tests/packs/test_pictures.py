"""Reading pictures from images and from text."""

import struct
import subprocess
import sys
from itertools import combinations
from math import dist

import numpy as np
import pytest
from PIL import Image, ImageDraw
from textual.color import Color, rgb_to_lab

from linepush_tui import LinepushError, load_pack
from linepush_tui.packs import share
from linepush_tui.packs.level import Pack
from linepush_tui.packs.pictures import is_picture_source, load_pictures, read_picture
from linepush_tui.packs.writing.document import pack_text
from tests.images import COLORS, FOX, chunk, enlarged, png, saved, sprite, standing_on
from tests.naive import board

CLEAR, MINT = (0, 0, 0, 0), "#80d0b0"
# Where the fox's white touches the background, a white background cannot be told from it.
EYES_ONLY = board("AA.....AA/AXX...XXA/XXXXXXXXX/XXHAXAHXX/.XXXXXXX./..XXAXX../.SSXXXSS./...S.S...")


def apart(one, other):
    return dist(rgb_to_lab(Color.parse(one)), rgb_to_lab(Color.parse(other)))


@pytest.mark.parametrize("scale", [1, 2, 3, 4.4, 7.3, 16, 130])
@pytest.mark.parametrize("ground", [CLEAR, MINT, "magenta", "black"])
@pytest.mark.parametrize("margin", [0, 7])
def test_a_sprite_is_the_same_enlarged_with_a_margin_or_on_a_plain_background(tmp_path, scale, ground, margin):
    path = saved(standing_on(enlarged(sprite(), scale), ground, margin), tmp_path / "fox.png", compress_level=1)
    (level,), notices, _ = load_pictures(path)
    assert (level.goal, level.colors, notices) == (FOX, COLORS, [])


@pytest.mark.parametrize("scale", [8, 11, 12.5, 40])
@pytest.mark.parametrize("quality", [75, 92])
@pytest.mark.parametrize(("goal", "ground", "margin"), [(FOX, MINT, 0), (FOX, MINT, 21), (EYES_ONLY, "white", 13)])
def test_a_sprite_is_the_same_as_a_jpeg_of_an_enlargement(tmp_path, scale, quality, goal, ground, margin):
    image = standing_on(enlarged(sprite(goal), scale), ground, margin)
    level = read_picture(saved(image, tmp_path / "fox.jpg", quality=quality))
    assert level.goal == goal and max(apart(level.colors[label], COLORS[label]) for label in COLORS) < 8


@pytest.mark.parametrize("suffix", ["png", "gif", "bmp", "jpg", "webp"])
@pytest.mark.parametrize("name", ["fox", "fox.gif", "fox.txt", "fox.toml"])
def test_each_format_is_known_by_its_content(tmp_path, suffix, name):
    path = saved(standing_on(enlarged(sprite(), 16), MINT, 5), tmp_path / f"first.{suffix}").rename(tmp_path / name)
    assert is_picture_source(path) and read_picture(path).goal == FOX


@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize(
    ("color_type", "depth"),
    [(kind, depth) for kind in (0, 3) for depth in (1, 2, 4, 8)]
    + [(0, 16)]
    + [(kind, depth) for kind in (2, 4, 6) for depth in (8, 16)],
)
def test_every_kind_of_png_opens_with_its_transparency(tmp_path, color_type, depth, interlaced):
    # The gap in the middle shows that the transparency was read, since a black background would be paint there.
    goal = board(".AA./A.AA/.AA." if depth == 1 else ".AX./A.XA/.AX.")
    codes, white = np.array([[".AX".index(label) for label in row] for row in goal.rows()]), 2**depth - 1
    for gap in (0, white // 3 * 2):
        grey, alpha = np.array([gap, white, white // 3])[codes], np.where(codes, white, 0)
        palette = chunk(b"PLTE", b"\0\0\0\xff\xff\xff\x55\x55\x55"[: 3 * 2**depth]) + chunk(b"tRNS", b"\0")
        channels, before = {
            0: ([grey], chunk(b"tRNS", struct.pack(">H", gap))),
            2: ([grey] * 3, chunk(b"tRNS", struct.pack(">H", gap) * 3)),
            3: ([codes], palette),
            4: ([grey, alpha], b""),
            6: ([grey] * 3 + [alpha], b""),
        }[color_type]
        (path := tmp_path / "a.png").write_bytes(
            png(np.dstack(channels), color_type, depth, interlaced=interlaced, before=before)
        )
        level = read_picture(path)
        assert (level.goal, list(level.colors.values())) == (goal, ["#ffffff", "#555555"][: len(goal.labels)])


def test_an_animation_gives_its_first_frame_and_a_photograph_stands_upright(tmp_path):
    for name in ("a.gif", "a.png", "a.webp"):
        frames = {"save_all": True, "append_images": [sprite().rotate(180)], "lossless": True}
        assert read_picture(saved(sprite(), tmp_path / name, **frames)).goal == FOX
    (notes := Image.Exif())[0x112] = 6
    on_its_side = standing_on(enlarged(sprite(), 16), MINT, 9).rotate(90, expand=True)
    assert read_picture(saved(on_its_side, tmp_path / "a.jpg", exif=notes)).goal == FOX


def test_a_flag_has_no_background(tmp_path):
    for goal in (board("AAAA/XXXX/HHHH"), board("AXH/AXH")):
        assert read_picture(saved(enlarged(sprite(goal), 9), tmp_path / "flag.png")).goal == goal


def sunset(width=600, height=400):
    y, x = np.mgrid[:height, :width] / width
    pixels = np.dstack([60 + 300 * y, 90 + 60 * x, 220 - 250 * y])
    pixels[y > 0.5] = 20, 90, 30
    pixels[np.hypot(x - 0.5, y - 0.3) < 0.14] = 255, 230, 40
    noise = np.random.default_rng(1).normal(0, 6, pixels.shape)
    return Image.fromarray((pixels + noise).clip(0, 255).astype(np.uint8))


@pytest.mark.parametrize(
    ("options", "width", "height", "most"), [({}, 10, 7, 8), ({"size": 18, "colors": 3}, 18, 12, 3)]
)
def test_a_photograph_is_reduced_to_colours_that_stay_apart_and_says_so(tmp_path, options, width, height, most):
    (level,), (notice,), _ = load_pictures(saved(sunset(), tmp_path / "IMG_0042.jpg"), **options)
    goal = level.goal
    assert (goal.width, goal.height, goal.tokens, level.name) == (width, height, width * height, "IMG 0042")
    assert f"reduced to {width}x{height}, in {len(goal.labels)} colours" in notice and 3 <= len(goal.labels) <= most
    assert min(apart(*pair) for pair in combinations(level.colors.values(), 2)) > 17
    assert apart(level.colors[goal.label((height // 2, width // 2))], "#ffe628") < 15


def test_a_drawing_in_thin_straight_lines_is_not_taken_for_an_enlargement(tmp_path):
    house = Image.new("RGB", (400, 400), "white")
    ImageDraw.Draw(house).line([(50, 350), (50, 180), (200, 50), (350, 180), (350, 350), (50, 350)], "black", 4)
    widths = read_picture(saved(house, tmp_path / "house.png")).goal.mask.sum(axis=1).tolist()
    assert widths == sorted(widths) and (len(widths), widths[0], widths[-1]) == (10, 2, 10)


def test_the_blur_around_an_outline_gets_no_colour_of_its_own(tmp_path):
    ball = Image.new("RGB", (900, 900), "white")
    ImageDraw.Draw(ball).ellipse((100, 100, 800, 800), "gold", "black", 25)
    assert len(read_picture(saved(ball.resize((300, 300)), tmp_path / "ball.jpg")).colors) == 2


def test_a_sprite_that_is_too_large_is_reduced_and_one_that_fits_is_not(tmp_path):
    path = saved(enlarged(sprite(), 5), tmp_path / "fox.png")
    assert (read_picture(path, size=5).goal.width, read_picture(path, size=100).goal) == (5, FOX)


def test_shades_that_look_alike_are_one_label(tmp_path):
    colors = {"A": "#e02020", "B": "#e62824", "C": "#d81c22", "D": "#2040e0"}
    assert read_picture(saved(sprite(board(".AB/CDA"), colors), tmp_path / "a.png")).goal == board(".AA/AXA")


def test_each_picture_of_a_folder_keeps_its_colours_in_a_pack_and_in_a_code(tmp_path):
    (folder := tmp_path / "art").mkdir()
    arctic = COLORS | {"X": "#a0a0a8"}
    saved(sprite(), folder / "2 red_fox.png")
    saved(sprite(colors=arctic), folder / "10-arctic-fox.png")
    (folder / "broken.png").write_bytes(b"\x89PNG")
    (folder / "LICENSE").write_text("Free for all.")
    levels, _, (error,) = load_pictures(folder)
    (path := tmp_path / "gift.toml").write_text(pack_text(Pack(tuple(levels))))
    for read in (load_pack(path).levels, [share.decode(share.encode(level)) for level in levels]):
        assert [(level.name, level.colors, level.is_picture) for level in read] == [
            ("Red fox", COLORS, True),
            ("Arctic fox", arctic, True),
        ]
    assert "broken.png" in error


def only_a_header(side):
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0)) + chunk(b"IDAT", b"")
    )


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.png", b"", "is an empty file"),
        ("a.png", b"<html>Not found</html>", "is not a PNG, GIF, BMP, JPEG or WebP"),
        ("a.tiff", b"II*\0\x08\0\0\0", "is not a PNG, GIF, BMP, JPEG or WebP"),
        ("a.png", only_a_header(12_000), "PNG image that is damaged or cut short"),
        ("a.png", only_a_header(12_300), "limit of 150 million pixels"),
        ("a.png", only_a_header(2_000_000), "limit of 150 million pixels"),
        ("a.png", png(np.zeros((4, 4, 4), int), 6, 8), "is blank"),
        ("a.png", png(np.full((4, 4, 3), 200), 2, 8), "is blank"),
        ("a.txt", b"", "is an empty file"),
        ("a.txt", b"Dear Ann,\nhere is the fox.\n", "is not a picture"),
        ("a.png", None, "cannot be read"),
    ],
    ids=lambda value: "data" if isinstance(value, bytes) else value,
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, name, data, cause):
    if data is not None:
        (tmp_path / name).write_bytes(data)
    with pytest.raises(LinepushError, match=f"{name}.*{cause}"):
        load_pictures(tmp_path / name)


@pytest.mark.parametrize("suffix", ["png", "gif", "bmp", "jpg", "webp"])
def test_a_damaged_image_opens_or_is_refused(tmp_path, suffix):
    path, chance = tmp_path / f"a.{suffix}", np.random.default_rng(1)
    data = saved(enlarged(sprite(), 4), path).read_bytes()
    path.write_bytes(data[: len(data) // 2])
    with pytest.raises(LinepushError, match="damaged or cut short"):
        load_pictures(path)
    for place in chance.integers(len(data), size=10):
        path.write_bytes(data[:place] + chance.bytes(1) + data[place + 1 :])
        try:
            assert read_picture(path).goal.width <= 10
        except LinepushError as error:
            assert path.name in str(error)


@pytest.mark.parametrize("options", [{"size": 1}, {"size": 129}, {"size": "9"}, {"colors": 0}, {"colors": 27}])
def test_a_size_or_a_number_of_colours_out_of_range_is_refused(tmp_path, options):
    with pytest.raises(LinepushError, match="must be"):
        load_pictures(saved(sprite(), tmp_path / "a.png"), **options)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (".RR.\nRWWR\n", ".RR./RWWR"),
        ("\r\n  . R R\r\n  R W .\r\n\r\n", ".RR/RW."),
        ("Look:\r\n```text\r\n.RR.\r\nRWWR\r\n```\r\n", ".RR./RWWR"),
        (",R,R,\nR,W,W,R\n", ".RR./RWWR"),
        ('"";"R";"R";""\r\n"R";"W";"W";"R"\r\n', ".RR./RWWR"),
        ("\tR\t\n\t\t\nR\tW\tR\n", ".R./.../RWR"),
        ("\t112\n\t122\n", "112/122"),
        ("10,,11\n,10,\n", "10 . 11/. 10 ."),
        (".##\n##.\n", ".##/##."),
        ("⬜🟥⬜\n🟥⬜🟥\n⬜🟩⬜\n", ".🟥./🟥⬜🟥/.🟩."),
        ("⬛🟥⬛\n🟥⬜🟥\n", ".🟥./🟥⬜🟥"),
        ('art = [\n    " RR ",\n    "RWWR",\n]\n', ".RR./RWWR"),
        ("[['.', 'R'],\n ['R', 'W']]", ".R/RW"),
        ('/* XPM */\nchar *a[] = {\n"2 2 2 1",\n"  c None",\n"R c red",\n" R",\n"RR"};', ".R/RR"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_grid_in_a_text_file(tmp_path, text, meant, encoding):
    (path := tmp_path / "my_art.txt").write_bytes(text.encode(encoding))
    level = read_picture(path)
    assert (level.goal, level.name, level.is_picture, is_picture_source(path)) == (board(meant), "My art", True, True)


def test_a_pack_needs_only_goals_and_a_box_is_none(tmp_path):
    (path := tmp_path / "a.toml").write_text("[colors]\nA = 'red'\n[[level]]\ngoal = 'AB'\n[[level]]\nbox = '2x1'\n")
    (level,), _, (error,) = load_pictures(path)
    assert (level.goal, level.colors) == (board("AB"), {"A": "#ff0000"}) and "box" in error
    assert is_picture_source(path) and not is_picture_source("starter")


def test_only_an_image_loads_pillow(tmp_path):
    (path := tmp_path / "a.txt").write_text("AB\nCD\n")
    program = (
        "import sys, linepush_tui.cli.tear, linepush_tui.game.editing.level_editing;"
        "linepush_tui.packs.pictures.read_picture(sys.argv[1]); assert 'PIL' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program, path], check=True)
