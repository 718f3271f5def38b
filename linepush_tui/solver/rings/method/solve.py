"""The method's front door. A step depends on the position alone, so the method picks up from any board.

One pattern often ends on the ring that the next begins with, and a score counts those two turns as one.
`solve_by_method` therefore makes one step of such patterns, so that its turns are the turns that count. `next_step`
keeps them apart, as the lessons do, unless the second would only undo a turn of the first.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ....engine.board import Board, Cell, cells_of
from ....engine.goal import Box, Goal, as_boards, is_met
from ....theory.decide import decide
from ....theory.group import Group
from ....theory.homes import MAX_TOKENS, has_shape_of, homes_of, next_home, placed_for_good
from ....theory.rings import rings_of, route_to_shape
from ....theory.shape import Shape
from ....theory.verdict import Status, Verdict
from ..three import three_of
from ..turn_table import Word, undone
from . import wording
from .patterns import Patterns, Play
from .steps import MethodSolution, Pattern, Step, WrittenTurn

_patterns = lru_cache(maxsize=8)(Patterns)


def solve_by_method(
    start: Board, goal: Goal, *, known: str | None = None, tick: Callable[[], None] = lambda: None
) -> MethodSolution:
    """Solve a puzzle in steps that a person can follow.

    `known` is a solution, used only to gather a scattered start that cannot be decided without it. `tick` is
    called now and then, and may raise an exception to cancel.
    """
    verdict = verdict_for(start, goal, known, tick)
    if not verdict.solvable:
        return MethodSolution(verdict)
    board, wanted = as_boards(start, goal)
    steps = []
    if _lacks_shape(board, wanted):
        steps.append(_shape_step(board, goal, verdict))
        board = board.apply(steps[0].moves)
    if board != wanted:
        if not homes_of(wanted):
            remark = f"The method declines above {MAX_TOKENS} tokens outside the core."
            return MethodSolution(verdict.with_remark(remark))
        table = _patterns(wanted).table
        groups = _joined_parts(_parts(board, wanted, tick, spare_all=False), table.merged)
        steps += [_placing_step(group, wanted) for group in groups]
    return MethodSolution(verdict, tuple(steps))


def next_step(
    board: Board, goal: Goal, *, tick: Callable[[], None] = lambda: None, spare_all: bool = False
) -> Step | None:
    """The step to show a player. None if the board is solved, is not known to be solvable, or is too big.

    With `spare_all`, it leaves the lessons' drill to spare even a single token that is right.
    """
    if is_met(board, goal) or not (verdict := decide(board, goal, tick=tick)).solvable:
        return None
    board, wanted = as_boards(board, goal)
    if _lacks_shape(board, wanted):
        return _shape_step(board, goal, verdict)
    if not homes_of(wanted):
        return None
    return _placing_step(_joined_parts(_parts(board, wanted, tick, spare_all=spare_all), _without_undoing)[0], wanted)


def verdict_for(board: Board, goal: Goal, known: str | None, tick: Callable[[], None]) -> Verdict:
    """The verdict. `known` is tried last, so that a start is gathered in the same way with it and without it."""
    verdict = decide(board, goal, tick=tick)
    if known and verdict.status is Status.UNKNOWN:
        return decide(board, goal, solution=known, budget=0)
    return verdict


def _lacks_shape(board: Board, goal: Board) -> bool:
    return board != goal and not (rings_of(goal) and has_shape_of(board, goal))


def shape_pushes(start: Board, goal: Goal, verdict: Verdict) -> str:
    """Follow the verdict's pushes until the board is compact, then take the shortest route to the goal's shape."""
    board, wanted = as_boards(start, goal)
    moves = ""
    for side in verdict.lead:
        if board == wanted or Shape.of(board).is_compact:
            break
        push = board.trace(side)
        if push.changed:
            board, moves = push.after, moves + side
    return moves if board == wanted else moves + route_to_shape(board, wanted)


def _shape_step(board: Board, goal: Goal, verdict: Verdict) -> Step:
    moves = shape_pushes(board, goal, verdict)
    if isinstance(goal, Box) or not rings_of(goal):
        text = "Push the tokens into the box." if isinstance(goal, Box) else "Push the tokens into the goal."
        why = "This goal has no rings to turn, so pushes do it all."
    else:
        text = "Make the goal's shape." if Shape.of(board).is_compact else "Gather the tokens into the goal's shape."
        why = "Rings turn only in the goal's shape, and these pushes keep the goal in reach."
    return Step(text, why, Pattern.SHAPE, moves, placed_for_good(board.apply(moves), goal))


class _Part(NamedTuple):
    """One pattern of a solution, before it is put into words."""

    before: Board
    after: Board
    home: Cell
    play: Play


class _Joined(NamedTuple):
    """The parts that make one step, and the step's turns."""

    played: tuple[_Part, ...]
    word: Word


def _parts(board: Board, goal: Board, tick: Callable[[], None], *, spare_all: bool) -> Iterator[_Part]:
    """Every pattern from a solvable board in the goal's shape to the goal."""
    while board != goal:
        tick()
        yield (part := _next_part(board, goal, spare_all))
        board = part.after


@lru_cache(maxsize=256)  # each hint looks ahead through the same parts as the one before
def _next_part(board: Board, goal: Board, spare_all: bool) -> _Part:
    patterns, home = _patterns(goal), next_home(board, goal)
    assert home is not None
    tokens = patterns.read(board)
    if patterns.group is Group.ALTERNATING:
        play = patterns.place(tokens, spare_all=spare_all)
    else:
        placed = set(placed_for_good(board, goal)) & set(patterns.table.cells)
        play = patterns.finish(tokens, len(placed)) or patterns.first_of_six(tokens)
    after = board
    for row in play.word:
        after = patterns.table.turns[row].applied(after)
    return _Part(board, after, home, play)


def _joined_parts(played: Iterable[_Part], shortened: Callable[[Word], Word]) -> list[_Joined]:
    """A group for each part, with neighbours made one wherever their turns together can be shortened."""
    groups: list[_Joined] = []
    for part in played:
        group = _Joined((part,), shortened(part.play.word))
        while groups and (word := shortened(groups[-1].word + group.word)) != groups[-1].word + group.word:
            group = _Joined(groups.pop().played + group.played, word)
        groups.append(group)
    return groups


def _without_undoing(word: Word) -> Word:
    kept: Word = ()
    for row in word:
        kept = kept[:-1] if kept[-1:] == undone((row,)) else (*kept, row)
    return kept


def _placing_step(group: _Joined, goal: Board) -> Step:
    table, played = _patterns(goal).table, group.played
    before, home, after = played[0].before, played[0].home, played[-1].after
    turns = [table.turns[row] for row in group.word]
    written = tuple(map(WrittenTurn.of, turns))
    pattern = max((part.play.pattern for part in played), key=list(Pattern).index)
    parts = []
    if len(played) > 1 or group.word != played[0].play.word:
        parts = [_placing_step(_Joined((part,), part.play.word), goal) for part in played]
    turned_cells = {cell for turn in turns for cell in turn.ring.cells}
    if len(played) > 1 and turned_cells.isdisjoint(placed_for_good(before, goal)):
        pattern = Pattern.TURN
    token = table.effect(group.word).tolist().index(table.cells.index(home))
    displaced = cells_of((before.grid == goal.grid) & (after.grid != goal.grid))
    return Step(
        text=wording.purpose([goal.label(part.home) for part in played], home, finishes=after == goal),
        why=_why(group, goal, pattern, token, displaced),
        pattern=pattern,
        moves="".join(turn.moves for turn in written),
        placed=placed_for_good(after, goal),
        turns=written,
        token=table.cells[token],
        home=home,
        label=goal.label(home),
        displaced=displaced,
        parts=tuple(parts),
    )


def _why(group: _Joined, goal: Board, pattern: Pattern, token: int, displaced: tuple[Cell, ...]) -> str:
    patterns, first = _patterns(goal), group.played[0]
    table = patterns.table
    if lost := patterns.lost(patterns.read(first.before), group.word):
        return wording.why_displaced(pattern, lost, goal.label(displaced[0]) if len(displaced) == 1 else "")
    if len(group.played) > 1:
        return wording.why_joined(table, [part.play for part in group.played])
    if first.after == goal and len(group.word) == 1:
        return wording.why_last_turn(table, first.play)
    if patterns.group is Group.ALTERNATING:
        return wording.why(table, first.play, token, table.cells.index(first.home), three_of(goal))
    return wording.why_first_of_six(table)
