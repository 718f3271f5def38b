"""What the play screen says under the board. It is quiet while all is well."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from textual.content import Content

from ....engine.goal import goal_board
from ....engine.text import clipped, counted
from ....game.play.plan import Plan
from ....game.play.playthrough import Activity, Playthrough
from ....theory.shape import Shape
from ...drawing.palette import Palette
from ...drawing.tiles import FOLLOWED, HOME
from ...widgets.text import lines, plain
from ...wording import ARROW_NAMES, ARROWS, leading, progress_line, verdict_line
from .ring_words import RingWords

_MOST_ARROWS = 24


class StatusWords(NamedTuple):
    play: Playthrough
    key: Callable[[str], str]
    """The key that an action has."""
    arrow_of: Callable[[str], str]
    """The arrow that makes a push."""
    palette: Palette
    width: int

    def badge(self) -> Content:
        """The verdict in a word. A proof that the goal is lost takes the whole status instead."""
        verdict = self.play.verdict
        if not self.play.revealed or (verdict and verdict.unsolvable):
            return Content()
        if verdict is None:
            return plain("Checking…", "muted")
        word = plain("● Solvable", "good") if verdict.solvable else plain("? Unknown", "warn")
        return word + plain(f"  {self.key('play.reason')} why", "muted")

    def words(self, message: str, legend: str, *, with_limits: bool) -> Content:
        play, key = self.play, self.key
        said = [plain(message, "warn")] if message else []
        if not play.revealed:
            rule = f"Reach the goal, or press {key('play.impossible')} to call it impossible."
            return lines(*(said or self._doing()), plain("Possible or not? ", "bold warn") + plain(rule))
        if play.verdict and play.verdict.unsolvable:
            return lines(*(said or self._bad_news()), verdict_line(play.verdict, self._arrows))
        if play.explaining:
            return verdict_line(play.verdict, self._arrows)
        return lines(
            *(
                said
                or self._doing()
                or [plain(legend, "muted"), *(self._limits() if with_limits else self._other_par())]
            )
        )

    def _limits(self) -> list[Content]:
        """What the goal allows its fullest lines together, where that is less than each one's limit would suggest."""
        shape = Shape.of(goal_board(self.play.level.goal))
        limits = [
            f"two {name} {sum(fullest[:2])}" + f", three {sum(fullest[:3])}" * (len(fullest) > 3)
            for name, fullest in (("rows", sorted(shape.rows)[::-1]), ("columns", sorted(shape.columns)[::-1]))
            if len(fullest) > 2 and fullest[0] > fullest[2]
        ]
        return [plain(f"The most tokens together: {'; '.join(limits)}", "muted")] if limits else []

    def _other_par(self) -> list[Content]:
        level = self.play.level
        if level.par_turns is None or self.play.activity is not Activity.PUSHING or not self.play.rings.worth_offering:
            return []
        par = counted(level.par_turns, "turn")
        return [plain(f"Or turn rings ({self.key('play.rings')}), where par is {par}.", "muted")]

    def _bad_news(self) -> list[Content]:
        if self.play.declared:
            return [plain("Right: it cannot be done. ", "bold good") + f"{self._capital('play.onward')} goes on."]
        if self.play.lost:
            back = f"{self.key('play.rescue')} goes back to before it."
            if self.play.hidden_loss:
                back += f" {self.key('play.reason')} shows why."
            return [plain("A slip: the goal is out of reach. ", "bold warn") + back]
        return self._doing()

    def _doing(self) -> list[Content]:
        play = self.play
        if hint := self._push_hint():
            return hint
        if play.macros.recorded is not None:
            stop = f"({self.key('play.record')} stops)"
            return [plain("● Recording ", "bold bad") + plain(f"{clipped(play.macros.recorded, 30)} {stop}")]
        if play.turning:
            return RingWords(play, self.key, self._arrows, self.palette, self.width).lines(self._following())
        return self._off_shape() if play.activity is Activity.SHAPING else self._following()

    def _push_hint(self) -> list[Content]:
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
            reason = hints.reason(self._arrows)
            return [hint, plain(reason.sentence)] if reason else [hint]
        return [plain(f"Press {named}", "bold warn")] if arrow else []

    def _off_shape(self) -> list[Content]:
        lead, hint = plain("Rings turn only in the goal's shape. ", "bold warn"), self._capital("play.hint")
        if self.play.revealed and (way := self.play.rings.way_to_shape):
            return [lead, plain(f"Push {self._arrows(way)} to get there. {hint} does it for you, and is not help.")]
        offer = f" {hint} gives a hint." * self.play.revealed
        return [lead, plain(f"The arrows push until the tokens have it.{offer}")]

    def _following(self) -> list[Content]:
        follower = self.play.follower
        if follower.cell is None:
            return []
        label = clipped(self.play.history.board.label(follower.cell), 12)
        home = f"; {HOME} marks its home" * bool(follower.homes)
        return [plain(f"Following {label}{FOLLOWED}{home}. {self.key('play.follow')} follows the next.", "muted")]

    def _arrows(self, moves: str) -> str:
        shown = " ".join(ARROWS[self.arrow_of(side)] for side in moves[:_MOST_ARROWS])
        return shown + " …" * (len(moves) > _MOST_ARROWS)

    def _capital(self, action: str) -> str:
        return leading(self.key(action))


def _to_go(remaining: str, plan: Plan) -> str:
    return f"{counted(len(remaining), 'push')} to go ({'the fewest' if plan.optimal else 'best known'})."
