"""The depth of a loss straight from its definition, with the naive pushes of `tests.naive`."""

from collections import Counter
from functools import cache

from tests import naive


def lines(state, axis):
    """The tokens in each row (axis 0) or column, fullest first, empty ones included."""
    held = Counter(cell[axis] for cell, _ in state)
    return sorted((held[line] for line in range(max(held) + 1)), reverse=True)


def breaks_the_counts(state, goal):
    for axis in 0, 1:
        have, allowed = lines(state, axis), lines(goal, axis)
        if len(have) < len(allowed) or any(sum(have[:k]) > sum(allowed[:k]) for k in range(1, len(have) + 1)):
            return True
    return False


def is_compact(state):
    """Every row and column is unbroken, and of any two rows one lies within the other."""
    for axis in 0, 1:
        spans = [{cell[1 - axis] for cell, _ in state if cell[axis] == line} for line in range(len(lines(state, axis)))]
        if not all(span and len(span) == max(span) - min(span) + 1 for span in spans):
            return False
        if not all(one <= other or other <= one for one in spans for other in spans):
            return False
    return True


def pushes(state):
    return {side: after for side in "LRUD" if (after := naive.sweep(state, side)) != state}


@cache
def _all_reached_from(goal):
    return naive.distances(naive.board_of(goal))


def compact_reaches(state, goal):
    """A compact board keeps the lengths of its lines, and reaches whatever reaches it."""
    if not is_compact(goal) or any(lines(state, axis) != lines(goal, axis) for axis in (0, 1)):
        return False
    if len(goal) <= 9:
        return state in _all_reached_from(goal)
    # A larger goal may reach too many boards to list, so the search starts from the board, and ends when it finds it.
    seen, newest = {state}, {state}
    while newest and goal not in seen:
        newest = {after for each in newest for after in pushes(each).values()} - seen
        seen |= newest
    return goal in seen


@cache
def depth(state, goal, deepest):
    """The depth of the loss, or None if there is no loss of at most that depth."""
    if breaks_the_counts(state, goal) or (is_compact(state) and not compact_reaches(state, goal)):
        return 0
    if state == goal or is_compact(state) or not deepest:
        return None
    depths = [depth(after, goal, deepest - 1) for after in pushes(state).values()]
    return None if None in depths else 1 + max(depths)
