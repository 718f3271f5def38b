"""Keeping a strip. Each step is stored as it is made, and gets its marks once they are proven.

So no way of leaving escapes a mark: a step that waits is judged by whichever game opens the puzzle next. A mark
compares the fewest pushes to the goal before and after a push. On a torn picture that takes a millisecond or two,
and is done at once; a longer search goes to a worker. A push that no search can judge gets no mark.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from math import inf

from ...engine.board import Board
from ...engine.goal import Goal
from ...packs.level import Level
from ...theory.decide import BUDGET, decide
from ..background import jobs
from ..background.worker import Job, Listeners, Worker
from ..storage.store import Step, Store
from ..storage.strip import Mark, Strip
from .history import History

# Work is counted in rough microseconds, and shared among the boards of one search.
_QUICK_WORK, _LEAVING_WORK, _FULL_WORK = 4_000, 300_000, 2 * BUDGET
_LEAST_WORK = 1_000
"""What a board costs even if it needs no search."""
_MOST_JUDGED = 200
"""Pushes of one step, which can be a huge paste."""

Distances = dict[Board, float | None]
"""The fewest pushes to the goal: infinite if the board is lost, and None if all that is proven is that it is not."""


class Marker:
    def __init__(self, history: History, store: Store, worker: Worker, on_news: Callable[[], None]) -> None:
        self._history, self._store, self._worker, self._on_news = history, store, worker, on_news
        self._level = history.level
        self._distances: Distances = {}
        self._job = Job()
        history.on_help = self._helped
        if store.wins(self._level.key):
            # It may have been won where no strip is kept, as in an earlier release.
            store.finish_strip(self._level.key)
        self._judge_here(_QUICK_WORK)

    @property
    def strip(self) -> Strip:
        return self._store.strip(self._level.key)

    @property
    def judging(self) -> bool:
        """Whether the worker is busy with marks."""
        return self._job.running

    def pushed(self) -> None:
        """Take in the history's new step, before any win is kept."""
        history, puzzle = self._history, self._level.key
        if not self._is_open():
            return
        moves = history.step.moves
        self._store.add_step(puzzle, history.moves.removesuffix(moves), moves[:_MOST_JUDGED])
        self._judge_here(_QUICK_WORK)
        if history.solved:
            self._store.finish_strip(puzzle)

    def _helped(self, typed: str) -> None:
        """Help counts once for a position, however often it is shown, and whether or not it is played."""
        if self._is_open():
            position = Level(self._history.board, self._level.goal).key
            self._store.add_help(self._level.key, position + typed[:_MOST_JUDGED])

    def judge_before_leaving(self) -> None:
        self._job.cancel()
        self._judge_here(_LEAVING_WORK)

    def judge_in_background(self) -> None:
        """Use the worker for each step that waits. Call it again whenever another job has taken the worker over."""
        if self.judging or not (steps := self._store.waiting_steps(self._level.key)[:1]):
            return

        def done(distances: Distances) -> None:
            self._distances |= distances
            self._mark(steps, last_try=True)
            self._on_news()
            self.judge_in_background()

        # If the search fails, the steps wait for the next.
        arguments = self._unmeasured(steps), self._level.goal
        self._job = self._worker.submit(measure, arguments, Listeners(done, lambda _message: None))

    def _is_open(self) -> bool:
        # Another window may have won, and its steps belong to the strip too.
        if self._store.outdated or self._history.solved:
            self._store.reload()
        return not self.strip.finished

    def _judge_here(self, work: int) -> None:
        steps = self._store.waiting_steps(self._level.key)
        if sum(len(step.moves) for step in steps) * _LEAST_WORK <= work:
            self._distances |= measure(lambda: None, self._unmeasured(steps), self._level.goal, work)
            self._mark(steps)

    def _boards(self, step: Step) -> list[Board]:
        """The board before each of the step's pushes, and the one after the last."""
        boards = [self._level.start.apply(step.played)]
        for side in step.moves:
            boards.append(boards[-1].push(side))
        return boards

    def _unmeasured(self, steps: list[Step]) -> list[Board]:
        boards = dict.fromkeys(board for step in steps for board in self._boards(step))
        return [board for board in boards if self._distances.get(board) is None]

    def _mark(self, steps: list[Step], *, last_try: bool = False) -> None:
        for step in steps:
            marks = [self._mark_of(before, after) for before, after in pairwise(self._boards(step))]
            if last_try or None not in marks:
                self._store.mark_step(self._level.key, step.name, "".join(filter(None, marks)))

    def _mark_of(self, before: Board, after: Board) -> str | None:
        """The empty string for a push on a lost board, and None if it is not proven."""
        if before not in self._distances:
            return None
        was, now = self._distances[before], self._distances.get(after)
        if was == inf:
            return ""
        if now == inf:
            return Mark.SLIP
        if was is None or now is None:
            return None
        return Mark.NEARER if now < was else Mark.SAFE


def measure(report: jobs.Report, boards: list[Board], goal: Goal, work: int = _FULL_WORK) -> Distances:
    """A job for a worker. A board that cannot be decided with its share of the work is left out."""
    from ...solver.judging.ways import Allowance, OutOfWork, shortest_ways  # Most levels keep no strip.

    distances: Distances = {}
    for board in boards:
        share = work // len(boards)
        verdict = decide(board, goal, budget=share, tick=report)
        if verdict.unsolvable:
            distances[board] = inf
        elif verdict.solvable:
            distances[board] = None
            with suppress(OutOfWork):
                distances[board] = len(shortest_ways(board, goal, Allowance(share, report)).moves)
    return distances
