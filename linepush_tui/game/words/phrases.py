"""Words about pars, wins and turns, free of any front end."""

from ...engine.text import counted
from ...packs.level import Level
from ...theory.scattered.wording import Namer, loss_reason
from ...theory.verdict import Verdict
from ..play.pars import best_count
from ..play.playthrough import Playthrough
from ..storage.store import Win

PERFECT = "Perfect"
"""The name of a win at the par in pushes, without help or a slip."""


def par_text(level: Level) -> str:
    """The pars that a level states."""
    pushes, turns = _push_par_text(level), level.pars.turns
    if turns is None:
        return pushes
    return f"{pushes} or {counted(turns, 'turn')}" if pushes else f"Par {counted(turns, 'turn')}"


def _push_par_text(level: Level) -> str:
    """Says "shortest" only of a par with a proof, and "best known" only of one with a solution."""
    if (par := level.pars.pushes) is None:
        return ""
    if level.moves is None or len(level.moves) != par:
        return f"Par {par:,}"
    return f"Par {par:,} ({'shortest' if level.shortest else 'best known'})"


def win_text(win: Win, level: Level) -> str:
    if win.moves is None:
        return "found impossible"
    made = best_count(level, win.moves)
    return f"{made}, with help" if win.helped else str(made)


def win_line(play: Playthrough, win: Win) -> str:
    """The one short line of a win. It names the par only where that explains a missing star."""
    made, best, time = play.count, best_count(play.level, win.moves or ""), play.score.time_of(win)
    solved = f"Solved in {made} and {duration(time.seconds)}" if time else f"Solved in {made}"
    if win.helped:
        return f"{solved}, with help."
    if min(made.over, best.over) > 0:
        return f"{solved}. Par is {made.par:,}."
    if play.fewest_turns is not None and play.fewest_turns < made.made:
        return f"{solved}. The fewest is {play.fewest_turns}."
    return f"{solved}."


def reason_of(verdict: Verdict, name: Namer) -> str:
    """In lower case, to follow a colon."""
    return loss_reason(verdict.loss, name) if verdict.loss else verdict.why


def duration(seconds: float) -> str:
    """In five cells at most."""
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 100 else f"{minutes // 60}h"
