"""The rules that every table of keys obeys."""

import json
import re
from collections import Counter
from importlib import import_module
from inspect import signature
from itertools import combinations
from pathlib import Path
from pkgutil import walk_packages

import pytest
from textual.actions import parse

from linepush_tui import ui
from linepush_tui.game.editing.level_editing import LevelEditing
from linepush_tui.ui import screens
from linepush_tui.ui.app import LinepushApp
from linepush_tui.ui.keys.action import BASICS
from linepush_tui.ui.keys.common import EVERYWHERE
from linepush_tui.ui.keys.keyboard import key_text, usual_key
from linepush_tui.ui.keys.keymap import Keymap
from linepush_tui.ui.keys.remapping import all_tables
from linepush_tui.ui.screens.base import BaseScreen
from linepush_tui.ui.screens.dialogs.box import BoxScreen
from linepush_tui.ui.screens.dialogs.key_table import columns, grouped
from linepush_tui.ui.screens.editor.level import LevelEditor


def descendants(parent):
    return {each for child in parent.__subclasses__() for each in (child, *descendants(child))}


for module in walk_packages(screens.__path__, f"{screens.__name__}."):
    import_module(module.name)
SCREENS = sorted((screen for screen in descendants(BaseScreen) if screen.ACTIONS), key=lambda screen: screen.__name__)
ACTIONS = [action for table in all_tables().values() for action in table]


def rows(screen):
    return [*screen.ACTIONS, *([] if issubclass(screen, BoxScreen) else EVERYWHERE)]


def test_an_id_means_the_same_keys_everywhere():
    keys = {action.id: action.keys for action in ACTIONS}
    for action in ACTIONS:
        assert re.fullmatch(r"([a-z-]+\.)?[a-z0-9-]+", action.id) and action.keys == keys[action.id]
    # In TOML a name cannot be both a value and a heading.
    assert not {id.partition(".")[0] for id in keys if "." in id} & set(keys)


def test_a_keys_file_written_for_the_first_release_cannot_clash_with_anything_newer():
    tables = json.loads((Path(__file__).parent / "released-keys.json").read_text(encoding="utf-8"))
    released = {id: keys for table in tables.values() for id, keys in table.items()}
    assert {action.id for action in ACTIONS if action.id not in released and not action.gives_way} == set()
    assert {action.id: action.keys for action in ACTIONS if action.id in released} == released
    for table in all_tables().values():
        for pair in combinations([action.id for action in table if not action.gives_way], 2):
            assert any(set(pair) <= set(old) for old in tables.values()), f"{pair} did not share a screen"


def test_keys_have_the_names_that_arrive_and_none_needs_shift_with_an_arrow():
    for action in ACTIONS:
        keys = Keymap().keys(action)
        if not keys:
            assert action.summary, f"{action.id} has no key, and is not in the finder"
            continue
        assert [usual_key(key, None)[0] for key in keys] == keys, action.id
        assert not re.search(r"\+(left|right|up|down)$", keys[0]), action.id
        assert "_" not in key_text(keys[0])[1:], action.id


@pytest.mark.parametrize("screen", SCREENS)
def test_a_screen_gives_each_id_key_and_finder_row_one_meaning(screen):
    table = rows(screen)
    ids, summaries = [a.id for a in table if a.id], [a.summary for a in table if a.summary]
    for values in ids, summaries:
        assert [value for value, count in Counter(values).items() if count > 1] == []
    for one, other in combinations(table, 2):
        assert one.can_share_key_with(other) or not {*Keymap().keys(one)} & {*Keymap().keys(other)}, (one.id, other.id)
    assert set(ids) <= {action.id for action in ACTIONS}, "keys.toml knows only the tables in ui/keys"
    for action in table:
        namespace, name, arguments = parse(action.name)
        assert hasattr(LinepushApp if namespace == "app" else screen, f"action_{name}"), action.id
        if screen is LevelEditor and name == "edit":
            signature(getattr(LevelEditing, *arguments)).bind("self")


@pytest.mark.parametrize("screen", [screen for screen in SCREENS if not issubclass(screen, BoxScreen)])
def test_the_help_opens_with_few_keys_and_the_rest_fit_80x24(screen):
    groups = grouped(rows(screen), Keymap())
    assert len(groups.pop(BASICS)) <= 12 and "" not in groups
    if groups:
        page = columns(list(groups.items()), 77).plain.splitlines()
        assert len(page) <= 21 and max(map(len, page)) <= 77


def test_sentences_ask_only_for_keys_that_exist():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(ui.__file__).parent.rglob("*.py"))
    asked = set(re.findall(r"""\bkey\(["']([\w.-]+)["']\)""", source))
    assert asked and asked <= {action.id for action in ACTIONS}
