"""Slips whose verdict is slow to come. The quick ones are in test_sequences.py."""

from datetime import date

import pytest

from linepush_tui import Box, Level
from linepush_tui.game.play.referee import Referee
from linepush_tui.game.world import StoppedClock, World
from tests.naive import board
from tests.workers import HeldWorker

TRAP = Level(board("#.../.#../..#./...#"), Box(2, 2), "Trap")


@pytest.fixture
def judge(monkeypatch):
    monkeypatch.setattr(Referee, "quick", lambda self, history: None)
    return HeldWorker()


def test_pushes_made_before_the_verdict_are_one_slip(start, judge):
    play = start(TRAP, World(verdicts=judge))
    judge.finish()
    for side in "LLLU":
        play.push(side)
    assert play.slips.today == 0
    judge.finish()
    assert play.slips.today == 1


@pytest.mark.parametrize(("pushes", "slips"), [("LL", 1), ("LR", 0)])
def test_a_push_taken_back_before_its_verdict_is_decided_in_the_end(start, judge, pushes, slips):
    play = start(TRAP, World(verdicts=judge))
    for side in pushes:
        play.push(side)
    play.restart()
    play.play("LRUD")
    assert play.win.slips == play.score.best.win.slips == slips


@pytest.mark.parametrize("waited", [True, False])
def test_no_push_is_a_slip_on_a_level_that_was_never_solvable(start, judge, waited):
    play = start(Level(board("###./...#"), Box(2, 2)), World(verdicts=judge))
    if waited:
        judge.finish()
    play.push("L")
    judge.finish()
    play.leave()
    assert play.verdict.unsolvable and play.history.moves and play.slips.today == 0


def test_watching_your_own_win_on_another_day_earns_no_mark(start):
    level = TRAP.solved_by("LRUD", shortest=True)
    clock = StoppedClock(date(2026, 1, 1))
    play = start(level, World(clock=clock))
    play.play("LL")
    play.restart()
    play.play("LRUD")
    assert play.score.best[:2] == (3, False)
    clock.day = date(2026, 1, 2)
    play.replay()
    while play.viewer.show:
        play.viewer.advance()
    assert play.win and not play.score.best.perfect
    play.restart()
    play.play("LRUD")
    assert play.score.best.perfect
