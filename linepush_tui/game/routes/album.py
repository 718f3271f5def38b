"""The album's pages: a month of days, the pictures of the way, and those of each of the player's own packs."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Callable
from datetime import date
from functools import partial
from typing import NamedTuple

from ...packs.level import Level
from ..catalog import Catalog
from ..days.result import spoken
from ..origins.day import picture_of
from ..origins.origin import Destination, Origin
from ..origins.pack import Role
from ..storage.changes import CLASSIC, PICTURE
from .chapters import chapters

EARLIEST = date(2000, 1, 1)


class Frame(NamedTuple):
    """The place of one picture."""

    label: str
    """The day of the month; or the picture's number, until it is won and has its name."""
    title: str
    picture: Level | None = None
    """Only once it has been won."""
    take: Callable[[], Destination] | None = None
    """None for a day to come."""
    ticked: bool = False
    """The day's classic level has been won."""


class Page(NamedTuple):
    title: str
    frames: list[Frame]

    @property
    def tally(self) -> str:
        """Such as "17 of 20". The days to come are not counted."""
        won = sum(frame.picture is not None for frame in self.frames)
        return f"{won:,} of {sum(frame.take is not None for frame in self.frames):,}"


def days_of(month: date) -> list[date]:
    return [month.replace(day=number + 1) for number in range(monthrange(month.year, month.month)[1])]


def month_page(catalog: Catalog, month: date) -> Page:
    """It reads only that month's results, and no pack."""
    days = catalog.days

    def frame(day: date) -> Frame:
        if day > days.today():
            return Frame(str(day.day), spoken(day))
        picture = days.won_level(day, PICTURE)
        return Frame(str(day.day), spoken(day), picture, partial(picture_of, catalog, day), days.is_won(day, CLASSIC))

    return Page(f"{month:%B} {month.year}", [frame(day) for day in days_of(month)])


def pack_pages(catalog: Catalog) -> list[Page]:
    """Those that have any picture."""
    groups: dict[object, tuple[str, list[Origin]]] = {}
    for chapter in chapters(catalog):
        shared_title = {Role.MAIN: "The main way", Role.SIDE: "Side paths"}.get(chapter.role)
        _, origins = groups.setdefault(shared_title or id(chapter.origins[0].pack), (shared_title or chapter.title, []))
        origins += [origin for origin in chapter.origins if origin.level.is_picture]

    def frame(number: int, origin: Origin) -> Frame:
        won = origin.level if catalog.is_won(origin.level) else None
        return Frame(won.name if won else str(number), f"Picture {number}", won, lambda: origin)

    pages = (Page(title, [frame(*each) for each in enumerate(origins, 1)]) for title, origins in groups.values())
    return [page for page in pages if page.frames]
