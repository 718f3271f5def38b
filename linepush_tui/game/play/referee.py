"""Verdicts during play: at once where that is cheap, and remembered where it was not."""

from ...engine.board import Board
from ...packs.level import Level
from ...theory.decide import decide
from ...theory.shape import Shape
from ...theory.verdict import Cause, Status, Verdict
from .history import History

_QUICK_WORK = 1500  # about a millisecond


class Referee:
    def __init__(self, level: Level) -> None:
        self._level = level
        self._searched: dict[Board, Verdict] = {}
        self._settled: tuple[Board, Verdict] | None = None
        """The board last decided, if it is compact and solvable."""
        self._heard: dict[Board, Status] = {}
        """Of every position whose verdict came, quickly or not."""

    def quick(self, history: History) -> Verdict | None:
        """The verdict on the current position, or None if it needs a longer search."""
        if history.board in self._searched:
            return self._searched[history.board]
        previous = history.steps[history.cursor - 1].board if history.step.pushes else None
        # Pushes on a compact board can be undone, so they change neither its verdict nor the reason for it.
        if self._settled and self._settled[0] is previous and not history.solved:
            self._settled = history.board, self._settled[1]
            return self._settled[1]
        stored, played = self._level.moves or "", history.moves
        rest = stored[len(played) :] if stored.startswith(played) else None
        verdict = decide(history.board, self._level.goal, solution=rest, budget=_QUICK_WORK)
        if verdict.solvable and verdict.cause is Cause.THEOREM and Shape.of(history.board).is_compact:
            self._settled = history.board, verdict
        if verdict.status is not Status.UNKNOWN:
            return verdict
        before = self._searched.get(previous) if previous else None
        if before and before.cause is Cause.SEARCH and before.unsolvable:
            return self.remember(history.board, before)
        return None

    def at_start(self) -> Verdict | None:
        """The verdict on the level itself, if that is known or quickly had."""
        if self._level.start not in self._searched and (verdict := self.quick(History(self._level))):
            self.remember(self._level.start, verdict)
        return self._searched.get(self._level.start)

    def hear(self, board: Board, verdict: Verdict) -> None:
        self._heard[board] = verdict.status

    def last_solvable(self, boards: list[Board]) -> int | None:
        """The last solvable one of the positions from the start to a loss, or None if that needs a longer search."""
        heard = [self._heard.get(board) for board in boards]
        solvable = max((index for index, status in enumerate(heard) if status is Status.SOLVABLE), default=0)
        lost = min((index for index, status in enumerate(heard) if status is Status.UNSOLVABLE), default=len(boards))
        while lost - solvable > 1:
            middle = (solvable + lost) // 2
            verdict = decide(boards[middle], self._level.goal, budget=_QUICK_WORK)
            if verdict.status is Status.UNKNOWN:
                return None
            solvable, lost = (middle, lost) if verdict.solvable else (solvable, middle)
        return solvable

    def remember(self, board: Board, verdict: Verdict) -> Verdict:
        self._searched[board] = verdict
        return verdict
