"""Shared by the benchmarks. Run each from the top of the checkout: python -m benchmarks.NAME"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from linepush_tui import Board, Level, Pack
from linepush_tui.packs.writing.document import pack_text

LADDER = Path(__file__).parent.parent / "tests" / "data" / "ladder.toml"
LINEPUSH = [sys.executable, "-m", "linepush_tui"]

# A child inherits its parent's peak memory, so a small process stands between the benchmark and the command.
_METER = (
    "import resource, subprocess, sys, time; began = time.perf_counter()\n"
    "status = subprocess.run(sys.argv[1:], stderr=subprocess.DEVNULL).returncode\n"
    "peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss\n"
    "print(status, time.perf_counter() - began, peak, file=sys.stderr)"
)


class Run(NamedTuple):
    status: int
    seconds: float
    megabytes: float
    output: str


def run(*command: object) -> Run:
    """A whole process, with its start-up, and its peak memory."""
    done = subprocess.run(
        [sys.executable, "-c", _METER, *map(str, command)], capture_output=True, text=True, check=True
    )
    status, seconds, peak = done.stderr.split()
    return Run(int(status), float(seconds), int(peak) / (2**20 if sys.platform == "darwin" else 2**10), done.stdout)


def linepush_on(start: Board, goal: Board, command: str, *options: object) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "level.toml"
        path.write_text(pack_text(Pack((Level(start, goal),))), "utf-8")
        return run(*LINEPUSH, command, path, *options)


def row(*cells: object) -> None:
    print(
        "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True
    )


def heading(*names: str) -> None:
    print()
    row(*names)
    row(*["---"] * len(names))
