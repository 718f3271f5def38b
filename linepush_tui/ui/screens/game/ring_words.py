"""What the play screen says under the bar of rings."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from textual.content import Content

from ....engine.board import Board
from ....engine.text import clipped, counted
from ....game.play.playthrough import Playthrough
from ....game.play.ring_hints import Advice, Degree
from ....theory.rings import Turn, undoing
from ...drawing.palette import Palette, Swatch
from ...drawing.tiles import FOLLOWED, HOME
from ...widgets.text import plain
from ...wording import leading, turn_text
from .ring_view import name_of

_MOST_TURNS = 4
"""In one line. A longer series shows only those around the turn in hand."""
_MOST_HOMES = 16
_SHORT_RING = 3
"""So few tokens are compared with the goal at a glance."""
_STRIP_NAME = 6


class RingWords(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    palette: Palette
    width: int

    def lines(self, following: list[Content]) -> list[Content]:
        """`following` is the line about a followed token, if there is one."""
        hints = self.play.ring_hints
        if hints.thinking:
            return [plain("Thinking…", "accent")]
        if advice := hints.advice:
            return self._method(advice) if advice.step else self._short_way(advice)
        said = [*self._three(), *(following or self._order())]
        return said if said or self.play.rings.by_method or self.palette.is_picture else self._strips()

    def _strips(self) -> list[Content]:
        """A long ring laid out in a line, as it is and as it should be. Nothing if the lines would not fit."""
        rings, palette = self.play.rings, self.palette
        cells, room = rings.chosen.cells, self.width - _STRIP_NAME
        width = min(palette.widest + 1, room // len(cells))
        if len(cells) <= _SHORT_RING or width <= palette.widest:
            return []

        def strip(name: str, board: Board) -> Content:
            shown = Content().join(_small(palette.swatch(board.label(cell)), width) for cell in cells)
            return plain(name.ljust(_STRIP_NAME), "muted") + shown

        return [strip("Now", self.play.history.board), strip("Goal", rings.goal)]

    def _three(self) -> list[Content]:
        rings, setup = self.play.rings, self.play.setups.setup
        if setup.turns and setup.used:
            return [plain(f"{self.key('play.unwind')} unwinds: ", "bold good") + self._series(undoing(setup.turns))]
        if setup.turns:
            return [plain("Setup: ", "muted") + self._series(setup.turns)]
        if rings.three_in_use and rings.three and rings.chosen is rings.three:
            return [plain(f"It takes {len(rings.three.forwards)} turns.", "muted")]
        return []

    def _order(self) -> list[Content]:
        rings, homes = self.play.rings, self.play.setups.still_to_place
        if not 0 < len(homes) <= _MOST_HOMES:
            return []
        labels = " ".join(clipped(rings.goal.label(home), 4) for home in homes)
        return [plain("Place next: ", "muted") + plain(labels)]

    def _short_way(self, advice: Advice) -> list[Content]:
        degree, hint, turn = self.play.ring_hints.degree, leading(self.key("play.hint")), advice.next_turn
        if self.play.level.guide and turn.ring != self.play.rings.chosen:
            keys = f"{self.key('play.up')}{self.key('play.down')}"
            return [plain(f"Choose {name_of(turn.ring, self.play.rings)} with {keys}", "bold warn")]
        if self.play.level.guide:
            return [plain(f"Turn {self._written(turn)}", "bold warn")]
        count = plain(f"Hint: {counted(len(advice.turns) - advice.done, 'turn')} will do. ", "bold warn")
        if degree is Degree.COUNT:
            return [count + f"{hint} says which ring."]
        if degree is Degree.RING:
            ring = plain(name_of(turn.ring, self.play.rings), "bold accent")
            return [count + "Turn " + ring + f". {hint} says how far."]
        return [count + "Play " + plain(self._written(turn), "bold accent") + f". {hint} plays it."]

    def _method(self, advice: Advice) -> list[Content]:
        step, rings = advice.step, self.play.rings
        assert step
        aim = plain("Take ", "bold warn") + token_name(step.label, self.palette) + plain(f" to {HOME}. ", "bold warn")
        if self.play.ring_hints.degree is Degree.TOKEN:
            far = "" if rings.by_method else "No short way is in sight, so this is the method. "
            return [aim, plain(f"{far}{leading(self.key('play.hint'))} says how.")]
        # The solver speaks of rings as the commands do.
        names = {ring.name: name_of(ring, rings) for ring in rings.real}
        why = re.sub(r"\w+", lambda word: names.get(word[0], word[0]), step.why)
        pattern = plain("" if step.pattern == "Three" else f"{step.pattern}: ", "bold")  # Its turns name the Three.
        return [aim + pattern + self._in_progress(advice), plain(why, "muted")]

    def _in_progress(self, advice: Advice) -> Content:
        """The step's turns, with what is left of the one in hand pointed out."""
        turns, done = advice.turns, advice.done
        written = [plain(self._written(turn), "muted" if number < done else "") for number, turn in enumerate(turns)]
        written[done] = plain(f"▸{self._written(advice.next_turn)}", "bold accent")
        first = max(0, min(done - 1, len(turns) - _MOST_TURNS))
        before, after = (plain("… " if first else ""), plain(" …" if first + _MOST_TURNS < len(turns) else ""))
        return before + Content("  ").join(written[first : first + _MOST_TURNS]) + after

    def _written(self, turn: Turn) -> str:
        """The Three has keys of its own."""
        if turn.ring not in self.play.rings.real:
            return f"{turn.ring.name} {self.key('play.three-on' if turn.by > 0 else 'play.three-back')}"
        return turn_text(name_of(turn.ring, self.play.rings), turn.by)

    def _series(self, turns: Sequence[Turn]) -> Content:
        shown = "  ".join(map(self._written, turns[:_MOST_TURNS]))
        return plain(f"{shown} …" if len(turns) > _MOST_TURNS else shown)


def _small(swatch: Swatch, width: int) -> Content:
    """With no face behind it, which would touch the one in the other line."""
    if swatch.bare:
        return Content.styled("■".ljust(width), swatch.face)
    return plain(" " * (width - 1 - cell_len(swatch.text)) + f"{swatch.text} ", "bold")


def token_name(label: str, palette: Palette) -> Content:
    """The token in hand as it looks on the board."""
    swatch = palette.swatch(label)
    if swatch.bare:
        return Content.styled(f" {FOLLOWED} ", f"bold {swatch.ink} on {swatch.face}")
    return plain(f"{swatch.text}{FOLLOWED}", "bold warn")
