"""A day's result, and the few lines in which it is shared. They give away nothing of the board or the moves."""

from datetime import date
from typing import NamedTuple

from ...engine.text import counted, listed
from ...packs.level import Level
from ...theory.shape import Shape
from ..play.pars import best_count
from ..play.score import Worth
from ..storage.strip import Mark, Strip

_EMOJI = {Mark.NEARER: "🟩", Mark.SAFE: "🟨", Mark.SLIP: "🟥", Mark.HELP: "💡"}
MOST_MARKS = 24
"""A longer strip is cut short, and its words say the rest."""


class Result(NamedTuple):
    subject: str
    """The picture's name; a classic level has none."""
    strip: Strip | None
    streak: int
    text: str
    """What is copied."""


def spoken(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B}"


def streak_text(days: int) -> str:
    return f"{days:,} days in a row" if days > 1 else ""


def summary(strip: Strip) -> str:
    """The strip in words, for whoever cannot tell its colours apart."""
    pushes = sum(mark is not Mark.HELP for mark in strip.marks)
    nouns = {Mark.SAFE: "detour", Mark.SLIP: "slip", Mark.HELP: "hint"}
    faults = [counted(strip.marks.count(mark), noun) for mark, noun in nouns.items() if mark in strip.marks]
    return f"{counted(pushes, 'push')}, {f'with {listed(faults)}' if faults else 'without a slip'}"


def picture_result(day: date, level: Level, strip: Strip, streak: int) -> Result:
    """`streak` is 0 unless the day is a part of it. A win that was made in a pack has no strip."""
    lines = [f"Linepush {day}, par {level.pars.pushes}"]
    if strip.marks:
        marks = "".join(_EMOJI[mark] for mark in strip.marks[:MOST_MARKS])
        lines += [marks + ("…" if strip.marks[MOST_MARKS:] else ""), summary(strip)]
    text = "\n".join(filter(None, [*lines, streak_text(streak)]))
    return Result(level.name, strip if strip.marks else None, streak, text)


def classic_result(day: date, level: Level, best: Worth, streak: int) -> Result:
    win = best.win
    made = best_count(level, win.moves or "")
    stars = "★" * best.stars + "☆" * (3 - best.stars) + ("✦" if best.perfect else "")
    score = f"{made} with help" if win.helped else str(made)
    lines = [f"Linepush daily {day}", f"{stars} {score}" + ("" if made.par is None else f", par {made.par}")]
    # No push can lose the goal from a compact start, and an earlier release did not count slips.
    if win.slips is not None and not Shape.of(level.start).is_compact:
        lines.append(counted(win.slips, "slip") if win.slips else "No slips")
    if streak:
        lines.append(f"Streak: {counted(streak, 'day')}")
    return Result("", None, streak, "\n".join(lines))
