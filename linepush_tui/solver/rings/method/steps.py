"""What the method answers with."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from ....engine.board import Cell
from ....theory.rings import Turn
from ....theory.verdict import Verdict


class Pattern(StrEnum):
    SHAPE = "Shape"  # plain pushes, to the goal's shape
    TURN = "Turn"  # rings that hold nothing placed
    SWING = "Swing"  # X Y X'
    WEAVE = "Weave"  # X Y X' Y'
    THREE = "Three"  # a setup, a cycle of three tokens, the setup undone


@dataclass(frozen=True)
class WrittenTurn:
    """A turn as the library and the JSON give it, with its ring by name."""

    ring: str
    by: int
    """Places clockwise; negative is anticlockwise."""
    moves: str

    @classmethod
    def of(cls, turn: Turn) -> WrittenTurn:
        return cls(turn.ring.name, turn.by, turn.moves)


@dataclass(frozen=True)
class Step:
    text: str
    """What the step is for."""
    why: str
    """How its pattern works here, and why the placed tokens are safe."""
    pattern: Pattern
    moves: str
    placed: tuple[Cell, ...]
    """The goal's cells that are right after this step and after every later one."""
    turns: tuple[WrittenTurn, ...] = ()
    token: Cell | None = None
    """Where the token to place stands before the step. None, like `home`, while the shape is being made."""
    home: Cell | None = None
    label: str = ""
    displaced: tuple[Cell, ...] = ()
    """The goal's cells that were right before the step and are wrong after it. None of them was placed."""
    parts: tuple[Step, ...] = ()
    """Where it has joined some turns, its patterns as they are taught, each as a step. They have the same effect."""


@dataclass(frozen=True)
class MethodSolution:
    verdict: Verdict
    """If the method declines a solvable puzzle, the reason says so."""
    steps: tuple[Step, ...] | None = None
    """None if there is no solution or the method declines."""

    @property
    def moves(self) -> str | None:
        return None if self.steps is None else "".join(step.moves for step in self.steps)

    @property
    def turns(self) -> int:
        return sum(len(step.turns) for step in self.steps or ())
