"""linepush check"""

from argparse import ArgumentParser, Namespace

from ..engine.text import counted
from ..packs.level import Level
from ..solver.solve import solve
from ..theory.decide import decide
from ..theory.verdict import Verdict
from .progress import Show, progress_bar
from .report import Entry, add_json_option, headline, report
from .selection import add_pack_options, select


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    add_json_option(parser)


def run(arguments: Namespace) -> int:
    return report(arguments, select(arguments), _examine)


def _examine(level: Level) -> Entry:
    with progress_bar(level.name) as show:
        verdict = decide(level.start, level.goal, solution=level.moves, progress=lambda part: show(part, "searching"))
        problems = _problems(level, verdict, show)
    lines = [headline(verdict), *(f"Problem: {problem}" for problem in problems)]
    return Entry(verdict, verdict.solvable and not problems, {"problems": problems}, lines)


def _problems(level: Level, verdict: Verdict, show: Show) -> list[str]:
    if level.solution is not None and level.moves is None:
        return ["the stored solution does not reach the goal."]
    if level.rings:
        return []
    if level.par is None or not verdict.solvable or (level.moves is not None and level.par >= len(level.moves)):
        return []
    # Par is lower than anything that the pack shows to be possible.
    best = solve(
        level.start, level.goal, time=1, known=level.moves, progress=lambda now: show(now.fraction, "checking par")
    )
    if best.optimal and best.moves is not None and level.par < len(best.moves):
        return [f"par is {level.par}, but the shortest solution has {counted(len(best.moves), 'push')}."]
    if level.moves is not None:
        return [f"par is {level.par}, but the stored solution has {counted(len(level.moves), 'push')}."]
    return []
