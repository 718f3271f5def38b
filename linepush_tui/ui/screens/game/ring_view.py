"""What the play screen draws while rings are turned, and the marks of a followed token."""

from time import monotonic
from typing import NamedTuple

from ....engine.board import Cell
from ....game.play.playthrough import Playthrough
from ....theory.rings import Turn
from ...drawing.scene import Scene
from ...drawing.tiles import FOLLOWED, HOME, PLACED
from ...widgets.ring_list import RingRow

_SECONDS = 0.15
_HEAD_START = 0.35  # the first frame already shows movement


class Focus(NamedTuple):
    """The token in hand, which a hint names or else the player follows, and where it belongs."""

    token: Cell | None
    homes: tuple[Cell, ...]

    @classmethod
    def of(cls, play: Playthrough) -> "Focus":
        if play.history.solved:
            return cls(None, ())
        if play.turning and (advice := play.ring_hints.advice) and advice.step.home:
            return cls(advice.token, (advice.step.home,))
        return cls(play.follower.cell, play.follower.homes)


class Travel(NamedTuple):
    """A turn under way."""

    turn: Turn
    began: float

    def lag(self) -> float:
        left = max(0.0, 1 - _HEAD_START - (monotonic() - self.began) / _SECONDS)
        return left if self.turn.by > 0 else -left


def with_ring(board: Scene, play: Playthrough, focus: Focus, lag: float) -> Scene:
    from ...drawing.rings import RingPicture  # most levels open without rings

    return board._replace(contents=RingPicture(play.rings.chosen.cells, play.placed, *focus, lag).draw)


def ring_rows(play: Playthrough, focus: Focus) -> list[RingRow]:
    placed, rows = play.placed, []
    for ring in play.rings.all:
        spare, cells = play.rings.is_spare(ring), set(ring.cells)
        marks = "" if spare else FOLLOWED * (focus.token in cells) + HOME * (not cells.isdisjoint(focus.homes))
        rows.append(RingRow(ring.name, PLACED * (not cells.isdisjoint(placed)), marks, spare))
    return rows
