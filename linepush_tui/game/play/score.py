"""What a win is worth."""

from ...packs.level import Level
from ..storage.store import Record


def stars_for(record: Record, level: Level) -> int:
    """One with help, two without, and three at par."""
    if record.helped:
        return 1
    return 3 if record.moves is None or level.target is None or len(record.moves) <= level.target else 2
