"""The help's page of patterns, and that its other pages still fit."""

from itertools import pairwise

import pytest

from linepush_tui import load_pack
from linepush_tui.ui.screens.dialogs.pattern_examples import EXAMPLES, PLACED_TOKEN, TOKEN
from linepush_tui.ui.snapshot import snapshot

examples = pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.pattern)


def cells_with(board, label):
    return [(y, x) for y, row in enumerate(board.rows()) for x, each in enumerate(row) if each == label]


@examples
def test_an_example_takes_its_token_home_and_spares_the_placed_one(example):
    first, *_, last = example.panels()
    assert first.board.label(example.home) == "Y" and last.board.label(example.home) == TOKEN
    assert cells_with(first.board, PLACED_TOKEN) == cells_with(last.board, PLACED_TOKEN)


@examples
def test_a_move_changes_only_the_cells_on_its_track(example):
    panels = list(example.panels())
    for before, after in pairwise(panels):
        changed = set(zip(*(before.board.grid != after.board.grid).nonzero(), strict=True))
        assert changed and changed <= set(before.cells)


def help_screen(keys, size=(80, 24)):
    return snapshot(load_pack("method").level(1), keys=f"? {keys}", size=size)


@pytest.mark.parametrize("size", [(80, 24), (60, 20), (40, 12)])
def test_the_longest_pattern_is_drawn_whole(size):
    screen = help_screen("tab tab down down", size)
    assert all(words in screen for words in ("Cedar←", "Birch←", "Cedar→", "Birch→", "R is home"))
    assert screen.count("⌂") >= 2


def test_the_three_names_its_keys_and_the_legend_still_fits():
    screen = help_screen("tab tab up")
    assert all(words in screen for words in ("Three→", "] or [", "\\", "against them"))


def test_the_other_keys_fit_one_screen():
    screen = help_screen("tab")
    assert "Unwind the Three's setup" in screen and "Settings" in screen and "↑↓ scroll" not in screen


def test_only_the_play_screen_has_the_page():
    assert "Patterns" in help_screen("") and "Patterns" not in snapshot(load_pack("method"), keys="?")
