"""The order in which the method fills a goal's cells, and so which tokens are placed for good.

Rings retire one at a time: fill the cells that no other working ring passes through, and never turn that ring
freely again. The rings still at work always hang together, so they can carry a token wherever it is needed.
"""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from ..engine.board import Board, Cell, cells_of
from ..engine.goal import Box, Goal, goal_board, is_met
from .group import Group, group_of, movable
from .rings import Ring, rings_of
from .shape import Shape

MAX_TOKENS = 60
"""The most tokens outside the core for which the method keeps its table of every three. One ring needs no table."""


@lru_cache(maxsize=64)
def working_rings(goal: Board) -> tuple[Ring, ...]:
    """The rings of three, if they reach every cell: they are the easiest to follow. Otherwise all the rings."""
    rings = rings_of(goal)
    small = tuple(ring for ring in rings if len(ring.cells) == 3)
    return small if len({cell for ring in small for cell in ring.cells}) == goal.tokens else rings


@lru_cache(maxsize=64)
def own_cells(goal: Board) -> dict[str, list[Cell]]:
    """By name, the working rings in the order in which they retire, and the cells to fill before each does."""
    rings, shape = list(working_rings(goal)), Shape.of(goal)
    if not rings or (len(rings) > 1 and movable(shape).sum() > MAX_TOKENS):
        return {}
    retired = {}
    while rings:
        ring, own = _next_to_retire(rings)
        rings.remove(ring)
        retired[ring.name] = own
    return retired


@lru_cache(maxsize=64)
def homes_of(goal: Board) -> tuple[Cell, ...]:
    """The cells outside the core, in the order in which they are filled. Empty where the method has no order."""
    homes = [cell for own in own_cells(goal).values() for cell in own]
    return tuple(_twins_last(homes, goal) if group_of(Shape.of(goal)) is Group.ALTERNATING else homes)


def _next_to_retire(rings: list[Ring]) -> tuple[Ring, list[Cell]]:
    """Rings of three retire as they are listed. Among others, the one with the fewest cells of its own goes."""
    passes = Counter(cell for ring in rings for cell in ring.cells)
    own = {ring.name: _along(ring, {cell for cell in ring.cells if passes[cell] == 1}) for ring in rings}
    if any(len(ring.cells) > 3 for ring in rings):
        rings = sorted(rings, key=lambda ring: (len(own[ring.name]), -len(ring.cells)))
    ring = next(ring for ring in rings if _hang_together([other for other in rings if other is not ring]))
    return ring, own[ring.name]


def _along(ring: Ring, own: set[Cell]) -> list[Cell]:
    """Sort `own`, the cells of a ring that no other ring still in use passes through, into the order of filling.

    They follow the ring's path, so that the tokens already placed form one block, which one turn can move aside.
    """
    cells = ring.cells
    if len(cells) == 3:
        return sorted(own)
    first = next((i for i, cell in enumerate(cells) if cell in own and cells[i - 1] not in own), 0)
    return [cell for cell in cells[first:] + cells[:first] if cell in own]


def _hang_together(rings: Sequence[Ring]) -> bool:
    """Whether a token can be carried from any of the rings to any other."""
    joined, apart = list(rings[:1]), list(rings[1:])
    for ring in joined:
        cells = set(ring.cells)
        joined += [other for other in apart if not cells.isdisjoint(other.cells)]
        apart = [other for other in apart if cells.isdisjoint(other.cells)]
    return not apart


def _twins_last(homes: list[Cell], goal: Board) -> list[Cell]:
    """Two tokens alone cannot swap. So where labels repeat, the last two homes are ones that need no swap."""
    twins = [pair for pair in combinations(homes[::-1], 2) if goal.grid[pair[0]] == goal.grid[pair[1]]]
    last = min(twins, key=lambda pair: len(set(pair) - set(homes[-3:])), default=())
    return [cell for cell in homes if cell not in last] + list(last[::-1])


@lru_cache(maxsize=64)
def _core_and_group(goal: Board) -> tuple[tuple[Cell, ...], Group]:
    shape = Shape.of(goal)
    return cells_of(shape.core()), group_of(shape)


def has_shape_of(board: Board, goal: Board) -> bool:
    return board.width == goal.width and board.mask.tobytes() == goal.mask.tobytes()


def _filled(board: Board, goal: Board) -> int | None:
    """How many homes are filled for good on an unsolved board, or None if the method is not yet filling them."""
    if not (board.labels == goal.labels and has_shape_of(board, goal) and rings_of(goal)):
        return None
    core, group = _core_and_group(goal)
    if core and (board.grid != goal.grid)[core[0][0] : core[-1][0] + 1, core[0][1] : core[-1][1] + 1].any():
        return None
    homes = homes_of(goal)
    if group is Group.ALTERNATING:
        return next((count for count, cell in enumerate(homes) if board.grid[cell] != goal.grid[cell]), 0)
    if group is Group.CYCLIC:
        return 0
    # Of six tokens, the first is placed only once the other five stand in order round their ring.
    have, need = ("".join(chr(each.grid[cell]) for cell in homes) for each in (board, goal))
    return int(have[0] == need[0] and need[1:] in have[1:] * 2)


@lru_cache(maxsize=4)  # one frame asks several times
def placed_for_good(board: Board, goal: Goal) -> tuple[Cell, ...]:
    """The goal's cells that are right, and that no later step of the method leaves wrong. The core counts."""
    if is_met(board, goal):
        return cells_of(goal_board(goal).grid)
    if isinstance(goal, Box) or (filled := _filled(board, goal)) is None:
        return ()
    return _core_and_group(goal)[0] + homes_of(goal)[:filled]


def next_home(board: Board, goal: Goal) -> Cell | None:
    """The cell that the method fills next. None if it is done, declines, or has the shape still to make."""
    if isinstance(goal, Box) or board == goal or (filled := _filled(board, goal)) is None:
        return None
    homes = homes_of(goal)
    if not filled and _core_and_group(goal)[1] is Group.ICOSAHEDRAL:
        return homes[0]
    return next((cell for cell in homes[filled:] if board.grid[cell] != goal.grid[cell]), None)
