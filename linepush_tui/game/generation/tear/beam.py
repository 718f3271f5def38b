"""A beam search backwards from the goal, one push at a time.

Each step cracks the boards of the beam in thousands of ways. Those that look best are played forwards, which proves
their par and measures them, and the best of these are the next beam. The work is fixed by the picture's size and the
number of pushes, so a seed always gives the same result.
"""

from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ....solver.judging.graph import FAR, GOAL, SIDES, Graph
from ....solver.judging.measures import Patches, Step, fewest_pushes, loss_depths, steps_of_ways, stretches_and_luck
from .cracks import cracked

_CRACKS, _PLAYED, _KEPT = 4000, 500, 50  # The boards of one step that are made, played forwards and kept.
_USUAL_CELLS = 100  # A larger picture gets fewer boards.
_SIBLINGS = 5  # The most boards in a beam that come from one.

# The parts of a board's score.
_STRETCH = 3.0
_HALF_THE_LUCK = 1.0
_WHOLENESS, _WHOLE_ENOUGH = 40.0, 0.8
_SLIP = np.array([0, 0.1, 0.3, 2.0])  # By the depth of its loss. The last is for any that is deeper.
_SPARE_LINES, _ROOMY_SIDE = 2, 12
_TOO_LARGE = 1.5
_WHIM = 1.5


class Beam(NamedTuple):
    """Boards with one proven par, best first. Each array has an entry for each."""

    boards: Array
    stretches: Array
    luck: Array
    wholeness: Array
    merit: Array
    """The part of the score that only playing tells."""


class Search:
    def __init__(self, graph: Graph, pushes: int, chance: np.random.Generator, detour: float, effort: float) -> None:
        """`detour` is what a par above the excess adds to a score, and `effort` multiplies the number of boards."""
        self._graph, self._pushes, self._chance, self._detour = graph, pushes, chance, detour
        self._patches = Patches(graph.goal)
        self._effort = effort * min(1, _USUAL_CELLS / graph.goal.grid.size)

    def run(self) -> tuple[int, Beam]:
        """The last beam that has any boards, after its par."""
        beam = Beam(np.array([GOAL]), np.zeros(1), np.ones(1), np.ones(1), np.zeros(1))
        for par in range(1, self._pushes + 1):
            further = self._step(beam, par)
            if further is None:
                return par - 1, beam
            beam = further
        return self._pushes, beam

    def _step(self, beam: Beam, par: int) -> Beam | None:
        graph = self._graph
        boards, parents, wholeness = self._predecessors(beam)
        looks = self._looks(boards, wholeness, par) + _WHIM * self._chance.random(len(boards))
        played = _best(looks + beam.merit[parents], parents, self._many(_PLAYED), self._many(_PLAYED) // 20)
        played = played[fewest_pushes(graph, boards[played], par) == par]
        if not len(played):
            return None
        steps = steps_of_ways(graph, boards[played], par)
        stretches, luck = stretches_and_luck(graph, steps)
        merit = _STRETCH * stretches - _HALF_THE_LUCK * np.log2(luck) - self._slips(steps)
        kept = _best(looks[played] + merit, parents[played], self._many(_KEPT), _SIBLINGS)
        return Beam(boards[played[kept]], stretches[kept], luck[kept], wholeness[played[kept]], merit[kept])

    def _many(self, usual: int) -> int:
        return max(round(usual * self._effort), usual // 8)

    def _predecessors(self, beam: Beam) -> tuple[Array, Array, Array]:
        """Different boards that are one push before the beam's, the position of that one, and their wholeness."""
        graph = self._graph
        copies = self._many(_CRACKS) // (len(SIDES) * max(len(beam.boards), 4)) + 1
        boards, parents = [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for positions in graph.by_size(beam.boards):
            grids = graph.grids(beam.boards[positions]).repeat(copies, axis=0)
            for side in SIDES:
                for torn, sources in cracked(grids, side, self._chance):
                    boards.append(graph.add(torn))
                    parents.append(positions[sources // copies])
        different, first = np.unique(np.concatenate(boards), return_index=True)
        wholeness = np.zeros(len(different))
        for positions in graph.by_size(different):
            wholeness[positions] = self._patches.wholeness(graph.grids(different[positions]))
        return different, np.concatenate(parents)[first], wholeness

    def _looks(self, boards: Array, wholeness: Array, par: int) -> Array:
        """The part of the score that shows without playing."""
        records, goal = self._graph.boards[boards], self._graph.goal
        enough = 1 - (1 - _WHOLE_ENOUGH) * par / self._pushes
        score: Array = _WHOLENESS * np.minimum(wholeness, enough) + self._detour * (records["excess"] < par)
        for side, least in (records["height"], goal.height), (records["width"], goal.width):
            over = np.maximum(side - least - _SPARE_LINES, 0)
            score -= _TOO_LARGE * over * np.where(side > _ROOMY_SIDE, 3, 1)
        return score

    def _slips(self, steps: list[Step]) -> Array:
        """For each start, what the slips beside its worst way cost. A push that is seen to keep the goal is no slip."""
        graph, cost = self._graph, np.zeros(1)
        for boards, onward, following in reversed(steps):
            after = graph.after(boards)
            beside = graph.boards["choice"][boards] & ~onward
            costs = np.zeros(after.shape)
            costs[beside] = _SLIP[loss_depths(graph, after[beside], len(_SLIP) - 2)]
            costs[graph.boards["pushes"][after] < FAR] = 0
            cost = costs.sum(axis=1) + (cost[following] * onward).max(axis=1)
        return cost


def _best(scores: Array, parents: Array, count: int, siblings: int) -> Array:
    """The positions of the highest scores, best first. Those beyond so many of one parent come after all others."""
    order = np.argsort(-scores.round(6), kind="stable")
    by_parent = np.argsort(parents[order], kind="stable")
    grouped = parents[order][by_parent]
    rank = np.empty(len(order), np.intp)
    rank[by_parent] = np.arange(len(order)) - np.searchsorted(grouped, grouped)
    return order[np.argsort(rank >= siblings, kind="stable")][:count]
