"""The player's macros: pushes kept on the keys 1 to 9, the same in every level."""

from collections.abc import Callable

from ...engine.errors import LinepushError
from ...engine.moves import SIDES
from ...engine.text import clipped
from ..storage.store import Store

_SLOTS = range(1, 10)


class Macros:
    def __init__(self, store: Store, play: Callable[[str], None], say: Callable[[str], None]) -> None:
        self._store, self._play, self._say = store, play, say
        self._steps: list[str] | None = None
        """The pushes of each step since recording began, or None while nothing is being recorded."""

    @property
    def recorded(self) -> str | None:
        """The macro so far, while one is being recorded."""
        return None if self._steps is None else "".join(self._steps)

    def toggle_recording(self) -> str:
        """Start or stop recording. Returns the pushes that now need a key, if any."""
        recorded, self._steps = self.recorded, [] if self._steps is None else None
        self._say("Nothing was recorded." if recorded == "" else "")
        return recorded or ""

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

    def play(self, slot: int) -> None:
        if moves := self.all().get(slot):
            self._play(moves)
        else:
            self._say(f"Key {slot} has no macro yet. Record one first.")

    def keep(self, slot: str, moves: str) -> None:
        if (slot := slot.strip()) not in map(str, _SLOTS):
            raise LinepushError("Choose a key from 1 to 9.")
        self._store.set(f"macro {slot}", moves)
        self._say(f"Key {slot} now plays {clipped(moves)} while you push.")
