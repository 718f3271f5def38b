"""Stepping through the proof of a loss, on a copy of the board. Nothing here touches the play-through."""

from collections.abc import Iterator

from ...engine.board import Board, Push
from ...engine.goal import Goal
from ...packs.level import Level
from ...theory.scattered.losses import Loss
from .history import History


class LossWalk:
    """A path through the tree of pushes from a lost position, and the paths that have been seen."""

    def __init__(self, board: Board, goal: Goal, loss: Loss) -> None:
        """The loss must be the board's, and of depth 1 or more."""
        self.history = History(Level(board, goal))
        self._losses = dict(_paths(loss))
        self._seen = {""}

    @property
    def path(self) -> str:
        """The pushes from the lost position to the board on show."""
        return self.history.moves

    @property
    def loss(self) -> Loss:
        """The loss of the board on show."""
        return self._losses[self.path]

    @property
    def fork(self) -> str:
        """The path from which the next push is tried. At the end of a branch, that is one push back."""
        return self.path[:-1] if self.loss.fault else self.path

    @property
    def choices(self) -> tuple[tuple[str, Loss], ...]:
        """The pushes that change the board at the fork, each with its loss."""
        return self._losses[self.fork].branches

    def has_seen(self, path: str) -> bool:
        return path in self._seen

    def tally(self, path: str = "") -> tuple[int, int]:
        """Of the branches that begin with these pushes, how many have been seen to fail, and how many there are."""
        ends = [path + moves for moves, _ in self._losses[path].ends()]
        return len(self._seen.intersection(ends)), len(ends)

    @property
    def finished(self) -> bool:
        return len(self._seen) == len(self._losses)

    def try_push(self, side: str) -> Push | None:
        """Push from the fork. None if that changes nothing, and the board on show then stays."""
        return self._go(self.fork + side) if self.fork + side in self._losses else None

    def step_on(self) -> Push:
        """Go to the next path that has not been seen, or simply to the next once all have been."""
        order = list(self._losses)
        here = order.index(self.path)
        onward = [path for path in order[here + 1 :] + order[: here + 1] if path]
        return self._go(next((path for path in onward if path not in self._seen), onward[0]))

    def step_back(self) -> bool:
        return self.history.undo()

    def start_over(self) -> None:
        """Show the lost position again. What has been seen stays seen."""
        self.history.go_to(0)

    def _go(self, path: str) -> Push:
        self.start_over()
        pushes = [self.history.push(side) for side in path]
        self._seen.add(path)
        return pushes[-1]


def _paths(loss: Loss, path: str = "") -> Iterator[tuple[str, Loss]]:
    """Every path through the tree with its loss, each before those that continue it."""
    yield path, loss
    for side, after in loss.branches:
        yield from _paths(after, path + side)
