"""Move notation: L, R, U and D in any case, arrows, and repeats such as 3R or 2(RULD)."""

import re
from collections.abc import Iterator

from .errors import LinepushError, expect
from .text import clipped

SIDES = "LRUD"
OPPOSITE = {"L": "R", "R": "L", "U": "D", "D": "U"}
STEP = {"L": (0, -1), "R": (0, 1), "U": (-1, 0), "D": (1, 0)}
"""The way tokens fall, in (rows, columns), when the line is a wall on that side."""

MAX_PUSHES = 5_000_000
MAX_NESTING = 32

_LETTERS = str.maketrans("lrud←→↑↓", SIDES * 2)
_PART = re.compile(r"([0-9]*)(?:([LRUD]+)|(\()|(\))|(.)|\Z)", re.DOTALL)


def parse_moves(text: str) -> str:
    """The pushes of a move string, as plain capital letters."""
    count_moves(text)
    groups: list[tuple[int, list[str]]] = [(1, [])]
    for times, part in _parts(text):
        if part == "(":
            groups.append((times, []))
        elif part == ")":
            times, inner = groups.pop()
            groups[-1][1].append("".join(inner) * times)
        else:
            groups[-1][1].append(part[0] * times + part[1:])
    return "".join(groups[0][1])


def count_moves(text: str) -> int:
    """How many pushes a move string holds, checked against the limits without writing them out."""
    expect(text, str, "Moves must be one string", 'Write them like "RULD".')
    total, repeats = 0, [1]
    for times, part in _parts(text):
        if part == "(":
            repeats.append(repeats[-1] * times)
            if len(repeats) > MAX_NESTING + 1:
                raise LinepushError(f"The moves nest more than {MAX_NESTING} groups deep. Write them flatter.")
        elif part == ")":
            repeats.pop()
            if not repeats:
                raise LinepushError('The moves have a ")" that closes nothing. Remove it, or add its "(".')
        else:
            total += repeats[-1] * (times + len(part) - 1)
            if total > MAX_PUSHES:
                raise too_many_pushes()
    if len(repeats) > 1:
        raise LinepushError('The moves have a "(" that is never closed. Add its ")".')
    return total


def too_many_pushes() -> LinepushError:
    return LinepushError(f"The moves come to more than the limit of {MAX_PUSHES:,} pushes.")


def _parts(text: str) -> Iterator[tuple[int, str]]:
    """Each bracket or run of letters, with the count that stands before it."""
    text = re.sub(r"[\s\ufe0f\ufeff]+", "", text.replace(" ", "")).translate(_LETTERS)
    # A quick lower bound: each letter is a push, and each digit d in a count adds at least d - 1 more.
    if sum(map(text.count, SIDES)) + sum(text.count(str(d)) * (d - 1) for d in range(2, 10)) > MAX_PUSHES:
        raise too_many_pushes()
    for match in _PART.finditer(text):
        digits, letters, opening, closing, stray = match.groups()
        if stray:
            raise LinepushError(
                f'"{clipped(stray)}" is not a push. Use L, R, U and D, with repeats such as 3R or 2(RULD).'
            )
        if digits and not (letters or opening):
            raise LinepushError(f"The count {clipped(digits)} repeats nothing. Put it before a push, as in 3R.")
        times = int(digits.lstrip("0")[:9] or 0) if digits else 1
        if times > MAX_PUSHES:
            raise too_many_pushes()
        if times == 0:
            raise LinepushError("A count of 0 repeats nothing. Counts start at 1, as in 3R.")
        if part := letters or opening or closing:
            yield times, part
