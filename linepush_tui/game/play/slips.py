"""Counting slips: pushes that lose the goal. They are counted for each level and day, and undo keeps them."""

from ...engine.board import Board
from ...packs.level import Level
from ...theory.decide import decide
from ...theory.verdict import Status, Verdict
from ..storage.store import Store
from ..world import Clock

_SETTLING_WORK = 300_000
"""For all the pushes that were taken back before their verdict came: about a third of a second."""


class Slips:
    def __init__(self, level: Level, store: Store | None, clock: Clock) -> None:
        """With no store they are counted only for this play-through."""
        self._level, self._store, self._clock = level, store, clock
        self._unsaved = 0
        self._board = level.start
        self._status: Status | None = None
        """Of that board; None until its verdict comes."""
        self._origin: tuple[Board, Status | None] | None = None
        """Where the pushes began whose verdict is awaited."""
        self._undecided: list[tuple[Board, Board]] = []
        """The boards before and after pushes that were never told their verdict."""

    @property
    def today(self) -> int:
        return self._store.slips(self._level.key, self._clock.today().isoformat()) if self._store else self._unsaved

    def moved(self, board: Board, *, pushed: bool) -> None:
        """Hear of a new position, which was reached by new pushes or else by undo, redo or a restart."""
        if pushed and self._status is not Status.UNSOLVABLE:
            self._origin = self._origin or (self._board, self._status)
        else:
            self._put_aside()
        self._board, self._status = board, None

    def decided(self, verdict: Verdict) -> None:
        """Hear the verdict on the position."""
        self._status = verdict.status
        if self._origin and verdict.unsolvable:
            if self._origin[1] is Status.SOLVABLE:
                self._add()
            else:
                self._put_aside()
        self._origin = None

    def settle(self) -> None:
        """Decide the pushes that a quick hand took back before their verdict came. Only a proven loss counts."""
        self._put_aside()
        undecided, self._undecided = self._undecided, []
        for before, after in undecided:
            goal, work = self._level.goal, _SETTLING_WORK // len(undecided)
            if decide(after, goal, budget=work).unsolvable and decide(before, goal, budget=work).solvable:
                self._add()

    def _put_aside(self) -> None:
        if self._origin:
            self._undecided.append((self._origin[0], self._board))
        self._origin = None

    def _add(self) -> None:
        self._unsaved += 1
        if self._store:
            self._store.add_slip(self._level.key, self._clock.today().isoformat())
