"""linepush solve"""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..engine.errors import LinepushError
from ..engine.text import clipped, counted
from ..packs.level import Level
from ..solver import strategies
from ..solver.budget import Progress
from .report import Entry, headline, report
from .selection import read_moves, select


def solve(arguments: Namespace) -> int:
    selection = select(arguments)
    if arguments.shorten is not None and len(selection.levels) > 1:
        raise LinepushError("--shorten works on one level. Choose it with --level.")
    given = None if arguments.shorten is None else read_moves(arguments.shorten)

    def examine(level: Level) -> Entry:
        with _progress_bar(level.name) as progress:
            solution = strategies.solve(
                level.start,
                level.goal,
                time=arguments.time,
                optimal=arguments.optimal,
                known=level.moves if given is None else given,
                progress=progress,
            )
        if solution.moves is None:
            lines = [headline(solution.verdict)]
        else:
            quality = "the fewest possible" if solution.optimal else "best known"
            lines = [f"{counted(len(solution.moves), 'push')}, {quality}", *filter(None, [solution.moves])]
        fields: dict[str, object] = {"moves": solution.moves, "optimal": solution.optimal}
        return Entry(solution.verdict, solution.moves is not None, fields, lines)

    return report(arguments, selection, examine)


@contextmanager
def _progress_bar(name: str) -> Iterator[Callable[[Progress], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = [
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TextColumn("{task.fields[stage]}"),
    ]
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(clipped(name, 24), total=1, stage="")

        def show(progress: Progress) -> None:
            best = "" if progress.best is None else f", best {progress.best:,}"
            bar.update(task, completed=progress.fraction, stage=progress.stage + best)

        yield show
