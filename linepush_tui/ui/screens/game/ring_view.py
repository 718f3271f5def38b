"""What the play screen draws while rings are turned, and the marks of a followed token."""

from typing import NamedTuple

from ....engine.board import Cell
from ....game.play.playthrough import Playthrough
from ....game.play.ring_choice import RingChoice
from ....theory.rings import Ring
from ...drawing.scene import Scene, astray, legend, marked
from ...drawing.tiles import FOLLOWED, HELD, PLACED
from ...widgets.ring_bar import RingTab
from ...wording import ring_name


class Focus(NamedTuple):
    """The token in hand, which a hint names or else the player follows, and where it belongs."""

    token: Cell | None
    homes: tuple[Cell, ...]

    @classmethod
    def of(cls, play: Playthrough) -> "Focus":
        if play.turning and (advice := play.ring_hints.advice) and advice.step and advice.step.home:
            return cls(advice.token, (advice.step.home,))
        return cls(play.follower.cell, play.follower.homes)


def name_of(ring: Ring, rings: RingChoice) -> str:
    return ring.name if ring not in rings.real else ring_name(rings.real.index(ring) + 1)


def with_ring(board: Scene, play: Playthrough) -> Scene:
    """The same tokens in the same places, with those of the chosen ring pointed out."""
    rings, focus, placed = play.rings, Focus.of(play), play.ring_hints.placed
    three = rings.three if rings.three_in_use else None
    # The method goes by what is placed for good, a lesson by its guide, and a picture shows by itself what is amiss.
    needs_dots = not (rings.by_method or focus.token or play.level.guide or board.gapless)
    return board._replace(
        ring=rings.chosen.cells,
        homes=focus.homes,
        three=three.cells if three and three is not rings.chosen else (),
        marks=marked(placed, PLACED) | marked([focus.token] if focus.token else [], FOLLOWED),
        astray=astray(play.history.board, rings.goal) if needs_dots else None,
        trail={},
        line=None,
        handles=False,
    )


def ring_tabs(play: Playthrough) -> list[RingTab]:
    rings, placed = play.rings, play.ring_hints.placed
    tabs = []
    for number, ring in enumerate(rings.listed, 1):
        is_real, spare = number <= len(rings.real), rings.is_spare(ring)
        held = is_real and not placed.isdisjoint(ring.cells)
        name, short = (ring_name(number), str(number)) if is_real else (ring.name, ring.name)
        tabs.append(RingTab(name, short, HELD if held and not spare else "", spare or held))
    return tabs


def ring_legend(play: Playthrough, board: Scene) -> str:
    """What the marks on show mean. The method's first lessons explain its placed tokens, and later ones the Three."""
    if not play.rings.by_method:
        return legend(board._replace(core=None))
    if board.three:
        return "corner arrows: the Three"
    return f"{PLACED} placed  {HELD} not free" if play.ring_hints.placed else ""
