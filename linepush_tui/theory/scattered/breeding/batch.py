"""Playing many move strings on one board at once.

The boards are kept as `rows`: (planes, rows, strings), one word each. Bit k of a word is the cell in column k, and
plane p holds bit p of the cells' labels. One step makes every string's next push, whichever side it is from: all four
pushes are worked out, and masks choose between them.

>>> grids = play_all(Board.from_rows(["A.B", ".C."]), ["L", "D"])
>>> grids[:, :, 0].tolist(), grids[:, :, 1].tolist()
([[1, 2, 0], [3, 0, 0]], [[1, 3, 2], [0, 0, 0]])
"""

import numpy as np

from ....engine.board import Board
from ....engine.push import Array

MAX_WIDTH = 64
"""A row must fit a word."""


def play_all(board: Board, strings: list[str]) -> Array:
    """The grid after each string, in the top left corner: (rows, columns, strings), uint16."""
    rows = _packed(board)[:, :, None].repeat(len(strings), axis=2)
    longest = max(map(len, strings))
    # A string that has ended goes on with spaces, which push from no side.
    letters = np.frombuffer("".join(moves.ljust(longest) for moves in strings).encode(), np.uint8)
    for sides in letters.reshape(len(strings), longest).T:
        left, right, up, down = (_all_ones(sides == ord(side), rows) for side in "LRUD")
        rows = _in_corner(_pushed(rows, left, right, up, down))
    return _unpacked(rows, board.width)


def _packed(board: Board) -> Array:
    """(planes, rows), in the shortest words that hold a row."""
    word = np.dtype("<u4" if board.width <= 32 else "<u8")
    columns = np.arange(board.width, dtype=word)
    planes = [((board.grid >> plane) & 1).astype(word) for plane in range(len(board.labels).bit_length())]
    return np.array([(bits << columns).sum(axis=1, dtype=word) for bits in planes])


def _unpacked(rows: Array, width: int) -> Array:
    """The grids, without the columns that all of them have lost."""
    planes = np.unpackbits(rows[..., None].view(np.uint8), axis=3, count=width, bitorder="little")
    grids = planes[0].astype(np.uint16)  # (rows, strings, columns)
    for plane in range(1, len(planes)):
        grids |= planes[plane].astype(np.uint16) << plane
    last_column = np.flatnonzero(grids.any(axis=(0, 1)))[-1]
    return np.ascontiguousarray(grids[:, :, : last_column + 1].transpose(0, 2, 1))


def _pushed(rows: Array, left: Array, right: Array, up: Array, down: Array) -> Array:
    """The rows after one push each. Each side is (strings,): all ones for the strings that push from it."""
    tokens = _merged(rows)  # (rows, strings), as are the gaps and the four masks below.
    gaps: Array = ~tokens & _and_below(_merged(tokens))
    # A token falls if there is a gap between it and the line. `-gaps | gaps` sets every bit from the lowest gap up.
    to_left, to_right = (-gaps | gaps) & left, _and_below(gaps) & right
    # The empty rows below a board that has shrunk are outside it, and hold no gaps.
    inside = tokens != 0
    for row in reversed(range(len(gaps) - 1)):
        inside[row] |= inside[row + 1]
    gaps *= inside
    to_top, to_bottom = np.zeros_like(gaps), np.zeros_like(gaps)
    for row in range(1, len(gaps)):
        np.bitwise_or(to_top[row - 1], gaps[row - 1], out=to_top[row])
        np.bitwise_or(to_bottom[-row], gaps[-row], out=to_bottom[-1 - row])
    to_top &= up
    to_bottom &= down
    after: Array = rows & ~(to_left | to_right | to_top | to_bottom)
    after |= (rows & to_left) >> 1
    after |= (rows & to_right) << 1
    after[:, :-1] |= (rows & to_top)[:, 1:]
    after[:, 1:] |= (rows & to_bottom)[:, :-1]
    return after


def _in_corner(rows: Array) -> Array:
    """Move each board back by a cell if a push has emptied its first column or row. Drop a last row that none uses."""
    tokens = _merged(rows)
    rows >>= ~_merged(tokens) & 1
    rise = _all_ones(tokens[0] == 0, rows)
    risen = rows[:, 1:] & rise
    rows &= ~rise
    rows[:, :-1] |= risen
    return rows if rows[:, -1].any() else rows[:, :-1]


def _merged(words: Array) -> Array:
    """The bits that are set anywhere along the first axis."""
    return np.asarray(np.bitwise_or.reduce(words, axis=0))


def _all_ones(where: Array, like: Array) -> Array:
    """A word of ones for each true item, and of zeros for each false one."""
    return -where.astype(like.dtype)


def _and_below(words: Array) -> Array:
    """Each word with every bit set from its highest one down.

    >>> bin(_and_below(np.array([0b10010], dtype="<u4"))[0])
    '0b11111'
    """
    words = words | (words >> 1)
    shift = 2
    while shift < 8 * words.itemsize:
        words |= words >> shift
        shift *= 2
    return np.asarray(words)
