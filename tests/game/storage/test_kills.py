"""A kill leaves a winning push together with all that it earned, or nothing of either."""

import sys
import time
from contextlib import closing
from random import Random

import pytest

from linepush_tui import load_pack
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.play.saved_history import SavedHistory
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import World

LEVEL = load_pack("counting").level(1)


def outcome(path):
    with closing(Store(path)) as store:
        assert store.take_notice() is None
        return SavedHistory(LEVEL, store).solved, bool(store.wins(LEVEL.key)), store.times("a"), store.strip(LEVEL.key)


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize("command", ["push", "play", "play_text"])
def test_a_kill_between_any_two_calls_leaves_both_or_neither(window, path, after_a_kill, marked, command):
    play = Playthrough(LEVEL, window(), World(), series="a", marked=marked)
    play.play("RU")
    seen, remains = [], []

    def copy_if_changed(frame, _event, _argument):
        if "storage" in frame.f_code.co_filename:
            files = {file: file.stat().st_size for file in path.parent.rglob("*")}
            if files not in seen:
                seen.append(files)
                remains.append(after_a_kill())

    sys.setprofile(copy_if_changed)
    try:
        getattr(play, command)("L")
    finally:
        sys.setprofile(None)
    outcomes = {(solved, won, bool(times), strip.finished) for solved, won, times, strip in map(outcome, remains)}
    assert outcomes == {(False,) * 4, (True,) * 4}


@pytest.mark.slow
def test_real_kills_just_after_a_winning_push(tmp_path):
    terminals, chance = pytest.importorskip("tests.terminal", reason="pseudo-terminals are POSIX only"), Random(0)
    for number in range(6):
        home = tmp_path / str(number)
        with terminals.ForkedGame("linepush", "play", "counting", "--level", 1, LINEPUSH_HOME=str(home)) as terminal:
            terminal.wait_for("Pushes 0")
            terminal.send(terminals.arrows("RU"))
            terminal.wait_for("Pushes 2")
            terminal.send(terminals.arrows("L"))
            time.sleep(chance.uniform(0, 0.01))
        solved, won, _, _ = outcome(home / "progress.sqlite3")
        assert solved == won


@pytest.mark.parametrize(("afresh", "wins"), [(False, [Win("RUL", slips=0)]), (True, [])])
def test_a_win_that_an_earlier_release_lost_is_found_in_the_saved_game(window, afresh, wins):
    store = window()
    if afresh:
        store.start_afresh([LEVEL.key])
    SavedHistory(LEVEL, store).play("RUL")
    for _ in range(2):
        assert Playthrough(LEVEL, store, World()).history.solved == bool(wins) and store.wins(LEVEL.key) == wins
