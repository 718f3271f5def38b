"""The player's keys.toml."""

import re
from pathlib import Path

import pytest

from linepush_tui import load_pack
from linepush_tui.ui.keys import remapping
from linepush_tui.ui.keys.action import Action
from linepush_tui.ui.keys.keymap import Keymap
from linepush_tui.ui.keys.remapping import all_tables, read_keymap

MANUAL = (Path(__file__).parents[2] / "docs" / "keys.md").read_text(encoding="utf-8")
AZERTY = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]


@pytest.fixture
def keys_file(home):
    def write(text):
        home.mkdir(parents=True, exist_ok=True)
        (home / "keys.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return home / "keys.toml"

    return write


async def test_with_the_manuals_azerty_file_q_is_left_and_does_not_quit(game, keys_file):
    keys_file(AZERTY)
    async with game(("starter", 1), still=False) as player:
        assert not player.app.keymap.problems and "f10 quit" in player.text
        assert "Push (or hjkl, zqsd)" in await player.press("question_mark")
        assert "Solved" in await player.press("escape Q") and player.app.is_running
        await player.pilot.press("f10")
        assert player.app.return_code == 0


async def test_swapped_keys_work_and_the_footer_help_and_finder_follow(game, keys_file):
    keys_file('undo = "y"\nredo = "u"\nplay.right = "ф"\nplay.left = "ы"')
    async with game(load_pack("core").level("Moat"), still=False) as player:
        assert "y undo" in player.text and "ы ↑ ↓ ф" in player.text
        assert "Pushes 0" in await player.press("right")
        assert "Pushes 2" in await player.press("ф up")
        assert "Pushes 1" in await player.press("y")
        assert re.search(r"y  Undo", await player.press("question_mark")) and "After pressing ы" in player.text
        assert re.search(r"Undo +y ", await player.press("escape ctrl+p u n d o"))


async def test_bad_entries_are_named_at_launch_and_in_the_help(game, keys_file):
    keys_file('"[/" = "f5"\nundo = "pagup"\nredo = "f6"')
    async with game(("starter", 1), still=False) as player:
        await player.wait_for("keys.toml: [/: there is no such action")
        assert player.app.keymap.chosen == {"redo": "f6"}
        assert '"pagup" is not a key' in await player.press("question_mark tab tab tab")


@pytest.mark.parametrize(("entry", "message"), re.findall(r"^\| `(.* = .*)` \| (.*) \|$", MANUAL, re.MULTILINE))
def test_the_manuals_bad_entries_get_its_messages(keys_file, entry, message):
    keymap = read_keymap(keys_file(entry))
    assert (keymap.chosen, keymap.problems) == ({}, [message])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("undo = u", "line 1"),
        ("undo = 5", "undo: give a key in quotes"),
        ("undo = ['u', '']", 'undo: "" is not a key'),
        ("undo = 'u,z'", 'undo: "u,z" is not a key'),
        ("undo = 'ctrl+'", 'undo: "ctrl+" is not a key'),
        ("undo = 'dog'", 'undo: "dog" is not a key'),
        ("undo = 'shift+u'", "Letters have no case"),
        ("undo = 'r'", "r is taken by editor.rename, play.restart. Give those"),
        ("editor.erase = '0'", "0 paints a label"),
        ("[play]\nundo = 'f5'", "play.undo: there is no such action. Did you mean undo?"),
    ],
)
def test_a_bad_file_is_explained(keys_file, text, words):
    keymap = read_keymap(keys_file(text))
    assert not keymap.chosen and words in keymap.problems[0]


def test_an_entry_that_relied_on_a_bad_one_goes_too(keys_file):
    keymap = read_keymap(keys_file('quit = "u"\nplay.left = "q"'))
    assert not keymap.chosen and [problem.partition(":")[0] for problem in keymap.problems] == ["quit", "play.left"]


async def test_an_action_can_be_left_without_a_key(game, keys_file):
    keys_file('undo = []\nquit = ""\nplay.reason = []')
    async with game(load_pack("core").level("Moat"), still=False) as player:
        assert not player.app.keymap.problems and "undo" not in player.text and "quit" not in player.text
        assert "Pushes 1" in await player.press("right u q") and player.screen.key("undo") == "(no key)"
        assert "(no key)  Undo" in await player.press("question_mark")
        assert re.search(r"Undo +\(no key\)", await player.press("escape ctrl+p u n d o"))
        assert "Pushes 0" in await player.press("enter")


OLD, MACRO = Action("old", "o", "old"), Action("macro", "1", "macro", mode="pushing")
NEW, RING = Action("new", "n,f9", "new", gives_way=True), Action("ring", "1", "ring", gives_way=True, mode="turning")


@pytest.mark.parametrize(
    ("text", "key", "runs"),
    [
        ("", "1", [MACRO, RING]),
        ("old = 'n'", "n", [OLD, OLD]),
        ("old = 'n'", "f9", [NEW, NEW]),
        ("elsewhere = 'n'", "n", [NEW, NEW]),
        ("macro = '1'", "1", [MACRO, MACRO]),
        ("macro = 'm'", "1", [RING, RING]),
        ("macro = 'm'", "m", [MACRO, MACRO]),
        ("macro = 'm'\nring = 'm'", "m", [MACRO, RING]),
    ],
)
def test_new_actions_give_way_and_modes_share_keys(keys_file, monkeypatch, text, key, runs):
    table = [OLD, NEW, MACRO, RING]
    monkeypatch.setattr(remapping, "all_tables", lambda: {"A": table, "LEVEL_EDITOR": [Action("elsewhere", "e", "")]})
    keymap = read_keymap(keys_file(text))
    assert not keymap.problems and [keymap.action_for(key, table, mode) for mode in ("pushing", "turning")] == runs


def test_no_action_needs_altgr():
    altgr = {"left_square_bracket", "right_square_bracket", "backslash", "at", "tilde", "vertical_line"}
    for table in all_tables().values():
        assert [action.id for action in table if (keys := Keymap().keys(action)) and set(keys) <= altgr] == []


def test_keys_that_older_actions_have_gained_give_way(keys_file):
    keymap = read_keymap(keys_file('undo = "("'))
    assert not keymap.problems
    for name, id in ("LEVEL_EDITOR", "editor.previous-brush"), ("PLAY", "play.three-back"):
        table = all_tables()[name]
        assert [keymap.action_for(f"left_{sign}", table).id for sign in ("parenthesis", "square_bracket")] == [
            "undo",
            id,
        ]


def test_keys_are_written_as_a_player_would(keys_file):
    keymap = read_keymap(keys_file('\ufefflevels.daily = ["É", ",", "+", "Shift+Ctrl+PgUp", "ctrl++", "semicolon"]'))
    assert keymap.chosen == {"levels.daily": "é,comma,plus,ctrl+shift+pageup,ctrl+plus,semicolon"}


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        ('undo = "f5"\r\n'.encode("utf-16"), "f5"),
        ('undo = "é"'.encode("cp1252"), "é"),
        ("undo = “f5”", "f5"),
        ('undo = "e\u0301"', "é"),
        ('Undo\u00a0= ["Ctrl + Z", "Control-B", "F5", "ctrl + -"]', "ctrl+z,ctrl+b,f5,ctrl+minus"),
    ],
)
def test_the_file_is_read_as_forgivingly_as_a_pack(keys_file, data, keys):
    keymap = read_keymap(keys_file(data))
    assert (keymap.chosen, keymap.problems) == ({"undo": keys}, [])


def test_a_key_that_many_terminals_lack_is_named_and_the_free_defaults_stay(keys_file):
    keymap = read_keymap(keys_file('redo = "ctrl+h"\nundo = ["u", "ctrl+y", "super+z"]'))
    assert keymap.chosen == {"redo": "y,ctrl+r,ctrl+h", "undo": "u,ctrl+y,super+z"}
    assert keymap.problems == [
        "redo: many terminals cannot send ctrl+h. The action keeps y as well.",
        "undo: many terminals cannot send super+z.",
    ]


def test_every_default_can_be_written_in_the_file(keys_file):
    defaults = {action.id: action.keys for table in all_tables().values() for action in table}
    keymap = read_keymap(keys_file("\n".join(f"{id} = {keys.split(',')}" for id, keys in defaults.items())))
    assert (keymap.chosen, keymap.problems) == (defaults, [])


def test_every_action_is_named_by_the_finder_or_the_manual():
    actions = [action for table in all_tables().values() for action in table]
    unnamed = {action.id for action in actions} - {action.id for action in actions if action.summary}
    assert [id for id in unnamed if f"`{id}`" not in MANUAL] == []
