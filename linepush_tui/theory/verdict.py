"""A verdict: whether the goal can be reached, why, and the cells that show it."""

from dataclasses import dataclass
from enum import StrEnum

from ..engine.board import Cell


class Status(StrEnum):
    SOLVABLE = "solvable"
    UNSOLVABLE = "unsolvable"
    UNKNOWN = "unknown"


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

    @property
    def solvable(self) -> bool:
        """Proven solvable."""
        return self.status is Status.SOLVABLE

    @property
    def unsolvable(self) -> bool:
        """Proven unsolvable."""
        return self.status is Status.UNSOLVABLE


def possible(why: str, cause: Cause = Cause.THEOREM, lead: str = "") -> Verdict:
    return Verdict(Status.SOLVABLE, f"Solvable: {why}.", cause, lead=lead)


def impossible(why: str, cause: Cause, cells: tuple[Cell, ...] = (), goal_cells: tuple[Cell, ...] = ()) -> Verdict:
    return Verdict(Status.UNSOLVABLE, f"Impossible: {why}.", cause, cells, goal_cells)
