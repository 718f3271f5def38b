import signal
import subprocess
import sys

import pytest

from linepush_tui import load_pack
from linepush_tui.cli.stopping import finishing_with
from tests.cli.test_writing import FRUIT, SMALL

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without a signal")

STOPPED_AT_THE_SECOND_LEVEL = """
import os, signal, sys
from linepush_tui.cli import main, solve

def stop_or_search(start, goal, search=solve.solve, **options):
    if "L" in start.labels:
        os.close(2)  # The terminal has gone.
        signal.raise_signal(signal.Signals[sys.argv[1]])
    return search(start, goal, **options)

signal.signal(signal.SIGHUP, signal.SIG_DFL)
solve.solve = stop_or_search
main(["solve", sys.argv[2], "--write"])
"""


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_keeps_the_finished_levels_of_every_pack(tmp_path, name):
    (tmp_path / "a.toml").write_text(SMALL)
    (tmp_path / "b.toml").write_text(SMALL + FRUIT)
    ended = subprocess.run([sys.executable, "-c", STOPPED_AT_THE_SECOND_LEVEL, name, tmp_path], stdout=subprocess.PIPE)
    assert [level.solution for level in load_pack(tmp_path).levels] == ["RULD", "RULD", None]
    assert ended.returncode != 0


@pytest.mark.parametrize("stopped_before", [False, True])
def test_no_signal_cuts_the_finish_short(stopped_before):
    done, handler = [], signal.getsignal(signal.SIGTERM)

    def finish():
        signal.raise_signal(signal.SIGTERM)
        done.append("finish")

    with pytest.raises(SystemExit, match="143"), finishing_with(finish):
        if stopped_before:
            signal.raise_signal(signal.SIGTERM)
        done.append("block")
    assert done == (["finish"] if stopped_before else ["block", "finish"])
    assert signal.getsignal(signal.SIGTERM) is handler


def test_a_hang_up_stays_ignored_under_nohup():
    before, done = signal.signal(signal.SIGHUP, signal.SIG_IGN), []
    try:
        with finishing_with(lambda: done.append("finish")):
            signal.raise_signal(signal.SIGHUP)
            done.append("block")
    finally:
        signal.signal(signal.SIGHUP, before)
    assert done == ["block", "finish"]
