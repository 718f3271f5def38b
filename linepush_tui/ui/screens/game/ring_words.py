"""What the play screen says under the board while rings are turned."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import set_cell_size
from textual.content import Content

from ....engine.board import Board
from ....engine.text import clipped, counted
from ....game.phrases import turn_text
from ....game.play.playthrough import Playthrough
from ....game.play.ring_hints import Advice, Degree
from ....theory.rings import Turn, undoing
from ...drawing.palette import Palette
from ...drawing.tiles import ASTRAY, DOOR, FOLLOWED, HELD, HOME, PLACED
from ...widgets.text import plain
from ...wording import leading

_MOST_TURNS = 5
"""In one line. A longer series shows only those around the turn in hand."""
_MOST_HOMES = 16


class RingWords(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    arrows: Callable[[str], str]
    """Pushes as the arrows that make them."""
    palette: Palette
    width: int

    def lines(self, following: list[Content]) -> list[Content]:
        """`following` is the line about a followed token, if there is one."""
        hints = self.play.ring_hints
        if hints.thinking:
            return [plain("Thinking…", "accent")]
        if advice := hints.advice:
            return self._method(advice) if advice.step else self._short_way(advice)
        if not (self.play.rings.by_method or following or self.play.setups.setup.turns) and (strips := self._strips()):
            return [*strips, self._ring() if self.play.turned else self._legend()]
        return [self._setup() or self._ring(), *(following or self._order()), self._legend()]

    def _strips(self) -> list[Content]:
        """The chosen ring laid out in a line, as it is and as it should be. Nothing if the lines would not fit."""
        rings, doors = self.play.rings, self.play.rings.doors

        def strip(name: str, board: Board, *, with_doors: bool) -> Content:
            tokens = []
            for cell in rings.chosen.cells:
                swatch = self.palette.swatch(board.label(cell))
                text = set_cell_size(swatch.text, self.palette.widest) + (DOOR if with_doors and cell in doors else " ")
                tokens.append((text, f"{swatch.ink} on {swatch.face}"))
            return Content.assemble(plain(f"{name:<7}", "muted"), *tokens)

        now = strip(rings.chosen.name, self.play.history.board, with_doors=False)
        wanted = strip("Goal", rings.goal, with_doors=len(doors) < len(rings.chosen.cells))
        how = plain(f"  {self.key('play.right')} turns it, and shifts this line right", "muted")
        if now.cell_length > self.width:
            return []
        return [now + how if now.cell_length + how.cell_length <= self.width else now, wanted]

    def _ring(self) -> Content:
        rings, turned = self.play.rings, self.play.turned
        name = plain(f"{rings.chosen.name}: ", "bold accent")
        if rings.three_in_use and rings.three and rings.chosen is rings.three:
            on, back, turns = self.key("play.three-on"), self.key("play.three-back"), len(rings.three.forwards)
            return name + plain(
                f"{on} moves just these three tokens on, and {back} back. It takes {turns} turns.", "muted"
            )
        if turned:
            return plain(turn_text(turned), "bold accent") + plain(
                f" was the pushes {self.arrows(turned.moves)}", "muted"
            )
        if rings.is_spare(rings.chosen):
            return name + plain("the method does without this ring.", "muted")
        left, right = self.key("play.left"), self.key("play.right")
        return name + plain(f"{right} turns it along its arrows, {left} against them.", "muted")

    def _setup(self) -> Content:
        setup = self.play.setups.setup
        if not setup.turns:
            return Content()
        if setup.used:
            return plain(f"{self.key('play.unwind')} unwinds the setup with ", "bold good") + _series(
                undoing(setup.turns)
            )
        return plain("Setup so far, if you play the Three: ", "muted") + _series(setup.turns)

    def _order(self) -> list[Content]:
        rings, homes = self.play.rings, self.play.setups.still_to_place
        if not 0 < len(homes) <= _MOST_HOMES:
            return []
        labels = " ".join(clipped(rings.goal.label(home), 4) for home in homes)
        return [plain("Still to place, in this order: ", "muted") + plain(labels)]

    def _legend(self) -> Content:
        rings = self.play.rings
        parts = [
            f"{PLACED} placed   {HELD} ring holds one" * bool(self.play.ring_hints.placed)
            if rings.by_method
            else f"{ASTRAY} out of place",
            f"{DOOR} door{' to another ring' * (not self.play.ring_hints.placed)}" * bool(rings.doors),
        ]
        legend = plain("   ".join(filter(None, parts)), "muted")
        if rings.three_in_use and rings.three and rings.chosen is not rings.three:
            return legend + plain("   " * bool(legend) + "→", "bold good") + plain(" the Three", "muted")
        return legend

    def _short_way(self, advice: Advice) -> list[Content]:
        degree, hint = self.play.ring_hints.degree, leading(self.key("play.hint"))
        count = plain(f"Hint: {counted(len(advice.turns) - advice.done, 'turn')} will do. ", "bold warn")
        if degree is Degree.COUNT:
            return [count + f"{hint} says which ring."]
        if degree is Degree.RING:
            return [count + "Turn " + plain(advice.next_turn.ring.name, "bold accent") + f". {hint} says how far."]
        return [count + "Play " + plain(turn_text(advice.next_turn), "bold accent") + f". {hint} plays it."]

    def _method(self, advice: Advice) -> list[Content]:
        step = advice.step
        assert step
        aim = plain(f"Take {clipped(step.label, 12)}{FOLLOWED} home to {HOME}. ", "bold warn")
        if self.play.ring_hints.degree is Degree.TOKEN:
            far = "" if self.play.rings.by_method else "No short way is in sight, so this is the method. "
            return [aim, plain(f"{far}{leading(self.key('play.hint'))} says how.")]
        turns = self._in_progress(advice)
        return [aim + plain(f"{step.pattern}: ", "bold") + turns, plain(step.why)]

    def _in_progress(self, advice: Advice) -> Content:
        """The step's turns, with what is left of the one in hand pointed out."""
        turns, done = advice.turns, advice.done
        written = [plain(self._written(turn), "muted" if number < done else "") for number, turn in enumerate(turns)]
        written[done] = plain(f"▸{self._written(advice.next_turn)}", "bold accent")
        first = max(0, min(done - 1, len(turns) - _MOST_TURNS))
        end = first + _MOST_TURNS
        return Content(" ").join([plain("…")] * bool(first) + written[first:end] + [plain("…")] * (end < len(turns)))

    def _written(self, turn: Turn) -> str:
        """The Three has keys of its own."""
        if turn.ring is self.play.rings.three:
            return f"{turn.ring.name} {self.key('play.three-on' if turn.by > 0 else 'play.three-back')}"
        return turn_text(turn)


def _series(turns: Sequence[Turn]) -> Content:
    return plain(" ".join(map(turn_text, turns[:_MOST_TURNS])) + " …" * (len(turns) > _MOST_TURNS))
