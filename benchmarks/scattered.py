"""Verdicts and first solutions for 130 tokens in three colours on 26x26, by the random pushes that made the goal.

Target: nine in ten are solved.
"""

import sys
from statistics import median
from time import perf_counter

from linepush_tui import solve
from tests.puzzles import strewn

from .common import heading, row

PUSHES = (10, 20, 30, 50, 100, 200, 300, 1000)
SEEDS = range(100, 110)


def main() -> None:
    heading("Random pushes", f"Solved, of {len(SEEDS)}", "Median seconds", "Most seconds")
    for pushes in map(int, sys.argv[1:] or PUSHES):
        solved, seconds = 0, []
        for seed in SEEDS:
            began = perf_counter()
            solved += solve(*strewn(pushes, seed), time=0).moves is not None
            seconds.append(perf_counter() - began)
        row(pushes, solved, median(seconds), max(seconds))


if __name__ == "__main__":
    main()
