"""The stage that finds a first solution: the shortest way to the goal's shape, completed with 3-cycles."""

import numpy as np

from ...theory.group import Group, group_of
from ...theory.shape import Shape
from ..attempt import MAX_TOKENS, Attempt
from ..budget import Alive, OutOfTime
from .choices import assign_homes
from .insertion import complete
from .pair_table import pair_table_for


def can_construct(attempt: Attempt) -> bool:
    """Whether 3-cycles can solve the puzzle. The glance always settles the other groups, and tokens all alike."""
    if not attempt.starts or attempt.goal.tokens > MAX_TOKENS:
        return False
    return attempt.space.labels > 1 and group_of(attempt.space.canonical) is Group.ALTERNATING


def construct(attempt: Attempt) -> None:
    """A first solution, however little time is left."""
    start = CompactStart(attempt)
    start.complete(start.route, attempt.budget.endless)


class CompactStart:
    """The compact board nearest the start, from which every skeleton sets out."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt, space = attempt, attempt.space
        self._lead, board = attempt.nearest_start
        self.shape = Shape.of(board)
        self.labels = space.read(board)
        """The label of each token: (tokens,), int. A token is named by its place on this board."""
        self.route = self.shape.route(space.goal_shape)
        """The shortest skeleton."""
        self.rng = np.random.default_rng(0)
        self.homes = assign_homes(self.labels, space.follow(self.shape, self.route), space.goal, self.rng)
        """A place in the goal for each token, for searches that must tell tokens of one label apart: (tokens,), int."""

    def offer(self, moves: str) -> None:
        """Hand in pushes from this board to the goal."""
        self._attempt.offer(self._lead + moves)

    def complete(self, skeleton: str, alive: Alive) -> int:
        """Complete a skeleton from the table of pairs, which never falls short, and offer it. Returns its pushes."""
        space = self._attempt.space
        table = pair_table_for(space, self._attempt.budget.endless)
        moves = complete(space, self.shape, self.labels, skeleton, table, self.rng, alive)
        if moves is None:
            raise OutOfTime
        self.offer(moves)
        return len(moves)
