"""What the play screen draws while rings are turned, and the marks of a followed token."""

from time import monotonic
from typing import NamedTuple

from ....engine.board import Cell
from ....game.play.playthrough import Playthrough
from ....theory.rings import Turn
from ...drawing.rings import RingKey, RingPicture
from ...drawing.scene import Scene, core_of, marked, matching
from ...drawing.tiles import FOLLOWED, HELD, HOME, PLACED
from ...keys.action import Action
from ...keys.keymap import Keymap
from ...keys.play import RING_KEYS, THREE_KEYS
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
        if play.turning and (advice := play.ring_hints.advice) and advice.step and advice.step.home:
            return cls(advice.token, (advice.step.home,))
        return cls(play.follower.cell, play.follower.homes)


class Travel(NamedTuple):
    """A turn under way."""

    turn: Turn
    began: float

    def lag(self) -> float:
        left = max(0.0, 1 - _HEAD_START - (monotonic() - self.began) / _SECONDS)
        return left if self.turn.by > 0 else -left


def with_rings(board: Scene, goal: Scene, play: Playthrough, keymap: Keymap, lag: float) -> tuple[Scene, Scene]:
    """Both scenes with the chosen ring drawn in, so that the player can compare its two orders of tokens."""
    rings, focus = play.rings, Focus.of(play)
    chosen, is_three = rings.chosen, rings.three_in_use and rings.chosen is rings.three
    three = rings.three.cells if rings.three_in_use and rings.three and not is_three else ()
    # A key among three tokens tells its ring, but long rings overlap, so of those only the chosen one shows its key.
    keys = tuple(
        RingKey(key, ring.cells)
        for ring, key in zip(rings.real, _ring_keys(keymap), strict=False)
        if ring == chosen or len(ring.cells) == 3
    )
    picture = RingPicture(chosen.cells, "good" if is_three else "text", focus.homes, rings.doors, three, keys, lag)
    marks = marked(play.ring_hints.placed, PLACED) | marked([focus.token] if focus.token else [], FOLLOWED)
    # The method goes by what is placed for good; elsewhere the player goes by what is out of place.
    matched = None if rings.by_method else matching(play.history.board, play.level)
    board = board._replace(contents=picture.draw, marks=marks, matched=matched, core=core_of(play.history.board))
    return board, goal._replace(contents=RingPicture(chosen.cells, "muted", focus.homes).draw)


def ring_rows(play: Playthrough, keymap: Keymap) -> list[RingRow]:
    rings, focus, placed = play.rings, Focus.of(play), play.ring_hints.placed
    keys = dict(zip(rings.real, _ring_keys(keymap), strict=False))
    rows = []
    for ring in rings.listed:
        spare, cells = rings.is_spare(ring), set(ring.cells)
        marks = "" if spare else FOLLOWED * (focus.token in cells) + HOME * (not cells.isdisjoint(focus.homes))
        if ring in rings.real:
            held = not (spare or cells.isdisjoint(placed))
            rows.append(RingRow(keys.get(ring, ""), ring.name, HELD * held + marks, spare or held))
        else:
            rows.append(RingRow("".join(_short_key(keymap, action) for action in THREE_KEYS), ring.name, marks, False))
    return rows


def _ring_keys(keymap: Keymap) -> list[str]:
    return [_short_key(keymap, action) for action in RING_KEYS]


def _short_key(keymap: Keymap, action: Action) -> str:
    """The action's key if it has one that fits beside a ring's name. The help lists any other."""
    text = keymap.text(action) if keymap.keys(action) else ""
    return text if len(text) <= 2 else ""
