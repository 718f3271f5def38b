"""What the play screen says under the board. It is quiet while all is well."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from textual.content import Content

from ....engine.text import clipped, counted
from ....game.play.plan import Plan
from ....game.play.playthrough import Activity, Playthrough
from ....game.words.phrases import reason_of
from ...drawing.palette import Palette
from ...drawing.tiles import HOME
from ...widgets.text import lines, plain
from ...wording import ARROW_NAMES, ARROWS, leading, progress_line, stars, verdict_line
from .ring_words import RingWords, token_name

_MOST_ARROWS = 24


class StatusWords(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    arrow_of: Callable[[str], str]
    """The arrow that makes a push."""
    palette: Palette
    width: int
    tip: str
    """The level's, with the player's keys, once it has been asked for."""

    def words(self, message: str, legend: str, *, counting: bool) -> Content:
        """`counting` says that the margin shows the counts, to which a hint may then refer."""
        play = self.play
        said = [plain(message, "warn")] if message else []
        if not play.revealed and play.turning:
            return lines(*(said or self._doing(counting)))
        if not play.revealed:
            rule = f"Reach the goal, or press {self.key('play.impossible')} to call it impossible."
            return lines(*(said or self._doing(counting)), plain("Possible or not? ", "bold warn") + plain(rule))
        if play.lost and not play.explaining:
            return lines(*self._slip(), *said)
        if play.declared and play.verdict and not said:
            right = stars(3) + plain(" Right, it cannot be done:", "bold good")
            return lines(right, plain(reason_of(play.verdict, self._arrows)))
        if play.explaining or (play.verdict and play.verdict.unsolvable):
            return lines(*said, verdict_line(play.verdict, self._arrows))
        return lines(*(said or self._doing(counting) or [plain(legend, "muted")]))

    def _slip(self) -> list[Content]:
        evidence, steps = self.play.evidence, self.play.steps_lost() or 1
        far = f" {steps:,} moves," if steps > 1 else ""
        back = f"{self.key('undo')} goes back{far} to before it."
        return [plain("A slip: ", "bold warn") + plain(evidence.sentence if evidence else ""), plain(back, "muted")]

    def _doing(self, counting: bool) -> list[Content]:
        play = self.play
        if hint := self._push_hint(counting):
            return hint
        if play.macros.recorded is not None:
            stop = f"({self.key('play.record')} stops)"
            return [plain("● Recording ", "bold bad") + plain(f"{clipped(play.macros.recorded, 30)} {stop}")]
        busy = play.ring_hints.advice or play.ring_hints.thinking or play.follower.cell
        if self.tip and not (busy or (play.turning and play.setups.setup.used)):
            astray = play.history.board != play.level.start and not play.push_hints.remaining
            heading = f"Tip, from the start ({self.key('play.restart')}): " if astray else "Tip: "
            return [plain(heading, "bold warn") + plain(self.tip)]
        if play.turning:
            return RingWords(play, self.key, self.palette, self.width).lines(self._following())
        return self._off_shape() if play.activity is Activity.SHAPING else self._following()

    def _push_hint(self, counting: bool) -> list[Content]:
        hints, viewer = self.play.push_hints, self.play.viewer
        if hints.thinking:
            return [progress_line("Thinking", *hints.thinking, self.key("back"))]
        if show := viewer.show:
            state = "Paused. " if show.paused else f"Playing, {viewer.speed} a second. "
            return [plain(state, "bold accent") + _to_go(viewer.remaining, show.plan)]
        arrow = self.arrow_of(hints.suggestion) if hints.suggestion and not self.play.turning else None
        named = f"{ARROWS[arrow]} {ARROW_NAMES[arrow]}" if arrow else ""
        if hints.hinting and hints.plan and hints.remaining:
            left = _to_go(hints.remaining, hints.plan)
            hint = plain(f"Hint: {named}. ", "bold warn") + f"{left} {self._capital('play.hint')} plays it."
            reason = hints.reason(self._arrows) if counting else None
            return [hint, plain(reason.sentence)] if reason else [hint]
        return [plain(f"Press {named}", "bold warn")] if arrow else []

    def _off_shape(self) -> list[Content]:
        lead, hint = plain("Rings turn only in the goal's shape. ", "bold warn"), self._capital("play.hint")
        if self.play.revealed and self.play.rings.way_to_shape:
            return [lead, plain(f"{hint} makes it, for free.")]
        return [lead, plain("The arrows push until then.")]

    def _following(self) -> list[Content]:
        follower = self.play.follower
        if follower.cell is None:
            return []
        token = token_name(self.play.history.board.label(follower.cell), self.palette)
        home = f" to {HOME}" if follower.homes else ""
        return [
            plain("Following ", "muted")
            + token
            + plain(f"{home}. {self.key('play.follow')} follows the next.", "muted")
        ]

    def _arrows(self, moves: str) -> str:
        shown = " ".join(ARROWS[self.arrow_of(side)] for side in moves[:_MOST_ARROWS])
        return f"{shown} …" if len(moves) > _MOST_ARROWS else shown

    def _capital(self, action: str) -> str:
        return leading(self.key(action))


def _to_go(remaining: str, plan: Plan) -> str:
    return f"{counted(len(remaining), 'push')} to go ({'the fewest' if plan.optimal else 'best known'})."
