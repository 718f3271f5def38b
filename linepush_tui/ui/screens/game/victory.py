"""What the play screen says of a win: the stars, one short line, and what is next."""

from collections.abc import Callable

from textual.content import Content

from ....game.play.playthrough import Playthrough
from ....game.play.score import worth
from ....game.spots import Chapter, Outlook
from ....game.storage.store import Win
from ....game.words.phrases import PERFECT, win_line
from ...keys.play import OFFERS
from ...widgets.text import lines, plain
from ...wording import MARK, stars


def victory(play: Playthrough, win: Win, outlook: Outlook | None, streak: str, key: Callable[[str], str]) -> Content:
    """`streak` is the words for a daily level, and `key` gives an action's key."""
    earned = worth(win, play.level)
    headline = stars(earned.stars) + plain(f" {win_line(play, win)}", "bold good")
    if earned.perfect:
        headline += plain(f"  {MARK} {PERFECT}", "bold accent")
    following = plain(f"{key('play.onward')} ", "bold accent") + _next(outlook, streak)
    if play.message:
        return lines(headline, following, plain(play.message, "warn"))
    if others := offers(outlook):
        choices = (
            plain(f"{key(action.id)} ", "bold accent") + plain(side.title if side else "Today's daily level", "muted")
            for action, side in zip(OFFERS, others, strict=False)
        )
        return lines(headline, following, plain("or  ", "muted") + Content("   ").join(choices))
    return lines(Content(), headline, following)


def offers(outlook: Outlook | None) -> list[Chapter | None]:
    """The other ways on from a chapter's end: its side paths, and None for the daily level."""
    if outlook is None or outlook.ending:
        return []
    return [*outlook.sides, None] if outlook.offers_daily else [*outlook.sides]


def _next(outlook: Outlook | None, streak: str) -> Content:
    if streak:
        return plain("The calendar. ") + plain(streak, "bold")
    if outlook and outlook.ending:
        return plain("The end", "bold")
    if outlook and outlook.next_chapter:
        return plain("Back to: " if outlook.back_to_way else "Next chapter: ") + plain(outlook.next_chapter, "bold")
    if outlook and outlook.next_level:
        return plain("Next: ") + plain(outlook.next_level, "bold")
    return plain("Back")
