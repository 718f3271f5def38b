"""Median pushes with --time 10 on the ladder's shapes, beside GAP where it is installed.

Each shape gets the ladder's three positions and two fresh ones.
"""

import random
import shutil
import subprocess
from statistics import median

from linepush_tui import Board, decide, load_pack, solve
from linepush_tui.solver.space import Space
from linepush_tui.theory.cycles import paper_cycles
from linepush_tui.theory.shape import Shape
from tests.naive import shuffled

from .common import LADDER, heading, row

# Tokens: the target, and the estimated shortest, which is log(group order) / log(growth of the search).
TARGETS = {20: (80, 54), 30: (200, 85), 53: (1100, 156), 84: (2200, 272), 123: (5500, 423)}
GAP_SECONDS = 60


def gap_pushes(start: Board, goal: Board) -> int | None:
    """GAP's word in the paper's cycles, an inverse priced like its cycle. Both boards are canonical."""
    space = Space(goal)
    cycles = paper_cycles(space.home)
    loops = [(space.follow(space.home, cycle.moves) + 1).tolist() for cycle in cycles]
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


def main() -> None:
    rng, levels = random.Random(1), load_pack(LADDER).levels
    heading("Tokens", "Median", "Range", "Target", "Median / target", "Median / estimated shortest", "GAP")
    for tokens, (target, estimate) in TARGETS.items():
        starts = [level.start for level in levels if level.start.tokens == tokens]
        goal = next(level.goal for level in levels if level.start.tokens == tokens)
        while len(starts) < 5:
            if decide(start := shuffled(goal, rng, Shape.of(goal).core()), goal).solvable:
                starts.append(start)
        pushes = sorted(len(solve(start, goal, time=10).moves) for start in starts)
        gap = (gap_pushes(starts[0], goal) or f"none in {GAP_SECONDS} s") if shutil.which("gap") else "not installed"
        middle = median(pushes)
        row(tokens, middle, f"{pushes[0]}-{pushes[-1]}", target, middle / target, middle / estimate, gap)


if __name__ == "__main__":
    main()
