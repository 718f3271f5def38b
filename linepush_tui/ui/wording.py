"""Phrases that several screens share."""

from collections.abc import Callable

from textual.content import Content

from ..game.days.result import MOST_MARKS
from ..game.storage.strip import Mark, Strip
from ..game.words.phrases import reason_of
from ..theory.verdict import Verdict
from .widgets.text import plain

MARK = "✦"
ARROWS = {"L": "←", "R": "→", "U": "↑", "D": "↓"}
ARROW_NAMES = {"L": "left", "R": "right", "U": "up", "D": "down"}
_MOST_ARROWS = 6
_MOST_SPACED = 14
_STRIP = {Mark.NEARER: ("■", "good"), Mark.SAFE: ("□", "warn"), Mark.SLIP: ("✗", "bad"), Mark.HELP: ("?", "accent")}
"""Each mark has a shape of its own, so that the strip reads without colour."""


def verdict_line(verdict: Verdict | None, name: Callable[[str], str] = str) -> Content:
    """`name` gives the arrow for a push. By default a push is its letter."""
    if verdict is None:
        return plain("Checking whether the goal can be reached…", "muted")
    why = reason_of(verdict, name)
    sign, tone = ("●", "good") if verdict.solvable else ("✗", "bad") if verdict.unsolvable else ("?", "warn")
    return plain(f"{sign} {verdict.word}: ", f"bold {tone}") + plain(why, "muted" if verdict.solvable else "text")


def stars(earned: int) -> Content:
    return plain("★" * earned, "warn") + plain("☆" * (3 - earned), "faint")


def strip_line(strip: Strip) -> Content:
    """A long one closes up, so that it leaves room for words beside it."""
    gap = "" if strip.marks[_MOST_SPACED:] else " "
    marks = (plain(sign + gap, f"bold {tone}") for sign, tone in map(_STRIP.__getitem__, strip.marks[:MOST_MARKS]))
    return Content().join(marks) + plain("…" if strip.marks[MOST_MARKS:] else "", "muted")


def ring_name(number: int) -> str:
    """The number, from 1, is the ring's key. It never stands alone, since tokens may have numbers too."""
    return f"Ring {number}"


def turn_text(ring: str, by: int) -> str:
    """The ring, and the arrow to press for each place."""
    arrow = "→" if by > 0 else "←"
    return f"{ring} {arrow * abs(by)}" if abs(by) <= _MOST_ARROWS else f"{ring} {arrow}×{abs(by)}"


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
