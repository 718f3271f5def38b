"""The player's macros: pushes kept on the keys 1 to 9, the same in every level."""

from ...engine.errors import LinepushError
from ...engine.moves import SIDES
from ..storage.store import Store

_SLOTS = range(1, 10)


class Macros:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._steps: list[str] | None = None
        """The pushes of each step since recording began, or None while nothing is being recorded."""

    @property
    def recorded(self) -> str | None:
        """The macro so far, while one is being recorded."""
        return None if self._steps is None else "".join(self._steps)

    def toggle_recording(self) -> str | None:
        """Start recording, or stop and return what was recorded."""
        recorded, self._steps = self.recorded, [] if self._steps is None else None
        return recorded

    def record(self, moves: str) -> None:
        if self._steps is not None:
            self._steps.append(moves)

    def take_back(self, steps: int | None = None) -> None:
        """Forget the last steps that were recorded, or else all of them."""
        if self._steps:
            del self._steps[0 if steps is None else -steps :]

    def all(self) -> dict[int, str]:
        saved = {slot: self._store.setting(f"macro {slot}") for slot in _SLOTS}
        return {slot: moves for slot, moves in saved.items() if moves and not moves.strip(SIDES)}

    def keep(self, slot: str, moves: str) -> None:
        if slot not in map(str, _SLOTS):
            raise LinepushError("Choose a key from 1 to 9.")
        self._store.set(f"macro {slot}", moves)
