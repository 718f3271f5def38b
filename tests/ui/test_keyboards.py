"""The bytes that real keyboards send, through a pseudo-terminal to the installed command."""

import time

import pytest

from linepush_tui import load_pack
from tests.stored import rows

pytest.importorskip("pty", reason="pseudo-terminals are POSIX only")
from tests.terminal import LINEPUSH, Terminal, arrows

pytestmark = pytest.mark.slow
MOAT = LINEPUSH, "play", "core", "--level", "Moat"
SHIFT, ALT, CTRL, CAPS_LOCK, NUM_LOCK = 1, 2, 4, 64, 128


def kitty(key, held=0, text=""):
    """A key in the kitty protocol, with the flags that Textual asks for."""
    code = key if isinstance(key, int) else ord(key)
    return f"\x1b[{code};{held + 1}{f';{ord(text)}' if text else ''}u"


def play(terminal, *steps):
    for keys, words in steps:
        terminal.send(keys)
        terminal.wait_for(words, 30)


def test_caps_lock_the_keypad_and_a_russian_layout():
    with Terminal(*MOAT) as terminal:
        play(
            terminal,
            ("", "Pushes 0"),
            ("D", "Pushes 1"),
            (kitty("w", CAPS_LOCK, "W"), "Pushes 2"),
            (kitty("u", CAPS_LOCK, "U"), "Pushes 1"),
            (kitty("z", CAPS_LOCK | CTRL), "Pushes 0"),
            (kitty(57418), "Pushes 1"),  # the keypad's 6 without Num Lock
            (kitty("й", 0, "й"), "й does nothing: switch to a Latin layout"),
            (kitty("я", CTRL), "Pushes 0"),
            (kitty("з", CTRL), "Find an action"),
            (kitty(57400, NUM_LOCK, "1") + kitty(57413, NUM_LOCK, "+") + kitty(57412) + kitty(57409), "› 1+-."),
        )
        terminal.send(kitty("с", CTRL))
        assert terminal.wait_for_exit() == 0 and terminal.restored


def test_backspace_with_a_modifier_erases_to_the_left():
    shift, alt, ctrl = (kitty(127, held) for held in (SHIFT, ALT, CTRL))
    erasing = f"one two three fourr{shift}!", "› one two three four!"
    with Terminal(*MOAT) as terminal:
        play(terminal, ("", "Pushes 0"), ("d", "Pushes 1"), (shift, "Pushes 0"))
        for opening in "g", kitty(27) + "\x10":
            play(terminal, (opening + erasing[0], erasing[1]), (f"{shift}{ctrl}{alt}six", "› one two six"))


def test_windows_terminal_is_not_asked_for_the_protocol_that_loses_altgr():
    with Terminal(*MOAT, WT_SESSION="1") as terminal:
        play(terminal, ("", "Pushes 0"), ("g[\\]", "› [\\]"))
        assert b"\x1b[>" not in terminal.output


def test_the_editor_with_caps_lock_and_the_keypad(tmp_path):
    with Terminal(LINEPUSH, "edit", tmp_path / "new.toml") as terminal:
        play(
            terminal,
            ("", "new.toml"),
            ("R", "name"),
            ("Quiz\r", "1 Quiz"),
            (kitty(57414, NUM_LOCK), "Start 3x2"),
            (kitty(57413, NUM_LOCK, "+"), "Start 3x3"),
            (kitty(57412, NUM_LOCK, "-"), "Start 3x2"),
            ("\x03", "unsaved changes"),
        )
        terminal.send("S")
        assert terminal.wait_for_exit() == 0 and "Quiz" in (tmp_path / "new.toml").read_text("utf-8")


def test_exported_columns_and_lines_do_not_pin_the_size():
    with Terminal(*MOAT, COLUMNS="80", LINES="24") as terminal:
        terminal.wait_for("Pushes 0")
        terminal.resize(100, 30)
        while not terminal.text.splitlines()[29].endswith("q quit "):
            assert terminal.read(30), terminal.text


def pasted(text):
    return f"\x1b[200~{text}\x1b[201~"


def test_keys_that_arrive_together_paint_in_order(tmp_path):
    pack = tmp_path / "burst.toml"
    pack.write_text('[[level]]\nstart="##\\n#."\ngoal="##\\n#."\n', "utf-8")
    with Terminal(LINEPUSH, "edit", pack) as terminal:
        play(terminal, ("", "q quit"), (f"\rA{arrows('R')}B\tCrab{arrows('L')}\x7f{pasted('x')}y\rs", "Saved"))
    level = load_pack(pack).level(1)
    assert (str(level.start), str(level.goal), level.name) == ("AB\n#.", "#C\n#.", "xyb")


def test_keys_clicks_and_pastes_that_arrive_together_push_in_order(home):
    with Terminal(*MOAT) as terminal:
        terminal.wait_for("Pushes 0")
        swipe_up = "\x1b[<0;20;15M\x1b[<0;20;8m"
        play(terminal, (f"{arrows('R')}{swipe_up}{pasted('L')}{arrows('D')}gR\r\x10push up\r{arrows('L')}", "Pushes 7"))
        terminal.send("q")
        terminal.wait_for_exit()
    assert rows(home / "progress.sqlite3", "SELECT history FROM runs") == [("R U L D R U L",)]


def test_the_click_that_focuses_the_window_does_nothing_else():
    with Terminal(*MOAT) as terminal:
        terminal.wait_for("Pushes 0")
        swipe_right = "\x1b[<0;10;12M\x1b[<0;25;12m"
        play(terminal, (f"\x1b[O\x1b[I{swipe_right}\x1b[O{swipe_right}\x1b[I?", "How to play"), ("\r", "Pushes 0"))
        time.sleep(0.2)
        play(terminal, (swipe_right, "Pushes 1"))


def test_text_from_an_input_method_and_ctrl_on_other_layouts():
    with Terminal(*MOAT) as terminal:
        committed = f"\x1b[0;;{':'.join(str(ord(each)) for each in 'ПриветМирок')}u"
        play(
            terminal,
            ("", "Pushes 0"),
            (kitty("º", CTRL) + kitty("ش", CTRL) + kitty("й", CTRL) + "gab " + committed, "› ab ПриветМирок"),
            (kitty("ц", CTRL) + "cd", "› ab cd"),
        )
        assert b"\x1b[>29u" in terminal.output
        terminal.send(f"\x1b[{ord('ц')}::{ord('c')};5u")  # Serbian has this letter on the C key
        assert terminal.wait_for_exit() == 0


@pytest.mark.parametrize("cut", [1, 4])
def test_a_wide_terminal_keeps_japanese_even_if_its_answer_comes_in_two_parts(tmp_path, cut):
    pack, answer = tmp_path / "wide.toml", "\x1b[2;11R"
    pack.write_text('[[level]]\nname="ひらがな"\nstart="A.B"\ngoal="AB"\n', "utf-8")
    with Terminal(LINEPUSH, "play", pack) as terminal:
        while b"\x1b[6n" not in terminal.output:
            assert terminal.read(30)
        terminal.send(answer[:cut])
        time.sleep(0.4)
        play(terminal, (answer[cut:], ".--"))
        terminal.settle()
        assert "Pushes 0" in terminal.text and "ひらがな" in terminal.text.replace(" ", "")


def test_keys_that_a_classic_terminal_renames_still_fire(home):
    home.mkdir()
    (home / "keys.toml").write_text(
        'undo = "ctrl+/"\nredo = "ctrl+h"\nplay.right = "ctrl+space"\nplay.up = "alt+f"\nplay.left = "alt+b"', "utf-8"
    )
    with Terminal(*MOAT) as terminal:
        steps = (
            ("\0", "Pushes 1"),
            ("\x1bf", "Pushes 2"),
            ("\x1bb", "Pushes 3"),
            ("\x1f", "Pushes 2"),
            ("y", "Pushes 3"),
        )
        play(terminal, ("", "redo: many terminals"), *steps)


def test_scrolling_keys_that_arrive_together_all_count():
    with Terminal(*MOAT, size=(60, 14)) as terminal:
        play(terminal, ("", "Pushes 0"), ("?\t\t", "When stuck"))
        terminal.settle(0.5)
        top = terminal.text.splitlines()
        terminal.send(arrows("DDDD"))
        while terminal.text.splitlines()[1][:50] != top[5][:50] or terminal.text.splitlines()[2][:50] != top[6][:50]:
            assert terminal.read(30), terminal.text
