"""The player's macros: pushes kept on the keys 1 to 9, the same in every level."""

from ...engine.errors import LinepushError
from ...engine.moves import SIDES
from ..storage.store import Store

_SLOTS = range(1, 10)


class Macros:
    def __init__(self, store: Store) -> None:
        self._store = store

    def all(self) -> dict[int, str]:
        saved = {slot: self._store.setting(f"macro {slot}") for slot in _SLOTS}
        return {slot: moves for slot, moves in saved.items() if moves and not moves.strip(SIDES)}

    def keep(self, slot: str, moves: str) -> None:
        if slot not in map(str, _SLOTS):
            raise LinepushError("Choose a key from 1 to 9.")
        self._store.set(f"macro {slot}", moves)
