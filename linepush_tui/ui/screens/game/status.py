"""What the play screen says under the board. It is quiet while all is well."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from textual.content import Content

from ....engine.text import clipped, counted
from ....game.play.playthrough import Playthrough
from ....game.play.ring_hints import Advice, Degree
from ....theory.rings import Turn
from ...drawing.tiles import FOLLOWED, HOME, PLACED
from ...widgets.text import lines, plain
from ...wording import ARROW_NAMES, ARROWS, leading, progress_line, verdict_line

_MOST_ARROWS = 24


class Status(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    arrow_of: Callable[[str], str]
    """The arrow that makes a push."""

    def badge(self) -> Content:
        """The verdict in a word. A proof that the goal is lost takes the whole status instead."""
        verdict = self.play.verdict
        if not self.play.revealed or (verdict and verdict.unsolvable):
            return Content()
        if verdict is None:
            return plain("Checking…", "muted")
        word = plain("● Solvable", "good") if verdict.solvable else plain("? Unknown", "warn")
        return word + plain(f"  {self.key('play.reason')} why", "muted")

    def words(self, message: str, legend: str) -> Content:
        play, key = self.play, self.key
        said = [plain(message, "warn")] if message else []
        if not play.revealed:
            rule = f"Reach the goal, or press {key('play.impossible')} to call it impossible."
            return lines(*(said or self._doing()), plain("Possible or not? ", "bold warn") + plain(rule))
        if play.verdict and play.verdict.unsolvable:
            return lines(*(said or self._bad_news()), verdict_line(play.verdict))
        if play.explaining:
            return verdict_line(play.verdict)
        return lines(*(said or self._doing() or [plain(legend, "muted")]))

    def _bad_news(self) -> list[Content]:
        if self.play.declared:
            return [plain("Right: it cannot be done. ", "bold good") + f"{self._capital('play.onward')} goes on."]
        if self.play.lost:
            back = f"{self.key('play.rescue')} goes back to the last solvable position."
            return [plain("The goal is out of reach now. ", "bold warn") + back]
        return self._doing()

    def _doing(self) -> list[Content]:
        play = self.play
        if coaching := self._coaching():
            return coaching
        if play.recorded is not None:
            stop = f"({self.key('play.record')} stops)"
            return [plain("● Recording ", "bold bad") + plain(f"{clipped(play.recorded, 30)} {stop}")]
        if play.turning:
            return self._advice(advice) if (advice := play.ring_hints.advice) else self._turning()
        return self._off_shape() if play.rings.on else self._following()

    def _coaching(self) -> list[Content]:
        hints = self.play.push_hints
        if hints.thinking:
            return [progress_line("Thinking", *hints.thinking, self.key("back"))]
        arrow = self.arrow_of(hints.suggestion) if hints.suggestion and not self.play.turning else None
        named = f"{ARROWS[arrow]} {ARROW_NAMES[arrow]}" if arrow else ""
        if (hints.watching or hints.hinting) and hints.plan and (remaining := hints.remaining):
            left = f"{counted(len(remaining), 'push')} to go ({'the fewest' if hints.plan.optimal else 'best known'})."
            if hints.hinting:
                hint = plain(f"Hint: {named}. ", "bold warn") + f"{left} {self._capital('play.hint')} plays it."
                reason = self.play.hint_reason(self._arrows)
                return [hint, plain(reason.sentence)] if reason else [hint]
            state = f"Playing, {hints.speed} a second. " if hints.playing else "Paused. "
            return [plain(state, "bold accent") + left]
        return [plain(f"Press {named}", "bold warn")] if arrow else []

    def _off_shape(self) -> list[Content]:
        lead, hint = plain("Rings turn only in the goal's shape. ", "bold warn"), self._capital("play.hint")
        if self.play.revealed and (way := self.play.rings.way_to_shape):
            return [lead, plain(f"Push {self._arrows(way)} to get there. {hint} does it for you, and is not help.")]
        offer = f" {hint} gives a hint." * self.play.revealed
        return [lead, plain(f"The arrows push until the tokens have it.{offer}")]

    def _turning(self) -> list[Content]:
        play = self.play
        if play.ring_hints.thinking:
            return [plain("Thinking…", "accent")]
        left, right = self.key("play.left"), self.key("play.right")
        how = f"{right} turns it along its arrows, {left} against them."
        ring = plain(f"{play.rings.chosen.name}: ", "bold accent") + plain(how, "muted")
        legend = plain(f"{PLACED} placed for good" * bool(play.placed), "muted")
        return [self._pushed(play.turned) if play.turned else ring, *(self._following() or [self._role()]), legend]

    def _role(self) -> Content:
        """The chosen ring's part in the method. It is a fact about the goal, so it is not help."""
        rings = self.play.rings
        if rings.is_spare(rings.chosen):
            return plain("You can do without this ring: the rings of three are enough.", "muted")
        if not rings.own:
            return Content()
        if not rings.unfilled:
            return plain("The cells that it has to itself are right. Go on to another ring.", "muted")
        labels = [clipped(rings.goal.label(cell), 7) for cell in rings.unfilled]
        named = f": {', '.join(labels)}" if len(labels) <= 5 else ""
        return plain(f"To finish it, fill the cells marked {HOME} on the goal{named}.", "muted")

    def _pushed(self, turn: Turn) -> Content:
        pushes = plain(f" was the pushes {self._arrows(turn.moves)}", "muted")
        return plain(self._turn(turn), "bold accent") + pushes

    def _following(self) -> list[Content]:
        follower = self.play.follower
        if follower.cell is None:
            return []
        label = clipped(self.play.history.board.label(follower.cell), 12)
        home = f"; {HOME} marks its home" * bool(follower.homes)
        return [plain(f"Following {label}{FOLLOWED}{home}. {self.key('play.follow')} follows the next.", "muted")]

    def _advice(self, advice: Advice) -> list[Content]:
        step, hint = advice.step, self._capital("play.hint")
        aim = plain(f"Take {clipped(step.label, 12)}{FOLLOWED} home to {HOME}. ", "bold warn")
        if self.play.ring_hints.degree is Degree.TOKEN:
            return [aim + plain(step.text.partition(" home to ")[2].capitalize(), "muted"), plain(f"{hint} says how.")]
        turns = [
            plain(f"[{self._turn(advice.next_turn)}]", "bold accent")
            if number == advice.done
            else plain(self._turn(turn), "muted" if number < advice.done else "")
            for number, turn in enumerate(advice.turns)
        ]
        first = max(0, min(advice.done - 1, len(turns) - 5))
        shown = [plain("…")] * bool(first) + turns[first : first + 5] + [plain("…")] * (first + 5 < len(turns))
        return [aim + plain(f"{step.pattern}: ", "bold") + Content(" ").join(shown), plain(step.why)]

    def _turn(self, turn: Turn) -> str:
        arrow, places = "→" if turn.by > 0 else "←", abs(turn.by)
        return f"{turn.ring.name}{arrow * places if places < 4 else f'{arrow}×{places}'}"

    def _arrows(self, moves: str) -> str:
        shown = " ".join(ARROWS[self.arrow_of(side)] for side in moves[:_MOST_ARROWS])
        return shown + " …" * (len(moves) > _MOST_ARROWS)

    def _capital(self, action: str) -> str:
        return leading(self.key(action))
