"""The help, the finder, and the boxes that open over a screen."""

import pytest
from textual import events

from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.generation.recipe import GENRES
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.keys.keyboard import usual_key
from linepush_tui.ui.screens.dialogs.prompt import DigitQuestion

MOAT = "core", "Moat"


@pytest.mark.parametrize("letter", "сСψבؤแ")
def test_ctrl_with_the_letter_on_the_c_key_is_ctrl_c(letter):
    assert usual_key(f"ctrl+{letter}", None) == ("ctrl+c", None)


async def test_a_letter_that_means_nothing_is_explained_until_the_next_key(game):
    async with game() as player:
        await player.press("escape")
        assert "ñ does nothing here. Press ? for the keys." in await player.press("Ñ")
        assert "does nothing" not in await player.press("down")


async def test_ctrl_c_asks_once_about_unsaved_work(game):
    async with game(draft=PackDraft.open("six")) as player:
        text = await player.press("d ctrl+c")
        assert "unsaved changes" in text and "Ctrl+C again" in text
        assert "unsaved changes" in await player.press("escape ctrl+c") and player.app.return_code is None
        await player.pilot.press("ctrl+c")
        assert player.app.return_code == 0


async def test_the_help_opens_with_a_beginners_keys(game):
    async with game(MOAT) as player:
        text = await player.press("question_mark")
        assert "Undo" in text and "Before" in text and "macro" not in text and "scroll" not in text
        assert "✦ Perfect" in await player.press("tab")
        assert "1-9  Play a macro" in await player.press("tab")
        assert "LINEPUSH_ASCII=1" in await player.press("tab")
        await player.pilot.resize_terminal(40, 12)
        await player.wait_for("Basics Stars Keys Setup Patterns")
        assert "always quits" in await player.press("end")
        assert "Turns 0" in await player.press("question_mark")


async def test_the_finder_runs_what_its_row_says(game, tmp_path):
    async with game(draft=PackDraft.open(str(tmp_path / "new.toml")), edit_level=0) as player:
        for word, size in ("wider", "4x2"), ("taller", "4x3"), ("narrower", "3x3"), ("shorter", "3x2"):
            await player.press(f"ctrl+p {' '.join(word)} enter")
            await player.wait_for(f"Start {size}")


@pytest.mark.parametrize(("size", "look"), [((80, 24), Look()), ((40, 12), Look(0)), ((40, 12), Look(16, ascii=True))])
async def test_a_question_leaves_the_game_in_view(game, size, look):
    async with game(MOAT, size=size, look=look) as player:
        text = await player.press("g q question_mark")
        assert "Moves to play" in text and "q?" in text and "Moat" in text and "esc cancel" in text
        assert text.isascii() == look.ascii
        assert "is not a push" in await player.press("enter")


async def test_keys_typed_ahead_reach_the_box(game):
    async with game(MOAT) as player:
        for key in "gqu":
            player.app.post_message(events.Key(key, key))
        await player.wait_for("› qu")


async def test_a_digit_is_one_key_press(game):
    async with game(MOAT) as player:
        chosen = []
        for keys in "0 7", "enter", "escape":
            player.app.push_screen(DigitQuestion("Which key?", chosen.append, {1: "RULD"}))
            assert "enter for 2" in await player.press() and "RULD" in player.text
            assert "Which key?" not in await player.press(keys)
        assert chosen == ["7", "2"]


async def test_the_recipe_form_shows_only_what_a_genre_uses(game):
    async with game() as player:
        await player.press("escape g right")
        unused = {}
        for genre in GENRES:
            assert genre in player.text
            unused[genre] = player.text.count("not used")
            await player.press("right")
        assert unused == {"permutation": 0, "compaction": 1, "scatter": 0, "scramble": 2, "turns": 0}
        await player.press("left left enter")
        await player.wait_for("Scramble")


@pytest.mark.parametrize("remote", [False, True])
async def test_animation_is_off_over_ssh_unless_chosen(game, remote):
    async with game(MOAT, look=Look(remote=remote), still=False) as player:
        await player.press("t enter t down down")
        assert player.app.animated != remote
        await player.press("right")
        assert not player.app.animated
        await player.press("right")
        assert player.app.animated
