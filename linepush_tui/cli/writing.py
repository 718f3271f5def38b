"""solve --write: the report, and then its solutions stored in the packs."""

from argparse import Namespace
from collections.abc import Callable, Mapping
from pathlib import Path

from ..engine.errors import LinepushError
from ..engine.text import counted, printable
from ..packs.level import Level
from ..packs.writing.solutions import writable_file, write_solutions
from . import BAD_INPUT
from .report import Finding, report
from .selection import Selection, warn


def report_and_write(arguments: Namespace, selection: Selection, examine: Callable[[Level], Finding]) -> int:
    """Like `report`. A pack that cannot be written is refused before any time is spent on solving."""
    paths = [writable_file(pack) for pack in selection.packs]
    solved: dict[Level, Level] = {}
    finished = 0

    def examine_and_keep(level: Level) -> Finding:
        nonlocal finished
        finding = examine(level)
        if finding.solved:
            solved[level] = finding.solved
        finished += 1
        return finding

    try:
        status = report(arguments, selection, examine_and_keep)
    finally:
        # Neither Ctrl+C nor a closed pipe may cost the levels that are finished.
        if finished < len(selection.levels):
            warn(f"stopped after {finished:,} of {counted(len(selection.levels), 'level')}. What is finished is kept.")
        written = [_write(path, solved) for path in paths]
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
