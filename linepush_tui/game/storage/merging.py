"""Taking in the progress of another computer.

A merge only ever adds. It is made of ordinary changes that keep the times at which they were first made, so what
was discarded or started afresh here stays away, as it does when a pending change is made twice.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from ...engine.errors import LinepushError
from ...engine.moves import SIDES
from ...engine.text import printable
from . import database
from .changes import DECLARED, Change, forgotten
from .progress_file import ProgressFile

_NUMBER = int | float


class Merged(NamedTuple):
    """How much was new."""

    wins: int
    times: int
    histories: int
    left_out: int
    """Wins and times that were discarded here, or whose levels have been started afresh."""


def merge(source: Path, target: Path) -> Merged:
    """Add what `source` has to `target`, all or nothing. The source is only read."""
    try:
        with closing(ProgressFile(source).read_untouched()) as theirs:
            offered = list(_as_changes(theirs))
    except (OSError, sqlite3.Error) as error:
        raise LinepushError(f"{printable(str(source))} cannot be merged: {database.cause(error)}.") from None
    try:
        file = ProgressFile(target)
        with closing(file.read()) as ours:
            new = [change for change in offered if not _is_known(ours, change)]
            kept = [change for change in new if not forgotten(ours, change)]
        if kept:
            file.write(kept)
    except (OSError, sqlite3.Error) as error:
        raise LinepushError(f"Nothing was merged into {printable(str(target))}: {database.cause(error)}.") from None
    left_out = _count(new, "record", "result") - _count(kept, "record", "result")
    return Merged(_count(kept, "record"), _count(kept, "result"), _count(kept, "run"), left_out)


def _count(changes: list[Change], *kinds: str) -> int:
    return sum(change.kind in kinds for change in changes)


_KNOWN = {
    "cost": "wins WHERE puzzle = :puzzle AND moves = :moves",
    "record": f"wins WHERE puzzle = :puzzle AND helped = :helped AND moves = coalesce(:moves, '{DECLARED}')"
    " AND (slips IS NULL OR slips <= :slips)",
    "result": "results WHERE name = :name",
    "slip": "slips WHERE name = :name",
    "day": "days WHERE day = :name",
    "turn par": "turn_pars WHERE puzzle = :name",
    # A level that has been played here carries on from where it was left here, with its own clock.
    "run": "runs WHERE puzzle = :puzzle",
    "clock": "runs WHERE puzzle = :name",
}
"""For each kind of change, the rows that make it needless."""


def _is_known(ours: sqlite3.Connection, change: Change) -> bool:
    return ours.execute(f"SELECT 1 FROM {_KNOWN[change.kind]}", change.values).fetchone() is not None


def _as_changes(content: sqlite3.Connection) -> Iterator[Change]:
    """The changes that would make this content, without its settings and with one history for each puzzle."""
    sql = (
        f"SELECT saved, puzzle, helped, nullif(moves, '{DECLARED}') AS moves, slips,"
        " coalesce(cost, length(moves)) AS cost FROM wins LEFT JOIN costs USING (puzzle, moves)"
    )
    for time, win in _rows(content, sql, str, int, str | None, int | None, int):
        if (win["moves"] or "").strip(SIDES):
            raise database.Damaged
        if win["moves"]:
            yield Change(time, "cost", win)
        yield Change(time, "record", win)
    sql = "SELECT max(saved), name, puzzle, history, cursor, helped, revision FROM runs GROUP BY puzzle"
    for time, run in _rows(content, sql, str, str, str, int, str, int):
        yield Change(time, "run", run | {"parent": None, "parent_revision": None})
    for kind, sql, types in (
        (
            "clock",
            "SELECT max(saved), puzzle AS name, seconds FROM clocks JOIN runs USING (puzzle) GROUP BY puzzle",
            (str, _NUMBER),
        ),
        (
            "result",
            "SELECT saved, name, series, puzzle, turns, seconds, helped FROM results",
            (str, str, str, int, _NUMBER, int),
        ),
        ("slip", "SELECT 0, name, puzzle, day FROM slips", (str, str, str)),
        ("day", "SELECT 0, day AS name, puzzle, code FROM days", (str, str, str)),
        ("turn par", "SELECT 0, puzzle AS name, turns FROM turn_pars", (str, int)),
    ):
        yield from (Change(time, kind, values) for time, values in _rows(content, sql, *types))


def _rows(content: sqlite3.Connection, sql: str, *types: Any) -> Iterator[tuple[float, dict[str, Any]]]:
    """Each row's first column, which is a time, and the others by name. They must have these types."""
    cursor = content.execute(sql)
    names = [column[0] for column in cursor.description[1:]]
    for time, *values in cursor:
        if not (isinstance(time, _NUMBER) and all(map(isinstance, values, types))):
            raise database.Damaged
        yield time, dict(zip(names, values, strict=True))
