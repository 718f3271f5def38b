"""What the stages of one solve share: the best solution so far, and a proven bound on any other."""

from functools import cached_property

from ..engine.board import Board
from ..theory.shape import Shape
from .budget import ENDLESS, Budget
from .space import Space, space_of

MAX_TOKENS = 1024
"""Above this, only a near goal is solved: a constructed solution already runs to hundreds of thousands of pushes."""


class Attempt:
    def __init__(self, start: Board, goal: Board, budget: Budget, *, known: str | None, lead: str = "") -> None:
        """`known` is a solution to improve on, and `lead` the verdict's way out of a start that is not compact."""
        self.start, self.goal, self.budget, self.known, self.lead = start, goal, budget, known, lead
        self.compact = Shape.of(start).is_compact
        self.best: str | None = None
        self.bound = 0
        """No solution has fewer pushes."""
        self.starts = [("", start)] if self.compact else []
        """Compact boards from which the goal can be reached, each after its lead: the pushes from the start to it."""
        self.other_ways = ENDLESS
        """No solution that passes none of `starts` has fewer pushes."""

    @property
    def below(self) -> int:
        """Only a solution of fewer pushes is of use."""
        return ENDLESS if self.best is None else len(self.best)

    @property
    def settled(self) -> bool:
        """The best solution is proven shortest, or it is proven that there is none."""
        return self.below <= self.bound

    @cached_property
    def space(self) -> Space:
        return space_of(self.goal)

    @property
    def nearest_start(self) -> tuple[str, Board]:
        return min(self.starts, key=lambda start: len(start[0]))

    def offer(self, moves: str | None) -> None:
        if moves is not None and len(moves) < self.below:
            self.best = moves
            self.budget.announce(moves)

    def learn(self, moves: str | None, bound: int) -> None:
        """Take in the outcome of an exact search from `starts`."""
        self.offer(moves)
        self.bound = max(self.bound, min(bound, self.other_ways))
