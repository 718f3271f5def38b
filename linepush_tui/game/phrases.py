"""Words about pars, wins and turns, free of any front end."""

from ..engine.text import counted
from ..packs.level import Level
from ..theory.rings import Turn
from .play.pars import Unit, best_count, follows_method, par_in_pushes
from .play.playthrough import Playthrough
from .storage.store import Record

_MOST_ARROWS = 6


def par_text(level: Level) -> str:
    """The pars that a level states."""
    pushes, turns = push_par_text(level), level.par if follows_method(level) else level.par_turns
    if turns is None:
        return pushes
    return f"{pushes} or {counted(turns, 'turn')}" if pushes else f"Par {counted(turns, 'turn')}"


def push_par_text(level: Level, *, brief: bool = False) -> str:
    """Says "shortest" only of a par with a proof, and "best known" only of one with a solution."""
    if (par := par_in_pushes(level)) is None:
        return ""
    if brief or level.moves is None or len(level.moves) != par:
        return f"Par {par:,}"
    return f"Par {par:,} ({'shortest' if level.shortest else 'best known'})"


def win_text(win: Record, level: Level) -> str:
    if win.moves is None:
        return "found impossible"
    return str(best_count(level, win.moves)) + ", with help" * win.helped


def against_par(play: Playthrough, win: Record) -> str:
    """How a win compares with par, in sentences that each begin with a space."""
    count, other = play.count, best_count(play.level, win.moves or "")
    if count.over > 0 >= other.over and not win.helped:
        return f" That comes to {other}, which meets the other par."
    fewest = "" if play.fewest_turns is None else f" The fewest possible is {play.fewest_turns}."
    if count.par is None:
        return fewest
    if count.over:
        return f" That is {abs(count.over):,} {'over' if count.over > 0 else 'under'} par.{fewest}"
    is_fewest = play.level.shortest if count.unit is Unit.PUSH else play.fewest_turns == count.made
    return " That is par, the fewest possible." if is_fewest else f" That is par.{fewest}"


def duration(seconds: float) -> str:
    """In five cells at most."""
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 100 else f"{minutes // 60}h"


def turn_text(turn: Turn) -> str:
    """The one way in which the game writes a turn: the ring, and the arrow to press for each place."""
    arrow, places = "→" if turn.by > 0 else "←", abs(turn.by)
    return f"{turn.ring.name}{arrow * places if places <= _MOST_ARROWS else f'{arrow}×{places}'}"
