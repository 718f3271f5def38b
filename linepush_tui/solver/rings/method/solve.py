"""The method's front door. A step depends on the position alone, so the method picks up from any board."""

from collections.abc import Callable
from functools import lru_cache

from ....engine.board import Board, Cell
from ....engine.goal import Box, Goal, as_boards, is_met
from ....engine.text import clipped
from ....theory.decide import decide
from ....theory.group import Group
from ....theory.homes import MAX_TOKENS, has_shape_of, homes_of, next_home, placed_for_good
from ....theory.rings import rings_of, route_to_shape
from ....theory.shape import Shape
from ....theory.verdict import Status, Verdict
from . import wording
from .patterns import Patterns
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
    while board != wanted:
        tick()
        if not (step := _step(board, wanted, verdict, boxed=isinstance(goal, Box))):
            remark = f"The method declines above {MAX_TOKENS} tokens outside the core."
            return MethodSolution(verdict.with_remark(remark))
        steps.append(step)
        board = board.apply(step.moves)
    return MethodSolution(verdict, tuple(steps))


def next_step(
    board: Board, goal: Goal, *, known: str | None = None, tick: Callable[[], None] = lambda: None
) -> Step | None:
    """The first step of `solve_by_method`. None if the board is solved, is not known to be solvable, or is too big."""
    if is_met(board, goal) or not (verdict := verdict_for(board, goal, known, tick)).solvable:
        return None
    return _step(*as_boards(board, goal), verdict, boxed=isinstance(goal, Box))


def verdict_for(board: Board, goal: Goal, known: str | None, tick: Callable[[], None]) -> Verdict:
    """The verdict. `known` is tried last, so that a start is gathered in the same way with it and without it."""
    verdict = decide(board, goal, tick=tick)
    if known and verdict.status is Status.UNKNOWN:
        return decide(board, goal, solution=known, budget=0)
    return verdict


def _step(board: Board, goal: Board, verdict: Verdict, *, boxed: bool) -> Step | None:
    if not (rings_of(goal) and has_shape_of(board, goal)):
        return _shape_step(board, goal, verdict, boxed=boxed)
    home = next_home(board, goal)
    return None if home is None else _placing_step(board, goal, home)


def shape_pushes(start: Board, goal: Goal, verdict: Verdict) -> str:
    """Follow the verdict's pushes until the board is compact, then take the shortest route to the goal's shape."""
    board, wanted = as_boards(start, goal)
    moves = ""
    for side in verdict.lead:
        if board == wanted or Shape.of(board).is_compact:
            break
        push = board.trace(side)
        board, moves = push.after, moves + side * push.changed
    return moves if board == wanted else moves + route_to_shape(board, wanted)


def _shape_step(board: Board, goal: Board, verdict: Verdict, *, boxed: bool) -> Step:
    moves, scattered = shape_pushes(board, goal, verdict), not Shape.of(board).is_compact
    board = board.apply(moves)
    if not rings_of(goal):
        text = "Push the tokens into the box." if boxed else "Push the tokens into the goal."
        why = "This goal has no rings to turn, so pushes do it all."
    else:
        text = "Gather the tokens into the goal's shape." if scattered else "Make the goal's shape."
        why = "Rings turn only in the goal's shape, and these pushes keep the goal in reach."
    return Step(text, why, Pattern.SHAPE, moves, placed_for_good(board, goal))


def _placing_step(board: Board, goal: Board, home: Cell) -> Step:
    patterns, target = _patterns(goal), homes_of(goal).index(home)
    table, tokens = patterns.table, patterns.read(board)
    placed = len(placed_for_good(board, goal)) - (goal.tokens - len(tokens))
    last = patterns.finish(tokens, placed)
    play = last or (patterns.place(tokens) if patterns.group is Group.ALTERNATING else patterns.first_of_six(tokens))
    token = table.effect(play.word).tolist().index(target)
    if last:
        why = wording.why_last_turn(table, play)
    elif patterns.group is Group.ALTERNATING:
        why = wording.why(table, play, token, target)
    else:
        why = wording.why_first_of_six(table, play)
    rings = (table.turns[row] for row in play.word)
    turns = tuple(WrittenTurn(ring.name, by, ring.moves(by)) for ring, by in rings)
    moves, label = "".join(turn.moves for turn in turns), goal.label(home)
    after = board.apply(moves)
    rest = ", and the rest with it" if after == goal else ""
    text = f"Bring {clipped(label, 12)} home to row {home[0] + 1}, column {home[1] + 1}{rest}."
    return Step(text, why, play.pattern, moves, placed_for_good(after, goal), turns, table.cells[token], home, label)
