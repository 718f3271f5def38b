"""From a terminal's bytes to keys."""

import random
import re
import string

import pytest
from textual import events
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS

from linepush_tui.ui.internals import InputParser
from linepush_tui.ui.keys.action import Action
from linepush_tui.ui.keys.keyboard import usual_key, works_everywhere
from linepush_tui.ui.keys.keymap import Keymap
from linepush_tui.ui.keys.spelling import key_press
from linepush_tui.ui.terminal_input import TerminalInput

LONG_AFTER_LAUNCH = 100


def keys(*arrivals):
    """Each arrival is a time in seconds since launch, and what the terminal sends then."""
    reader = TerminalInput(0)
    taken = [event for now, text in arrivals for event in reader.take(text.encode(), now)]
    return [usual_key(each.key, None)[0] if isinstance(each, events.Key) else type(each).__name__ for each in taken]


@pytest.mark.parametrize("cut", range(1, 7))
def test_the_answer_to_the_probe_may_be_cut_anywhere(cut):
    answer = "\x1b[2;11R"
    assert keys((0.5, answer[:cut]), (0.8, ""), (1.1, answer[cut:] + "u")) == ["CursorPosition", "u"]


def test_escape_waits_no_longer_than_it_must():
    assert keys((0.1, "\x1b[2;6R"), (0.2, "\x1b"), (0.31, "")) == ["CursorPosition", "escape"]
    assert keys((LONG_AFTER_LAUNCH, "\x1b"), (LONG_AFTER_LAUNCH + 0.11, "")) == ["escape"]
    assert keys((0.2, "\x1b"), (0.4, "q")) == ["escape", "q"]
    assert keys((0.2, "\x1b"), (1.3, "")) == ["escape"]


def test_broken_sequences_are_no_keys():
    assert keys((5, "\x1b[12;"), (6.1, ""), (6.2, "\x1b[9999999u\x1b[0;;9999999ua")) == ["a"]


@pytest.mark.parametrize("letter", "йцшºªشกжλ")
def test_ctrl_with_a_letter_that_is_not_on_the_c_key_does_not_quit(letter):
    assert keys((5, f"\x1b[{ord(letter)};5u")) not in (["ctrl+c"], ["ctrl+q"], [])


@pytest.mark.parametrize(
    "sent",
    [
        *["13;1:3u", "113;1:3;113u", "1089::99;5:3u", "1;1:3A", "3;5:3~", "13;1:4u", "13;1:1:1u", "97:65:97:1u"],
        *["?29u", "?62;4c", ">1;10;0c", "<u", "0n", "113A", "32~", "9999999~", ";;u", "1:2A", "4;600;800t"],
        "9" * 50 + "u",
    ],
)
def test_a_release_a_reply_or_an_odd_sequence_is_no_key(sent):
    assert keys((5, f"\x1b[{sent[:-1]}"), (5.5, f"{sent[-1]}a"), (9, "")) == ["a"]


def test_a_key_that_is_said_to_be_pressed_or_repeated_is_that_key():
    assert keys((5, "\x1b[13;1:1u\x1b[1;1:2A\x1b[3;5:1~\x1b[117;:2;117u")) == ["enter", "up", "ctrl+delete", "u"]


def test_no_sequence_crashes_or_comes_to_several_keys():
    rng, parts = random.Random(0), [*";;;:::?", "", "0", "1", "3", "27", "97", "200", "55296", "57441", "1114112"]
    for _ in range(3000):
        sent = "\x1b[1" + "".join(rng.choices(parts, k=rng.randrange(6))) + rng.choice("uuu~~AHRMtc")
        assert len(keys((5, sent), (9, ""))) <= max(1, sent.count(":")), sent


def test_every_key_and_report_that_textual_reads_rightly_still_arrives():
    def names(taken):
        return [getattr(event, "key", type(event)) for event in taken]

    reports = ["<0;3;4M", "<35;-1;4m", "48;24;80;480;800t", "?2026;2$y", "I", "200~R\x1b[201~ "]
    known = [sequence[2:] for sequence in ANSI_SEQUENCES_KEYS if sequence.startswith("\x1b[")]
    # Textual takes the first for characters, so that F18 is a space, and the second for Esc and a key.
    misread = re.compile(r"(2[5-9]|[3-9]\d)~|1;[78][p-y]")
    for sent in (f"\x1b[{each}" for each in [*reports, *known] if not misread.fullmatch(each)):
        assert names(TerminalInput(0).take(sent.encode(), 5)) == names(InputParser().feed(sent)), sent


@pytest.mark.parametrize("place", ["", "::99"])
@pytest.mark.parametrize("letter", "मचแב")
def test_ctrl_c_on_hindi_thai_and_hebrew_layouts(letter, place):
    assert keys((5, f"\x1b[{ord(letter)}{place};5u\x1b[{ord(letter)}{place};133u")) == ["ctrl+c", "ctrl+c"]


def test_ctrl_with_a_vowel_sign_counts_by_its_place():
    assert keys((5, f"\x1b[{0x946}::{ord('z')};5u\x1b[{0xE31}::{ord('y')};5u")) == ["ctrl+z", "ctrl+y"]


def test_a_reported_place_counts_only_where_the_layout_is_not_latin():
    arabic, dvorak = (f"\x1b[{ord(letter)}::{ord('c')};5u" for letter in "شj")
    assert keys((5, arabic + dvorak + "\x1b[47:63;2;63u")) == ["ctrl+c", "ctrl+j", "question_mark"]


@pytest.mark.parametrize(
    ("sent", "key", "text"),
    [
        # Recorded from kitty 0.26 with Russian and German layouts.
        ("1081::113;", "й", "й"),
        ("1081:1049:113;2", "й", "Й"),
        ("1081::113;65", "й", "Й"),
        ("1081::113;66", "й", "й"),
        ("51:8470;2", "numero_sign", "№"),
        ("246::59;65", "ö", "Ö"),
        ("91::56;;91", "left_square_bracket", "["),
        ("1089::99;5", "ctrl+c", None),
        ("1081::113;3", "alt+q", None),
        # Shift gives another letter on a Swiss keyboard, and this letter has no capital.
        ("252:232:91;2", "è", "è"),
        ("223::45;65", "ß", "ß"),
        # Alacritty and WezTerm send a command's own character as its text.
        ("113;3;113", "alt+q", None),
        ("113;67;81", "alt+q", None),
        ("113:81;4;81", "alt+shift+q", None),
        ("49:33;4;33", "alt+shift+1", None),
        ("1081::113;3;1081", "alt+q", None),
        ("106;5;106", "ctrl+j", None),
        # Option on a Mac composes text.
        ("53;3;91", "left_square_bracket", "["),
        ("113;3;339", "œ", "œ"),
    ],
)
def test_a_key_types_its_own_letter_and_a_command_types_nothing(sent, key, text):
    (event,) = TerminalInput(0).take(f"\x1b[{sent}u".encode(), 5)
    assert usual_key(event.key, event.character) == (key, text)


XTERM = (
    {f"ctrl+{letter}": chr(ord(letter) & 31) for letter in string.ascii_lowercase + "@\\]^_"}
    | {"ctrl+space": "\0", "ctrl+2": "\0", "ctrl+/": "\x1f", "ctrl+1": "1", "ctrl+,": ",", "ctrl+enter": "\r"}
    | {"shift+tab": "\x1b[Z", "shift+enter": "\r", "alt+b": "\x1bb", "alt+f": "\x1bf", "alt+1": "\x1b1"}
    | {
        f"{held}+{name}": sequence.format(number)
        for number, held in enumerate(["shift", "alt", "alt+shift", "ctrl", "ctrl+shift", "alt+ctrl"], 2)
        for name, sequence in {
            "up": "\x1b[1;{}A",
            "end": "\x1b[1;{}F",
            "delete": "\x1b[3;{}~",
            "f2": "\x1b[1;{}Q",
            "f3": "\x1b[1;{}R",
            "f12": "\x1b[24;{}~",
        }.items()
    }
)


def test_a_key_is_said_to_work_everywhere_exactly_if_xterms_bytes_run_its_action():
    for written, sent in XTERM.items():
        action = Action("test", key_press(written)[0], "test")
        fires = any(Keymap().action_for(key, [action]) for key in keys((5, sent)))
        assert works_everywhere(action.keys) == fires, written
