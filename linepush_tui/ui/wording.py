"""Phrases that several screens share."""

from textual.content import Content

from ..engine.text import counted
from ..game.play.score import count, stars_for
from ..game.storage.store import Record
from ..packs.level import Level
from ..theory.verdict import Verdict
from .widgets.text import plain

ARROWS = {"L": "←", "R": "→", "U": "↑", "D": "↓"}
ARROW_NAMES = {"L": "left", "R": "right", "U": "up", "D": "down"}


def verdict_line(verdict: Verdict | None) -> Content:
    if verdict is None:
        return plain("Checking whether the goal can be reached…", "muted")
    sign, tone = ("●", "good") if verdict.solvable else ("✗", "bad") if verdict.unsolvable else ("?", "warn")
    return plain(f"{sign} {verdict.word}: ", f"bold {tone}") + plain(
        verdict.why, "muted" if verdict.solvable else "text"
    )


def par_text(level: Level) -> str:
    """Says "shortest" only of a par with a proof, and "best known" only of one with a solution."""
    if level.target is None:
        return ""
    if level.rings:
        return f"Par {counted(level.target, 'turn')}"
    if level.moves is None or len(level.moves) != level.target:
        return f"Par {level.target:,}"
    return f"Par {level.target:,} ({'shortest' if level.shortest else 'best known'})"


def stars(record: Record, level: Level) -> Content:
    won = stars_for(record, level)
    return plain("★" * won, "warn") + plain("☆" * (3 - won), "faint")


def win_text(record: Record, level: Level) -> str:
    if record.moves is None:
        return "found impossible"
    return counted(count(level, record.moves), "turn" if level.rings else "push") + ", with help" * record.helped


def duration(seconds: float) -> str:
    """In five cells at most."""
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 100 else f"{minutes // 60}h"


def leading(key: str) -> str:
    """A key at the head of a sentence. A single letter keeps its case."""
    return key.capitalize() if len(key) > 1 else key


def progress_line(verb: str, fraction: float, best: int | None, cancel: str = "esc") -> Content:
    done = round(10 * fraction)
    found = "" if best is None else f" best so far {best:,}."
    return (
        plain(f"{verb} ", "accent")
        + plain("━" * done, "accent")
        + plain("─" * (10 - done), "faint")
        + plain(f"{found} {leading(cancel)} cancels.", "muted")
    )
