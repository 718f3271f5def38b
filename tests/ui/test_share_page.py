from dataclasses import replace

from linepush_tui import Level
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), "Gift")


async def test_the_page_says_what_the_code_leaves_out(game):
    async with game(replace(LEVEL, note="Go round.")) as player:
        assert "The code leaves out the note." in await player.press("c")


async def test_a_level_with_no_code_is_played_and_says_so(game):
    async with game(replace(LEVEL, par=4.5)) as player:
        assert "has no share code" in await player.press("right c")
        assert "No code to copy" in await player.press("c") and not player.app.clipboard
        await player.press("m")
        assert player.app.clipboard == "R"
