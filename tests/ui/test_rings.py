"""What is drawn while rings are turned, and for a win."""

import re

import pytest

from linepush_tui import Box, Level, load_pack, snapshot
from linepush_tui.engine.goal import goal_board
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.theory.rings import Turn, rings_of
from linepush_tui.ui.drawing.palette import swatch
from linepush_tui.ui.drawing.scene import hops
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.drawing.tiles import tile
from linepush_tui.ui.widgets.ring_bar import RingBar
from linepush_tui.ui.widgets.stage import Stage
from linepush_tui.ui.wording import ARROW_NAMES
from tests.naive import DATA, board

GOALS = {goal_board(level.goal).mask.tobytes(): goal_board(level.goal) for level in load_pack(SHIPPED).levels}
STEPS = dict(zip("↖↑↗←·→↙↓↘", [(y, x) for y in (-1, 0, 1) for x in (-1, 0, 1)], strict=True))


@pytest.mark.parametrize("slants", [True, False])
def test_a_tokens_arrows_lead_to_where_the_right_arrow_puts_it(slants):
    for goal in GOALS.values():
        for ring in rings_of(goal):
            lands = goal.destinations(Turn(ring, 1).moves)
            for (y, x), arrows in hops(ring.cells, slants=slants).items():
                down, right = map(sum, zip(*map(STEPS.get, arrows), strict=True))
                assert (y + down, x + right) == lands[y, x]


async def test_tab_shows_the_rings_by_their_numbers(game):
    async with game(("colours", "Ziggurat")) as player:
        assert "tab rings" in await player.press("tab") and "Ring 1" not in player.text
        assert "1  Ring 2  3" in await player.press("tab down")
        assert "Turns 1  Par 2" in await player.press("right")
        assert "Turns 0  Par 2" in await player.press("u")
        assert "Ring 2" not in await player.press("tab")


def test_the_tenth_ring_has_the_key_after_nine():
    rocket = load_pack("pictures").level("Rocket")
    assert "9  Ring 10" in snapshot(rocket, keys="tab 0")


async def test_the_mouse_chooses_and_turns_a_ring(game):
    async with game(("method", "Ten alone")) as player:
        place = player.screen.stage.placements()[0]
        await player.pilot.click(Stage, (place.x + 3 * place.cell_width + 2, place.y + 3 * place.cell_height + 1))
        assert "Ring 5" in await player.press() and "Turns 0" in player.text
        for word in "3", "→":
            bar = player.text.split("\n")[player.screen.query_one(RingBar).region.y]
            await player.pilot.click(RingBar, (bar.index(word), 0))
            await player.press()
        turned = player.screen.play.turned
        assert (turned.ring.name, turned.by) == ("Cedar", 1)


async def test_help_comes_by_degrees(game):
    async with game(("rings", "Swing it")) as player:
        text = await player.press("space space" if player.screen.level.tip else "space")
        assert "Take  *  to ⌂" in text and "Swing:" not in text
        text = await player.press("space")
        assert "Swing: ▸Ring 4 ←  Ring 1 →  Ring 2 ←  Ring 1 ←" in text and not re.search("Ash|Birch|Elm", text)
        assert "Ring 4 ←  ▸Ring 1 →" in await player.press("space")


@pytest.mark.slow
@pytest.mark.parametrize("level", [("rings", "The Swing"), ("method", "Ten alone"), ("long", "Thirteen alone")])
async def test_the_method_can_be_followed_by_the_keys_that_the_screen_names(game, level):
    keys = {"←": "left", "→": "right", "[": "left_square_bracket", "]": "right_square_bracket"}
    async with game(level) as player:
        for _ in range(250):
            assert not re.search(r"\b(Ash|Birch|Cedar|Elm|Fir)\b", player.text)
            if "Solved" in player.text:
                break
            turn = re.search(r"▸(?:Ring (\d)|Three) ([←→\[\]])", player.text)
            await player.press(f"{turn[1] or ''} {keys[turn[2]]}" if turn else "space")
        assert "Solved" in player.text


async def test_a_board_of_another_shape_is_shown_the_way(game):
    async with game(("rings", "Shape first")) as player:
        assert "Space makes it" in player.text
        assert "Ring 1" in await player.press("down down left left")


async def test_a_ring_reads_in_ascii_with_no_colour(game):
    async with game(("rings", "Leave it be"), look=Look(0, ascii=True)) as player:
        assert player.text.isascii() and "?" not in player.text.replace("? help", "")
        stage = "".join(player.text.split("\n")[3:18])
        assert all(sign in stage for sign in "^*@") and "Ring " in player.text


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
    async with game(("rings", "No way back")) as player:
        text = await player.press(" ".join(ARROW_NAMES[side] for side in player.screen.level.moves))
        assert "Next chapter: " in text


async def test_a_pack_of_one_level_is_no_chapter(game):
    async with game((DATA / "win-on-the-way.toml", 1)) as player:
        text = await player.press("left left")
        assert "Solved in 1 push." in text and "hapter" not in text


async def test_a_digit_chooses_a_ring_while_turning_and_plays_a_macro_while_pushing(game):
    async with game(("colours", "Ziggurat")) as player:
        assert "Key 3 has no macro" in await player.press("tab 3")
        assert "Ring 3" in await player.press("tab 3")


async def test_the_three_and_its_unwinding_are_keys(game):
    async with game(("method", "Three alone")) as player:
        assert "Setup: Ring 1 →" in await player.press("right")
        assert "Ring" not in (await player.press("right_square_bracket")).split("\n")[19]
        assert "\\ unwinds: Ring 1 ←" in player.text
        assert "Solved" in await player.press("backslash")


async def test_a_hint_near_the_goal_comes_by_degrees(game):
    async with game(("pictures", "The letter E")) as player:
        assert "Hint: 1 turn will do. Space says which ring." in await player.press(
            "space space" if player.screen.level.tip else "space"
        )
        assert "Space says how far" in await player.press("space")
        assert "Space plays it" in await player.press("space")
        assert "Solved in 1 turn, with help." in await player.press("space")


async def test_the_margin_counts_each_line_until_it_is_switched_off(game):
    level = Level(board("##../..#./...#"), Box(2, 2))
    async with game(level) as player:
        assert player.text.count("2=") == 1 and "= full: no token may join this line" in player.text
        assert "a row is now too full, with 3 tokens" in await player.press("up") and "2=" not in player.text
        player.app.store.set("counts", "off")
        assert "2=" not in await player.press("u")


@pytest.mark.parametrize("height", range(2, 8))
def test_no_colour_lies_behind_a_gutter_where_xterm_would_show_it_as_a_line(height):
    rows = tile(swatch("A", "#3b93e8", Look()), "", 2 * height, height, Look())
    assert not {"▀", "▄"} & {character for character, _ in rows[0]}
    assert {background for _, (_, background, _, _) in rows[-1]} == {Look().ink.background}


def test_a_long_ring_is_laid_out_above_the_goals():
    level = Level(board("BG./YRW"), board("GW./BYR"))
    assert re.search("Now   B G W R Y\n *Goal  G W R Y B", snapshot(level, keys="tab"))
    assert "Now   Y B G W R" in snapshot(level, keys="tab right")


async def test_a_level_opens_in_its_own_mode_whatever_the_last_one_was(game):
    async with game(("rings", 12)) as player:
        await player.press("n")
        assert player.screen.level.name == "No way back" and not player.screen.play.turning
        assert player.screen.play.push_hints.suggestion
