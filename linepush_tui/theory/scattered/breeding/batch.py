"""Playing many move strings on one board at once.

A row is one word with a bit for each cell, in as many planes as a label has bits, and each move string has a
column of its own. One step then makes every string's next push, whichever side it is from.
"""

import numpy as np

from ....engine.board import Board
from ....engine.push import Array

MAX_WIDTH = 64


def play_all(board: Board, strings: list[str]) -> Array:
    """The grid after each string, by row, column and string. Each stands in the top left corner."""
    word = np.dtype("<u4" if board.width <= 32 else "<u8")
    planes = range(len(board.labels).bit_length())
    bits = np.arange(board.width, dtype=word)
    first = np.array([((board.grid >> plane & 1).astype(word) << bits).sum(axis=1, dtype=word) for plane in planes])
    rows = first[:, :, None].repeat(len(strings), axis=2)
    longest = max(map(len, strings))
    letters = np.frombuffer("".join(moves.ljust(longest) for moves in strings).encode(), np.uint8)
    for sides in letters.reshape(len(strings), longest).T:
        rows = _pushed(rows, *(-(sides == ord(side)).astype(word) for side in "LRUD"))
    cells = np.unpackbits(rows[..., None].view(np.uint8), axis=3, count=board.width, bitorder="little")
    grids = cells[0].astype(np.uint16)
    for plane in planes[1:]:
        grids |= cells[plane].astype(np.uint16) << plane
    return np.ascontiguousarray(grids[:, :, : np.flatnonzero(grids.any(axis=(0, 1)))[-1] + 1].transpose(0, 2, 1))


def _pushed(rows: Array, left: Array, right: Array, up: Array, down: Array) -> Array:
    """Each side is a word of ones for the strings that push from it."""
    tokens = np.bitwise_or.reduce(rows, axis=0)
    box = _and_below(np.bitwise_or.reduce(tokens, axis=0))
    gaps = ~tokens & box
    # The tokens that fall: those with a gap between them and the line.
    to_left, to_right = -gaps | gaps, _and_below(gaps)
    to_left &= left
    to_right &= right
    to_top, to_bottom, inside = np.zeros_like(gaps), np.zeros_like(gaps), tokens != 0
    for row in range(1, len(gaps)):
        inside[-1 - row] |= inside[-row]
    gaps *= inside
    for row in range(1, len(gaps)):
        np.bitwise_or(to_top[row - 1], gaps[row - 1], out=to_top[row])
        np.bitwise_or(to_bottom[-row], gaps[-row], out=to_bottom[-1 - row])
    to_top &= up
    to_bottom &= down
    after = rows & ~(to_left | to_right | to_top | to_bottom) | (rows & to_left) >> 1 | (rows & to_right) << 1
    after[:, :-1] |= (rows & to_top)[:, 1:]
    after[:, 1:] |= (rows & to_bottom)[:, :-1]
    # Back into the corner, where a push from the far side has emptied the near edge.
    tokens = np.bitwise_or.reduce(after, axis=0)
    after >>= ~np.bitwise_or.reduce(tokens, axis=0) & 1
    rise = -(tokens[0] == 0).astype(rows.dtype)
    risen = after[:, 1:] & rise
    after &= ~rise
    after[:, :-1] |= risen
    return np.asarray(after if after[:, -1].any() else after[:, :-1])


def _and_below(words: Array) -> Array:
    """Each word with every bit set from its highest one down."""
    words = words | words >> 1
    for power in range(1, (8 * words.itemsize).bit_length() - 1):
        words |= words >> (1 << power)
    return np.asarray(words)
