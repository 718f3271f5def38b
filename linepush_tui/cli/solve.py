"""linepush solve"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path

from ..engine.errors import LinepushError
from ..engine.text import counted, printable
from ..game.generation.pars import Found, by_turns, filled_in
from ..packs.level import Level
from ..packs.writing.solutions import writable_file, write_solutions
from ..solver.budget import Progress, checked_seconds
from ..solver.rings.fewest import solve_by_turns
from ..solver.rings.method.solve import solve_by_method
from ..solver.rings.method.steps import Step, WrittenTurn
from ..solver.solve import Solution, solve
from ..theory.verdict import Verdict
from . import BAD_INPUT
from .progress import progress_bar
from .report import Finding, add_json_option, expected_loss, headline, report
from .selection import Selection, add_pack_options, read_moves, select, warn
from .stopping import finishing_with


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    parser.add_argument("--optimal", action="store_true", help="spend the time on proving the fewest pushes")
    parser.add_argument(
        "--time", type=float, metavar="SECONDS", help="for searching, per level (default 5; 120 with --optimal)"
    )
    parser.add_argument("--shorten", metavar="MOVES", help="improve on this solution; - reads standard input")
    parser.add_argument("--method", action="store_true", help="solve by turning rings, step by step, as a person can")
    parser.add_argument("--turns", action="store_true", help="solve in the fewest turns of rings")
    parser.add_argument(
        "--write", action="store_true", help="store solutions, pars and proofs in the pack, keeping its comments"
    )
    add_json_option(parser)


def execute(arguments: Namespace) -> int:
    checked_seconds(arguments.time or 0)
    by_pushes = arguments.optimal or arguments.shorten is not None
    if arguments.method and (by_pushes or arguments.turns):
        arguments.usage_error("--method cannot be combined with --optimal, --shorten or --turns")
    if arguments.turns and arguments.shorten is not None:
        arguments.usage_error("--turns cannot be combined with --shorten")
    selection, finish = select(arguments), _report_and_write if arguments.write else report
    if arguments.method:
        return finish(arguments, selection, partial(_by_method, arguments))
    if arguments.turns:
        return finish(arguments, selection, partial(_by_turns, arguments))
    if arguments.shorten is not None and len(selection.levels) > 1:
        raise LinepushError("--shorten works on one level. Choose it with --level.")
    given = None if arguments.shorten is None else read_moves(arguments.shorten)
    return finish(arguments, selection, partial(_by_search, arguments, given))


def _by_search(arguments: Namespace, given: str | None, level: Level) -> Finding:
    found = _search(arguments, level, level.moves if given is None else given)
    fields: dict[str, object] = {"moves": found.moves, "optimal": found.optimal}
    if found.moves is None:
        return _unsolved(level, found.verdict, fields)
    lines = [f"{counted(len(found.moves), 'push')}, {_quality(found.optimal)}", *filter(None, [found.moves])]
    return Finding(found.verdict, True, fields, lines, _to_write(arguments, level, found))


def _search(arguments: Namespace, level: Level, known: str | None) -> Solution:
    with progress_bar(level.name) as show:

        def listen(progress: Progress) -> None:
            show(progress.fraction, progress.stage + ("" if progress.best is None else f", best {progress.best:,}"))

        return solve(
            level.start, level.goal, time=arguments.time, optimal=arguments.optimal, known=known, progress=listen
        )


def _unsolved(level: Level, verdict: Verdict, fields: dict[str, object]) -> Finding:
    return Finding(verdict, expected_loss(level, verdict), fields, [headline(verdict)])


def _to_write(arguments: Namespace, level: Level, found: Solution | str, turns: Found | None = None) -> Level | None:
    """The level as `--write` stores it. Moves that were not chosen to be few are shortened before they set a par."""
    if not arguments.write:
        return None
    if isinstance(found, str):
        if level.kind.in_turns:
            return filled_in(level, Found(found, len(found)), turns)
        found = _search(arguments, level, min(found, level.moves or found, key=len))
    pushes = None if found.moves is None else Found(found.moves, len(found.moves), found.optimal)
    return filled_in(level, pushes, turns)


def _by_method(arguments: Namespace, level: Level) -> Finding:
    with progress_bar(level.name) as show:
        found = solve_by_method(level.start, level.goal, known=level.moves, tick=lambda: show(0, "solving"))
    fields: dict[str, object] = {"moves": found.moves, "optimal": found.moves == "", "steps": None}
    if found.steps is None:
        return _unsolved(level, found.verdict, fields)
    fields["steps"] = [asdict(step) for step in found.steps]
    sizes = (len(found.steps), "step"), (found.turns, "turn"), (len(found.moves or ""), "push")
    lines = [", ".join(counted(*size) for size in sizes)]
    for number, step in enumerate(found.steps, 1):
        lines += _described(number, step)
    return Finding(found.verdict, True, fields, lines, _to_write(arguments, level, found.moves or ""))


def _described(number: int, step: Step) -> list[str]:
    if not step.turns:
        details = [f"{step.pattern}: {step.moves}"]
    else:
        details = [f"{step.pattern}: {_listed(step.turns)}", step.why]
        for part in step.parts:
            details += [f"- {part.text}", f"  {part.pattern}: {_listed(part.turns)}", f"  {part.why}"]
        details.append(" ".join(turn.moves for turn in step.turns))
    return [f"{number:2}. {printable(step.text)}", *(f"    {printable(line)}" for line in details)]


def _by_turns(arguments: Namespace, level: Level) -> Finding:
    with progress_bar(level.name) as show:
        found = solve_by_turns(
            level.start, level.goal, time=arguments.time, known=level.moves, tick=lambda: show(0, "searching")
        )
    turns = None if found.turns is None else [asdict(turn) for turn in found.turns]
    fields: dict[str, object] = {"turns": turns, "moves": found.moves, "optimal": found.optimal}
    if found.moves is None:
        return _unsolved(level, found.verdict, fields)
    if found.turns is None:
        lines = [f"no rings to turn, {counted(len(found.moves), 'push')}", found.moves]
    else:
        shape = found.moves.removesuffix("".join(turn.moves for turn in found.turns))
        lines = [
            f"{counted(len(found.turns), 'turn')}, {_quality(found.optimal)}",
            shape and f"First make the shape: {shape}",
            _listed(found.turns),
            found.moves,
        ]
    solved = _to_write(arguments, level, found.moves, by_turns(level, found))
    return Finding(found.verdict, True, fields, [*filter(None, lines)], solved)


def _listed(turns: Sequence[WrittenTurn]) -> str:
    return ", ".join(f"{turn.ring} {turn.by:+}" for turn in turns)


def _quality(optimal: bool) -> str:
    return "the fewest possible" if optimal else "best known"


def _report_and_write(arguments: Namespace, selection: Selection, examine: Callable[[Level], Finding]) -> int:
    """Like `report`. A pack that cannot be written is refused before any time is spent on solving."""
    paths = [writable_file(pack) for pack in selection.packs]
    solved: dict[Level, Level] = {}
    written: list[bool] = []
    finished = 0

    def examine_and_keep(level: Level) -> Finding:
        nonlocal finished
        finding = examine(level)
        if finding.solved:
            solved[level] = finding.solved
        finished += 1
        return finding

    def write() -> None:
        if finished < len(selection.levels):
            warn(f"stopped after {finished:,} of {counted(len(selection.levels), 'level')}. What is finished is kept.")
        written.extend(_write(path, solved) for path in paths)

    with finishing_with(write):
        status = report(arguments, selection, examine_and_keep)
    return status if all(written) else BAD_INPUT


def _write(path: Path, solved: Mapping[Level, Level]) -> bool:
    try:
        changed = write_solutions(path, solved)
    except LinepushError as error:
        warn(f"{error} Nothing was written to {printable(path.name)}.")
        return False
    outcome = f"changed {counted(changed, 'level')}" if changed else "nothing to change"
    warn(f"{printable(str(path))}: {outcome}.")
    return True
