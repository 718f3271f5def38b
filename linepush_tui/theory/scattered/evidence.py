"""A slip at a glance: a few tokens to look at, and one short sentence. The verdict's reason is the full proof."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ...engine.board import Board, Cell, cells_of
from ...engine.goal import Goal, goal_board
from ...engine.text import counted
from ..shape import Shape
from ..verdict import Cause, Verdict
from .counts import Fill, LineCount, LineCounts
from .cuts import Axis

_FEW = 8
"""More tokens than this are not taken in at a glance, so none of them is pointed out."""


class Evidence(NamedTuple):
    sentence: str
    """In lower case, to follow a colon."""
    cells: tuple[Cell, ...] = ()
    axis: Axis = Axis.ROW
    lines: tuple[int, ...] = ()
    """The rows or columns that the sentence is about."""


def evidence_of(board: Board, goal: Goal, verdict: Verdict) -> Evidence:
    """Why pushes have lost the goal, given the verdict that they have."""
    shape, wanted = Shape.of(board), Shape.of(goal_board(goal))
    for axis, word in (Axis.COLUMN, "narrow"), (Axis.ROW, "flat"):
        if len(shape[axis]) < len(wanted[axis]):
            return Evidence(f"the board is now too {word}, and it never grows back.")
    miscounts = [each for axis in (Axis.ROW, Axis.COLUMN) for each in _miscounts(board, shape, wanted, axis)]
    if miscounts:
        evidence = min(miscounts, key=lambda each: (len(each.cells) > _FEW, len(each.lines)))
    elif verdict.cause is Cause.SHAPE:
        evidence = Evidence("the tokens have locked into the wrong shape.")
    elif verdict.cause is Cause.CORE:
        stuck = "token is" if len(verdict.cells) == 1 else "tokens are"
        evidence = Evidence(f"{len(verdict.cells):,} wrong {stuck} stuck for good.", verdict.cells)
    elif shape.is_compact:
        evidence = Evidence("the tokens have locked in the wrong order.")
    else:
        evidence = Evidence("no pushes lead to the goal from here.")
    return evidence if len(evidence.cells) <= _FEW else evidence._replace(cells=())


def counts_of(evidence: Evidence, board: Board) -> LineCounts:
    """The counts along the evidence's axis, with its lines flagged."""
    counts = tuple(
        LineCount(tokens, Fill.OVER if line in evidence.lines else Fill.ROOM)
        for line, tokens in enumerate(Shape.of(board)[evidence.axis])
    )
    return LineCounts(counts, ()) if evidence.axis is Axis.COLUMN else LineCounts((), counts)


def _miscounts(board: Board, shape: Shape, wanted: Shape, axis: Axis) -> Iterator[Evidence]:
    """Each way to see that the fullest lines hold too many: by counting them, or by counting all the others.

    The fullest lines never get emptier (see `cuts`), and so the others never get fuller.
    """
    lengths, limits = shape[axis], sorted(wanted[axis], reverse=True)
    fullest_first = sorted(range(len(lengths)), key=lambda line: -lengths[line])

    def about(lines: list[int], fault: str, goal: str) -> Evidence:
        cells = tuple(cell for cell in cells_of(board.grid) if cell[axis is Axis.COLUMN] in lines)
        if len(lines) == 1:
            sentence = f"a {axis.word} holds {counted(len(cells), 'token')}, but the goal {goal}."
        else:
            sentence = (
                f"{len(lines)} {axis.word}s now hold too {fault} tokens for the goal."  # A sum would only puzzle.
            )
        return Evidence(sentence, cells, axis, tuple(lines))

    held = accumulate(lengths[line] for line in fullest_first)
    counts = [count for count, (has, may) in enumerate(zip(held, accumulate(limits), strict=False), 1) if has > may]
    if counts:
        yield about(fullest_first[: counts[0]], "many", f"allows only {sum(limits[: counts[0]]):,}")
    # With lines to spare, an empty one is no fault in itself, and would only puzzle the player.
    if counts and len(lengths) == len(limits):
        yield about(fullest_first[counts[-1] :], "few", f"needs at least {sum(limits[counts[-1] :]):,}")
