"""New levels, built backwards from the goal and then measured by the solver.

A recipe must give the same level everywhere and for ever, since daily levels and seeds are shared. So the
solver gets a budget of work and no time.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Goal, goal_board
from ...engine.moves import SIDES
from ...engine.push import facing
from ...engine.text import counted
from ...packs.level import Kind, Level, Pars
from ...solver.glance import proven_shortest
from ...solver.rings.fewest import NEAR
from ...solver.rings.search import TurnSearch, Way
from ...theory.permutations import swaps_in
from ...theory.rings import Ring, Turn, rings_of
from ...theory.shape import Shape
from .dice import Dice
from .pars import Found, by_method, filled_in
from .recipe import BANDS, DIFFICULTIES, SCRAMBLE, SCRAMBLE_SHAPES, TURNS, Recipe, tidy_goal

_TRIES = 40
_SPARE_SEEDS = 19
REPEATS_A_LEVEL = 20  # So many repeats in a row, for each level found, show that there are no others.
_PROVING_TURNS = 5 * NEAR  # About a second, which is seldom all needed.
_TURN_COUNTS = {"easy": (2,), "medium": (3,), "hard": (4, 5)}
_IN_WORDS = ("one turn", "two turns", "three turns", "four turns", "five turns")
_TURN_TRIES = 60
_MOST_CELLS = 3
"""A ring that has moved only a little leaves traces of the goal, from which a player can reason."""
_SHORT_RINGS = "Finish the rings of three in order, from {ring:1} on."
_LONG_RINGS = "Turn and swing in what you can. Then set up, play the Three, and let {key:unwind} unwind."
_NO_LEVEL = "No level came of these choices. Try another size or seed."
_proven = lru_cache(maxsize=1 << 10)(proven_shortest)


def generate(recipe: Recipe, tick: Callable[[], None] = lambda: None) -> Level:
    """A solvable, unsolved level. But for a scramble, its par is proven and as near the difficulty as was found."""
    if recipe.genre == SCRAMBLE:
        return _scramble(recipe)
    if recipe.genre == TURNS:
        return _by_turns(recipe, tick)
    level = _by_pushes(recipe, tick)
    if level.pars.turns is None and Shape.of(level.start).is_compact:
        # The fewest turns are out of reach, so the method's earn the stars.
        return filled_in(level, turns=by_method(level, None, tick), work=0, tick=tick)
    return level


def batch(recipe: Recipe, count: int, report: Callable[[int], None] = lambda made: None) -> tuple[Level, ...]:
    """Up to `count` levels, from the seeds S, S.2, S.3 and so on. `report` is told how many there are so far."""
    levels: dict[str, Level] = {}
    repeats = 0
    for number in range(1, count + _SPARE_SEEDS + 1):
        seed = recipe.seed if number == 1 else f"{recipe.seed}.{number}"
        level = generate(replace(recipe, seed=seed), lambda: report(len(levels)))
        repeats = repeats + 1 if level.key in levels else 0
        levels.setdefault(level.key, level)
        report(len(levels))
        if len(levels) == count or repeats == REPEATS_A_LEVEL * len(levels):
            break
    return tuple(levels.values())


def _by_pushes(recipe: Recipe, tick: Callable[[], None]) -> Level:
    """Walk back from a goal, and lengthen or shorten the walk until the shortest solution is in the asked band."""
    dice = recipe.dice()
    bands = BANDS[recipe.genre]
    low, high = bands[DIFFICULTIES.index(recipe.difficulty)]
    found: list[tuple[int, Board, Goal, str]] = []
    walk = low + dice.below(high - low + 1)
    for _ in range(_TRIES):
        tick()
        goal: Goal = recipe.box if recipe.genre == "compaction" else tidy_goal(recipe, dice)
        start, way_back = walk_back(goal_board(goal), recipe.genre, walk, dice)
        if not (moves := _proven(start, goal, way_back)):
            walk = max(1, walk - 1)
        else:
            pushes = len(moves)
            found.append((max(low - pushes, pushes - high, 0), start, goal, moves))
            if low <= pushes <= high:
                break
            walk = min(walk + 2, 3 * high) if pushes < low else walk - 1
    if not found:
        raise LinepushError(_NO_LEVEL)
    _, start, goal, moves = min(found, key=lambda candidate: candidate[0])
    rating = next((name for name, band in zip(DIFFICULTIES, bands, strict=True) if len(moves) <= band[1]), "hard")
    note = f"{rating.capitalize()}: the shortest solution has {counted(len(moves), 'push')}."
    if rating != recipe.difficulty:
        note += f" No {recipe.difficulty} level of this size was found."
    level = Level(start, goal, recipe.level_name, note)
    return filled_in(level, Found(moves, len(moves), proven=True), work=_PROVING_TURNS, tick=tick)


def walk_back(goal: Board, genre: str, pushes: int, dice: Dice) -> tuple[Board, str]:
    """A board, and so many pushes from it to the goal."""
    spreads = {"permutation": 0, "compaction": pushes, "scatter": min(3, 1 + pushes // 3)}[genre]
    board, shape, moves = goal, Shape.of(goal), ""
    for _ in range(pushes - spreads):
        side, shape = dice.pick(_ways_back(shape, moves[:1]))
        board, moves = _reshaped(board, shape), side + moves
    for _ in range(spreads):
        side = dice.pick(SIDES)
        if spread := _spread(board, side, dice):
            board, moves = spread, side + moves
    return board, moves


# A long walk on a small board meets the same few boards again and again, so its steps are remembered.
@lru_cache(maxsize=1 << 10)
def _ways_back(shape: Shape, last: str) -> list[tuple[str, Shape]]:
    """The pushes that lead to a shape, but not from where the last one goes, while there is another way."""
    ways = shape.predecessors()
    return [way for way in ways if not last or way[1] != shape.push(last)] or ways


@lru_cache(maxsize=1 << 10)
def _reshaped(board: Board, shape: Shape) -> Board:
    return board.apply(Shape.of(board).route(shape))


def _spread(board: Board, side: str, dice: Dice) -> Board | None:
    """A board one line larger that the push turns into this one: each row gets a gap before its first."""
    shape = (board.height + 1, board.width) if side in "UD" else (board.height, board.width + 1)
    grid = np.zeros(shape, dtype=np.int16)
    for row, wider in zip(facing(board.grid, side), facing(grid, side), strict=True):
        packed = len(row) if row.all() else int((row == 0).argmax())
        wider[:] = np.insert(row, dice.below(packed + 1), 0)
    view = facing(grid, side)
    return board.with_grid(grid) if view[:, 0].any() and view[:, -1].any() else None


def _by_turns(recipe: Recipe, tick: Callable[[], None]) -> Level:
    """A level of the recipe's count of turns, or else the farthest that was found, with a note that says so.

    The start depends on the seed and on true distances alone, never on which of several ways a search prefers or on
    how far it can look.
    """
    dice = recipe.dice()
    counts = _TURN_COUNTS[recipe.difficulty]
    wanted = dice.pick(counts)
    found: list[tuple[Way, Board, Board]] = []
    for _ in range(_TURN_TRIES):
        goal = tidy_goal(recipe, dice)
        start = _turned(goal, wanted, dice)
        if way := TurnSearch(goal, rings_of(goal), tick).fewest(start, goal, wanted):
            found.append((way, start, goal))
            if len(way) == wanted:
                break
    if not found:
        raise LinepushError(_NO_LEVEL)
    way, start, goal = max(found, key=lambda candidate: len(candidate[0]))
    note = f"Solve it in {_IN_WORDS[len(way) - 1]}."
    if len(way) not in counts:
        note += f" No {recipe.difficulty} level of this size was found."
    level = Level(start, goal, recipe.level_name, note).with_pars(Pars(), Kind.FEWEST_TURNS)
    return filled_in(level, turns=Found("".join(turn.moves for turn in way), len(way), proven=True))


def _turned(goal: Board, turns: int, dice: Dice) -> Board:
    """The goal after so many random turns, each of another ring than the last while there is one."""
    board, rings = goal, rings_of(goal)
    ring: Ring | None = None
    for _ in range(turns):
        ring = dice.pick([other for other in rings if other != ring] or rings)
        cells = 1 + dice.below(min(_MOST_CELLS, len(ring.cells) // 2))
        board = Turn(ring, cells * dice.pick((1, -1))).applied(board)
    return board


def _scramble(recipe: Recipe) -> Level:
    """Numbered tokens, in any solvable order as likely as another. The start comes from the seed alone."""
    rows, dice = SCRAMBLE_SHAPES[recipe.difficulty], Dice(f"{recipe.genre} {recipe.difficulty} {recipe.seed}")
    start, goal = shuffled(rows, dice), _stacked(rows, list(range(sum(rows))))
    note = _LONG_RINGS if recipe.difficulty == "hard" else _SHORT_RINGS
    return filled_in(Level(start, goal, recipe.level_name, note).with_pars(Pars(), Kind.METHOD))


def shuffled(rows: tuple[int, ...], dice: Dice) -> Board:
    """Any order but the sorted one that is an even number of swaps from it: these shapes reach exactly those."""
    size = sum(rows)
    while True:
        left = list(range(size))
        order = [left.pop(dice.below(len(left))) for _ in range(size)]
        if (swaps := swaps_in(order)) and swaps % 2 == 0:
            return _stacked(rows, order)


def _stacked(rows: tuple[int, ...], order: list[int]) -> Board:
    labels = (str(index + 1) for index in order)
    return Board.from_rows([[next(labels) for _ in range(length)] for length in reversed(rows)])
