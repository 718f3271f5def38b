"""Shortening a given solution: cut out every return to an earlier board, then re-solve stretches exactly."""

from hashlib import blake2b

from ...engine.board import Board
from ...engine.goal import Goal, is_met
from ...theory.shape import Shape
from ..attempt import Attempt
from ..budget import Alive
from ..exact.both_ends import shortest
from ..space import Space

_WINDOW = 24  # In pushes. A search from both ends can usually solve so long a stretch within its work.
_WINDOW_WORK = 400_000
_TRIAL, _IN_EARNEST = 0.04, 0.4  # These are shares of the time left.


def without_returns(start: Board, goal: Goal, moves: str, alive: Alive) -> str:
    """The moves less each stretch that returns to an earlier board, and less whatever follows their first win.

    >>> start, goal = Board.from_rows(["A..", "BCD"]), Board.from_rows(["B..", "CAD"])
    >>> without_returns(start, goal, "RLRULDRL", alive=lambda: True)
    'RULD'
    """
    kept: list[str] = []
    visited = {_fingerprint(start): 0}  # The boards along `kept`, in order, each with the pushes to it.
    board = start
    for played, side in enumerate(moves):
        if is_met(board, goal):
            break
        if not alive():
            return "".join(kept) + moves[played:]
        board = board.push(side)
        kept.append(side)
        first_visit = visited.setdefault(_fingerprint(board), len(kept))
        del kept[first_visit:]
        while len(visited) > len(kept) + 1:
            visited.popitem()
    return "".join(kept)


def _fingerprint(board: Board) -> bytes:
    """Sixteen bytes that stand for a board, since a long solution visits too many to keep whole."""
    return blake2b(board.grid.tobytes(), digest_size=16, salt=board.width.to_bytes(2, "big")).digest()


def resolved_in_windows(start: Board, moves: str, alive: Alive) -> str:
    """The moves with each overlapping stretch replaced by a shortest one, as far as time allows."""
    board, done = start, 0
    while done < len(moves) and alive():
        window = moves[done : done + _WINDOW]
        if Shape.of(board).is_compact and (end := board.apply(window)) != board:
            better = shortest([("", board)], Space(end), alive, below=len(window), work=_WINDOW_WORK).moves
            if better is not None:
                moves = moves[:done] + better + moves[done + len(window) :]
        board, done = board.apply(moves[done : done + _WINDOW // 2]), done + _WINDOW // 2
    return moves


def shorten_in_windows(attempt: Attempt) -> None:
    """A brief trial, and a longer one only if that pays: a solver's own moves seldom gain anything."""
    for share in (_TRIAL, _IN_EARNEST):
        if not (before := attempt.best):
            return
        attempt.offer(resolved_in_windows(attempt.start, before, attempt.budget.share(share)))
        if attempt.best == before:
            return
