"""The positions of a play-through, with undo and redo."""

from collections.abc import Callable
from typing import NamedTuple

from ...engine.board import Board, Cell, Push
from ...engine.goal import is_met
from ...engine.moves import STEP
from ...packs.level import Level
from ..storage.store import RESTART

SWEEP_ROOM = 1
"""Cells by which the sweeping line may shove the board out of its first bounding box."""


class Position(NamedTuple):
    """A position, and the step that led to it: a push, a turn, a macro or a restart. One undo takes back one step."""

    moves: str
    board: Board
    pushes: int = 0
    attempt: int = 0
    """How many restarts came before."""
    tilt_origin: Cell = (0, 0)
    """Where the board stands within the start's bounding box, when the line is a wall."""
    sweep_origin: Cell = (0, 0)


class History:
    def __init__(self, level: Level) -> None:
        self.level = level
        self.steps = [Position("", level.start)]
        self.cursor = 0
        self.helped_attempts: set[int] = set()
        self.turning: bool | None = None
        """Whether the player turns rings or pushes. None until the level opens, unless a saved game says."""
        self.three_used = False
        """The player has taken up the shape's Three."""
        self.setup_starts: set[int] = set()
        """The indexes in `steps` at which the player said that a setup begins."""
        self.on_help: Callable[[str], None] = lambda _typed: None
        """Called for every help, before it is saved."""

    @property
    def step(self) -> Position:
        return self.steps[self.cursor]

    @property
    def board(self) -> Board:
        return self.step.board

    @property
    def solved(self) -> bool:
        return is_met(self.board, self.level.goal)

    @property
    def helped(self) -> bool:
        return self.step.attempt in self.helped_attempts

    @property
    def attempt_start(self) -> int:
        """The index in `steps` of the last restart, or of the start."""
        return next(index for index in range(self.cursor, -1, -1) if not self.steps[index].pushes)

    @property
    def moves(self) -> str:
        """The pushes from the start to here."""
        return self.moves_to(self.cursor)

    def moves_to(self, index: int) -> str:
        """The pushes from the start to an index in `steps`."""
        return "".join([step.moves for step in self.steps[1 : index + 1]]).rpartition(RESTART)[2]

    def push(self, side: str) -> Push:
        """Push once. A push that changes nothing is not counted."""
        push = self.board.trace(side)
        if push.changed:
            self._add(self._after(self.step, push))
        return push

    def play(self, moves: str) -> str:
        """Play plain letters as one step. Returns those that changed something."""
        step, played = self.step, []
        for side in moves:
            if (push := step.board.trace(side)).changed:
                step = self._after(step, push)
                played.append(side)
        if played:
            self._add(step._replace(moves="".join(played)))
        return "".join(played)

    def restart(self) -> None:
        """Begin a new attempt, unless this one has had neither a push nor help."""
        if self.step.pushes or self.helped:
            self._begin_attempt()

    def _begin_attempt(self) -> None:
        self._add(Position(RESTART, self.level.start, attempt=self.step.attempt + 1))

    def go_to(self, cursor: int) -> bool:
        """Undo or redo up to an index in `steps`, if there is one."""
        if not 0 <= cursor < len(self.steps):
            return False
        self.cursor = cursor
        self._changed()
        return True

    def undo(self) -> bool:
        return self.go_to(self.cursor - 1)

    def redo(self) -> bool:
        return self.go_to(self.cursor + 1)

    def choose_mode(self, *, turning: bool) -> None:
        if turning != self.turning:
            self.turning = turning
            self._changed()

    def use_three(self) -> None:
        if not self.three_used:
            self.three_used = True
            self._changed()

    def begin_setup(self) -> None:
        self.setup_starts = {index for index in self.setup_starts if index < self.cursor} | {self.cursor}
        self._changed()

    def take_help(self, typed: str = "") -> None:
        """Count this attempt as helped, by a hint or by these typed moves. Undo does not clear that; a restart does."""
        self.on_help(typed)
        if not self.helped:
            self.helped_attempts.add(self.step.attempt)
            self._changed()

    def _add(self, step: Position) -> None:
        self.helped_attempts = {attempt for attempt in self.helped_attempts if attempt <= self.step.attempt}
        self.setup_starts = {index for index in self.setup_starts if index <= self.cursor}
        self.steps[self.cursor + 1 :] = [step]
        self.go_to(self.cursor + 1)

    def _changed(self) -> None:
        """Called after every change, for subclasses that save it."""

    def _after(self, step: Position, push: Push) -> Position:
        start, board = self.level.start, push.after
        (down, right), (fall_y, fall_x) = push.shift, STEP[push.side]
        tilt = step.tilt_origin[0] + down, step.tilt_origin[1] + right
        sweep = (
            max(
                -SWEEP_ROOM,
                min(step.sweep_origin[0] + down - fall_y, start.height - board.height + SWEEP_ROOM),
            ),
            max(
                -SWEEP_ROOM,
                min(step.sweep_origin[1] + right - fall_x, start.width - board.width + SWEEP_ROOM),
            ),
        )
        return Position(push.side, board, step.pushes + 1, step.attempt, tilt, sweep)
