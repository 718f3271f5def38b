"""What the notes and the tips of the shipped levels may say."""

import re
import textwrap

from linepush_tui import load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.game import campaign
from linepush_tui.packs.level import Kind
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.theory.rings import rings_of
from linepush_tui.ui.keys.keymap import Keymap
from linepush_tui.ui.screens.game.notes import with_keys

PACKS = {name: load_pack(name) for name in {address.pack for address in campaign.PLAN_OF}}
LEVELS = {address: PACKS[address.pack].level(address.number) for address in campaign.PLAN_OF}
WAY = [LEVELS[address] for address in campaign.MAIN_WAY]


def shown(text, level):
    return with_keys(text, level, Keymap(), str)


def is_lesson(level):
    return level.guide or level.kind is Kind.METHOD


def offenders(pattern, text_of, levels=None):
    return [level.name for level in levels or LEVELS.values() if re.search(pattern, text_of(level))]


def test_a_note_is_one_short_sentence():
    assert offenders(r"[.?!] ", lambda level: level.note) == []
    for level in LEVELS.values():
        assert len(shown(level.note, level).split()) <= (18 if is_lesson(level) else 12), level.name


def test_a_tip_fits_two_lines_of_an_80_column_screen():
    assert [level.name for level in LEVELS.values() if textwrap.wrap(shown(level.tip, level), 72)[2:]] == []


def test_the_first_fifty_levels_ask_for_little_reading():
    assert sum(len(level.note.split()) for level in WAY[:50]) <= 350
    assert sum(not level.note for level in WAY[:50]) >= 20


def test_no_note_outside_a_lesson_gives_moves_or_names_a_ring():
    puzzles = [level for level in LEVELS.values() if not is_lesson(level)]
    moves = r"\{ring:|\{key:(left|right|up|down|turn|three)|\b(left|clockwise|push (up|down|right))\b|\b[LRUD]{2,}\b"
    assert offenders(moves, lambda level: level.note, puzzles) == []


def test_every_action_and_ring_that_is_named_exists():
    assert offenders("[{}]", lambda level: shown(f"{level.note} {level.tip}", level)) == []


def test_no_text_names_a_key_or_a_ring_itself_or_what_only_the_full_screen_shows():
    keys = r"(?i:\b(press|type|keys?|arrows?|tab|space|enter|digit)\b)|\b[b-zB-Z]\b|[][\\*]|[^ -~]"
    looks = r"(?i:\b(marks?|dots?|margin|list|lit|bright|line below|view|help)\b)"
    names = "|".join({ring.name for level in LEVELS.values() for ring in rings_of(goal_board(level.goal))})
    pattern = rf"{keys}|{looks}|\b({names})\b"
    assert offenders(pattern, lambda level: re.sub(r"\{.*?\}|'s", "", f"{level.note} {level.tip}")) == []
    assert [pack.title for pack in read_folder(SHIPPED).packs if re.search(r"(?i)\bpress\b", pack.description)] == []


def test_no_text_mentions_an_idea_before_its_lesson():
    for idea, words in ("rings", r"(?i)\b(rings?|turn(s|ing)?)\b"), ("core", r"\bcore\b"):
        early = [level for address, level in LEVELS.items() if not campaign.comes_after(address, idea)]
        assert len(early) > 30 and offenders(words, lambda level: f"{level.note} {level.tip}", early) == []


def test_no_more_than_five_lessons_stand_in_a_row():
    assert "L" * 6 not in "".join("L" if is_lesson(level) else "." for level in WAY)
