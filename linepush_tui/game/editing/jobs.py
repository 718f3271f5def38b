"""The editor's slow work, for a `Worker`. Each job's first argument reports, and raises once it is cancelled."""

from ...engine.errors import LinepushError
from ...packs.level import Level
from ...packs.pictures import Pictures, load_pictures
from ...solver.judging.judge import Judgement, judge_decided
from ...theory.decide import decide
from ..background.jobs import Report, solution
from ..generation.like import NotThatFar, generate_like
from ..generation.pars import Found, filled_in
from ..generation.tear.tearing import tear

TORN = "torn"
"""How a start may lie, beside the values of `Spread`."""


def judgement(report: Report, level: Level) -> Judgement:
    """Reports the verdict as soon as that is known."""
    report(verdict := decide(level.start, level.goal, solution=level.moves, tick=report))
    return judge_decided(level.start, level.goal, verdict, level.moves, report, picture=level.is_picture)


def solved(report: Report, level: Level, seconds: float) -> Level:
    """The level with a solution and its pars. Reports the solver's progress."""
    found = solution(report, level.start, level.goal, 0 if level.kind.in_turns else seconds, level.moves)
    if found.moves is None:
        raise LinepushError(found.verdict.reason)
    return filled_in(level, Found(found.moves, len(found.moves), found.optimal), tick=report)


def new_start(report: Report, level: Level, pushes: int, spread: str, seed: str) -> tuple[Level, str]:
    """A level with this one's goal. If none is so far away, the furthest that was found, and the words for that."""
    try:
        if spread == TORN:
            return tear(level, pushes, seed=seed, tick=report), ""
        return generate_like(level, pushes, kind=spread, seed=seed, progress=lambda made: report())[0], ""
    except NotThatFar as error:
        if error.furthest is None:
            raise
        return error.furthest, str(error)


def pictures(report: Report, source: str) -> Pictures:
    return load_pictures(source)
