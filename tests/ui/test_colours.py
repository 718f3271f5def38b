"""Colours as terminals really show them."""

from functools import cache
from itertools import combinations
from math import dist
from unicodedata import bidirectional

import numpy as np
import pytest
from rich.cells import cell_len
from rich.color import Color, ColorSystem
from rich.segment import Segment
from textual.color import Color as Rgb
from textual.color import rgb_to_lab

from linepush_tui import Board, Level, load_pack
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.ui.drawing.filters import line_filters
from linepush_tui.ui.drawing.palette import Palette
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.drawing.tiles import small_tile, tile

SIXTEEN = {
    "xterm": "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 "
    "7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff",
    "solarized": "073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5 "
    "002b36 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3",
}
# Machado, Oliveira and Fernandes (2009), at full severity. They apply to linear RGB.
DICHROMACIES = {
    "protanopia": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deuteranopia": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
    "tritanopia": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
}
terminals = pytest.mark.parametrize(
    ("terminal", "look"),
    [
        (terminal, Look(colors, light=light))
        for terminal, colors in [("xterm", 16), ("solarized", 16), ("256", 256), ("true", 1 << 24)]
        for light in (False, True)
    ],
)


def level_of(grid):
    return Level(Board.parse(grid), Board.parse(grid))


@pytest.fixture(scope="module")
def levels():
    return [*load_pack(SHIPPED).levels, level_of("BOGY\nPCRW"), level_of("1 2 3 4\n5 6 7 8\n9 10 11 12\n13 . . .")]


def shown(color, terminal):
    if terminal in SIXTEEN:
        return Rgb.parse("#" + SIXTEEN[terminal].split()[Color.parse(color).downgrade(ColorSystem.STANDARD).number])
    system = ColorSystem.EIGHT_BIT if terminal == "256" else ColorSystem.TRUECOLOR
    return Rgb(*Color.parse(color).downgrade(system).get_truecolor())


def apart(terminal, *colors):
    """CIE 1976 colour difference: about 2 can just be seen, and 20 is another colour at a glance."""
    return dist(*(rgb_to_lab(shown(color, terminal)) for color in colors))


def linear(rgb):
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in rgb.normalized]


@cache
def seen(color, terminal, dichromacy):
    parts = np.clip(np.array(DICHROMACIES[dichromacy]) @ linear(shown(color, terminal)), 0, 1)
    encoded = np.where(parts <= 0.0031308, 12.92 * parts, 1.055 * parts ** (1 / 2.4) - 0.055)
    return rgb_to_lab(Rgb(*(round(255 * part) for part in encoded)))


def contrast(terminal, *colors):
    """As in WCAG."""

    def luminance(color):
        parts = linear(shown(color, terminal))
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    return max(map(luminance, colors)) / min(map(luminance, colors))


@terminals
def test_tokens_stay_apart_and_legible(levels, terminal, look):
    for level in levels:
        palette = Palette(level, look)
        swatches = [palette.swatch(label) for label in level.start.labels]
        for each in swatches:
            assert apart(terminal, each.face, look.ink.background) > 12, (level.name, each)
            assert contrast(terminal, each.face, each.ink) > 3, (level.name, each)
            assert contrast(terminal, each.face, each.quiet_ink) > 2.2, (level.name, each)
        for one, other in combinations([each for each in swatches if not each.text.isdigit()], 2):
            assert apart(terminal, one.face, other.face) > 20, (level.name, one, other)


@pytest.mark.parametrize("dichromacy", DICHROMACIES)
@pytest.mark.parametrize("light", [False, True])
@pytest.mark.parametrize(("terminal", "colors"), [("256", 256), ("true", 1 << 24)])
def test_shipped_colours_stay_apart_for_the_colour_blind(terminal, colors, light, dichromacy):
    """Numbers are read, whatever their colour. With sixteen colours the terminal chooses the shades."""
    look = Look(colors, light=light)
    background = seen(look.ink.background, terminal, dichromacy)
    for level in load_pack(SHIPPED).levels:
        palette = Palette(level, look)
        faces = {label: seen(palette.swatch(label).face, terminal, dichromacy) for label in level.start.labels}
        assert min(dist(face, background) for face in faces.values()) > 12, level.name
        for one, other in combinations([label for label in faces if not label.isdigit()], 2):
            assert dist(faces[one], faces[other]) > 20, (level.name, one, other)


@pytest.mark.parametrize(("side", "low"), [(4, False), (5, False), (5, True), (6, False), (8, False), (14, False)])
def test_a_token_off_the_ring_is_smaller_and_keeps_its_colour_and_mark(side, low):
    swatch, look = Palette(level_of("RY"), Look()).swatch("Y"), Look()
    drawn = [cell for row in small_tile(swatch, "", side, side, low, look) for cell in row if cell[0] != " "]
    assert {ink[0] for _, ink in drawn} == {swatch.face}
    assert 0 < sum(2 if text == "█" else 1 for text, _ in drawn) < (side - 1) ** 2 * 0.45
    assert "✓" in [text for row in small_tile(swatch, "✓", side, side, low, look) for text, _ in row]


@pytest.mark.parametrize("look", [Look(), Look(256), Look(light=True), Look(256, light=True)])
def test_shipped_colours_need_no_letters(look):
    for level in load_pack(SHIPPED).levels:
        assert Palette(level, look).all_bare == (not any(map(str.isdigit, level.labels))), level.name


@pytest.mark.parametrize(
    ("grid", "colors", "look"),
    [
        ("RB", {}, Look(16)),
        ("RB", {}, Look(0)),
        ("RB", {}, Look(letters=True)),
        ("12", {"1": "#ff0000", "2": "#0000ff"}, Look()),
        ("CAT", {}, Look()),
        ("RG", {"R": "#b0702a", "G": "#6a8a2a"}, Look()),  # plainly apart, but not with deuteranopia
    ],
)
def test_letters_stay_where_colours_are_not_enough(grid, colors, look):
    level = Level(Board.parse(grid), Board.parse(grid), colors=colors)
    assert [Palette(level, look).swatch(label).lettering for label in grid] == list(grid)


async def test_a_player_can_ask_for_letters(game):
    async with game(Level(Board.parse("R.\nGG"), Board.parse(".R\nGG"))) as player:
        assert "█R█" not in player.text
        assert "█R█" in await player.press("t down down down right escape")


@terminals
def test_frames_and_words_show_on_the_background(terminal, look):
    for tone in ("text", "muted", "faint", "accent", "good", "warn", "bad"):
        assert contrast(terminal, getattr(look.ink, tone), look.ink.background) > 2, tone


@terminals
def test_red_is_red(terminal, look):
    hue = 360 * shown(Palette(level_of("RO"), look).swatch("R").face, terminal).hsl.h
    assert min(hue, 360 - hue) < 6


def test_numbers_are_bold_and_black_on_light(levels):
    palette = Palette(levels[-1], Look())
    for label in levels[-1].start.labels:
        printed = [cell for row in tile(palette.swatch(label), "", 6, 3, Look()) for cell in row if cell[0].isdigit()]
        assert "".join(text for text, _ in printed) == label
        assert all(bold and contrast("true", ink, face) > 7 for _, (ink, face, bold, _) in printed)


@pytest.mark.parametrize(("width", "height"), [(2, 1), (3, 1), (4, 2), (6, 3), (8, 4)])
def test_an_unlabelled_token_has_gutters_and_a_glyph_only_without_colour(width, height):
    def drawn(look):
        rows = tile(Palette(level_of("##"), look).swatch("#"), "", width, height, look)
        return ["".join(text for text, _ in row) for row in rows]

    rows = drawn(Look())
    assert set("".join(rows)) <= set("█▀▄▆") and {len(row) for row in rows} == {width - 1}
    assert "█" not in rows[-1]
    assert "#" in "".join(drawn(Look(0)))


@pytest.mark.parametrize(
    ("term", "colors"),
    [
        *((term, 1 << 24) for term in ("xterm-ghostty", "alacritty", "foot", "foot-extra", "wezterm", "xterm-direct")),
        *(("tmux-256color", 256), ("putty-256color-bce", 256), ("xterm", 16), ("linux", 16)),
    ],
)
def test_a_terminal_is_known_by_its_name_alone(monkeypatch, term, colors):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setenv("TERM", term)
    for name in "COLORTERM", "NO_COLOR", "STY":
        monkeypatch.delenv(name, raising=False)
    assert Look.detect().colors == colors


@pytest.mark.parametrize("labels", ["אבג", "ابج", "١٢٣"])
async def test_labels_that_run_leftwards_do_not_turn_their_row_round(game, labels):
    """A terminal reverses whatever lies between two such letters, unless something runs rightwards there."""
    async with game(Level(Board.parse(f"{labels[0]}.{labels[1:]}"), Board.parse(labels))) as player:
        (row,) = (row for row in player.text.splitlines() if labels[0] in row)
    directions = [each for each in map(bidirectional, row) if each in ("L", "R", "AL", "AN")]
    assert directions == [bidirectional(labels[0]), "L"] * 6 and cell_len(row) <= 80


def test_the_marks_of_a_day_and_a_run_stay_apart_in_ascii():
    (shown,) = line_filters(Look(ascii=True))[0].apply([Segment("■□✗?♥")], Rgb(0, 0, 0))
    assert shown.text == "#ox?*"
