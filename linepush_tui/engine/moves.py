"""Move notation: L, R, U and D in any case, arrows, and repeats such as 3R or 2(RULD).

A few characters can stand for millions of pushes, so moves are checked and counted before they are written out.
Opening a pack counts all its solutions, which may fill megabytes. That is why the counting uses arrays, not a stack.

>>> parse_moves("2(r 2↑) l"), count_moves("1000(1000(RU))")
('RUURUUL', 2000000)
"""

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
# These are the spaces outside ASCII, and the invisible marks that come along when text is pasted.
_IGNORED = [*"\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufe0f\ufeff", *map(chr, range(0x2000, 0x200C))]
_TO_FULL_WIDTH = 0xFEE0  # East Asian keyboards type ASCII characters so much further on in Unicode.
_FULL_WIDTH = {chr(ord(char) + _TO_FULL_WIDTH): char for char in "LRUDlrud()0123456789"}
_NOT_ASCII = dict(zip("←→↑↓", SIDES, strict=True)) | dict.fromkeys(_IGNORED, "") | _FULL_WIDTH
_PART = re.compile(r"0*([0-9]*)([LRUD]+|[()])")  # A count, if any, and then a bracket or some letters.
_TWO_COUNTS = re.compile(r"\d\s+\d")
_OPEN, _CLOSE = b"()"
_MOST_DIGITS = 9  # A count of so many digits is above the limit, whatever they are.
_POWERS_OF_TEN = 10.0 ** np.arange(_MOST_DIGITS)
# So few characters stay in the processor's cache, and keep sums of logarithms exact after rounding.
_CHUNK = 1 << 15


def parse_moves(text: str) -> str:
    """The pushes of a move string, as plain capital letters."""
    plain = _plain(text)
    if _TWO_COUNTS.search(text):
        raise LinepushError("Two counts stand in a row. Write one count, as in 23R, or nest them, as in 2(3R).")
    _count(plain)
    pieces: list[str] = []  # What the innermost open group holds so far.
    outer: list[tuple[int, list[str]]] = []  # For each open group, its count and the pieces before it.
    for match in _PART.finditer(plain.decode()):
        times, part = int(match[1] or 1), match[2]
        if part == "(":
            outer.append((times, pieces))
            pieces = []
        elif part == ")":
            group = "".join(pieces)
            times, pieces = outer.pop()
            pieces.append(group * times)
        else:
            pieces.append(part[0] * times + part[1:])
    return "".join(pieces)


def parse_stored_moves(text: str) -> str:
    """The same for a level's solution, where "2 3R" has always been 23R. A replay shows whether that was meant."""
    return parse_moves("".join(text.split()))


def count_moves(text: str) -> int:
    """How many pushes a move string holds, checked against the limits without writing them out."""
    return _count(_plain(text))


def too_many_pushes() -> LinepushError:
    return LinepushError(f"The moves come to more than the limit of {MAX_PUSHES:,} pushes.")


def _plain(text: str) -> bytes:
    """The text as only capital letters, digits and brackets. Any other character that is not a space is an error."""
    expect(text, str, "Moves must be one string", 'Write them like "RULD".')
    if not text.isascii():
        for char, meaning in _NOT_ASCII.items():
            if char in text:
                text = text.replace(char, meaning)
    data = text.encode("utf-8", "replace").translate(None, _SPACES)
    if strays := data.translate(None, b"LRUDlrud()" + _DIGITS):
        # One character takes up to four bytes.
        stray = strays[:4].decode("utf-8", "replace")[0]
        raise LinepushError(f'"{clipped(stray)}" is not a push. Use L, R, U and D, with repeats such as 3R or 2(RULD).')
    return data.upper()


def _count(plain: bytes) -> int:
    """Count the pushes a chunk at a time, and raise the first error that is met.

    Each chunk begins with what the last one left unfinished, written out again: the groups that are still open, and
    the digits of a count that was cut in two.
    """
    if plain.isalpha():
        if len(plain) > MAX_PUSHES:
            raise too_many_pushes()
        return len(plain)
    total, groups, digits = 0, b"", b""
    for start in range(0, len(plain), _CHUNK):
        chunk = groups + digits + plain[start : start + _CHUNK]
        whole = chunk.rstrip(_DIGITS)
        digits = chunk[len(whole) :]
        # However long the count is, a few digits show that it is too large, or that it is zero.
        digits = digits.lstrip(b"0")[:_MOST_DIGITS] or digits[:1]
        pushes, groups = _count_chunk(whole)
        if (total := total + pushes) > MAX_PUSHES:
            raise too_many_pushes()
    if digits:
        raise _repeats_nothing(int(digits))
    if groups:
        raise LinepushError('The moves have a "(" that is never closed. Add its ")".')
    return total


def _count_chunk(chunk: bytes) -> tuple[int, bytes]:
    """The pushes in a chunk, and the groups that it leaves open.

    A letter is played as often as its own count times the counts of the groups around it. With logarithms that
    product is a running sum: each "(" adds the logarithm of its count, and its ")" takes it off again.

    >>> _count_chunk(b"2(3RU)L4(5(D")
    (29, b'4(5(')
    """
    symbols, times = _symbols(chunk)
    is_bracket = (symbols == _OPEN) | (symbols == _CLOSE)
    brackets, letters = np.flatnonzero(is_bracket), np.flatnonzero(~is_bracket)
    opens = symbols[brackets] == _OPEN
    # The next four are (brackets,), in an order in which each ")" comes straight after its "(".
    paired = _in_pairs(opens)
    closes, repeats = ~opens[paired], times[brackets[paired]]
    logs = np.log(repeats)
    logs[1:] -= logs[:-1] * closes[1:]
    # Item k of these is for the letters that follow k brackets.
    changes = np.zeros(len(brackets) + 1)
    changes[paired + 1] = logs
    running_sums = changes.cumsum()
    brackets_before = letters - np.arange(len(letters))
    around = np.rint(np.exp(running_sums[brackets_before]))
    closed_next = np.append(closes[1:], False)
    still_open = repeats[~(closes | closed_next)]
    return int((around * times[letters]).sum()), b"".join(b"%d(" % count for count in still_open)


def _in_pairs(opens: Array) -> Array:
    """The numbers of the brackets, sorted by depth. `opens` says which are "(": (brackets,), bool.

    For "(())()":

    >>> _in_pairs(np.array([True, True, False, False, True, False])).tolist()
    [0, 3, 4, 5, 1, 2]
    """
    up_or_down = 2 * opens.view(np.int8) - 1
    depth_after = up_or_down.cumsum(dtype=np.int32)
    if depth_after.max(initial=0) > MAX_NESTING:
        raise LinepushError(f"The moves nest more than {MAX_NESTING} groups deep. Write them flatter.")
    if depth_after.min(initial=0) < 0:
        raise LinepushError('The moves have a ")" that closes nothing. Remove it, or add its "(".')
    depth_outside = depth_after - opens
    # NumPy sorts bytes in linear time.
    return np.argsort(depth_outside.astype(np.int8), kind="stable")


def _symbols(chunk: bytes) -> tuple[Array, Array]:
    """Each letter and bracket, (symbols,), uint8, and the count that stands before it, (symbols,), float.

    >>> symbols, times = _symbols(b"12RU3(")
    >>> symbols.tobytes(), times.tolist()
    (b'RU(', [12.0, 1.0, 3.0])
    """
    codes = np.frombuffer(chunk, dtype=np.uint8)
    values = codes - np.uint8(ord("0"))  # A bracket wraps round to a large value.
    digits_at = np.flatnonzero(values < 10)
    if not len(digits_at):
        return codes, np.ones(len(codes))
    symbols_at = np.flatnonzero(values >= 10)
    symbols, times = codes[symbols_at], np.ones(len(symbols_at))
    # The next three are (digits,): the number of the symbol that follows each, how many digits stand between the two,
    # and the whole count of which the digit is a part.
    owners = digits_at - np.arange(len(digits_at))
    between = np.minimum(symbols_at[owners] - digits_at - 1, _MOST_DIGITS - 1)
    counts = np.bincount(owners, weights=values[digits_at] * _POWERS_OF_TEN[between])[owners]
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
