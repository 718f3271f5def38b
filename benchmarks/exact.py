"""Proving the minimum: the ladder's 12 to 14 tokens beside the C baseline, then random positions of 16.

Targets: 0.6 times the baseline's total; 60 s and 2 GB at 16 tokens.
"""

import json
import subprocess
import tempfile
from pathlib import Path

from linepush_tui import load_pack
from tests.puzzles import puzzle

from .common import LADDER, LINEPUSH, heading, linepush_on, row, run


def main() -> None:
    ours_total = theirs_total = 0.0
    with tempfile.TemporaryDirectory() as folder:
        baseline = Path(folder) / "shortest"
        subprocess.run(["cc", "-O2", "-o", baseline, Path(__file__).with_name("shortest.c")], check=True)
        heading("Position", "Pushes", "Linepush s", "C s", "Linepush MB")
        for level in load_pack(LADDER).levels[:9]:
            theirs = run(baseline, *(str(board).replace("\n", "/") for board in (level.start, level.goal)))
            ours = run(*LINEPUSH, "solve", LADDER, "--level", level.name, "--optimal", "--json")
            (answer,) = json.loads(ours.output)
            assert answer["optimal"] and len(answer["moves"]) == int(theirs.output)
            row(level.name, len(answer["moves"]), ours.seconds, theirs.seconds, round(ours.megabytes))
            ours_total, theirs_total = ours_total + ours.seconds, theirs_total + theirs.seconds
    print(f"\nTotal {ours_total:.2f} s against {theirs_total:.2f} s: {ours_total / theirs_total:.2f}x (target 0.6x)")
    heading("Shape 5 4 4 3, seed", "Pushes", "Proven", "Seconds", "MB")
    for seed in range(5):
        result = linepush_on(*puzzle((5, 4, 4, 3), seed=seed), "solve", "--optimal", "--json")
        (answer,) = json.loads(result.output)
        row(seed, len(answer["moves"]), answer["optimal"], result.seconds, round(result.megabytes))


if __name__ == "__main__":
    main()
