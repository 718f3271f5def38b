"""Few turns, unproven, for a goal that is too far for one search: many small searches along a known solution."""

from collections.abc import Iterator
from itertools import accumulate

from ...engine.board import Board
from ...theory.rings import joined
from .search import TurnSearch, Way


def shorter_ways(search: TurnSearch, start: Board, way: Way, most: int) -> Iterator[Way]:
    """Ever shorter ways, as stretches of this one are replaced by short cuts of up to `most` turns."""
    for cut_turns in range(1, most + 1):
        # Long stretches come first, since they gain the most. A short cut seldom saves much more than its own length.
        for stretch in range(2 * cut_turns + 2, cut_turns, -1):
            boards, first = _boards(start, way), 0
            while (end := first + stretch) <= len(way):
                if (cut := search.fewest(boards[first], boards[end], cut_turns)) is None:
                    first += 1
                else:
                    yield (way := joined(way[:first] + cut + way[end:]))
                    boards = _boards(start, way)


def _boards(start: Board, way: Way) -> list[Board]:
    return list(accumulate(way, lambda board, turn: turn.applied(board), initial=start))
