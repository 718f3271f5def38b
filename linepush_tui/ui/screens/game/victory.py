"""What the play screen says of a win: the stars, one short line, and what is next."""

from textual.content import Content

from ....game.catalog import Outlook
from ....game.phrases import PERFECT, win_line
from ....game.play.playthrough import Playthrough
from ....game.play.score import worth
from ....game.storage.store import Win
from ...widgets.text import lines, plain
from ...wording import MARK, stars


def victory(play: Playthrough, win: Win, outlook: Outlook | None, streak: str, onward: str) -> Content:
    """`streak` is the line for a daily level, and `onward` the key that goes on."""
    headline = stars(win, play.level, mark=False) + plain(f" {win_line(play, win)}", "bold good")
    if worth(win, play.level).marked:
        headline += plain(f"  {MARK} {PERFECT}", "bold accent")
    following = plain(f"{onward} ", "bold accent") + _next(outlook, streak)
    return lines(headline, following, plain(play.message, "warn"))


def _next(outlook: Outlook | None, streak: str) -> Content:
    if streak:
        return plain("The calendar. ") + plain(streak, "bold")
    if outlook and outlook.next_chapter:
        return plain("Next chapter: ") + plain(outlook.next_chapter, "bold")
    if outlook and outlook.next_level:
        return plain("Next: ") + plain(outlook.next_level, "bold")
    return plain("Back")
