"""The album and a day's result, in words."""

from datetime import date

from ..engine.errors import LinepushError
from ..engine.text import counted
from ..game.catalog import Catalog
from ..game.days.result import MOST_MARKS, Result, summary
from ..game.routes.album import Page, month_page, pack_pages
from ..game.storage.strip import Mark
from .voice import say

_WORDS = {Mark.NEARER: "nearer", Mark.SAFE: "detour", Mark.SLIP: "slip", Mark.HELP: "hint"}


def tell(catalog: Catalog, wanted: str) -> None:
    """This month, another such as "2026-12", or the pictures of the packs."""
    catalog.store.reload()
    if wanted in ("way", "packs"):
        for page in pack_pages(catalog):
            _tell_page(page)
        return
    try:
        month = date.fromisoformat(f"{wanted}-01") if wanted else catalog.days.today()
    except ValueError:
        raise LinepushError('Type "album", "album way", or a month, as in "album 2026-12".') from None
    if month > catalog.days.today():
        raise LinepushError("That month has not come yet.")
    tell_month(catalog, month)


def tell_month(catalog: Catalog, month: date) -> None:
    _tell_page(month_page(catalog, month))
    _tell_streak(catalog.days.streak())
    say(f'Type "today {month.replace(day=1)}" or another date to play that day, or "album way" for more.')


def _tell_page(page: Page) -> None:
    say(f"{page.title}: {page.tally}.")
    say(*(f"{frame.title}: {frame.picture.name}." for frame in page.frames if frame.picture))


def tell_result(result: Result) -> None:
    say(result.subject and f"The picture: {result.subject}.")
    if strip := result.strip:
        marks = ", ".join(_WORDS[mark] for mark in strip.marks[:MOST_MARKS])
        say(f"Your first play: {marks}.", f"That is {summary(strip)}.")
    _tell_streak(result.streak)
    say('Type "result" for the lines to share.')


def _tell_streak(days: int) -> None:
    say(f"Your streak is {counted(days, 'day')}." if days else "")
