"""The main way, as a player meets it who only ever presses Enter."""

import re

import pytest

from linepush_tui import load_pack
from linepush_tui.game import campaign
from linepush_tui.packs.locate import load_shelf
from linepush_tui.ui.drawing.tiles import CORE

IDEAS = {"rings": r"(?i)\b(rings?|tab|turns?|scramble)\b", "core": rf"(?i)\bcore\b|{CORE}"}
NEVER = r"Solvable|\bwhy\b|\bdoor\b|Swing|Weave|\bThree\b(?! and| round)|placed"


def untaught(text, address):
    patterns = [words for idea, words in IDEAS.items() if not campaign.comes_after(address, idea)]
    text = text.replace("Ring road", "")  # This is the name of a level.
    return [found[0] for pattern in patterns if (found := re.search(pattern, text))]


@pytest.mark.slow
async def test_nothing_is_shown_before_it_is_taught(game):
    packs = {name: load_pack(name) for name in {address.pack for address in campaign.MAIN_WAY}}
    async with game() as player:
        for address in campaign.MAIN_WAY:
            level, text = packs[address.pack].level(address.number), player.text
            assert player.screen.level == level and not untaught(text, address), text
            assert not re.search(NEVER, text), text
            if level.moves:
                player.screen.send(player.screen.play.play, level.moves)
            assert not untaught(await player.press("" if level.moves else "x"), address), player.text
            await player.press("enter")
        assert "The end" in player.text and "You put all this together" in player.text
        assert f"★ {3 * len(campaign.MAIN_WAY)} of" in player.text
        await player.press("enter")
        assert player.screen.level.is_picture and not any(player.screen.level in pack.levels for pack in packs.values())


async def test_rings_work_before_they_are_offered_and_an_authors_pack_offers_them(game):
    async with game(("starter", "On your own")) as player:
        assert "tab" not in player.text
        assert "goal's shape" in await player.press("tab")
    async with game(shelf=load_shelf("scatter")) as player:
        assert "tab rings" in await player.press("down down down enter")


async def test_a_side_path_shows_only_what_the_way_to_it_has_taught(game):
    async with game(("carousel", "Hub")) as player:
        assert CORE in player.text
    async with game(("scatter", "Ring road")) as player:
        assert "tab rings" not in player.text
    async with game(("scatter", "Roll call")) as player:
        assert "tab rings" in player.text


async def test_the_list_mentions_no_turns_or_scrambles_to_a_beginner(game):
    async with game(("starter", "Round the corner")) as player:
        text = await player.press("escape")
        assert "Par 2" in text and not re.search(r"(?i)turn|scramble|Solvable", text)


@pytest.mark.parametrize(("key", "title"), [("enter", "Line it up 1/"), ("2", "Tidying up 1/")])
async def test_a_chapters_end_offers_its_side_path_and_todays_picture(game, key, title):
    async with game(("torn", "Cat")) as player:
        player.screen.send(player.screen.play.play, player.screen.level.moves)
        assert "or  1 Today's picture   2 Tidying up" in await player.press("3")
        assert title in await player.press(key)


async def test_the_first_hint_is_a_tip_that_stays_and_costs_no_star(game):
    async with game(("pictures", "Smile")) as player:
        assert "Tip" not in player.text
        text = await player.press("space")
        assert "Tip: " in text and "{" not in text and "Tip" in await player.press("right")
        assert not player.screen.history.helped
        assert "Tip" not in await player.press("space") and player.screen.history.helped


async def test_a_tip_says_when_it_is_about_a_board_that_the_player_has_left(game):
    async with game(("pictures", "Smile")) as player:
        assert "Tip, from the start (r): " in await player.press("right space") and "r restart" in player.text
        assert "Tip: " in await player.press("r")


async def test_a_guide_first_has_the_player_choose_the_ring(game):
    """A real worker sends back copies of the rings."""
    async with game(("rings", "Two rings"), still=False) as player:
        assert "Turn Ring" not in await player.wait_for("Choose Ring 2 with ↑↓")
        assert "Turn Ring 2 →" in await player.press("down")


async def test_a_right_call_of_impossible_shows_its_stars(game):
    async with game(("possible", "Deep down")) as player:
        text = await player.press("x")
        assert "★★★ Right, it cannot be done:" in text and "centre token" in text and "✗" not in text


async def test_skipping_the_last_level_leads_to_what_is_not_won_and_not_to_the_ending(game):
    async with game(tuple(campaign.MAIN_WAY[-1])) as player:
        assert "Thank you" not in await player.press("n")


async def test_the_line_never_covers_a_token_or_a_count(game):
    async with game(("torn-3", "Robot")) as player:
        rows = [row for row in (await player.press("down")).splitlines() if "━" in row]
        assert [set(row) for row in rows] == [set(" ━▼")]
    async with game(("tight", "Suitcase")) as player:
        assert "━" not in await player.press("down")


async def test_a_tip_suggests_no_restart_to_a_player_who_is_on_the_way(game):
    async with game(("torn-3", "Burger")) as player:
        assert "Tip: " in await player.press("left space")


async def test_asking_for_a_hint_after_a_slip_goes_back_for_free(game):
    async with game(("tight", "Suitcase")) as player:
        assert "A slip" in await player.press("left left")
        assert "A slip" not in await player.press("space") and not player.screen.history.helped


async def test_a_slip_says_how_far_undo_goes_once_that_is_more_than_a_push(game):
    async with game(("torn-3", "Robot")) as player:
        assert "u goes back to before it." in await player.press("right up up")
        assert "u goes back 2 moves, to before it." in await player.press("left")
        assert "Pushes 2" in await player.press("u")
