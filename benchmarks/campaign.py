"""The measures by which the shipped levels are ordered: depth, and how easily the goal is thrown away."""

from math import log2

from linepush_tui import Level, decide
from linepush_tui.engine.goal import as_boards
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.theory.scattered.cuts import Bounds, Flat
from linepush_tui.theory.shape import Shape

from .common import heading, row


def survival(level: Level) -> float:
    """The chance that random pushes make the board compact with the goal in reach; going in a circle fails."""
    start, goal = as_boards(level.start, level.goal)
    bounds, chances = Bounds(Shape.of(goal)), {}

    def chance(flat: Flat) -> float:
        if flat not in chances:
            chances[flat], shape = 0.0, flat.shape()
            if shape.is_compact:
                chances[flat] = float(decide(flat.board(start), goal).solvable)
            elif bounds.allow(shape):
                onward = [chance(after) for _, after in flat.successors()]
                chances[flat] = sum(onward) / len(onward)
        return chances[flat]

    return chance(Flat.of(start))


def main() -> None:
    heading("Pack", "Level", "Shortest", "Survival", "Effort")
    for pack in read_folder(SHIPPED).packs:
        for level in pack.levels:
            if level.par is not None and not level.kind.in_turns:
                chance = survival(level)
                row(pack.title, level.name, level.par, f"{chance:.4f}", level.par - log2(chance))


if __name__ == "__main__":
    main()
