"""What shows on a torn picture before any push. Each function takes a stack of grids, and answers for each of them."""

import numpy as np

from ....engine.push import Array


def out_of_place(grids: Array, goal: Array) -> Array:
    """How many tokens do not match when the goal's grid is laid where most do, at most one cell over an edge."""
    count, height, width = grids.shape
    # (rows, columns, boards): with the boards last, NumPy works on many of them in one instruction.
    padded = np.zeros((height + 2, width + 2, count), np.uint8)
    padded[1:-1, 1:-1] = grids.transpose(1, 2, 0)
    downs, rights = height + 3 - goal.shape[0], width + 3 - goal.shape[1]
    matches = np.zeros((downs, rights, count), np.int16)
    for y, x in np.argwhere(goal).tolist():
        matches += padded[y : y + downs, x : x + rights] == int(goal[y, x])
    wrong: Array = np.count_nonzero(goal) - matches.max(axis=(0, 1))
    return wrong


def crumbs(grids: Array, common: Array) -> Array:
    """How many tokens share no side with another, of the labels that are flagged in `common`."""
    lone = grids != 0
    gaps = ~lone
    lone[:, 1:] &= gaps[:, :-1]
    lone[:, :-1] &= gaps[:, 1:]
    lone[:, :, 1:] &= gaps[:, :, :-1]
    lone[:, :, :-1] &= gaps[:, :, 1:]
    cells = np.flatnonzero(lone)
    counted = cells[common[grids.ravel()[cells]]]
    return np.bincount(counted // grids[0].size, minlength=len(grids))


def may_follow_a_detour(grids: Array) -> Array:
    """Whether a push that closes no row or column can have made the board.

    Such a push is held up by a full line, and leaves a gap at the far end of every other line.
    """
    may = np.zeros(len(grids), np.bool_)
    for lines in grids != 0, grids.swapaxes(1, 2) != 0:
        full = lines.all(axis=2)
        for end in 0, -1:
            may |= (lines[:, :, end] == full).all(axis=1)
    return may
