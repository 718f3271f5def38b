"""Warnings about grids that load, but probably as another puzzle than the author drew.

Any sign can be a label, so a comma or a slash is never reinterpreted: that would change puzzles that use it so.
"""

import re
from collections.abc import Iterator, Sequence

from ...engine.goal import Box
from ...engine.grid import GAP
from ...engine.moves import count_moves
from ...engine.tabs import may_hide_gaps
from ...engine.text import characters, clipped
from ..level import QUICK_TO_REPLAY, Level

BOX = r"\s*(\d{1,9})\s*[xXｘＸ×✕*]\s*(\d{1,9})\s*"

_WRITE_DOTS = 'Write "." for an empty cell.'
_DIVIDERS = '|│┃║｜¦,，、;；/／\\:]"-'
_DOTS = "·∙⋅・･．。․‧"
# Signs that people draw for an empty cell, the likeliest first. The second kind is just as often a real token.
_BLANKS = f"_-{_DOTS}＿－–—−␣⬜□▢◻◽▫☐░"
_MAYBE_BLANKS = "⬛⚪⚫◼◾▪•○◦0*~?+,xXo×"
_ANY_BLANKS = _BLANKS + _MAYBE_BLANKS
# The top of a grid is enough to show how its cells are divided.
_SAMPLE = 5000


def in_level(level: Level, grids: Sequence[str]) -> Iterator[str]:
    """`grids` are the start, and the goal if there is one, as the level was read from them."""
    warning = _box_as_goal(level, grids) or divider_advice(grids, "".join(level.colors)) or _gap_advice(level, grids)
    if not warning and may_hide_gaps(grids):
        warning = f"tabs are read as white space here, never as empty cells. {_WRITE_DOTS}"
    if warning and not _has_a_working_solution(level):
        yield warning


def _has_a_working_solution(level: Level) -> bool:
    """A solution that works shows that the grids were read as meant."""
    return 0 < count_moves(level.solution or "") <= QUICK_TO_REPLAY and level.moves is not None


def _box_as_goal(level: Level, grids: Sequence[str]) -> str:
    size = re.fullmatch(BOX, grids[-1])
    if size and not isinstance(level.goal, Box) and level.start.counts() != level.goal.counts():
        return f'the goal is read as a row of tokens. For a size, write box = "{size[1]}x{size[2]}" in its place.'
    return ""


def divider_advice(grids: Sequence[str], tokens: str = "") -> str:
    """Advice if cells or rows seem divided by a sign, other than those known to be `tokens`."""
    text = "\n".join(grid[:_SAMPLE] for grid in grids)
    if mark := re.search(r"\\[nt]|<br ?/?>", text):
        return (
            f"{mark[0]} is read as tokens, since it stays as typed here. "
            "Put each row on a line of its own between ''' and '''."
        )
    for sign in _DIVIDERS:
        if sign not in text or sign in tokens:
            continue
        using = [_drawn_rows(grid[:_SAMPLE]) for grid in grids if sign in grid[:_SAMPLE]]
        if all(_between_cells(rows, sign) and len(rows) > 1 for rows in using):
            return (
                f'"{sign}" is read as a token, but seems to divide cells. '
                'Leave it out or put a space in its place, and write "." for an empty cell.'
            )
        if sign not in "-:" and all(len(rows) == 1 and sign in rows[0].strip(sign) for rows in using):
            return (
                f'"{sign}" is read as a token, but seems to divide rows or cells. Leave it out, put each row '
                "on a line of its own between ''' and ''', and write \".\" for an empty cell."
            )
        if sign == "-" and all(rows and _alternates(rows, sign) for rows in using):
            return '"-" is read as a token. Leave it out if it divides cells, or write "." for an empty cell.'
    return ""


def _drawn_rows(grid: str) -> list[str]:
    """Without white space, and without the rules of a table."""
    rows = ("".join(line.split()) for line in grid.splitlines())
    return [
        row for row in rows if row and not re.fullmatch(r"[-=+|:\u2500-\u257f]*[-=─━═]{3}[-=+|:\u2500-\u257f]*", row)
    ]


def _between_cells(rows: list[str], sign: str) -> bool:
    """Whether the sign stands as it would in a table: as often in each row, at the ends, or between single cells."""
    if sign == "-":
        return False
    counts = [row.count(sign) for row in rows]
    ends_rows = all(row.endswith(sign) for row in rows[:-1])
    fields = (field for row in rows for field in row.split(sign))
    short = all(len(characters(field)) < 2 or field.isdecimal() for field in fields)
    # A slash is a likely token in a picture, and an unlikely end of a cell.
    tabular = len(set(counts)) == 1 and (sign not in "/\\" or short)
    return any(counts) and (tabular or ends_rows or short)


def _alternates(rows: list[str], sign: str) -> bool:
    return all(set(characters(row)[1::2]) <= {sign} for row in rows)


def _gap_advice(level: Level, grids: Sequence[str]) -> str:
    """Advice if some label seems to stand for an empty cell."""
    start, goal = level.start, level.goal
    stuck = GAP not in grids[0] and bool(start.grid.all())
    suspects = sorted((label for label in level.labels if label[0] in _ANY_BLANKS), reverse=True)
    signs = {label[0]: label for label in suspects if len(set(label.rstrip("\ufe0f\ufe0e"))) == 1}
    for sign in sorted(signs, key=_ANY_BLANKS.index):
        label = signs[sign]
        if stuck and label in start.labels and len(start.labels) > 1:
            return f'"{clipped(label)}" is read as a token, so the board has no gap. {_WRITE_DOTS}'
        # The sign spoils the level if the start would have the right tokens without it.
        have = start.counts()
        if isinstance(goal, Box):
            spoils = start.tokens - have[label] == goal.width * goal.height
        else:
            spoils = set((have - goal.counts()) + (goal.counts() - have)) == {label}
            spoils &= sign in _BLANKS or label not in set(start.labels) & set(goal.labels) or GAP not in grids[0]
        likely = sign in _DOTS or (sign in _BLANKS and GAP not in "".join(grids))
        if (spoils or likely) and label not in level.colors:
            return f'"{clipped(label)}" is read as a token. {_WRITE_DOTS}'
    pictured = len(start.labels) > 1 and not all(label.isalnum() for label in start.labels)
    if stuck and pictured and start != goal and not level.hide_verdict:
        return f"the start has no gap, so nothing can move. {_WRITE_DOTS}"
    return ""
