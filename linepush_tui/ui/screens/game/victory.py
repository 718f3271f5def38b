"""What the play screen says of a win: the stars, how it compares, and what is next."""

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Outlook
from ....game.play.playthrough import Playthrough
from ....game.play.score import count
from ....game.storage.store import Record
from ...widgets.text import lines, plain
from ...wording import duration, stars, win_text


def victory(play: Playthrough, win: Record, outlook: Outlook | None, streak: str, onward: str) -> Content:
    """`streak` is the line for a daily level, and `onward` the key that goes on."""
    level = play.level
    headline = stars(win, level) + plain(f" Solved in {win_text(win, level)}!", "bold good")
    return lines(
        headline + _against_par(play, win),
        plain(play.message, "warn") if play.message else _standing(play, win, outlook, streak),
        plain(f"{onward} ", "bold accent") + _next(outlook, daily=bool(streak)),
    )


def _against_par(play: Playthrough, win: Record) -> str:
    level = play.level
    if level.target is None:
        return ""
    if over := count(level, win.moves or "") - level.target:
        if over > 0 and play.rings.on and not level.rings:
            return " Here par is for short cuts by pushing."
        return f" That is {abs(over):,} {'over' if over > 0 else 'under'} par."
    return " That is par" + (", the fewest possible." if level.shortest else ".")


def _standing(play: Playthrough, win: Record, outlook: Outlook | None, streak: str) -> Content:
    score = play.score
    if streak:
        return plain(streak, "bold warn")
    if outlook and outlook.ends_chapter:
        tally = outlook.tally
        done = "Chapter complete" if tally.complete else f"End of the chapter, {tally.solved} of {tally.levels} done"
        return plain(f"{done}: {outlook.chapter}  ★ {tally.stars} of {tally.possible}", "bold warn")
    if (results := score.results) and results[-1].puzzle == play.level.key and not score.beaten(win):
        time, unaided = f"Time {duration(results[-1].seconds)}.", [each for each in results if not each.helped]
        if not unaided:
            return plain(time, "muted")
        turns, seconds = min(each.turns for each in unaided), min(each.seconds for each in unaided)
        return plain(f"{time} Your bests on this shape: {counted(turns, 'turn')}, {duration(seconds)}.", "muted")
    if score.best and score.beaten(win):
        best = stars(score.best, play.level) + f" {win_text(score.best, play.level)}"
        return plain("Your best stands: ", "muted") + best
    return Content()


def _next(outlook: Outlook | None, *, daily: bool) -> Content:
    if daily:
        return plain("The calendar, and your result to copy")
    if outlook and outlook.next_chapter:
        return plain("Next chapter: ") + plain(outlook.next_chapter, "bold")
    if outlook and outlook.next_level:
        return plain("Next: ") + plain(outlook.next_level, "bold")
    return plain("Back")
