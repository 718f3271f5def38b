"""Move notation: L, R, U and D in any case, arrows, and repeats such as 3R or 2(RULD)."""

import re

import numpy as np

from .errors import LinepushError, expect
from .push import Array
from .text import clipped

SIDES = "LRUD"
OPPOSITE = {"L": "R", "R": "L", "U": "D", "D": "U"}
STEP = {"L": (0, -1), "R": (0, 1), "U": (-1, 0), "D": (1, 0)}
"""The way tokens fall, in (rows, columns), when the line is a wall on that side."""

MAX_PUSHES = 5_000_000
MAX_NESTING = 32

_DIGITS = b"0123456789"
_SPACES = b" \t\n\r\v\f\x1c\x1d\x1e\x1f"
_IGNORED = [*"\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufe0f\ufeff", *map(chr, range(0x2000, 0x200C))]
_FULL_WIDTH = {chr(ord(char) + 0xFEE0): char for char in "LRUDlrud()0123456789"}
_NOT_ASCII = dict(zip("←→↑↓", SIDES, strict=True)) | dict.fromkeys(_IGNORED, "") | _FULL_WIDTH
_PART = re.compile(r"0*([0-9]*)([LRUD]+|[()])")
_OPEN, _CLOSE = b"()"
_POWERS = 10.0 ** np.arange(9)
# Small enough to stay in the processor's cache, and to keep sums of logarithms exact after rounding.
_CHUNK = 1 << 15


def parse_moves(text: str) -> str:
    """The pushes of a move string, as plain capital letters."""
    plain = _plain(text)
    _count(plain)
    groups: list[tuple[int, list[str]]] = [(1, [])]
    for match in _PART.finditer(plain.decode()):
        times, part = int(match[1] or 1), match[2]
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
    return _count(_plain(text))


def too_many_pushes() -> LinepushError:
    return LinepushError(f"The moves come to more than the limit of {MAX_PUSHES:,} pushes.")


def _plain(text: str) -> bytes:
    """Only capital letters, digits and brackets."""
    expect(text, str, "Moves must be one string", 'Write them like "RULD".')
    if not text.isascii():
        for char, meaning in _NOT_ASCII.items():
            if char in text:
                text = text.replace(char, meaning)
    data = text.encode("utf-8", "replace").translate(None, _SPACES)
    if strays := data.translate(None, b"LRUDlrud()" + _DIGITS):
        stray = strays[:4].decode("utf-8", "replace")[0]
        raise LinepushError(f'"{clipped(stray)}" is not a push. Use L, R, U and D, with repeats such as 3R or 2(RULD).')
    return data.upper()


def _count(plain: bytes) -> int:
    """Counts a chunk at a time. Each inherits, as text, the groups still open and a count that was cut in two."""
    if plain.isalpha():
        if len(plain) > MAX_PUSHES:
            raise too_many_pushes()
        return len(plain)
    total, groups, digits = 0, b"", b""
    for start in range(0, len(plain), _CHUNK):
        chunk = groups + digits + plain[start : start + _CHUNK]
        whole = chunk.rstrip(_DIGITS)
        digits = chunk[len(whole) :]
        digits = digits.lstrip(b"0")[:9] or digits[:1]
        pushes, groups = _count_chunk(whole)
        if (total := total + pushes) > MAX_PUSHES:
            raise too_many_pushes()
    if digits:
        raise _repeats_nothing(int(digits))
    if groups:
        raise LinepushError('The moves have a "(" that is never closed. Add its ")".')
    return total


def _count_chunk(chunk: bytes) -> tuple[int, bytes]:
    """The pushes in a chunk, and the groups that it leaves open."""
    symbols, times = _symbols(chunk)
    is_bracket = symbols <= _CLOSE
    brackets = np.flatnonzero(is_bracket)
    opens = symbols[brackets] == _OPEN
    depth = np.cumsum(opens.view(np.int8) * np.int8(2) - np.int8(1), dtype=np.int32)
    if depth.max(initial=0) > MAX_NESTING:
        raise LinepushError(f"The moves nest more than {MAX_NESTING} groups deep. Write them flatter.")
    if depth.min(initial=0) < 0:
        raise LinepushError('The moves have a ")" that closes nothing. Remove it, or add its "(".')
    # Sorted by depth, each ")" comes straight after its "(".
    order = np.argsort((depth - opens).astype(np.int8), kind="stable")
    closes, repeats = ~opens[order], times[brackets[order]]
    logs = np.log(repeats)
    logs[1:] -= logs[:-1] * closes[1:]
    steps = np.zeros(len(brackets) + 1)
    steps[order + 1] = logs
    letters = np.flatnonzero(~is_bracket)
    around = np.rint(np.exp(np.cumsum(steps)[letters - np.arange(len(letters))]))
    unclosed = ~(closes | np.append(closes[1:], False))
    return int((around * times[letters]).sum()), b"".join(b"%d(" % count for count in repeats[unclosed])


def _symbols(chunk: bytes) -> tuple[Array, Array]:
    """Each letter and bracket, and the count that stands before it."""
    codes = np.frombuffer(chunk, dtype=np.uint8)
    values = codes - np.uint8(_DIGITS[0])
    digits = np.flatnonzero(values < 10)
    if not len(digits):
        return codes, np.ones(len(codes))
    places = np.flatnonzero(values >= 10)
    owners = digits - np.arange(len(digits))
    powers = _POWERS[np.minimum(places[owners] - digits - 1, len(_POWERS) - 1)]
    counts = np.bincount(owners, values[digits] * powers)[owners]
    symbols, times = codes[places], np.ones(len(places))
    if counts.max() > MAX_PUSHES:
        raise too_many_pushes()
    if len(idle := counts[symbols[owners] == _CLOSE]):
        raise _repeats_nothing(int(idle[0]))
    if not counts.all():
        raise LinepushError("A count of 0 repeats nothing. Counts start at 1, as in 3R.")
    times[owners] = counts
    return symbols, times


def _repeats_nothing(count: int) -> LinepushError:
    return LinepushError(f"The count {count} repeats nothing. Put it before a push, as in 3R.")
