"""Offer starts for a picture of the main way, to choose from: python -m tools.make_way torn-4 Turtle 4

This is how the starts of `torn-4`, `doubts` and `oddments` were found. Of many tears it keeps those that are small and
whose slips soon show, and prints the most whole for each solution side by side. A model then took one whose pieces are
easy to tell, and whose idea and finish differ from its neighbours'. The search improves between releases, so the pack
keeps each start, and not its seed.
"""

import argparse
from itertools import zip_longest

from linepush_tui import load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.game.generation.tear.beam import Attempt
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.game.generation.tear.week import worthy_tears
from linepush_tui.packs.level import Level
from linepush_tui.solver.judging.measures import measure
from linepush_tui.theory.lookahead import slip_depths

WIDEST_PAIR, TALLEST = 18, 8
"""A larger start and goal would crowd a screen of 80x24."""
DEEPEST_LOSS = 2
SHOWN = 7
ATTEMPTS = Attempt(effort=0.5, care=0.25), Attempt(effort=1, care=1), Attempt(effort=0.3, care=0.1)
"""Short searches end in more different places than a thorough one does."""


def tears(level: Level, pushes: int, seeds: int, above_excess: bool) -> list[Level]:
    """The different tears that the first seeds give."""
    aim = Aim(pushes, stretches=min(pushes, 3), luck=0.05 if pushes > 3 else 0.3, above_excess=above_excess)
    found = {torn.level.key: torn.level for seed in range(seeds) for torn in worthy_tears(level, aim, seed, ATTEMPTS)}
    return list(found.values())


def suits_the_way(level: Level) -> bool:
    if level.start.width + goal_board(level.goal).width > WIDEST_PAIR or level.start.height > TALLEST:
        return False
    depths = slip_depths(level.start, level.goal, level.moves or "")
    return all(depth is not None and depth <= DEEPEST_LOSS for depth in depths)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pack")
    parser.add_argument("level")
    parser.add_argument("pushes", type=int)
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--above-excess", action="store_true")
    asked = parser.parse_args()

    level = load_pack(asked.pack).level(asked.level)
    goal = goal_board(level.goal)
    offers = []
    for torn in filter(suits_the_way, tears(level, asked.pushes, asked.seeds, asked.above_excess)):
        if measures := measure(torn.start, goal, asked.pushes):
            heading = [torn.moves or "", f"stretches {measures.stretches}", f"luck {measures.luck:.1%}"]
            heading.append(f"whole {measures.wholeness:.2f}")
            offers.append((measures.wholeness, [*heading, *str(torn.start).splitlines()]))

    columns = [[level.name, "", "", "", *str(goal).splitlines()]]
    best = {lines[0]: (wholeness, lines) for wholeness, lines in sorted(offers)}
    columns += [lines for _, lines in sorted(best.values(), reverse=True)[:SHOWN]]
    for cells in zip_longest(*columns, fillvalue=""):
        print("".join(f"{cell:16}" for cell in cells).rstrip())


if __name__ == "__main__":
    main()
