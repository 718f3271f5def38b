"""What makes a tear good as one day among many, beyond what makes it good alone.

A detour, which is a push that closes no row or column, delights once and bores when it comes daily. So a weekday has
none, and earns its interest from pushes that turn, and from damage in several colours and places. A weekend has one, as
seldom as possible as a rocking finish. On any day, nearly every push should be seen to mend something.
"""

import numpy as np

from linepush_tui.engine.push import Array
from linepush_tui.game.generation.tear.sights import may_follow_a_detour
from linepush_tui.game.generation.tear.taste import ROOMY_SIDE, Aim, Play, Taste
from linepush_tui.solver.judging.graph import GOAL, SIDES, Graph
from linepush_tui.solver.judging.measures import Step, stretches_and_luck

_UNFIT = 40.0  # Against a detour that is not wanted, the lack of one that is due, and a board too large.
_FURTHER_DETOUR = 3.0  # Against each after the first.
_ROCKING = 4.0  # Against a last push that is a detour and takes back the one before it.
_STRETCH = 1.0  # For each, on top of the usual points.
_FREE = 2.5  # Against each further right push, likewise. With strays on several sides, their order is the puzzle.
_CORNER = 1.0  # For each turn from one axis to the other, which feeds a piece round a corner.
_ARROW, _ARROWS_ENOUGH = 1.5, 3  # For each different arrow, since the strays lie on the sides that are pushed to.
_THIRD_TIME = 3.0  # Against each use of an arrow beyond two.
_SEEN = 0.02  # The least gain in wholeness that shows.
_IDLE = 2.0  # Against each push that shows no gain, but one.
_DIP = 25.0  # Against the wholeness that is lost on the way, beyond a small dip.
_SMALL_DIP = 0.05
_SNAP, _SNAP_ENOUGH = 15.0, 0.15  # For the greatest gain of one push, which mends several things at once.
_COLOUR, _COLOURS_ENOUGH = 1.5, 3  # For each colour that has a token out of place.
_SPREAD, _SPREAD_ENOUGH = 1.2, 2.5  # For the distance of the damage from its own middle, in cells.


def misplaced(grids: Array, goal: Array) -> Array:
    """Which of the goal's tokens each grid lacks, with the goal laid where most match: (grids, tokens), bool."""
    padded = np.pad(grids, ((0, 0), (1, 1), (1, 1)))
    windows = np.lib.stride_tricks.sliding_window_view(padded, goal.shape, axis=(1, 2))
    wrong = (windows[..., goal != 0] != goal[goal != 0]).reshape(len(grids), -1, np.count_nonzero(goal))
    best: Array = wrong[np.arange(len(grids)), wrong.sum(axis=2).argmin(axis=1)]
    return best


class DailyTaste(Taste):
    """If the aim needs a detour, the last one is to be push number `due`, counted from the end."""

    def __init__(self, graph: Graph, aim: Aim, due: int = 1) -> None:
        super().__init__(graph, aim)
        self._due = due if aim.above_excess else aim.pushes + 1

    def looks(self, boards: Array, par: int) -> Array:
        graph = self._graph
        detours = par - graph.boards["excess"][boards]
        points: Array = -_UNFIT * ((detours > 0) != (par >= self._due))
        points -= _FURTHER_DETOUR * np.maximum(detours - 1, 0)
        for positions in graph.by_size(boards):
            grids = graph.grids(boards[positions])
            points[positions] += self._clearness(grids, par) - self._bulk(*grids.shape[1:])
            points[positions] -= _UNFIT * (max(grids.shape[1:]) > ROOMY_SIDE)
            if par < self._due <= self._aim.pushes:
                ready = may_follow_a_detour(grids) if par == self._due - 1 else _have_a_full_line(grids)
                points[positions] -= _UNFIT * ~ready
        return points

    def play(self, steps: list[Step]) -> Play:
        usual = super().play(steps)
        boards, sides = _first_ways(steps)
        points = usual.points + _STRETCH * stretches_and_luck(self._graph, steps)[0]
        points -= _FREE * self._free_pushes(steps)
        points += self._arrows(boards, sides) + self._progress(boards) + self._damage(boards[:, 0])
        return usual._replace(points=points)

    def _arrows(self, boards: Array, sides: Array) -> Array:
        uses = (sides[:, :, None] == np.arange(len(SIDES))).sum(axis=1)
        points: Array = _ARROW * np.minimum(np.count_nonzero(uses, axis=1), _ARROWS_ENOUGH)
        points -= _THIRD_TIME * np.maximum(uses - 2, 0).sum(axis=1)
        points += _CORNER * np.count_nonzero(np.diff(sides // 2, axis=1), axis=1)
        if sides.shape[1] > 1:
            # Opposite sides differ in their lowest bit.
            back = sides[:, -1] == sides[:, -2] ^ 1
            points -= _ROCKING * (back & (self._graph.boards["excess"][boards[:, -2]] == 0))
        return points

    def _progress(self, boards: Array) -> Array:
        gains = np.diff(np.minimum(self._likeness(boards), 1), axis=1)
        idle = np.maximum((gains < _SEEN).sum(axis=1) - 1, 0)
        lost = np.maximum(np.maximum(-gains, 0).sum(axis=1) - _SMALL_DIP, 0)
        points: Array = _SNAP * np.minimum(gains.max(axis=1), _SNAP_ENOUGH) - _IDLE * idle - _DIP * lost
        return points

    def _damage(self, starts: Array) -> Array:
        goal, points = self._graph.goal.grid, np.zeros(len(starts))
        places, labels = np.argwhere(goal), goal[goal != 0]
        for positions in self._graph.by_size(starts):
            wrong = misplaced(self._graph.grids(starts[positions]), goal)
            colours = sum(wrong[:, labels == label].any(axis=1) for label in np.unique(labels))
            shares = wrong / np.maximum(wrong.sum(axis=1, keepdims=True), 1)
            spread = np.sqrt(np.maximum(shares @ places**2 - (shares @ places) ** 2, 0).sum(axis=1).round(6))
            points[positions] = _COLOUR * np.minimum(colours, _COLOURS_ENOUGH)
            points[positions] += _SPREAD * np.minimum(spread, _SPREAD_ENOUGH)
        return points


def _first_ways(steps: list[Step]) -> tuple[Array, Array]:
    """For each start, the boards of the way that a pack would store, the goal included, and its pushes."""
    positions, boards, sides = np.arange(len(steps[0].boards)), [], []
    for step in steps:
        boards.append(step.boards[positions])
        sides.append(step.onward[positions].argmax(axis=1))
        positions = step.following[positions, sides[-1]]
    return np.column_stack([*boards, np.full(len(positions), GOAL)]), np.column_stack(sides)


def _have_a_full_line(grids: Array) -> Array:
    full: Array = grids.all(axis=1).any(axis=1) | grids.all(axis=2).any(axis=1)
    return full
