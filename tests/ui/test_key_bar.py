"""The footer in a narrow window, with only a mouse."""

import pytest

from linepush_tui.ui.keys.action import Action
from tests.ui.test_order import SMALL


async def click(player, word):
    """Click the word in the footer, after as many clicks on "›" as that takes."""
    for _ in range(12):
        footer = player.text.splitlines()[-1]
        await player.pilot.click("KeyBar", (footer.index(word if word in footer else "›"), 0))
        await player.press()
        if word in footer:
            return player.text
    raise AssertionError(f"{word} cannot be reached")


async def test_a_level_is_won_and_left_at_44_columns(game):
    async with game(("starter", 2), size=(44, 20)) as player:
        first = player.screen
        for _ in range(20):
            label = next(action.label for action in first.footer_actions() if action.id == "play.hint")
            if "Solved" in await click(player, label):
                break
        await click(player, "next")
        assert player.screen.level != first.level
        await click(player, "levels")
        assert not hasattr(player.screen, "play")


@pytest.mark.parametrize("width", [40, 80])
async def test_every_action_is_reached_whatever_its_label(game, width):
    words = ["zero", "first" * 3, "second" * 9, "third", "fourth", "fifth" * 2]
    actions = [Action(word, "space", f"chosen({number})", label=word) for number, word in enumerate(words)]
    async with game(SMALL, size=(width, 20)) as player:
        chosen = []
        player.screen.action_chosen = lambda number: chosen.append(number)
        player.screen.key_bar.show(actions, player.screen.constant_actions())
        await player.press()
        for word in reversed(words):
            await click(player, word[:4])
        assert chosen == [5, 4, 3, 2, 1, 0]
