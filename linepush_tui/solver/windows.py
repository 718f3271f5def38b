"""Shortening a given solution: cut out every return to an earlier board, then re-solve stretches exactly."""

from hashlib import blake2b

from ..engine.board import Board
from ..engine.goal import Goal, is_met
from ..theory.shape import Shape
from .attempt import Attempt
from .budget import Alive
from .exact import shortest
from .space import Space

_WINDOW = 24
_WINDOW_WORK = 400_000


def without_loops(start: Board, goal: Goal, moves: str, alive: Alive) -> str:
    """The moves less their loops, and less whatever follows their first arrival at the goal."""
    kept: list[str] = []
    visited = {_fingerprint(start): 0}
    board = start
    for played, side in enumerate(moves):
        if is_met(board, goal):
            break
        if not alive():
            return "".join(kept) + moves[played:]
        board = board.push(side)
        kept.append(side)
        del kept[visited.setdefault(_fingerprint(board), len(kept)) :]
        while len(visited) > len(kept) + 1:
            visited.popitem()
    return "".join(kept)


def _fingerprint(board: Board) -> bytes:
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
    for share in (0.04, 0.4):
        if not (before := attempt.best):
            return
        attempt.offer(resolved_in_windows(attempt.start, before, attempt.budget.share(share)))
        if attempt.best == before:
            return
