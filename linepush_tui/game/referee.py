"""Verdicts during play: at once where that is cheap, and remembered where it was not."""

from ..engine.board import Board
from ..packs.level import Level
from ..theory.decide import decide
from ..theory.verdict import Cause, Status, Verdict
from .session import Session

_QUICK_WORK = 1500  # about a millisecond


class Referee:
    def __init__(self, level: Level) -> None:
        self._level = level
        self._searched: dict[Board, Verdict] = {}

    def quick(self, session: Session) -> Verdict | None:
        """The verdict on the current position, or None if it needs a longer search."""
        if session.board in self._searched:
            return self._searched[session.board]
        stored, played = self._level.moves or "", session.moves
        rest = stored[len(played) :] if stored.startswith(played) else None
        verdict = decide(session.board, self._level.goal, solution=rest, budget=_QUICK_WORK)
        if verdict.status is not Status.UNKNOWN:
            return verdict
        before = self._searched.get(session.steps[session.cursor - 1].board) if session.step.pushes else None
        if before and before.cause is Cause.SEARCH and before.unsolvable:
            return self.remember(session.board, before)
        return None

    def at_start(self) -> Verdict | None:
        """The verdict on the level itself, if that is known or quickly had."""
        if self._level.start not in self._searched and (verdict := self.quick(Session(self._level))):
            self.remember(self._level.start, verdict)
        return self._searched.get(self._level.start)

    def remember(self, board: Board, verdict: Verdict) -> Verdict:
        self._searched[board] = verdict
        return verdict
