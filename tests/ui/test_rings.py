"""What is drawn while rings are turned, and for a win."""

import pytest
from textual.geometry import Offset

from linepush_tui import Box, Level, load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.theory.rings import rings_of
from linepush_tui.ui.drawing.palette import swatch
from linepush_tui.ui.drawing.rings import laid_out
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.drawing.tiles import small_tile, tile
from linepush_tui.ui.widgets.ring_list import RingList
from linepush_tui.ui.widgets.stage import Stage
from tests.naive import DATA, board

GOALS = {goal_board(level.goal).mask.tobytes(): goal_board(level.goal) for level in load_pack(SHIPPED).levels}
SLANTS = {"◤": (-1, -1), "◥": (1, -1), "◣": (-1, 1), "◢": (1, 1)}


@pytest.mark.slow
@pytest.mark.parametrize("height", [2, 3, 4, 5, 7])
def test_every_shipped_ring_gets_a_whole_track_that_misses_the_tokens(height):
    for mask, goal in GOALS.items():
        for ring in rings_of(goal):
            chips, links = laid_out(ring.cells, goal.grid.shape, mask, Offset(2 * height, height), 1)
            for link, there in zip(links, [*ring.cells[1:], ring.cells[0]], strict=True):
                if height == 2 and not link:
                    continue  # no room: the token points the way instead
                (last, head), spots = link[-1], [spot for spot, _ in link]
                way = {"◀": (-1, 0), "▶": (1, 0), "▲": (0, -1), "▼": (0, 1)} | SLANTS
                way = way[head]
                assert chips[there].contains(*(last + way))
                assert not any(chip.contains(*spot) for chip in chips.values() for spot in spots)


async def test_tab_shows_the_rings_beside_the_goal_and_a_turn_shows_its_pushes(game):
    async with game(("colours", "Ziggurat")) as player:
        assert "tab rings" in player.text and "Ash" not in player.text
        text = await player.press("tab down")
        assert "▸Birch" in text and "Goal" in text and text.count("Hazel") == 1
        text = await player.press("right")
        pushes = " ".join("←→↑↓"["LRUD".index(side)] for side in player.screen.history.moves)
        assert f"Birch→ was the pushes {pushes}" in text
        assert "Turns 0  Par 2" in await player.press("u")
        assert "Birch" not in await player.press("tab")


async def test_the_mouse_chooses_and_turns_a_ring(game):
    async with game(("method", "Ten alone")) as player:
        place = player.screen.stage.placements()[0]
        await player.pilot.click(Stage, (place.x + 3 * place.cell_width + 2, place.y + 3 * place.cell_height + 1))
        assert "▸Fir" in await player.press() and "Turns 0" in player.text
        for word, x in (("Cedar", 3), ("◀ turn ▶", 8)):
            row = next(y for y, line in enumerate(player.text.split("\n")) if word in line[:12])
            await player.pilot.click(RingList, (x, row - player.screen.query_one(RingList).region.y))
            await player.press()
        assert "Cedar→ was the pushes" in player.text


async def test_help_comes_by_degrees(game):
    async with game(("rings", "Swing it")) as player:
        text = await player.press("space")
        assert "Take R* home to ⌂" in text and "Swing:" not in text
        assert "Swing: ▸Elm← Ash→ Birch← Ash←" in await player.press("space")
        assert "Elm← ▸Ash→" in await player.press("space")


async def test_a_board_of_another_shape_is_shown_the_way(game):
    async with game(("rings", "Shape first")) as player:
        assert "Space makes it" in player.text
        assert "▸Ash" in await player.press("down down left left")


async def test_a_ring_reads_in_ascii_with_no_colour(game):
    async with game(("rings", "Two rings"), look=Look(0, ascii=True)) as player:
        assert player.text.isascii() and "?" not in player.text.replace("? help", "")
        assert all(part in player.text for part in ("==+", "^", "v", "<=", ">Ash", "Y*", "@"))


async def test_the_verdicts_reason_is_a_key_away(game):
    async with game(("starter", "Full circle")) as player:
        assert "Solvable" not in player.text and "swaps" not in player.text
        assert "even number of swaps" in await player.press("e")
        assert "swaps" not in await player.press("right")


async def test_a_held_arrow_stops_at_the_win(game):
    async with game(Level(board("A..B/CDEF"), board("A.B./CDEF"))) as player:
        assert "Solved in 1 push." in await player.press("left left left")


async def test_a_win_says_what_is_next_and_the_end_of_a_chapter_says_more(game):
    async with game(("rings", "Shape first")) as player:
        assert "Next: No way back" in await player.press("space left down down right")
        assert "Graduation" in await player.press("enter n")
        text = await player.press("up right right left down left")
        assert "Next chapter: Any scramble" in text


async def test_a_pack_of_one_level_is_no_chapter(game):
    async with game((DATA / "win-on-the-way.toml", 1)) as player:
        text = await player.press("left left")
        assert "Solved in 1 push." in text and "hapter" not in text


async def test_a_digit_chooses_a_ring_while_turning_and_plays_a_macro_while_pushing(game):
    async with game(("colours", "Ziggurat")) as player:
        assert "Key 3 has no macro" in await player.press("3")
        assert "3▸Cedar" in await player.press("tab 3")


async def test_the_three_and_its_unwinding_are_keys(game):
    async with game(("method", "Three alone")) as player:
        assert "Setup so far, if you play the Three: Ash→" in await player.press("right")
        assert "[]▸Three" in await player.press("right_square_bracket")
        assert "\\ unwinds the setup with Ash←" in player.text
        assert "Solved" in await player.press("backslash")


async def test_a_hint_near_the_goal_comes_by_degrees(game):
    async with game(("pictures", "The letter E")) as player:
        assert "Hint: 1 turn will do. Space says which ring." in await player.press("tab space")
        assert "Space says how far" in await player.press("space")
        assert "Space plays it" in await player.press("space")
        assert "Solved in 1 turn, with help." in await player.press("space")


async def test_the_margin_counts_each_line_until_it_is_switched_off(game):
    level = Level(board("##../..#./...#"), Box(2, 2))
    async with game(level) as player:
        assert player.text.count("2=") == 1 and "= full: no token may join this line" in player.text
        assert "3!" in await player.press("up") and "A slip" in player.text
        player.app.store.set("counts", "off")
        assert "2=" not in await player.press("u")


@pytest.mark.parametrize("height", range(2, 8))
def test_no_token_has_a_half_block_where_xterm_would_show_a_seam(height):
    face = swatch("A", "#3b93e8", Look())
    for rows in (draw(face, "", 2 * height, height, Look()) for draw in (tile, small_tile)):
        assert not {"▀", "▄"} & {character for character, _ in rows[0]}
        assert all(character != "▀" for row in rows for character, _ in row)


async def test_the_chosen_ring_is_laid_out_above_the_goals(game):
    async with game(Level(board("B../GY./RRR"), board("Y../BG./RRR"))) as player:
        text = await player.press("tab")
        assert "Ash    B Y G " in text and "Goal   Y G B" in text
        assert "Ash    G B Y " in await player.press("right")


async def test_a_level_opens_in_its_own_mode_whatever_the_last_one_was(game):
    async with game(("rings", 12)) as player:
        await player.press("n")
        assert player.screen.level.name == "No way back" and not player.screen.play.turning
        assert player.screen.play.push_hints.suggestion
