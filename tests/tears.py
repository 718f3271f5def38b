"""The measures of a tear, straight from their definitions, one board at a time."""

from collections import Counter
from functools import cache
from itertools import groupby
from typing import NamedTuple


class Measured(NamedTuple):
    par: int
    excess: int
    stretches: int
    luck: float
    wholeness: float


def measured(level):
    """Finds the fewest pushes by trying them all, and does not look at the level's own par."""
    goal = level.goal

    def excess(board):
        return board.width + board.height - goal.width - goal.height

    @cache
    def pushed(board):
        after = {side: board.push(side) for side in "LRUD"}
        return {
            side: new
            for side, new in after.items()
            if new != board and new.width >= goal.width and new.height >= goal.height
        }

    @cache
    def ways(board, left):
        if not left or excess(board) > left:
            return [""] if board == goal else []
        return [side + way for side, new in pushed(board).items() for way in ways(new, left - 1)]

    def luck(board, left):
        if not left or not ways(board, left):
            return board == goal
        choices = set(pushed(board).values())
        return sum(luck(new, left - 1) for new in choices) / len(choices)

    par = next(pushes for pushes in range(9) if ways(level.start, pushes))
    stretches = min(len(list(groupby(way))) for way in ways(level.start, par))
    wanted = patches(goal)
    wholeness = (wanted & patches(level.start)).total() / wanted.total()
    return Measured(par, excess(level.start), stretches, luck(level.start, par), wholeness)


def patches(board):
    cells = {(y, x): label for y, row in enumerate(board.rows()) for x, label in enumerate(row) if label != "."}
    corners = [(y, x) for y in range(-1, board.height) for x in range(-1, board.width)]
    found = [tuple(cells.get((y + down, x + right)) for down in (0, 1) for right in (0, 1)) for y, x in corners]
    return Counter(patch for patch in found if patch.count(None) <= 2)


def beside_the_way(level):
    """The boards that another push makes, anywhere along the stored solution."""
    for done, right in enumerate(level.moves):
        board = level.start.apply(level.moves[:done])
        yield from {board.push(side) for side in "LRUD"} - {board, board.push(right)}
