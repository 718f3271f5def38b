"""New starts for an author's own goal, each a proven number of pushes from it.

A breadth-first search back from a compact goal lists every compact start at each distance, as far as its work
allows. To get further, or to scatter the tokens, a start is walked back a little at a time and measured again.
Scattering has a last resort that needs no search: if every step back adds a row or a column, no shorter way
exists, because a push removes at most one.

Every search is bounded by work, so a seed gives the same start on every machine.
"""

from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum
from itertools import count as numbers_from
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ...engine.board import Board
from ...engine.errors import LinepushError, expect
from ...engine.goal import goal_board
from ...engine.grid import MAX_SIDE
from ...engine.text import counted
from ...packs.level import MAX_LEVELS, Level, Pars
from ...solver.exact.codec import Codec
from ...solver.exact.frontier import Frontier
from ...solver.judging.ways import Allowance, OutOfWork, shortest_ways
from ...solver.space import Space
from ...theory.shape import Shape
from .dice import Dice
from .generator import REPEATS_A_LEVEL, walk_back
from .pars import Found, filled_in

MAX_DISTANCE = 999
_LISTING_WORK = 2_000_000  # About a second, for all the starts of one call.
_CLIMBING_WORK = 4_000_000  # About two seconds, for each start.
_STRIDE = 4  # Pushes walked back between measurements. A longer walk is likelier to have a short cut.
_SPREADS = 6  # Ways to scatter that are compared. The one with the fewest empty lines has the fewest idle pushes.
_TRIES = 60  # After so many walks in a row that lead no further, a start is taken to be as far as it gets.


class Spread(StrEnum):
    COMPACT = "compact"
    SCATTERED = "scattered"

    @classmethod
    def like(cls, level: Level) -> "Spread":
        """That of the level's own start, unless only scattered starts lead to its goal."""
        return cls.COMPACT if Shape.of(level.start).is_compact and _can_move(goal_board(level.goal)) else cls.SCATTERED


class NotThatFar(LinepushError):
    """No start was found at the distance asked for. `furthest` is the level that came nearest, if any did."""

    def __init__(self, message: str, furthest: Level | None = None) -> None:
        super().__init__(message)
        self.furthest = furthest


class _Start(NamedTuple):
    board: Board
    moves: str
    """A solution that is proven shortest."""


def generate_like(
    level: Level,
    pushes: int,
    *,
    kind: str | None = None,
    seed: str | int = "1",
    count: int = 1,
    progress: Callable[[int], None] = lambda made: None,
) -> tuple[Level, ...]:
    """Up to `count` different levels with this one's goal, colours and kind, each so many pushes from the goal.

    `kind` is "compact" or "scattered", and by default that of the level's start. Raises NotThatFar if there is none.
    `progress` is often told how many there are so far, and may raise an exception to cancel.
    """
    expect(level, Level, "generate_like needs a Level", "Use load_pack(source).level(number).")
    for name, number, most in (("pushes", pushes, MAX_DISTANCE), ("levels", count, MAX_LEVELS)):
        expect(number, Integral, f"The number of {name} must be a whole number")
        if not 1 <= number <= most:
            raise LinepushError(f"Ask for 1 to {most:,} {name}.")
    if kind not in (None, *Spread):
        raise LinepushError('A start is "compact" or "scattered".')
    levels: dict[Board, Level] = {}
    wanted = Spread(kind) if kind else Spread.like(level)

    def tick() -> None:
        progress(len(levels))

    finder = _StartFinder(goal_board(level.goal), wanted, pushes, tick)

    def as_level(start: _Start, own_seed: str) -> Level:
        made = Level(start.board, level.goal, f"{level.name}, seed {own_seed}", colors=level.colors)
        found = Found(start.moves, len(start.moves), proven=True)
        return filled_in(made.with_pars(Pars(), level.kind), found, tick=tick)

    repeats = 0
    for number in numbers_from(1):
        own_seed = f"{seed}" if number == 1 else f"{seed}.{number}"
        start = finder.find(Dice(f"like {pushes} {own_seed}"))
        if len(start.moves) < pushes:
            if not levels:
                raise NotThatFar(finder.why_not(start), as_level(start, own_seed) if start.moves else None)
            break
        repeats = repeats + 1 if start.board in levels else 0
        if start.board not in levels:
            levels[start.board] = as_level(start, own_seed)
        if len(levels) == count or repeats == REPEATS_A_LEVEL * len(levels):
            break
    return tuple(levels.values())


def _can_move(goal: Board) -> bool:
    """Whether any other compact board leads to this one."""
    shape = Shape.of(goal)
    return shape.is_compact and shape.gaps > 0


class _StartFinder:
    def __init__(self, goal: Board, spread: Spread, pushes: int, tick: Callable[[], None]) -> None:
        self._goal, self._spread, self._pushes, self._tick = goal, spread, pushes, tick
        # A few pushes gather a scattered start, and the rest put it in order. That keeps the board small.
        gathering = min(3, 1 + pushes // 3) if spread is Spread.SCATTERED else 0
        self._listing = _Listing(goal, pushes - gathering, tick) if _can_move(goal) else None

    def find(self, dice: Dice) -> _Start:
        """A start at the distance wanted, or else the furthest that was found, which may be the goal itself."""
        self._tick()
        start = self._listing.pick(dice) if self._listing else _Start(self._goal, "")
        if self._spread is Spread.COMPACT:
            return start if self._listed_all else self._climbed(start, dice)
        if start.moves and len((start := self._climbed(start, dice)).moves) == self._pushes:
            return start
        return self._spread_out(dice)

    def why_not(self, furthest: _Start) -> str:
        asked, reached = counted(self._pushes, "push"), counted(len(furthest.moves), "push")
        advice = " Scattered starts go further." if self._spread is Spread.COMPACT else ""
        if not furthest.moves:
            return f"No {self._spread} start leads to this goal.{advice and ' Ask for a scattered one.'}"
        if self._spread is Spread.COMPACT and self._listed_all:
            return f"No compact start is {asked} from this goal: the furthest is {reached} away.{advice}"
        return f"No {self._spread} start was proven to be {asked} from this goal: the search got as far as {reached}."

    @property
    def _listed_all(self) -> bool:
        return self._listing is None or self._listing.complete

    def _climbed(self, start: _Start, dice: Dice) -> _Start:
        """Walk back, and go on from the new board whenever it proves to be further from the goal."""
        # A scattered start gets less, since its last resort needs no search.
        work = _CLIMBING_WORK if self._spread is Spread.COMPACT else _CLIMBING_WORK // 2
        allowance, failures = Allowance(work, self._tick), 0
        with suppress(OutOfWork):
            while (missing := self._pushes - len(start.moves)) and failures < _TRIES:
                board, _ = self._walked_back(start.board, min(_STRIDE, missing), dice)
                moves = shortest_ways(board, self._goal, allowance).moves if _fits(board) else ""
                start, failures = (_Start(board, moves), 0) if len(moves) > len(start.moves) else (start, failures + 1)
        return start

    def _spread_out(self, dice: Dice) -> _Start:
        """Add a row or a column for each push."""
        start, failures = _Start(self._goal, ""), 0
        while len(start.moves) < self._pushes and failures < _TRIES:
            self._tick()
            board, side = self._walked_back(start.board, 1, dice)
            start, failures = (_Start(board, side + start.moves), 0) if side and _fits(board) else (start, failures + 1)
        return start

    def _walked_back(self, board: Board, pushes: int, dice: Dice) -> tuple[Board, str]:
        """A board, and up to so many pushes that lead from it to this one."""
        if self._spread is Spread.COMPACT:
            return walk_back(board, "permutation", pushes, dice)
        walks = [walk_back(board, "compaction", pushes, dice) for _ in range(_SPREADS)]
        return min(walks, key=lambda walk: (-len(walk[1]), _empty_lines(walk[0])))


def _empty_lines(board: Board) -> int:
    return sum(lengths.count(0) for lengths in Shape.of(board))


def _fits(board: Board) -> bool:
    return max(board.width, board.height) <= MAX_SIDE


class _Listing:
    """Every compact board at a distance from the goal, or at the greatest one that the boards or the work reach."""

    def __init__(self, goal: Board, pushes: int, tick: Callable[[], None]) -> None:
        self._goal, self._codec = goal, Codec(Space(goal))
        self._frontier, allowance = Frontier.to_goal(self._codec), Allowance(_LISTING_WORK, tick)
        with suppress(OutOfWork):
            while self._frontier.depth < pushes and self._frontier.width:
                allowance.grow(self._frontier, self._codec)
        self.complete = not self._frontier.width
        """No compact board is further away."""

    def pick(self, dice: Dice) -> _Start:
        """The boards are sorted first, so that the choice does not depend on how the search orders them."""
        depth = self._frontier.depth - self.complete
        layer = self._frontier.layers[depth]
        shape = dice.pick(sorted(layer))
        labels = self._codec.unpack(layer[shape])  # (boards, places)
        chosen = np.lexsort(labels.T)[dice.below(len(labels))]
        moves = self._frontier.trace(shape, layer[shape][[chosen]], depth).moves
        return _Start(self._goal.apply(shape.inverse(moves)), moves)
