"""A history that saves every change."""

from ...engine.moves import SIDES
from ...packs.level import Level
from ..storage.store import RESTART, SavedGame, Store
from .history import History, Position

_MODES = {"turning": True, "pushing": False}
_THREE, _SETUP = "three", "setup-"
"""More words among a saved game's notes. The second is followed by the index at which a setup begins."""


class SavedHistory(History):
    def __init__(self, level: Level, store: Store) -> None:
        """Resume the level where it was last left."""
        super().__init__(level)
        self._store = store
        self._game: SavedGame | None = None
        self._resume(next(iter(store.games(level.key)), SavedGame(level.key)))

    def switch_game(self) -> bool:
        """Take up the history that another window, open at the same time, made of this level."""
        others = [game for game in self._store.games(self.level.key) if self._game and game.name != self._game.name]
        if others:
            self._resume(others[-1])
            self._changed()
        return bool(others)

    def _resume(self, game: SavedGame) -> None:
        self._game = None
        self.steps, self.cursor = [Position("", self.level.start)], 0
        for moves in game.history.split():
            if moves == RESTART:
                self._begin_attempt()
            elif not moves.strip(SIDES):
                self.play(moves)
        self.go_to(game.cursor)
        notes = game.helped.split()
        self.helped_attempts = {int(note) for note in notes if note.isdecimal()}
        self.turning = next((_MODES[note] for note in notes if note in _MODES), None)
        self.three_used = _THREE in notes
        starts = [note.removeprefix(_SETUP) for note in notes if note.startswith(_SETUP)]
        self.setup_starts = {int(start) for start in starts if start.isdecimal()}
        self._game = game

    def _changed(self) -> None:
        if self._game is None:
            return
        self._game.history = " ".join([step.moves for step in self.steps[1:]])
        self._game.cursor = self.cursor
        notes = [str(attempt) for attempt in sorted(self.helped_attempts)]
        notes += [word for word, turning in _MODES.items() if turning is self.turning]
        notes += [_THREE] if self.three_used else []
        notes += [f"{_SETUP}{index}" for index in sorted(self.setup_starts)]
        self._game.helped = " ".join(notes)
        self._store.save_game(self._game)
