"""Keeping a level that has no file. Its share code is what every release can read; the rest is noted beside it."""

from dataclasses import replace

from ...packs import share
from ...packs.level import Level
from .store import Store


def code_for(level: Level, store: Store) -> str:
    """A code from which `level_from` gives the level back, with its par in turns."""
    if level.par_turns:
        store.note_turn_par(level.key, level.par_turns)
    return share.encode(level)


def level_from(code: str, store: Store) -> Level:
    level = share.decode(code)
    return replace(level, par_turns=store.turn_par(level.key) or level.par_turns)
