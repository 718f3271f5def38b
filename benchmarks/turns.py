"""The fewest turns: whole runs of `solve --turns`, and the search that the game makes between two keys."""

import json
import random
from datetime import date, timedelta
from time import process_time

from linepush_tui import Board
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import SCRAMBLE_SHAPES, Recipe
from linepush_tui.solver.rings.fewest import near_turns
from linepush_tui.theory.rings import rings_of
from tests import naive
from tests.puzzles import scrambles

from .common import Run, heading, linepush_on, row

# The first has the most turns to choose from of all shapes of 30 tokens, which makes it the slowest.
THIRTY = [(23, 7), (20, 10), (7, 6, 5, 4, 3, 2, 1), (8, 8, 8, 6)]
RUNS = 10
DAYS = 3 * 365


def five_turns_from(goal: Board, chance: random.Random) -> Board:
    board, ring = goal, None
    for _ in range(5):
        ring = chance.choice([other for other in rings_of(goal) if other is not ring])
        board = chance.choice(ring.turns).applied(board)
    return board


def worst(rows: tuple[int, ...], runs: list[Run], seconds: float) -> None:
    answers = [json.loads(run.output)[0] for run in runs]
    counts = [len(answer["turns"]) for answer in answers]
    proven = f"{sum(answer['optimal'] for answer in answers)} of {len(runs)}"
    ratios = max(run.seconds for run in runs) / seconds, max(run.megabytes for run in runs) / 500
    row(" ".join(map(str, rows)), f"{min(counts)} to {max(counts)}", proven, *ratios)


def solved(start: Board, goal: Board) -> Run:
    return linepush_on(start, goal, "solve", "--turns", "--json")


def dailies() -> None:
    recipes = (Recipe.daily(date(2026, 1, 1) + timedelta(days)) for days in range(DAYS))
    found = []
    for level in (generate(recipe) for recipe in recipes if recipe.genre == "permutation"):
        began = process_time()
        found.append((near_turns(level.start, level.goal), process_time() - began))
    counts = [len(way) for way, _ in found if way is not None]
    row(f"{len(counts)} of {len(found)}", f"{min(counts)} to {max(counts)}", max(seconds for _, seconds in found) / 0.2)


def main() -> None:
    heading("Five random turns of", "Fewest turns", "Proven", "Slowest / 1 s", "Most memory / 500 MB")
    for rows in THIRTY:
        goal, chance = naive.stacked(rows), random.Random(0)
        worst(rows, [solved(five_turns_from(goal, chance), goal) for _ in range(RUNS)], 1)
    heading("Scrambles of", "Fewest turns", "Proven", "Slowest / 5 s", "Most memory / 500 MB")
    for rows in SCRAMBLE_SHAPES.values():
        goal = naive.stacked(rows)
        worst(rows, [solved(start, goal) for start in scrambles(goal, RUNS)], 5)
    heading("Permutation dailies found in a moment", "Fewest turns", "Slowest / 0.2 s")
    dailies()


if __name__ == "__main__":
    main()
