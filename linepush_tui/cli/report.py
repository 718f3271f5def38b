"""The frame shared by check, solve and explain: one finding for each level, as text or as JSON."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import nullcontext
from typing import NamedTuple

from ..engine.text import printable
from ..packs.level import Level
from ..theory.verdict import Verdict
from . import BAD_INPUT
from .progress import make_room, progress_bar
from .selection import Selection


class Finding(NamedTuple):
    """What a command has to say of one level."""

    verdict: Verdict
    well: bool
    """False makes the command exit with 1."""
    fields: dict[str, object]
    """For JSON, after the name, the verdict and its reason."""
    lines: list[str]
    """The first follows the level's name; the rest are indented under it."""
    solved: Level | None = None
    """The level as `solve --write` stores it."""


def add_json_option(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one array, with an object for each level")


def expected_loss(level: Level, verdict: Verdict) -> bool:
    """Whether the level is impossible, as its pack says that it should be."""
    return verdict.unsolvable and level.expect == verdict.status.value


def headline(verdict: Verdict) -> str:
    """The reason, led by the same word as in JSON, so that a script can search for either."""
    return f"{verdict.status} - {verdict.why}"


def report(arguments: Namespace, selection: Selection, examine: Callable[[Level], Finding]) -> int:
    """Print a finding for each level, and return the exit status."""
    objects, well, total = [], True, len(selection.levels)
    with progress_bar("Levels") if total > 1 else nullcontext() as show:
        for done, (number, level) in enumerate(selection.levels):
            if show:
                show(done / total, f"{done + 1:,} of {total:,}")
            finding = examine(level)
            well &= finding.well
            if arguments.json:
                common = {"name": level.name, "verdict": finding.verdict.status.value, "reason": finding.verdict.reason}
                objects.append(common | finding.fields)
            else:
                make_room()
                print(f"{number}. {printable(level.name)}: " + "\n   ".join(finding.lines), flush=True)
    if arguments.json:
        print(json.dumps(objects, indent=2))
    return BAD_INPUT if selection.broken else int(not well)
