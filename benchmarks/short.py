"""Median pushes of `solve --time 10` on five random positions of each shape, beside GAP where it is installed.

Arguments choose shapes by their tokens. With --busy, a process spins on every core meanwhile, as a slower machine.
"""

import json
import os
import random
import shutil
import subprocess
import sys
from contextlib import ExitStack
from statistics import median

from linepush_tui import Board, decide, load_pack
from linepush_tui.solver.space import Space
from linepush_tui.theory.cycles import paper_cycles
from linepush_tui.theory.shape import Shape
from tests.naive import shuffled, stacked

from .common import LADDER, heading, linepush_on, row

# Tokens: the most pushes wanted. The ladder has three positions of each size but the two nearly full ones.
TARGETS = {20: 68, 23: 280, 30: 120, 34: 680, 53: 500, 84: 1000, 123: 2300}
TWO_GAPS = {23: (5, 5, 5, 5, 3), 34: (6, 6, 6, 6, 6, 4)}
GAP_SECONDS = 60


def gap_pushes(start: Board, goal: Board) -> int | None:
    """GAP's word in the paper's cycles, an inverse priced like its cycle. Both boards are canonical."""
    space = Space(goal)
    cycles = paper_cycles(space.canonical)
    loops = [(space.follow(space.canonical, cycle.moves) + 1).tolist() for cycle in cycles]
    wanted = (space.goal.argsort()[space.read(start)] + 1).tolist()
    script = (
        f"G := Group(List({loops}, PermList));; prices := {[len(cycle.moves) for cycle in cycles]};;"
        f"word := PreImagesRepresentative(EpimorphismFromFreeGroup(G), PermList({wanted}));;"
        "Print(Sum(LetterRepAssocWord(word), letter -> prices[AbsInt(letter)])); QUIT;"
    )
    try:
        done = subprocess.run(["gap", "-q", "-b"], input=script, capture_output=True, text=True, timeout=GAP_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    return int(done.stdout) if done.stdout.strip().isdigit() else None


def positions() -> dict[int, tuple[list[Board], Board]]:
    rng, levels, found = random.Random(1), load_pack(LADDER).levels, {}
    for tokens in sorted(TARGETS, key=TWO_GAPS.__contains__):
        ladder = [level for level in levels if level.start.tokens == tokens]
        starts, goal = [level.start for level in ladder], ladder[0].goal if ladder else stacked(TWO_GAPS[tokens])
        while len(starts) < 5:
            if decide(start := shuffled(goal, rng, Shape.of(goal).core()), goal).solvable:
                starts.append(start)
        found[tokens] = starts, goal
    return found


def main() -> None:
    chosen = [int(word) for word in sys.argv[1:] if word.isdigit()] or TARGETS
    heading("Tokens", "Median", "Range", "Median / target", "Peak MB", "GAP")
    with ExitStack() as stack:
        for _ in range(os.cpu_count() if "--busy" in sys.argv else 0):
            stack.callback(stack.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"])).kill)
        for tokens in chosen:
            starts, goal = positions()[tokens]
            runs = [linepush_on(start, goal, "solve", "--time", 10, "--json") for start in starts]
            pushes = sorted(len(json.loads(run.output)[0]["moves"]) for run in runs)
            gap = (gap_pushes(starts[0], goal) or f"none in {GAP_SECONDS} s") if shutil.which("gap") else "absent"
            middle, peak = median(pushes), round(max(run.megabytes for run in runs))
            row(tokens, middle, f"{pushes[0]}-{pushes[-1]}", middle / TARGETS[tokens], peak, gap)


if __name__ == "__main__":
    main()
