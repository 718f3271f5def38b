"""The verdict and the figures of the puzzle that is being edited, kept up to date without slowing a key."""

from collections.abc import Callable

from ...packs.level import Level
from ...solver.judging.judge import Judgement
from ...theory.verdict import Cause, Verdict
from ..background.worker import Job, Listeners, State, Worker
from ..play.referee import Referee
from . import jobs


class Assessment:
    def __init__(self, worker: Worker, tell: Callable[[str], None]) -> None:
        """`tell` is called when the worker has changed the state, with any words for the author."""
        self._worker, self._tell = worker, tell
        self.verdict: Verdict | None = None
        """None while a board is empty, or the verdict is being worked out."""
        self.judgement: Judgement | None = None
        self.job = Job()
        self._subject: tuple[str, str | None, bool] | None = None
        """The puzzle's key, its solution, beside which the lookahead is measured, and whether it is a picture."""

    def follow(self, level: Level | None) -> None:
        """Assess this level, unless that is done or under way. None stands for a level with an empty board."""
        subject = (level.key, level.moves, level.is_picture) if level else None
        if level and subject == self._subject and self.job.state is not State.CANCELLED:
            return
        self.job.cancel()
        self._subject, self.judgement = subject, None
        self.verdict = Referee(level).at_start() if level else None
        # The counts of tokens differ all through the painting of a board, and there is then nothing to measure.
        if level and not (self.verdict and self.verdict.cause is Cause.COUNTS):
            self.job = self._worker.submit(jobs.judgement, (level,), Listeners(self._judged, self._tell, self._decided))

    def _decided(self, verdict: Verdict) -> None:
        if self.verdict is None:
            self.verdict = verdict
            self._tell("")

    def _judged(self, judgement: Judgement) -> None:
        self.verdict, self.judgement = self.verdict or judgement.verdict, judgement
        self._tell("")
