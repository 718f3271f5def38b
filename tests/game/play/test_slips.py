"""Slips whose verdict is slow to come. The quick ones are in test_sequences.py."""

import pytest

from linepush_tui import Box, Level
from linepush_tui.game.background.worker import InlineWorker, Workers
from linepush_tui.game.play.referee import Referee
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
