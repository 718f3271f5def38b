"""The method on random scrambles: its turns, how often each pattern is used, and the wait for a first step."""

import subprocess
import sys
from collections import Counter
from statistics import median

from linepush_tui import Board
from linepush_tui.solver.rings.method.solve import solve_by_method
from linepush_tui.solver.rings.method.steps import Pattern
from tests import naive
from tests.puzzles import scrambles

from .common import heading, row

SCRAMBLES = 200
TARGETS = {(3, 2, 1): 8, (4, 3, 2, 1): 20, (4, 4, 3, 2): 40, (5, 5, 4, 4, 2): 70, (4, 4, 4, 2): 140}
PATTERNS = [pattern for pattern in Pattern if pattern is not Pattern.SHAPE]
LARGE = [(7, 6, 5, 4, 3, 2, 1), (8, 8, 8, 6), (16, 14), (29, 1), (9, 7, 5, 4, 3, 2), tuple(range(10, 0, -1)), (31, 29)]

_FIRST_STEP = (
    "import sys, time; from linepush_tui import Board; from linepush_tui.solver.rings.method.solve import next_step\n"
    "boards = [*map(Board.parse, sys.argv[1:])]; began = time.process_time(); next_step(*boards)\n"
    "print(time.process_time() - began)"
)


def first_step(start: Board, goal: Board) -> float:
    """CPU seconds in a fresh process, so that every table has still to be built."""
    return float(subprocess.check_output([sys.executable, "-c", _FIRST_STEP, str(start), str(goal)]))


def turns(name: str, goal: Board, target: int | None) -> None:
    found = [solve_by_method(start, goal) for start in scrambles(goal, SCRAMBLES)]
    counts = [each.turns for each in found]
    used = Counter(part.pattern for each in found for step in each.steps or () for part in step.parts or [step])
    ratio = median(counts) / target if target else ""
    row(name, f"{median(counts):g}", max(counts), ratio, *(used[pattern] / SCRAMBLES for pattern in PATTERNS))


def main() -> None:
    heading("Shape", "Median turns", "Most", "Median / target", *(f"{pattern}s a board" for pattern in PATTERNS))
    for rows, target in TARGETS.items():
        turns(" ".join(map(str, rows)), naive.stacked(rows), target)
    turns("Ziggurat", naive.board("..Y../.OOO./BBBBB"), None)
    heading("Shape", "Tokens", "First step of a scramble / 1 s", "With three tokens wrong / 1 s")
    for rows in LARGE:
        goal = naive.stacked(rows)
        # A nearly solved board is the slow case: it needs every table, and two ways of finishing are compared.
        corner = (len(rows) - 1, 0)
        nearly = goal.swapped((0, 0), corner).swapped((0, 0), (len(rows) - 1, rows[0] - 1))
        row(" ".join(map(str, rows)), sum(rows), first_step(scrambles(goal, 1)[0], goal), first_step(nearly, goal))


if __name__ == "__main__":
    main()
