"""linepush solve"""

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import asdict
from functools import partial

from ..engine.errors import LinepushError
from ..engine.text import counted, printable
from ..packs.level import Level
from ..solver.budget import Progress
from ..solver.rings.method.solve import solve_by_method
from ..solver.rings.method.steps import Step
from ..solver.solve import solve as find_solution
from .progress import progress_bar
from .report import Entry, add_json_option, headline, report
from .selection import add_pack_options, read_moves, select


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    parser.add_argument("--optimal", action="store_true", help="spend the time on proving the fewest pushes")
    parser.add_argument(
        "--time", type=_seconds, metavar="SECONDS", help="for shortening, per level (default 5; 120 with --optimal)"
    )
    parser.add_argument("--shorten", metavar="MOVES", help="improve on this solution; - reads standard input")
    parser.add_argument("--method", action="store_true", help="solve by turning rings, step by step, as a person can")
    add_json_option(parser)


def run(arguments: Namespace) -> int:
    if arguments.method and (arguments.optimal or arguments.shorten is not None):
        arguments.usage_error("--method cannot be combined with --optimal or --shorten")
    selection = select(arguments)
    if arguments.method:
        return report(arguments, selection, _by_method)
    if arguments.shorten is not None and len(selection.levels) > 1:
        raise LinepushError("--shorten works on one level. Choose it with --level.")
    given = None if arguments.shorten is None else read_moves(arguments.shorten)
    return report(arguments, selection, partial(_by_search, arguments, given))


def _by_search(arguments: Namespace, given: str | None, level: Level) -> Entry:
    with progress_bar(level.name) as show:

        def listen(progress: Progress) -> None:
            show(progress.fraction, progress.stage + ("" if progress.best is None else f", best {progress.best:,}"))

        solution = find_solution(
            level.start,
            level.goal,
            time=arguments.time,
            optimal=arguments.optimal,
            known=level.moves if given is None else given,
            progress=listen,
        )
    if solution.moves is None:
        lines = [headline(solution.verdict)]
    else:
        quality = "the fewest possible" if solution.optimal else "best known"
        lines = [f"{counted(len(solution.moves), 'push')}, {quality}", *filter(None, [solution.moves])]
    fields: dict[str, object] = {"moves": solution.moves, "optimal": solution.optimal}
    return Entry(solution.verdict, solution.moves is not None, fields, lines)


def _by_method(level: Level) -> Entry:
    with progress_bar(level.name) as show:
        found = solve_by_method(level.start, level.goal, known=level.moves, tick=lambda: show(0, "solving"))
    fields: dict[str, object] = {"moves": found.moves, "optimal": found.moves == "", "steps": None}
    if found.steps is None:
        return Entry(found.verdict, False, fields, [headline(found.verdict)])
    fields["steps"] = [asdict(step) for step in found.steps]
    sizes = (len(found.steps), "step"), (found.turns, "turn"), (len(found.moves or ""), "push")
    lines = [", ".join(counted(*size) for size in sizes)]
    for number, step in enumerate(found.steps, 1):
        lines += _described(number, step)
    return Entry(found.verdict, True, fields, lines)


def _described(number: int, step: Step) -> list[str]:
    turns = ", ".join(f"{turn.ring} {turn.by:+}" for turn in step.turns)
    pushes = " ".join(turn.moves for turn in step.turns) or step.moves
    details = [f"{step.pattern}: {turns}", step.why, pushes] if turns else [f"{step.pattern}: {pushes}"]
    return [f"{number:2}. {printable(step.text)}", *(f"    {line}" for line in details)]


def _seconds(text: str) -> float:
    try:
        if math.isfinite(seconds := float(text)) and seconds >= 0:
            return seconds
    except ValueError:
        pass
    raise ArgumentTypeError("give a number of seconds, 0 or more")
