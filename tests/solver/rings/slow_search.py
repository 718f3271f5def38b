"""Distances in turns, by the naive rules and a plain search from one end."""

from functools import cache

from linepush_tui import Board
from linepush_tui.theory.rings import rings_of
from tests import naive


@cache
def turn_distances(goal):
    """Every board that turns make of the goal, with the fewest that do."""
    cells = [cell for cell, _ in sorted(naive.state_of(goal))]
    numbered = Board.from_rows(
        [[str(cells.index((y, x))) if (y, x) in cells else "." for x in range(goal.width)] for y in range(goal.height)]
    )
    turned = [naive.play(numbered, ring.moves(by)) for ring in rings_of(goal) for by in range(1, len(ring.cells))]
    orders = [[int(board.label(cell)) for cell in cells] for board in turned]
    queue = [tuple(goal.grid[cell] for cell in cells)]
    distances = {queue[0]: 0}
    for labels in queue:
        for order in orders:
            if (after := tuple(labels[place] for place in order)) not in distances:
                distances[after] = distances[labels] + 1
                queue.append(after)

    def board_of(labels):
        grid = goal.grid.copy()
        grid[goal.mask] = labels
        return goal.with_grid(grid)

    return {board_of(labels): distance for labels, distance in distances.items()}
