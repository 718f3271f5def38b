"""The measures of a torn picture, for one start or for thousands at once. A way is a shortest solution.

>>> measure(Board.parse("A..\\n..B"), Board.parse("AB"), par=2)
Measures(par=2, excess=2, stretches=2, luck=1.0, wholeness=0.0)
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ...engine.push import Array
from .graph import FAR, GOAL, LOST, MOST_LABELS, Graph
from .ways import Allowance, OutOfWork

_WORK = 500_000  # About half a second, which is far more than a tear of eight pushes needs.


@dataclass(frozen=True)
class Measures:
    """What tells a good tear from a dull one. Stretches and luck are None where a moment's search does not do."""

    par: int
    excess: int
    """The start's width plus height, less the goal's."""
    stretches: int | None
    """The fewest stretches, each of one arrow, in any way: `UULLL` has two."""
    luck: float | None
    """The chance of winning at par by picking evenly among the different boards that are not too small."""
    wholeness: float
    """The share of the goal's patches of 2x2 cells that the start still shows."""

    def __str__(self) -> str:
        figures = [f"excess {self.excess}"]
        if self.stretches is not None and self.luck is not None:
            luck = f"{self.luck:.1%}" if self.luck >= 0.0005 else "under 0.1%"
            figures += [f"stretches {self.stretches}", f"luck {luck}"]
        return ", ".join([*figures, f"wholeness {self.wholeness:.2f}"])


def measure(start: Board, goal: Board, par: int, tick: Callable[[], None] = lambda: None) -> Measures | None:
    """Measure a puzzle whose fewest pushes are `par`. None if it has too many labels for a picture.

    `tick` is called often, and may raise an exception to cancel.
    """
    if len(goal.labels) > MOST_LABELS:
        return None
    grids = start.grid[None].astype(np.uint8)
    excess = start.width + start.height - goal.width - goal.height
    wholeness = float(Patches(goal).wholeness(grids)[0])
    graph = Graph(goal, Allowance(_WORK, tick))
    starts = graph.add(grids)
    try:
        is_par = fewest_pushes(graph, starts, par)[0] == par
    except OutOfWork:
        is_par = False
    if not is_par:
        return Measures(par, excess, None, None, wholeness)
    stretches, luck = stretches_and_luck(graph, steps_of_ways(graph, starts, par))
    return Measures(par, excess, int(stretches[0]), float(luck[0]), wholeness)


def fewest_pushes(graph: Graph, starts: Array, most: int) -> Array:
    """For each of some different boards, its proven par, or some number above `most`."""
    layers, boards = [], starts
    for left in range(most, 0, -1):
        # A push takes away at most one row or column, so a board with more to lose is too far.
        layers.append(boards[(graph.boards["excess"][boards] <= left) & (boards != GOAL)])
        boards = np.unique(graph.after(layers[-1]))
    for layer in reversed(layers):
        graph.learn(layer)
    pushes: Array = graph.boards["pushes"][starts]
    return pushes


class Step(NamedTuple):
    """The boards that ways pass after some number of pushes, and the next push of those ways."""

    boards: Array
    onward: Array
    """Whether a push is on a way: (boards, sides), bool."""
    following: Array
    """Where the board that such a push makes stands in the next step: (boards, sides). The last leads to 0."""


def steps_of_ways(graph: Graph, starts: Array, par: int) -> list[Step]:
    """All the ways from some boards for which `fewest_pushes` has proven this par."""
    steps, boards = [], starts
    for left in reversed(range(par)):
        after = graph.after(boards)
        onward = graph.boards["pushes"][after] == left
        later = np.unique(after[onward])
        steps.append(Step(boards, onward, np.searchsorted(later, after) * onward))
        boards = later
    return steps


def stretches_and_luck(graph: Graph, steps: list[Step]) -> tuple[Array, Array]:
    """Both measures for each board of the first step."""
    luck, stretches = np.ones(1), np.zeros(1, np.intp)
    by_side = np.full((1, 4), FAR)  # The fewest in a way that begins with each push: (boards, sides).
    for boards, onward, following in reversed(steps):
        choice = graph.boards["choice"][boards]
        luck = (luck[following] * (onward & choice)).sum(axis=1) / choice.sum(axis=1)
        by_side = np.where(onward, np.minimum(by_side[following, np.arange(4)], stretches[following] + 1), FAR)
        stretches = by_side.min(axis=1)
    return stretches, luck


def loss_depths(graph: Graph, boards: Array, deepest: int) -> Array:
    """The depth of each board's loss, or `deepest + 1` if it is deeper or no loss.

    The theorem is not asked, so a compact board counts as lost unless a solution for it has been seen.
    """
    different, positions = np.unique(boards, return_inverse=True)
    ended = (different == LOST) | graph.boards["compact"][different]
    depths = np.where(ended, 0, deepest + 1)
    if deepest:
        going = different[~ended]
        after = graph.after(going)
        changed = after != going[:, None]
        depths[~ended] = 1 + (loss_depths(graph, after, deepest - 1) * changed).max(axis=1, initial=0)
        graph.learn(going)
    depths[graph.boards["pushes"][different] < FAR] = deepest + 1
    return depths[positions].reshape(boards.shape)


class Patches:
    """A goal's patches of 2x2 cells that hold two tokens or more, those over its edge included."""

    def __init__(self, goal: Board) -> None:
        # A patch is looked up in two small tables: its two rows in the first, and the pair of answers in the second.
        self._labels = len(goal.labels) + 1
        pairs = self._pairs(goal.grid[None])
        self._rows, self._row_count = _numbering(pairs, self._labels**2)
        # (rows + 1, columns + 1, 2, 2): the cells of each patch.
        cells = np.lib.stride_tricks.sliding_window_view(np.pad(goal.grid, 1), (2, 2))
        counted = np.count_nonzero(cells, axis=(2, 3)) >= 2
        patches = self._patches(pairs)[0][counted]
        self._numbers, count = _numbering(patches, self._row_count**2)
        self._wanted = np.bincount(self._numbers[patches], minlength=count)
        self._cells = np.zeros((count, 2, 2), np.intp)
        self._cells[self._numbers[patches]] = cells[counted]

    def wholeness(self, grids: Array) -> Array:
        """For each of a stack of grids, the share of the patches that it shows somewhere, counted with repeats."""
        return self.share_left(self.missing(grids))

    def missing(self, grids: Array) -> Array:
        """How many of each patch a stack of grids lacks: (grids, patches)."""
        numbers = self._numbers.take(self._patches(self._pairs(grids))).reshape(len(grids), -1)
        count = len(self._wanted)
        apart = numbers + count * np.arange(len(grids))[:, None]  # Each grid has its own range of bins.
        found = np.bincount(apart.ravel(), minlength=count * len(grids)).reshape(-1, count)
        missing: Array = np.maximum(self._wanted - found, 0)
        return missing

    def share_left(self, missing: Array) -> Array:
        share: Array = 1 - missing.sum(axis=1) / max(self._wanted.sum(), 1)
        return share

    def holding(self, labels: Array) -> Array:
        """Which patches hold any of some labels, given as a flag for each number that a cell can have."""
        return np.asarray(labels[self._cells].any(axis=(1, 2)))

    def _pairs(self, grids: Array) -> Array:
        count, height, width = grids.shape
        padded = np.zeros((count, height + 2, width + 2), np.uint16)
        padded[:, 1:-1, 1:-1] = grids
        return padded[:, :, :-1] * np.uint16(self._labels) + padded[:, :, 1:]

    def _patches(self, pairs: Array) -> Array:
        rows = self._rows.take(pairs)
        patches: Array = rows[:, :-1] * self._row_count + rows[:, 1:]
        return patches


def _numbering(codes: Array, limit: int) -> tuple[Array, int]:
    """A table that numbers these codes from 1, with 0 for any other below the limit, and its count of numbers."""
    different = np.unique(codes)
    table = np.zeros(limit, np.int32)
    table[different] = np.arange(1, len(different) + 1)
    return table, len(different) + 1
