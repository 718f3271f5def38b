"""A history that saves every change."""

from ...engine.moves import SIDES
from ...packs.level import Level
from ..storage.store import Run, Store
from .history import RESTART, History, Position

_MODES = {"turning": True, "pushing": False}


class SavedHistory(History):
    def __init__(self, level: Level, store: Store) -> None:
        """Resume the level where it was last left."""
        super().__init__(level)
        self._store = store
        self._run: Run | None = None
        self._resume(next(iter(store.runs(level.key)), Run(level.key)))

    def switch_run(self) -> bool:
        """Take up the history that another game, open at the same time, made of this level."""
        others = [run for run in self._store.runs(self.level.key) if self._run and run.name != self._run.name]
        if others:
            self._resume(others[-1])
            self._changed()
        return bool(others)

    def _resume(self, run: Run) -> None:
        self._run = None
        self.steps, self.cursor = [Position("", self.level.start)], 0
        for moves in run.history.split():
            if moves == RESTART:
                self._begin_attempt()
            elif not moves.strip(SIDES):
                self.play(moves)
        self.go_to(run.cursor)
        notes = run.helped.split()
        self.helped_attempts = {int(note) for note in notes if note.isdecimal()}
        self._turning = next((_MODES[note] for note in notes if note in _MODES), None)
        self._run = run

    def _changed(self) -> None:
        if self._run is None:
            return
        self._run.history = " ".join([step.moves for step in self.steps[1:]])
        self._run.cursor = self.cursor
        mode = [word for word, turning in _MODES.items() if turning is self.turning]
        self._run.helped = " ".join([*map(str, sorted(self.helped_attempts)), *mode])
        self._store.save_run(self._run)
