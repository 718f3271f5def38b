"""Levels and packs as values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from hashlib import sha256
from numbers import Integral, Real
from pathlib import Path
from typing import NamedTuple

from ..engine.board import Board
from ..engine.errors import LinepushError, expect
from ..engine.goal import Box, Goal, expect_puzzle, is_met
from ..engine.moves import parse_stored_moves
from ..engine.text import clipped, counted, suggestion
from .likeness import looks_like_a_picture

FORMAT = 1
MAX_LEVELS = 10_000
MAX_BYTES = 8 * 1024 * 1024
# The reader replays a stored solution only up to this many pushes, so that a pack of huge ones still opens at once.
QUICK_TO_REPLAY = 1000
# The guide and the hints follow a stored solution only up to this many pushes, since they trace each one.
LONGEST_TO_FOLLOW = 20_000


class Kind(StrEnum):
    """What a level is about, which decides the unit of its par and the way in which it opens."""

    EITHER = "pushes or turns"
    PUSHES = "pushes only"
    FEWEST_TURNS = "fewest turns"
    METHOD = "the method"
    """A lesson or a scramble, whose par and hints are the method's."""

    @property
    def in_turns(self) -> bool:
        """Whether it is a ring level, on which only turns count."""
        return self in (Kind.FEWEST_TURNS, Kind.METHOD)


class Pars(NamedTuple):
    """The counts that earn three stars. Each is None if the level gives none, or if its kind does not count them."""

    pushes: int | None = None
    turns: int | None = None


@dataclass(frozen=True)
class Level:
    """A start and a goal, and what a pack says about them.

    `par`, `rings`, `par_turns`, `pushes_only` and `fewest_turns` hold a pack's keys as they were given, for files and
    for the public API. The game reads their meaning from `kind` and `pars`, and changes it through `with_pars`.
    """

    start: Board
    goal: Goal
    name: str = "Level"
    note: str = ""
    solution: str | None = None
    """As written in the pack, and unchecked: see `moves`."""
    par: int | None = None
    proof: str = ""
    hide_verdict: bool = False
    guide: bool = False
    colors: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Label to #rrggbb: the pack's colours, with the level's own over them."""
    rings: bool = False
    """Played by turning rings: `par` then counts turns, not pushes."""
    par_turns: int | None = None
    """A second par, in turns, beside `par` in pushes. With `rings`, it marks a level about the fewest turns."""
    pushes_only: bool = False
    """The level is about pushes, so the game works out no par in turns for it. A pack says `par_turns = false`."""
    expect: str = ""
    """The verdict that `check` demands: "unsolvable", or "solvable", which is also what the empty string asks for.

    It is the author's note to `check`. The game never shows it or acts on it, since it may be a level's answer.
    """
    tip: str = ""
    """Advice that the first request for a hint shows, at no cost in stars."""
    fewest_turns: bool = False
    """A ring level is about the fewest turns, though it has no par for them yet. A pack says `par_turns = true`."""
    picture: bool | None = None
    """Whether the goal is a picture, if the pack says so. The game asks `is_picture`."""
    letters: bool = False
    """Every token shows its label, as a word to spell needs."""

    def __post_init__(self) -> None:
        expect_puzzle(self.start, self.goal)
        expect(self.name, str, "A level's name must be a string")
        expect(self.note, str, "A level's note must be a string")
        expect(self.tip, str, "A level's tip must be a string")
        expect(self.solution, str | None, "A level's solution must be a string or None")
        if self.par is not None:
            expect(self.par, Real, "A level's par must be a number or None")

    @cached_property
    def key(self) -> str:
        """Identifies the puzzle by its start and goal alone. Saved progress depends on this never changing."""
        goal = f"box {self.goal}" if isinstance(self.goal, Box) else _spelt_out(self.goal)
        return _digest(f"{_spelt_out(self.start)}\n\n{goal}")[:32]

    @cached_property
    def moves(self) -> str | None:
        """The stored solution as plain letters, if replaying it does reach the goal."""
        if self.solution is None:
            return None
        moves = parse_stored_moves(self.solution)
        return moves if is_met(self.start.apply(moves), self.goal) else None

    @property
    def labels(self) -> set[str]:
        """Those of the start and of the goal."""
        return {*self.start.labels, *(() if isinstance(self.goal, Box) else self.goal.labels)}

    @cached_property
    def is_picture(self) -> bool:
        """What the pack says, or else what the goal looks like. Nothing else decides this."""
        if isinstance(self.goal, Box):
            return False
        if self.picture is not None:
            return self.picture
        return not self.letters and looks_like_a_picture(self.start, self.goal, self.colors)

    @property
    def kind(self) -> Kind:
        if self.rings:
            return Kind.FEWEST_TURNS if self.fewest_turns or self.par_turns is not None else Kind.METHOD
        return Kind.PUSHES if self.pushes_only and self.par_turns is None else Kind.EITHER

    @property
    def pars(self) -> Pars:
        """Where the pack states no par in pushes, its solution sets one."""
        if self.rings:
            return Pars(turns=self.par if self.par_turns is None else self.par_turns)
        return Pars(self.target, self.par_turns)

    def with_pars(self, pars: Pars, kind: Kind | None = None) -> Level:
        """The level with these pars, less any that its kind does not count. It keeps its kind unless given another."""
        kind = kind or self.kind
        return replace(
            self,
            par=pars.turns if kind.in_turns else pars.pushes,
            rings=kind.in_turns,
            par_turns=pars.turns if kind in (Kind.EITHER, Kind.FEWEST_TURNS) else None,
            pushes_only=kind is Kind.PUSHES,
            fewest_turns=kind is Kind.FEWEST_TURNS and pars.turns is None,
        )

    @property
    def target(self) -> int | None:
        """The one par that release 1.1 knew: `par`, or else the pushes of the stored solution."""
        return len(self.moves) if self.par is None and not self.rings and self.moves is not None else self.par

    @property
    def shortest(self) -> bool:
        """Whether the solver proved that par cannot be beaten, for this very puzzle."""
        if self.moves is None:
            return False
        return self.pars.pushes == len(self.moves) and self.proof == self._stamp(self.moves)

    def solved_by(self, moves: str, *, shortest: bool) -> Level:
        """A level that counts pushes, with a solution and its par; `shortest` must come from a proof."""
        return replace(self, solution=moves, par=len(moves), proof=self._stamp(moves) if shortest else "")

    def solved_like(self, other: Level) -> Level:
        """The level with the solution, the proof and the pars of another of its kind."""
        level = replace(self, solution=other.solution, proof=other.proof)
        return level if (self.par, self.pars) == (other.par, other.pars) else level.with_pars(other.pars)

    def _stamp(self, moves: str) -> str:
        # Tied to the puzzle and the length, so that an edit cannot leave a stale claim behind.
        return _digest(f"{self.key} {len(moves)}")[:8]


@dataclass(frozen=True)
class Pack:
    """Levels in the order of play."""

    levels: tuple[Level, ...]
    title: str = "Untitled"
    author: str = ""
    description: str = ""
    path: Path | None = None
    warnings: tuple[str, ...] = ()
    """Things that the reader let pass, but that the author should know."""
    guessed_encoding: str = ""
    """The encoding that the file was read in, if that was a guess: its text may then be garbled."""
    from_code: bool = False
    """It was read from a share code, so even if it has a file, there is no TOML to change."""
    colors: Mapping[str, str] = field(default_factory=dict, hash=False)
    """This, `picture` and `letters` are what the file says for all its levels. Each level has taken them in already."""
    picture: bool | None = None
    letters: bool = False

    def index(self, wanted: int | str) -> int:
        """The index in `levels` of a level given by its number from 1, or by its name."""
        if not isinstance(wanted, Integral):
            expect(wanted, str, "A level is chosen by its number or its name")
        text = str(wanted).strip()
        if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(self.levels):
            return int(text) - 1
        names = [level.name for level in self.levels]
        if isinstance(wanted, str):
            folded = [name.casefold() for name in names]
            if text in names:
                return names.index(text)
            if text.casefold() in folded:
                return folded.index(text.casefold())
        hint = "" if text.isdecimal() else suggestion(text, names[:500], 0.6)
        raise LinepushError(
            f'There is no level "{clipped(text)}" in "{clipped(self.title)}". It has '
            f"{counted(len(names), 'level')}: give a number from 1, or a name.{hint}"
        )

    def level(self, wanted: int | str) -> Level:
        """A level by its number from 1, or by its name."""
        return self.levels[self.index(wanted)]


def _spelt_out(board: Board) -> str:
    return "\n".join(" ".join(row) for row in board.rows())


def _digest(text: str) -> str:
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()
