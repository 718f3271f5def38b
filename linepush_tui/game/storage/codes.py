"""Keeping a level that has no file. Its share code is what every release can read; the rest is noted beside it."""

from ...packs import share
from ...packs.level import Kind, Level
from .store import Store


def code_for(level: Level, store: Store) -> str:
    """A code from which `level_from` gives the level back, with its par in turns."""
    if level.pars.turns and level.kind is not Kind.METHOD:
        store.note_turn_par(level.key, level.pars.turns)
    return share.encode(level)


def level_from(code: str, store: Store) -> Level:
    level = share.decode(code)
    turns = store.turn_par(level.key) if level.kind is Kind.EITHER else None
    return level.with_pars(level.pars._replace(turns=turns)) if turns else level
