import pytest

from linepush_tui import load_pack
from linepush_tui.engine.moves import OPPOSITE
from linepush_tui.game.words.notes import ACTIONS, filled
from linepush_tui.ui.keys.keymap import Keymap
from linepush_tui.ui.screens.game.notes import with_keys

TWO_RINGS = load_pack("rings").level("Two rings")


def test_actions_and_rings_get_the_front_ends_words():
    text = "{key:hint} helps, as does {key:hint}. {key:undo} undoes {ring:2}."
    words = filled(text, TWO_RINGS, {"hint": "space", "undo": "u"}.get, lambda number, ring: f"{ring.name} ({number})")
    assert words == "Space helps, as does space. u undoes Birch (2)."


@pytest.mark.parametrize("text", ["{undo} {0} {} { }} {{", "{key:fly} {key:} {KEY:undo}", "{ring:0} {ring:9} {ring:x}"])
def test_all_other_text_is_literal(text):
    assert with_keys(text, TWO_RINGS, Keymap(), str) == text


def test_the_full_screen_has_a_key_for_every_action():
    text = ", ".join(f"{{key:{name}}}" for name in ACTIONS)
    keys = "←↑↓→, ←, →, ↑, ↓, u, r, space, e, b, x, tab, ↑↓, ←, →, [, ], \\"
    assert with_keys(text, TWO_RINGS, Keymap(), str) == keys


def test_the_keys_are_the_players_own_and_a_push_follows_the_view():
    keymap = Keymap({"undo": "f2", "play.right": "n"})
    text = "Use {key:undo}, {key:left}, {key:turn-left} and {ring:1}."
    assert with_keys(text, TWO_RINGS, keymap, OPPOSITE.get) == "Use f2, n, ← and Ring 1."
