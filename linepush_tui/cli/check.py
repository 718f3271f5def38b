"""linepush check"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from ..engine.board import Board
from ..engine.text import counted
from ..packs.level import Kind, Level
from ..solver.rings.fewest import NEAR, near_turns
from ..solver.rings.search import reach
from ..solver.solve import solve
from ..theory.decide import decide
from ..theory.rings import rings_of
from ..theory.scattered.wording import loss_steps
from ..theory.shape import Shape
from ..theory.verdict import Verdict
from .progress import Show, progress_bar
from .report import Finding, add_json_option, expected_loss, headline, report
from .selection import add_pack_options, select, warn


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    parser.add_argument("--strict", action="store_true", help="fail on a warning too")
    add_json_option(parser)


def execute(arguments: Namespace) -> int:
    selection = select(arguments)
    status = report(arguments, selection, _examine)
    if arguments.strict and selection.warnings:
        warn(f"failed by --strict, with {counted(len(selection.warnings), 'warning')}.")
        return status or 1
    return status


def _examine(level: Level) -> Finding:
    with progress_bar(level.name) as show:
        verdict = decide(level.start, level.goal, solution=level.moves, progress=lambda part: show(part, "searching"))
        problems = list(_problems(level, verdict, show))
    as_expected = verdict.status.value == (level.expect or "solvable")
    lines = [headline(verdict), *(loss_steps(verdict.loss) if verdict.loss else [])]
    if expected_loss(level, verdict):
        lines.append("The pack expects that.")
    lines += [f"Problem: {problem}" for problem in problems]
    return Finding(verdict, as_expected and not problems, {"problems": problems}, lines)


def _problems(level: Level, verdict: Verdict, show: Show) -> Iterator[str]:
    """What the pack says of the level, but is not so."""
    if level.expect not in ("", verdict.status.value):
        yield f'the pack expects "{level.expect}", but the verdict is "{verdict.status.value}".'
    if level.solution is not None and level.moves is None:
        yield "the stored solution does not reach the goal."
    elif verdict.solvable and not level.kind.in_turns:
        yield from _too_few_pushes(level, show)
    if verdict.solvable:
        yield from _too_few_turns(level, show)


def _too_few_pushes(level: Level, show: Show) -> Iterator[str]:
    par = level.pars.pushes
    if par is None or (level.moves is not None and par >= len(level.moves)):
        return
    # Par is lower than anything that the pack shows to be possible.
    best = solve(
        level.start, level.goal, time=1, known=level.moves, progress=lambda now: show(now.fraction, "checking par")
    )
    if best.optimal and best.moves is not None and par < len(best.moves):
        yield f"par is {par}, but the shortest solution has {counted(len(best.moves), 'push')}."
    elif level.moves is not None:
        yield f"par is {par}, but the stored solution has {counted(len(level.moves), 'push')}."


def _too_few_turns(level: Level, show: Show) -> Iterator[str]:
    start, goal, par = level.start, level.goal, level.pars.turns
    if par is None or not (isinstance(goal, Board) and Shape.of(start).is_compact and (rings := rings_of(goal))):
        return
    way = near_turns(start, goal, tick=lambda: show(0, "checking par"))
    # A search that finds no way has still ruled out every way within its reach.
    least = reach(goal, rings, NEAR) + 1 if way is None else len(way)
    if par < least:
        key = "par" if level.kind is Kind.METHOD else "par_turns"
        yield f"{key} is {par}, but every solution takes at least {counted(least, 'turn')}."
