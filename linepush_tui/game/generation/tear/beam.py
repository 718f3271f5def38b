"""A beam search backwards from the goal, one push at a time.

Each step cracks the boards of the beam in thousands of ways. Those that look best are played forwards, which proves
their par and measures them, and the best of these are the next beam. The work is fixed by the picture's size and the
number of pushes, so a seed always gives the same result.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....engine.push import Array
from ....solver.judging.graph import GOAL, SIDES, Graph
from ....solver.judging.measures import fewest_pushes, steps_of_ways
from .cracks import cracked
from .taste import Aim, Play, Taste

_CRACKS, _PLAYED, _KEPT = 3000, 400, 40  # The boards of one step that are made, played forwards and kept.
_USUAL_CELLS = 100  # A larger picture gets fewer boards, down to the least effort.
_LEAST_EFFORT = 0.2
_FAMILIES = 12  # No board is the parent of more than its share among so many, while there are others to be had.
_AIM_MET, _FAIR = 40.0, 8.0  # The points of a last board for meeting the aim, and for having no deep slip.


class Attempt(NamedTuple):
    """How to search."""

    effort: float
    """Multiplies the number of boards."""
    care: float
    """Multiplies the points for looks until the last step. Some pictures must look worse before their order matters."""
    whim: float = 4.0
    """The most points that chance gives a board, so that seeds differ."""
    taste: Callable[[Graph, Aim], Taste] = Taste
    offers: int = 1
    """How many of the best boards are wanted."""


class Tear(NamedTuple):
    """A board that a search offers. Of two for one aim, the greater is the better."""

    par: int
    """Proven, and below the aim's only if the search got no further."""
    points: float
    meets_aim: bool
    fair: bool
    misled: int
    """How often a player goes wrong who looks two pushes ahead."""
    board: int
    """Its number in the graph."""


class _Beam(NamedTuple):
    """Boards with one proven par."""

    boards: Array
    points: Array
    play: Play


class Search:
    def __init__(self, graph: Graph, aim: Aim, attempt: Attempt, chance: np.random.Generator) -> None:
        self._graph, self._aim, self._chance = graph, aim, chance
        self._care, self._whim, self._offers = attempt.care, attempt.whim, attempt.offers
        self._taste = attempt.taste(graph, aim)
        self._effort = attempt.effort * min(1, max(_USUAL_CELLS / graph.goal.grid.size, _LEAST_EFFORT))

    def run(self) -> list[Tear]:
        beam, par = _Beam(np.array([GOAL]), np.zeros(1), Play(np.zeros(1), np.array([False]), np.array([True]))), 0
        while par < self._aim.pushes and (further := self._step(beam, par + 1)):
            beam, par = further, par + 1
        reasoning, misled = self._taste.reasoning(steps_of_ways(self._graph, beam.boards, par))
        points = (beam.points + reasoning).round(6)
        best, play = np.argsort(-points, kind="stable")[: self._offers], beam.play
        return [Tear(par, points[n], play.meets_aim[n], play.fair[n], misled[n], beam.boards[n]) for n in best]

    def _step(self, beam: _Beam, par: int) -> _Beam | None:
        """The beam one push further back, if there is any such board."""
        boards, parents = self._predecessors(beam.boards)
        looks = self._taste.looks(boards, par)
        whims = self._whim * self._chance.random(len(boards))
        played = self._best(self._care * looks + whims + beam.play.points[parents], parents, _PLAYED)
        played = played[fewest_pushes(self._graph, boards[played], par) == par]
        if not len(played):
            return None
        play = self._taste.play(steps_of_ways(self._graph, boards[played], par))
        points = play.points + whims[played]
        if par < self._aim.pushes:
            points += self._care * looks[played]
        else:
            points += looks[played] + _AIM_MET * play.meets_aim + _FAIR * play.fair
        kept = self._best(points, parents[played], _KEPT)
        return _Beam(boards[played[kept]], points[kept], Play(*(each[kept] for each in play)))

    def _predecessors(self, beam: Array) -> tuple[Array, Array]:
        """Different boards that are one push before the beam's, each with the position of its parent in the beam."""
        graph = self._graph
        copies = int(_CRACKS * self._effort) // (len(SIDES) * max(len(beam), 4)) + 1
        boards, parents = [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for positions in graph.by_size(beam):
            grids = graph.grids(beam[positions]).repeat(copies, axis=0)
            for side in SIDES:
                for torn, sources in cracked(grids, side, self._chance):
                    boards.append(graph.add(torn))
                    parents.append(positions[sources // copies])
        different, first = np.unique(np.concatenate(boards), return_index=True)
        return different, np.concatenate(parents)[first]

    def _best(self, points: Array, parents: Array, usual: int) -> Array:
        """The positions of the boards with the most points, of which no parent has more than its share."""
        count = int(usual * self._effort)
        # Rounding keeps the last digits of a logarithm, which vary between machines, out of the order.
        order = np.argsort(-points.round(6), kind="stable")
        by_parent = np.argsort(parents[order], kind="stable")
        grouped = parents[order][by_parent]
        elder_siblings = np.empty(len(order), np.intp)
        elder_siblings[by_parent] = np.arange(len(order)) - np.searchsorted(grouped, grouped)
        return order[np.argsort(elder_siblings > count // _FAMILIES, kind="stable")][:count]
