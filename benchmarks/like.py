"""Starts 12 pushes from goals of up to 25 tokens, and the figures of every shipped level.

Targets: at most 5 s for a start, and the shortest solution and its count for every solvable shipped level.
"""

from time import process_time

from linepush_tui import Board, Box, Level, load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.game.generation.like import NotThatFar, generate_like
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.solver.judging.judge import judge

from .common import heading, row

PUSHES, SEEDS = 12, 3
GOALS = {
    "6 tokens, 3 colours": "R/GB/BRG",
    "13 tokens, 3 colours": "RR/RRG/GGGB/BBBB",
    "25 tokens, 2 colours": "R/RRRRRR/RRRBBB/BBBBBB/BRBRBR",
    "25 different, a staircase": "A/BC/DEF/GHIJ/KLMNO/PQRSTUVWXY",
    "25 different, a diamond": "...A/..BCD/.EFGHI/JKLMNOP/.QRSTU/..VWX/...Y",
    "25 tokens, scattered": "RR.RRR/G.GGGG/BBB.BB/.YYYYY/RGBY.R",
    "5x5 box": "",
}


def starts() -> None:
    heading("Goal", "Start", "Furthest of 12", "Slowest, s")
    for name, grid in GOALS.items():
        goal = Board.parse(grid.replace("/", "\n")) if grid else Box(5, 5)
        for kind in ("compact", "scattered"):
            reached, slowest = PUSHES, 0.0
            for seed in range(SEEDS):
                began = process_time()
                try:
                    generate_like(Level(goal_board(goal), goal), PUSHES, kind=kind, seed=seed)
                except NotThatFar as error:
                    reached = min(reached, error.furthest.par if error.furthest else 0)
                slowest = max(slowest, process_time() - began)
            row(name, kind, reached, slowest)


def figures() -> None:
    heading("Pack", "Solvable", "Counted", "With turns", "With lookahead", "Slowest, s")
    for path in sorted(SHIPPED.glob("*.toml")):
        found, slowest = [], 0.0
        for level in load_pack(path).levels:
            began = process_time()
            found.append(judge(level.start, level.goal, known=level.moves))
            slowest = max(slowest, process_time() - began)
        known = [
            sum(getattr(each, figure) is not None for each in found)
            for figure in ("shortest_count", "fewest_turns", "lookahead")
        ]
        row(path.stem, sum(each.verdict.solvable for each in found), *known, slowest)


if __name__ == "__main__":
    starts()
    figures()
