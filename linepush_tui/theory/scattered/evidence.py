"""A slip at a glance: a few tokens to look at, and one short sentence. The verdict's reason is the full proof."""

from collections import Counter
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ...engine.board import Board, Cell, cells_of
from ...engine.goal import Goal, goal_board
from ...engine.text import counted
from ..shape import Shape
from ..verdict import Cause, Verdict
from .cuts import Axis, lines_over

_FEW = 8
"""More tokens than this are not taken in at a glance, so none of them is pointed out."""


class Evidence(NamedTuple):
    sentence: str
    """In lower case, to follow a colon."""
    cells: tuple[Cell, ...] = ()
    axis: Axis = Axis.ROW
    lines: tuple[int, ...] = ()
    """The rows or columns that the sentence is about."""
    goal_lines: tuple[int, ...] = ()
    """Those of the goal that it compares them with."""


def evidence_of(board: Board, goal: Goal, verdict: Verdict) -> Evidence:
    """Why pushes have lost the goal, given the verdict that they have."""
    target = goal_board(goal)
    shape, wanted = Shape.of(board), Shape.of(target)
    for axis, word in (Axis.COLUMN, "narrow"), (Axis.ROW, "flat"):
        if len(shape[axis]) < len(wanted[axis]):
            return Evidence(f"the board is now too {word}, and it never grows back.")
    miscounts = [each for axis in (Axis.ROW, Axis.COLUMN) for each in _miscounts(board, target, axis)]
    if miscounts:
        evidence = min(miscounts, key=lambda each: (len(each.lines), len(each.cells) > _FEW))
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


@lru_cache(maxsize=4)  # A position is drawn many times.
def _miscounts(board: Board, goal: Board, axis: Axis) -> list[Evidence]:
    """Each way to see that the fullest lines hold too many: by counting them, or by counting all the others.

    The fullest lines never get emptier (see `cuts`), and so the others never get fuller. A line that holds as many
    as one of the goal's adds the same to both sides of that comparison, so the two are left out.
    """
    has, wants = Shape.of(board)[axis], Shape.of(goal)[axis]
    if not lines_over(has, wants):
        return []
    found, unlike = [], _differences(board, goal, axis)
    lines, goal_lines = set(range(len(has))), set(range(len(wants)))
    for line, other in sorted(unlike, key=unlike.__getitem__):
        if has[line] == wants[other] and line in lines and other in goal_lines:
            lines.remove(line)
            goal_lines.remove(other)
    # With lines to spare, an empty one is no fault in itself, and would only puzzle the player.
    for sign in (1, -1) if len(has) == len(wants) else (1,):
        ours = sorted(lines, key=lambda line: (-sign * has[line], line))
        theirs = sorted(goal_lines, key=lambda other: (-sign * wants[other], unlike[ours[0], other]))
        for count in range(1, len(theirs) + 1):
            held, wanted = sum(has[line] for line in ours[:count]), sum(wants[line] for line in theirs[:count])
            if sign * held > sign * wanted:
                blamed = tuple(sorted(ours[:count]))
                cells = tuple(cell for cell in cells_of(board.grid) if cell[axis is Axis.COLUMN] in blamed)
                found.append(Evidence(_sentence(axis, blamed, held, wanted), cells, axis, blamed, (*theirs[:count],)))
                break
    return found


def _differences(board: Board, goal: Board, axis: Axis) -> dict[tuple[int, int], tuple[int, int]]:
    """For each line of the board and each of the goal: by how many tokens they differ, and how far apart they lie."""

    def tokens(each: Board) -> list[set[tuple[str, int]]]:
        """A line's tokens as a set, in which those of one label are numbered."""
        lines = (each.grid if axis is Axis.ROW else each.grid.T).tolist()
        counts = (Counter(each.labels[code - 1] for code in line if code) for line in lines)
        return [{(label, number) for label, count in line.items() for number in range(count)} for line in counts]

    return {
        (line, other): (len(ours ^ theirs), abs(line - other))
        for (line, ours), (other, theirs) in product(enumerate(tokens(board)), enumerate(tokens(goal)))
    }


def _sentence(axis: Axis, lines: tuple[int, ...], held: int, wanted: int) -> str:
    """It numbers no line, since a player would then look at the goal's line of that number, which may be another."""
    subject = f"a {axis.word} is" if len(lines) == 1 else f"{len(lines)} {axis.word}s are"
    fault = "full" if held > wanted else "thin"
    return f"{subject} now too {fault}, with {counted(held, 'token')} in place of {wanted:,}."
