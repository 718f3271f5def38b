"""Verdicts for compact boards, straight from the paper's final theorem, in time linear in the board."""

from collections import Counter

from ..engine.board import Board, cells_of
from ..engine.text import clipped, counted
from .group import (
    Group,
    canonical_cells,
    canonical_tokens,
    group_of,
    movable,
    outer_ring,
    ring_text,
    six_token_orbit,
)
from .permutations import cycles_of
from .shape import Shape
from .verdict import Cause, Verdict, impossible, possible


def decide_compact(board: Board, goal: Board) -> Verdict:
    """Decide a compact board against a goal that has the same tokens."""
    shape, wanted = Shape.of(board), Shape.of(goal)
    if not wanted.is_compact:
        return impossible("the board is compact, so it stays compact, and the goal is not", Cause.SHAPE)
    if shape.canonical() != wanted.canonical():
        return _other_shape(board, shape, wanted)
    group = group_of(shape)
    if stuck := cells_of(shape.core() & (board.grid != goal.grid)):
        size = int(shape.core().sum())
        if group is Group.TRIVIAL:
            why = "the board has no gap, so nothing can move, and it is not the goal"
        elif size == 1:
            why = "the centre token can never move, and the goal needs another one there"
        else:
            why = f"the {size:,} centre tokens can never move, and the goal needs {len(stuck):,} of them changed"
        return impossible(why, Cause.CORE, stuck, stuck)
    if group is Group.TRIVIAL:
        return possible("the board is the goal")
    if group is Group.CYCLIC:
        if ring_text(goal) in ring_text(board) * 2:
            return possible("with one gap the outer ring turns, and the goal is a turn of it")
        why = "with one gap the outer ring can only turn, and the goal has it in another order"
        return impossible(why, Cause.RING, outer_ring(board), outer_ring(goal))
    if group is Group.ICOSAHEDRAL:
        orbit = six_token_orbit(board)
        reach = f"these six tokens with two gaps reach only {counted(len(orbit), 'arrangement')}"
        if canonical_tokens(goal) in orbit:
            return possible(f"{reach}, and the goal is one of them")
        why = f"{reach}, and the goal is not one of them"
        return impossible(why, Cause.SIX, cells_of(board.grid), cells_of(goal.grid))
    return _by_parity(board, goal, shape)


def _other_shape(board: Board, shape: Shape, wanted: Shape) -> Verdict:
    have, need = Counter(shape.rows), Counter(wanted.rows)
    size = max(have - need)
    why = (
        f"a compact board keeps its row lengths: it has {counted(have[size], 'row')} "
        f"of {counted(size, 'token')}, and the goal has {need[size] or 'none'}"
    )
    return impossible(why, Cause.SHAPE, tuple(c for c in cells_of(board.grid) if shape.rows[c[0]] == size))


def _by_parity(board: Board, goal: Board, shape: Shape) -> Verdict:
    """Pushes make exactly the even permutations of the tokens outside the core."""
    free = movable(shape.canonical())[shape.canonical().mask()].nonzero()[0].tolist()
    have, need = canonical_tokens(board), canonical_tokens(goal)
    home = {need[number]: number for number in free}
    if len(home) < len(free):
        which = "outside the core" if shape.core().any() else "of these tokens"
        if len(board.labels) == 1:
            return possible("the goal has the same row lengths, and pushes can slide the rows into place")
        return possible(f"the goal can be reached, like any other order {which}")
    goes_to = list(range(len(have)))
    for number in free:
        goes_to[number] = home[have[number]]
    odd = [cycle for cycle in cycles_of(goes_to) if len(cycle) % 2 == 0]
    if len(odd) % 2 == 0:
        return possible("the goal is an even number of swaps away, and pushes can make any even number")
    pair = min(odd, key=len)[:2]
    here, there = canonical_cells(board), canonical_cells(goal)
    cells = tuple(here[number] for number in pair)
    first, second = (clipped(board.label(cell), 12) for cell in cells)
    why = (
        "pushes only make an even number of swaps, and the goal needs an odd number: "
        f"{first} and {second} would be left swapped"
    )
    return impossible(why, Cause.PARITY, cells, tuple(there[goes_to[number]] for number in pair))
