"""What the play screen says under the board while rings are turned."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.content import Content

from ....engine.text import clipped, counted
from ....game.play.playthrough import Playthrough
from ....game.play.ring_hints import Advice, Degree
from ....solver.rings.method.steps import Step
from ....theory.rings import Turn
from ...drawing.tiles import ASTRAY, DOOR, FOLLOWED, HOME, PLACED
from ...widgets.text import plain
from ...wording import leading, turn_text

_MOST_TURNS = 5
"""In one line. A longer series shows only those around the turn in hand."""
_MOST_HOMES = 16


class RingWords(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    arrows: Callable[[str], str]
    """Pushes as the arrows that make them."""

    def lines(self, following: list[Content]) -> list[Content]:
        """`following` is the line about a followed token, if there is one."""
        hints = self.play.ring_hints
        if hints.thinking:
            return [plain("Thinking…", "accent")]
        if advice := hints.advice:
            return self._method(advice, advice.step) if advice.step else self._short_way(advice)
        return [self._setup() or self._ring(), *(following or self._order()), self._legend()]

    def _ring(self) -> Content:
        rings, turned = self.play.rings, self.play.turned
        name = plain(f"{rings.chosen.name}: ", "bold accent")
        if rings.three and rings.chosen is rings.three:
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
        setup = self.play.setup
        if not setup.turns:
            return Content()
        turns = "… " * (len(setup.turns) > _MOST_TURNS) + " ".join(map(turn_text, setup.turns[-_MOST_TURNS:]))
        if setup.used:
            return plain(f"{self.key('play.unwind')} unwinds the setup: ", "bold good") + plain(turns)
        return plain(f"Setup so far, if you play the Three: {turns}", "muted")

    def _order(self) -> list[Content]:
        rings, homes = self.play.rings, self.play.still_to_place
        if not 0 < len(homes) <= _MOST_HOMES:
            return []
        labels = [plain(clipped(rings.goal.label(home), 4), "bold accent" * (home in rings.own)) for home in homes]
        return [plain("Still to place, in this order: ", "muted") + Content(" ").join(labels)]

    def _legend(self) -> Content:
        rings = self.play.rings
        parts = [
            f"{PLACED} placed" * bool(self.play.placed) if rings.by_method else f"{ASTRAY} out of place",
            f"{DOOR} door to another ring" * bool(rings.doors),
        ]
        legend = plain("   ".join(filter(None, parts)), "muted")
        if rings.three and rings.three_in_use and rings.chosen is not rings.three:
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

    def _method(self, advice: Advice, step: Step) -> list[Content]:
        aim = plain(f"Take {clipped(step.label, 12)}{FOLLOWED} home to {HOME}. ", "bold warn")
        if self.play.ring_hints.degree is Degree.TOKEN:
            far = "" if self.play.rings.by_method else "No short way is in sight, so this is the method. "
            return [aim, plain(f"{far}{leading(self.key('play.hint'))} says how.")]
        turns = _in_progress(advice.turns, advice.done, advice.next_turn)
        return [aim + plain(f"{step.pattern}: ", "bold") + turns, plain(step.why)]


def _in_progress(turns: Sequence[Turn], done: int, next_turn: Turn) -> Content:
    """A series of turns, with what is left of the one in hand pointed out."""
    written = [plain(turn_text(turn), "muted" if number < done else "") for number, turn in enumerate(turns)]
    written[done] = plain(f"▸{turn_text(next_turn)}", "bold accent")
    first = max(0, min(done - 1, len(turns) - _MOST_TURNS))
    end = first + _MOST_TURNS
    return Content(" ").join([plain("…")] * bool(first) + written[first:end] + [plain("…")] * (end < len(turns)))
