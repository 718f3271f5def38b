"""The checks that come before any pack is saved, by the editor or by `solve --write`."""

import os
from collections.abc import Sequence
from pathlib import Path

from ...engine.errors import LinepushError
from ...engine.text import printable
from ..level import MAX_BYTES, Level, Pack
from ..locate import is_shipped
from ..reading.reader import parse_pack


def refuse_as_target(path: Path, mend: str) -> None:
    """Raise, with this advice, if a pack must never be saved here."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise LinepushError(f"{printable(str(path))} is not an ordinary file. {mend}")
    if is_shipped(path):
        raise LinepushError(f"The shipped packs stay as they are. {mend}")


def read_back(text: str, path: Path, levels: Sequence[Level]) -> Pack:
    """The pack that this text would open as. Raises unless it has the puzzles of these levels."""
    data = text.encode("utf-8", "replace")
    if len(data) > MAX_BYTES:
        raise LinepushError("The pack would be larger than the limit of 8 MB. Remove some levels.")
    pack = parse_pack(data, path)
    if [(level.start, level.goal) for level in pack.levels] != [(level.start, level.goal) for level in levels]:
        raise LinepushError("The pack would not read back the same. Try other labels.")
    return pack
