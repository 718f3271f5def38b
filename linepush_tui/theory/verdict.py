"""A verdict: whether the goal can be reached, why, and the cells that show it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum

from ..engine.board import Cell
from .scattered.losses import Loss


class Status(StrEnum):
    SOLVABLE = "solvable"
    UNSOLVABLE = "unsolvable"
    UNKNOWN = "unknown"


_WORDS = {Status.SOLVABLE: "Solvable", Status.UNSOLVABLE: "Impossible", Status.UNKNOWN: "Unknown"}


class Cause(StrEnum):
    """What the verdict rests on."""

    WITNESS = "witness"  # pushes that are known to work
    THEOREM = "theorem"
    COUNTS = "counts"
    BOUNDS = "bounds"
    SHAPE = "shape"
    CORE = "core"
    RING = "ring"
    SIX = "six"
    PARITY = "parity"
    BRANCHES = "branches"  # Every push leads to a loss that shows within a few more.
    SEARCH = "search"


@dataclass(frozen=True)
class Verdict:
    """Whether the goal can be reached, with a sentence that says why."""

    status: Status
    reason: str
    cause: Cause
    cells: tuple[Cell, ...] = ()
    """The cells of the board that the reason concerns."""
    goal_cells: tuple[Cell, ...] = ()
    lead: str = ""
    """For a solvable start that is not compact: pushes to the goal, or to a board the theorem accepts."""
    why: str = ""
    """The reason without its opening word, for a front end that sets that word apart."""
    loss: Loss | None = None
    """For a scattered board whose loss is shallow enough to spell out, the proof."""

    @property
    def word(self) -> str:
        """The status as a player reads it."""
        return _WORDS[self.status]

    def with_remark(self, sentence: str) -> Verdict:
        return replace(self, reason=f"{self.reason} {sentence}", why=f"{self.why} {sentence}")

    @property
    def solvable(self) -> bool:
        """Proven solvable."""
        return self.status is Status.SOLVABLE

    @property
    def unsolvable(self) -> bool:
        """Proven unsolvable."""
        return self.status is Status.UNSOLVABLE


def possible(why: str, cause: Cause = Cause.THEOREM, lead: str = "") -> Verdict:
    return Verdict(Status.SOLVABLE, f"Solvable: {why}.", cause, lead=lead, why=f"{why}.")


def impossible(
    why: str, cause: Cause, cells: tuple[Cell, ...] = (), goal_cells: tuple[Cell, ...] = (), loss: Loss | None = None
) -> Verdict:
    return Verdict(Status.UNSOLVABLE, f"Impossible: {why}.", cause, cells, goal_cells, why=f"{why}.", loss=loss)


def unknown(why: str) -> Verdict:
    return Verdict(Status.UNKNOWN, f"Unknown: {why}.", Cause.SEARCH, why=f"{why}.")
