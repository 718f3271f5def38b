"""Finding a way to the goal on a large scattered board, by breeding move strings.

An early push is hard to rate when it is made, which defeats a search that goes step by step. But moving, adding
or dropping one push of a whole string often changes only a corner of the final board. So strings are rated by
where they end, and the best are varied. Chance has a fixed seed. This can find a witness, never refute one.
"""

from random import Random

import numpy as np

from ....engine.board import Board
from ....engine.moves import SIDES
from ...shape import Shape
from ...theorem import decide_compact
from ...verdict import Cause, possible
from ..constructions import into_corners
from ..search import Search
from .batch import MAX_WIDTH, play_all
from .likeness import Likeness
from .nested import Mender

_PARENTS = 150
_CHILDREN = 1000  # So many strings make NumPy's overhead for each push small.
_PATIENCE = 20  # After so many generations without a better string, the search starts afresh.
_FINISHED = 3  # Trying to finish a string is slow, so only so many of a generation are tried.

# A number from 0 to 1 chooses the first change whose limit it is below, and otherwise the ending of another parent.
_MOVE, _ADD, _DROP, _REPLACE = 0.45, 0.65, 0.8, 0.92
_FARTHEST_MOVE = 14  # A push that is moved goes up to so far along its string, and mostly less.
_LAST_CHANGE = 0.5  # This is the chance that a child gets no further change.


def evolve(start: Board, goal: Board, budget: int) -> Search:
    """Look for pushes to the goal, or to a compact board that the theorem accepts."""
    if start.width > MAX_WIDTH:
        return None
    shape = Shape.of(goal)
    mender = Mender(goal) if shape.is_nested and not shape.is_compact else None
    rng, likeness = Random(0), Likeness(start, goal)
    parents: dict[tuple[int, int], str] = {}  # By the score and the fingerprint of their outcome, the best first.
    best, stalled = 0, 0
    while True:
        strings = _children(list(parents.values()), rng) if parents else _random_strings(start, rng)
        work = _work(start, strings)
        if (budget := budget - work) < 0:
            return None
        yield work
        scores, fingerprints, close = likeness.rate(play_all(start, strings))
        for number in np.flatnonzero(close)[:_FINISHED]:
            if (ending := _ending(start.apply(strings[number]), goal, mender)) is not None:
                why = "a search found pushes that keep the goal in reach"
                return possible(why, Cause.WITNESS, strings[number] + ending)
        # One string for each fingerprint keeps the parents varied. A newcomer takes a tie.
        for score, fingerprint, moves in zip(scores.tolist(), fingerprints.tolist(), strings, strict=True):
            if len(moves) <= len(parents.get((score, fingerprint), moves)):
                parents[score, fingerprint] = moves
        parents = dict(sorted(parents.items(), reverse=True)[:_PARENTS])
        leading_score, _ = next(iter(parents))
        stalled = stalled + 1 if leading_score == best else 0
        best = leading_score
        if stalled == _PATIENCE:
            parents = {}


def _work(start: Board, strings: list[str]) -> int:
    """Roughly the microseconds that a generation takes: to make each string, to rate its grid, and to play it."""
    return len(strings) * (8 + start.grid.size // 100 + max(map(len, strings)) * start.height // 80)


def _ending(board: Board, goal: Board, mender: Mender | None) -> str | None:
    """Pushes on from a board like the goal: to the goal itself, or to a compact board that the theorem accepts."""
    if board == goal:
        return ""
    if mender:
        ending = mender.finish(board)
        return ending if ending is not None and board.apply(ending) == goal else None
    endings = into_corners(Shape.of(board), Shape.of(goal))
    return next((ending for ending in endings if decide_compact(board.apply(ending), goal).solvable), None)


def _random_strings(start: Board, rng: Random) -> list[str]:
    """A first generation. No string has more pushes than the board has lines to lose."""
    lines = start.width + start.height
    return ["".join(rng.choices(SIDES, k=rng.randint(lines // 4, lines))) for _ in range(_CHILDREN)]


def _children(parents: list[str], rng: Random) -> list[str]:
    """Variations, more of them of the earlier parents. Only `random` is called, since `choice` is far slower."""
    chance, children = rng.random, []
    for _ in range(_CHILDREN):
        moves = parents[int(len(parents) * chance() ** 2)]
        while True:
            change, at, side = chance(), int((len(moves) + 1) * chance()), SIDES[int(4 * chance())]
            if change < _MOVE:
                rest, to = moves[:at] + moves[at + 1 :], max(0, at + int(_FARTHEST_MOVE * (chance() - chance())))
                moves = rest[:to] + moves[at : at + 1] + rest[to:]
            elif change < _ADD:
                moves = moves[:at] + side + moves[at:]
            elif change < _DROP:
                moves = moves[:at] + moves[at + 1 :]
            elif change < _REPLACE:
                moves = moves[:at] + side + moves[at + 1 :]
            else:
                other = parents[int(len(parents) * chance())]
                moves = moves[:at] + other[at:]
            if chance() < _LAST_CHANGE:
                break
        children.append(moves)
    return children
