"""A clock that runs on work, so that a solve with a time limit does the same on every machine."""

from linepush_tui.solver import budget
from linepush_tui.solver.budget import Budget
from linepush_tui.solver.shorten.beam.scores import Scorer
from linepush_tui.solver.space import space_of

SECONDS_A_TICK = 1e-3
SECONDS_A_TOKEN_SCORED = 1e-7


def run_on_work(monkeypatch):
    """From now on, time passes only when the solver checks its budget or a beam scores boards."""
    now, tick, score = 0.0, Budget.tick, Scorer.score

    def charged_tick(self):
        nonlocal now
        now += SECONDS_A_TICK
        tick(self)

    def charged_score(self, shapes, places):
        nonlocal now
        now += SECONDS_A_TOKEN_SCORED * places.size
        return score(self, shapes, places)

    monkeypatch.setattr(budget, "monotonic", lambda: now)
    monkeypatch.setattr(Budget, "tick", charged_tick)
    monkeypatch.setattr(Scorer, "score", charged_score)
    # Tables left by an earlier solve of the same goal would be a head start.
    space_of.cache_clear()
