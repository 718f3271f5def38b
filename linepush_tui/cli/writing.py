"""solve --write: the report, and then its solutions stored in the packs."""

from argparse import Namespace
from collections.abc import Callable

from ..engine.errors import LinepushError
from ..engine.text import counted, printable
from ..packs.level import Level
from ..packs.writing.solutions import Solved, writable_file, write_solutions
from . import BAD_INPUT
from .report import Finding, report
from .selection import Selection, warn


def report_and_write(arguments: Namespace, selection: Selection, examine: Callable[[Level], Finding]) -> int:
    """Like `report`. A pack that cannot be written is refused before any time is spent on solving."""
    paths = [writable_file(pack) for pack in selection.packs]
    found: dict[str, Solved] = {}

    def examine_and_keep(level: Level) -> Finding:
        finding = examine(level)
        if finding.solved:
            found[level.key] = finding.solved
        return finding

    status = report(arguments, selection, examine_and_keep)
    for path in paths:
        try:
            changed = write_solutions(path, found)
        except LinepushError as error:
            warn(f"{error} Nothing was written to {printable(path.name)}.")
            status = BAD_INPUT
        else:
            outcome = f"changed {counted(changed, 'level')}" if changed else "nothing to change"
            warn(f"{printable(str(path))}: {outcome}.")
    return status
