"""What the play screen says of a win: the stars, how it compares, and what is next."""

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Outlook
from ....game.phrases import against_par, duration, win_text
from ....game.play.playthrough import Playthrough
from ....game.play.score import worth
from ....game.storage.store import Record
from ....theory.shape import Shape
from ...widgets.text import lines, plain
from ...wording import MARK, stars


def victory(play: Playthrough, win: Record, outlook: Outlook | None, streak: str, onward: str) -> Content:
    """`streak` is the line for a daily level, and `onward` the key that goes on."""
    headline = plain(f" Solved in {play.count}{', with help' * win.helped}!", "bold good")
    return lines(
        stars(win, play.level, mark=False) + headline + against_par(play, win) + _slips(play, win),
        plain(play.message, "warn") if play.message else _standing(play, win, outlook, streak),
        plain(f"{onward} ", "bold accent") + _next(outlook, daily=bool(streak)),
    )


def _slips(play: Playthrough, win: Record) -> Content:
    """Only a scattered board can lose its goal."""
    if Shape.of(play.level.start).is_compact:
        return Content()
    return plain(f" {counted(win.slips, 'slip')} today.", "warn") if win.slips else plain(" No slips.")


def _standing(play: Playthrough, win: Record, outlook: Outlook | None, streak: str) -> Content:
    score = play.score
    if streak:
        return plain(streak, "bold warn")
    if outlook and outlook.ends_chapter:
        tally = outlook.tally
        done = "Chapter complete" if tally.complete else f"End of the chapter, {tally.solved} of {tally.levels} done"
        return plain(f"{done}: {outlook.chapter}  ★ {tally.stars} of {tally.possible}", "bold warn")
    if score.logged and not score.beaten(win):
        time, unaided = f"Time {duration(score.logged.seconds)}.", [each for each in score.results if not each.helped]
        if not unaided:
            return plain(time, "muted")
        turns, seconds = min(each.turns for each in unaided), min(each.seconds for each in unaided)
        return plain(f"{time} Your bests on this shape: {counted(turns, 'turn')}, {duration(seconds)}.", "muted")
    if score.best and score.beaten(win):
        return (
            plain("Your best stands: ", "muted")
            + stars(score.best.win, play.level)
            + f" {win_text(score.best.win, play.level)}"
        )
    if worth(win._replace(slips=0), play.level).marked:
        if win.slips:
            return plain(f"Do that on a day without a slip, and it earns a {MARK}.", "muted")
        return plain(MARK, "accent") + plain(" Won at the par in pushes.", "muted")
    if score.series and not score.logged:
        return plain("Only a scramble's first win is timed.", "muted")
    return Content()


def _next(outlook: Outlook | None, *, daily: bool) -> Content:
    if daily:
        return plain("The calendar, and your result to copy")
    if outlook and outlook.next_chapter:
        return plain("Next chapter: ") + plain(outlook.next_chapter, "bold")
    if outlook and outlook.next_level:
        return plain("Next: ") + plain(outlook.next_level, "bold")
    return plain("Back")
