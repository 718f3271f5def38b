"""Stepping through a loss on the board."""

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.ui.screens.game.loss import LossScreen
from tests.losses import find_loss
from tests.naive import board

CROWDED = load_pack("possible").level("Crowded house")


async def open_loss(player, level):
    player.app.push_screen(LossScreen(level, level.start, find_loss(level.start, level.goal)))
    return await player.press()


async def test_arrows_try_every_branch_and_the_game_stays_as_it_was(game):
    async with game(CROWDED) as player:
        before = player.text
        assert "0 of 7 seen to fail" in await open_loss(player, CROWDED)
        text = await player.press("left")
        assert "← would overfill column 1: 4 tokens, where the goal allows 3." in text and "4!" in text
        assert "← ✗ column 1   → ✗ column 5   ↑ ✗ row 1   ↓ ?" in await player.press("right up")
        assert "Nothing shows yet" in await player.press("down")
        assert "↓ 1 of 4 fail" in await player.press("left u u")
        assert "Every branch fails" in await player.press("down right up down")
        assert await player.press("escape") == before


@pytest.mark.parametrize(("keys", "first"), [("", "←"), ("v", "→")], ids=["tilt", "sweep"])
async def test_one_key_walks_through_all_branches(game, keys, first):
    async with game(CROWDED, still=False) as player:
        await player.press(keys)
        await open_loss(player, CROWDED)
        assert f"{first} would overfill column 1" in await player.press("space")
        assert "Every branch fails" not in await player.press("space " * 6)
        assert "7 of 7 seen to fail" in await player.press("space")


async def test_a_slip_that_shows_later_opens_with_the_key_for_why(game):
    async with game(("counting", "Blind alley")) as player:
        assert "A slip: no pushes lead to the goal" in await player.press("left")
        assert "0 of 4 seen to fail" in await player.press("e")
        assert "Pushes 1" in await player.press("space right e")


async def test_a_push_that_moves_nothing_is_no_way_out(game):
    level = Level(board("ACB/.../CBA"), board("ABA/BCC"), "Colours")
    async with game(level, size=(40, 12)) as player:
        await open_loss(player, level)
        assert "Nothing moves left" in await player.press("left")
        assert "↑ would lock in a wrong order" in await player.press("up")
