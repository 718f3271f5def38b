"""What the play screen says of a win: the stars, one short line, and what is next."""

from collections.abc import Callable
from typing import NamedTuple

from textual.content import Content

from ....game.catalog import Tally
from ....game.days.result import Result, summary
from ....game.origins.origin import Offer, Sequel
from ....game.play.playthrough import Playthrough
from ....game.play.score import worth
from ....game.storage.store import Win
from ....game.words.phrases import PERFECT, win_line
from ...keys.play import OFFERS
from ...widgets.text import lines, plain
from ...wording import MARK, stars, strip_line

_BAR = 16


class VictoryWords(NamedTuple):
    play: Playthrough
    sequel: Sequel
    key: Callable[[str], str]
    """The key that an action has."""

    def words(self, result: Result | None, farewell: str) -> Content:
        """Three lines at most. There is a `farewell` if play has ended here, with a win or without."""
        play, win = self.play, self.play.win
        onward = self._choice("play.onward", self.sequel.onward, "bold")
        others = [
            self._choice(action.id, offer, "muted" if offer.side_path else "text")
            for action, offer in zip(OFFERS, self.sequel.others, strict=False)
        ]
        said = plain(play.message, "warn")
        if farewell or not win:
            slip = plain("A slip: ", "bold warn") + plain(play.evidence.sentence) if play.evidence else said
            return lines(self._headline(win) if win else slip, plain(farewell, "bold"), onward)
        if result:
            copy = plain(f"{self.key('play.share')} ", "bold accent") + plain("Copy your result", "bold")
            choices = Content("   ").join([copy, onward, *others])
            subject = plain(result.subject and f"{result.subject}   ", "bold")
            if not result.strip:
                return lines(subject + self._headline(win), said, choices)
            strip = strip_line(result.strip) + plain(f" {summary(result.strip)}", "muted")
            return lines(subject + plain("Solved", "bold good"), strip, choices)
        if said or others:
            return lines(self._headline(win), onward, said or plain("or  ", "muted") + Content("   ").join(others))
        return lines(Content(), self._headline(win), onward)

    def _headline(self, win: Win) -> Content:
        earned = worth(win, self.play.level)
        headline = stars(earned.stars) + plain(f" {win_line(self.play, win)}", "bold good")
        if win.helped:
            return headline + plain(f" For ★★★, restart ({self.key('play.restart')}) and use none.", "muted")
        return headline + plain(f"  {MARK} {PERFECT}", "bold accent") if earned.perfect else headline

    def _choice(self, action: str, offer: Offer, tone: str) -> Content:
        key = plain(f"{self.key(action)} ", "bold accent")
        return key + plain(offer.lead and f"{offer.lead}: ") + plain(offer.name, tone)


def way_so_far(way: Tally) -> Content:
    done = _BAR * way.solved // way.levels
    return plain("━" * done, "good") + plain("─" * (_BAR - done), "faint") + plain(f" {way}", "bold")
