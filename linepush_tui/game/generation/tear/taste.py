"""What makes one tear better than another, as points. They are only ever compared among boards of one par.

A good tear has a body that stays whole, a few strays that can be told apart, an order that matters, and slips that soon
show. Above all it has a twist: a start that only needs closing up solves itself, however low its luck.
"""

from typing import NamedTuple

import numpy as np

from ....engine.board import Board
from ....engine.push import Array
from ....solver.judging.graph import FAR, GOAL, LOST, Graph
from ....solver.judging.measures import Patches, Step, loss_depths, stretches_and_luck
from .sights import crumbs, may_follow_a_detour, out_of_place

_WHOLENESS, _WHOLE_ENOUGH = 35.0, 0.8
_MARK, _MARKS_ENOUGH = 0.5, 5  # For each patch with a rare colour that is torn, which shows where the strays belong.
_RARE = 0.25  # The greatest share of the tokens that a rare colour has.
_CRUMB = 0.8  # Against each lone token of a common colour, which could belong anywhere.
SPARE_LINES, _TOO_LARGE = 2, 1.5  # Against each row or column beyond those to spare.
ROOMY_SIDE, _CRAMPED = 12, 4.0  # And against each that makes the cells smaller on a screen of 80x24.
_STRAY, _FEW_STRAYS = 0.6, 5  # Against each token out of place, beyond as many as the eye can follow.
# A detour is a push that closes no row or column. One or two make a twist, but nobody can foresee many.
_DETOUR, _DEMANDED = 7.0, 300.0  # For the first, and for one that is asked for.
_PROMISE = 0.7  # The share of that for a board that can get one with the next step.
_RETURN, _SHUFFLE = 1.5, 4.0  # For a second, and against each beyond half of the pushes.
_FREE = 1.2  # Against each further right push at a step of a way. Where several are right, nobody has to think.
_STRETCH, _STRETCHES_ENOUGH, _STRETCH_SHORT = 1.2, 5, 5.0
_HALVING, _HALVING_SHORT = 0.6, 2.0  # For each halving of the luck, and against each that is still missing.
_SLIP = np.array([0, 0.1, 0.3, 6.0])  # Against a slip, by the depth of its loss. The last is for any deeper one.
_DEEP = len(_SLIP) - 1
_SACRIFICE = 2.5  # For a way on which the picture must get worse before it gets better.
_RIDDLE = 1.5  # Against each step at which looking two pushes ahead misleads.
_LURE = 3.0  # Against each at which a slip looks like progress, and its reason does not show at once.


class Aim(NamedTuple):
    """What a tear should at least be."""

    pushes: int
    stretches: int
    luck: float
    above_excess: bool = False

    @classmethod
    def of(cls, pushes: int, above_excess: bool = False) -> "Aim":
        stretches, luck = {1: (1, 1), 2: (2, 0.3), 3: (3, 0.1), 4: (3, 0.05), 5: (4, 0.02)}.get(pushes, (4, 0.01))
        return cls(pushes, stretches, luck, above_excess)


class Play(NamedTuple):
    """What playing tells of some boards. Each array has an entry for each."""

    points: Array
    meets_aim: Array
    fair: Array
    """Every push beside a way keeps the goal, or leads to a loss of depth 2 at most."""


class Taste:
    """Scores boards that are `par` pushes from the goal, as steps towards an aim."""

    def __init__(self, graph: Graph, aim: Aim) -> None:
        self._graph, self._aim = graph, aim
        goal = graph.goal
        self._patches = Patches(goal)
        self._common = np.bincount(goal.grid.ravel()) > _RARE * goal.tokens
        self._common[0] = True  # A gap is no mark.
        self._marked = self._patches.holding(~self._common)
        self._own_crumbs = crumbs(goal.grid[None], self._common)

    def looks(self, boards: Array, par: int) -> Array:
        """The points that show without playing."""
        graph, aim, share = self._graph, self._aim, par / self._aim.pushes
        detours = par - graph.boards["excess"][boards]
        worth = _DETOUR + aim.above_excess * _DEMANDED * share**2
        points: Array = worth * (detours > 0) + _RETURN * (detours > 1)
        points -= _SHUFFLE * np.maximum(detours - (aim.pushes + 1) // 2, 0)
        for positions in graph.by_size(boards):
            grids = graph.grids(boards[positions])
            points[positions] += self._clearness(grids, par) - self._bulk(*grids.shape[1:])
            if par < aim.pushes:
                points[positions] += _PROMISE * worth * (may_follow_a_detour(grids) & (detours[positions] == 0))
        return points

    def _clearness(self, grids: Array, par: int) -> Array:
        """The points of a stack of grids for a body that is whole, with a few strays that the eye can follow."""
        share = par / self._aim.pushes
        missing = self._patches.missing(grids)
        wholeness = np.minimum(self._patches.share_left(missing), 1 - (1 - _WHOLE_ENOUGH) * share)
        marks = np.minimum(missing[:, self._marked].sum(axis=1), _MARKS_ENOUGH * share)
        lone = np.maximum(crumbs(grids, self._common) - self._own_crumbs, 0)
        strays = np.maximum(out_of_place(grids, self._graph.goal.grid) - _FEW_STRAYS, 0)
        points: Array = _WHOLENESS * wholeness + _MARK * marks - _CRUMB * lone - _STRAY * strays
        return points

    def play(self, steps: list[Step]) -> Play:
        """Judge the first boards of some ways."""
        aim, par = self._aim, len(steps)
        stretches, luck = stretches_and_luck(self._graph, steps)
        # Each push still to be added can bring one stretch, and its share of the halvings.
        stretches_short = np.maximum(aim.stretches - (aim.pushes - par) - stretches, 0)
        halvings = -np.log2(luck)
        halvings_short = np.maximum(-np.log2(aim.luck) * par / aim.pushes - halvings, 0)
        slips, deepest = self._slips(steps)
        points = _STRETCH * np.minimum(stretches, _STRETCHES_ENOUGH) - _STRETCH_SHORT * stretches_short - slips
        points -= _FREE * self._free_pushes(steps)
        points += _HALVING * halvings - _HALVING_SHORT * halvings_short
        return Play(points, (stretches >= aim.stretches) & (luck <= aim.luck) & (par == aim.pushes), deepest < _DEEP)

    def reasoning(self, steps: list[Step]) -> tuple[Array, Array]:
        """For the first boards of some ways, how a player fares who goes by what looks most whole.

        Returns the points, and how often that player is misled on the best way, by a riddle or by a lure.
        """
        graph, sacrifices, riddles, lures = self._graph, np.zeros(1), np.zeros(1), np.zeros(1)
        for boards, onward, following in reversed(steps):
            after = graph.after(boards)
            different, positions = np.unique(after, return_inverse=True)
            now, near = self._likeness(boards), self._likeness(after)
            far = np.maximum(near, self._likeness(graph.after(different)).max(axis=1)[positions])
            beside = ~onward & (after != boards[:, None])
            sacrifice = (near * onward).max(axis=1) < now
            riddle = (far * beside).max(axis=1) > (far * onward).max(axis=1)
            # A loss that shows at once has no likeness, and so never lures.
            lure = (near * (beside & (graph.boards["pushes"][after] == FAR))).max(axis=1) > now
            sacrifices, riddles, lures = (
                here + np.where(onward, later[following], FAR).min(axis=1)
                for here, later in ((sacrifice, sacrifices), (riddle, riddles), (lure, lures))
            )
        return _SACRIFICE * (sacrifices > 0) - _RIDDLE * riddles - _LURE * lures, riddles + lures

    def _likeness(self, boards: Array) -> Array:
        """The wholeness of boards in an array of any shape, with 0 for a lost one and more than 1 for the goal."""
        different, positions = np.unique(boards, return_inverse=True)
        likeness = 2.0 * (different == GOAL)
        others = np.flatnonzero((different != GOAL) & (different != LOST))
        for same_size in self._graph.by_size(different[others]):
            likeness[others[same_size]] = self._patches.wholeness(self._graph.grids(different[others[same_size]]))
        found: Array = likeness[positions]
        return found

    def _free_pushes(self, steps: list[Step]) -> Array:
        """For each start, how many pushes beside its easiest way are just as right."""
        free: Array = np.zeros(1)
        for boards, onward, following in reversed(steps):
            right = (onward & self._graph.boards["choice"][boards]).sum(axis=1)
            free = right - 1 + (free[following] * onward).max(axis=1)
        return free

    def _slips(self, steps: list[Step]) -> tuple[Array, Array]:
        """For each start, what the slips beside its worst way cost, and the greatest depth of any."""
        graph, cost, deepest = self._graph, np.zeros(1), np.zeros(1, np.intp)
        for boards, onward, following in reversed(steps):
            after = graph.after(boards)
            beside = graph.boards["choice"][boards] & ~onward
            depths = np.zeros(after.shape, np.intp)
            depths[beside] = loss_depths(graph, after[beside], _DEEP - 1)
            depths[graph.boards["pushes"][after] < FAR] = 0  # A push that is seen to keep the goal is no slip.
            cost = _SLIP[depths].sum(axis=1) + (cost[following] * onward).max(axis=1)
            deepest = np.maximum(depths, deepest[following] * onward).max(axis=1)
        return cost, deepest

    def _bulk(self, height: int, width: int) -> float:
        goal: Board = self._graph.goal
        cost = 0.0
        for side, least in (height, goal.height), (width, goal.width):
            cost += _TOO_LARGE * max(side - least - SPARE_LINES, 0)
            cost += _CRAMPED * max(side - max(least + SPARE_LINES, ROOMY_SIDE), 0)
        return cost
