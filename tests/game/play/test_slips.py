"""Slips whose verdict is slow to come. The quick ones are in test_sequences.py."""

from datetime import date

import pytest

from linepush_tui import Box, Level
from linepush_tui.game.background.worker import InlineWorker, Workers
from linepush_tui.game.play.referee import Referee
from linepush_tui.game.today import fixed_date
from tests.naive import board

TRAP = Level(board("#.../.#../..#./...#"), Box(2, 2), "Trap")


class SlowJudge(InlineWorker):
    """Holds each job until it is told to answer."""

    def submit(self, *job):
        self.job = job

    def answer(self):
        super().submit(*self.job)


@pytest.fixture
def judge(monkeypatch):
    monkeypatch.setattr(Referee, "quick", lambda self, history: None)
    return SlowJudge(None)


def test_pushes_made_before_the_verdict_are_one_slip(start, judge):
    play = start(TRAP, Workers(judge, Workers.inline().solver))
    judge.answer()
    for side in "LLLU":
        play.push(side)
    assert play.slips.today == 0
    judge.answer()
    assert play.slips.today == 1


@pytest.mark.parametrize(("pushes", "slips"), [("LL", 1), ("LR", 0)])
def test_a_push_taken_back_before_its_verdict_is_judged_in_the_end(start, judge, pushes, slips):
    play = start(TRAP, Workers(judge, Workers.inline().solver))
    for side in pushes:
        play.push(side)
    play.restart()
    play.play("LRUD")
    assert play.win.slips == play.score.best.win.slips == slips


def test_watching_your_own_win_on_another_day_earns_no_mark(start):
    level = TRAP.solved_by("LRUD", shortest=True)
    with fixed_date(date(2026, 1, 1)):
        play = start(level)
        play.play("LL")
        play.restart()
        play.play("LRUD")
        assert play.score.best[:2] == (3, False)
    with fixed_date(date(2026, 1, 2)):
        play.replay()
        while play.push_hints.watching:
            play.advance()
        assert play.win and not play.score.best.marked
        play.restart()
        play.play("LRUD")
        assert play.score.best.marked
