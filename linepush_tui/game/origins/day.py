"""The picture of a day. Until it is won, it goes by its date."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import Any

from ...packs.level import Level
from ..catalog import Catalog
from ..days import pictures
from ..days.result import Result, spoken
from ..play.playthrough import Playthrough
from ..storage.changes import PICTURE
from . import run
from .origin import Offer, Origin, Request, Sequel, ToAlbum

_ONE_TRY = "Look before you push: your first play is the one that counts."


@dataclass(frozen=True)
class DayPicture(Origin):
    day: date
    subject: str
    """The picture's own name. The level has none of it, so that no screen can give it away."""

    @classmethod
    def of(cls, day: date, level: Level) -> DayPicture:
        return cls(replace(level, name=spoken(day)), day, level.name)

    @property
    def called(self) -> str:
        return f"{self.day.day} {self.day:%B}"

    def advice(self, catalog: Catalog) -> str:
        return super().advice(catalog) or ("" if catalog.is_won(self.level) else _ONE_TRY)

    def cost_of_hint(self, play: Playthrough) -> str:
        return "" if play.strip and play.strip.finished else "(counts)"

    def begin(self, catalog: Catalog) -> Playthrough:
        catalog.days.note(self.day, PICTURE, replace(self.level, name=self.subject))
        return Playthrough(self.level, catalog.store, catalog.world, marked=True)

    def prepare(self, catalog: Catalog, then: Callable[[], None]) -> None:
        catalog.days.recognise(then)

    def result(self, catalog: Catalog) -> Result | None:
        return catalog.days.result(self.day, PICTURE)

    def sequel(self, catalog: Catalog) -> Sequel:
        return Sequel(Offer("The album", lambda: ToAlbum(self.day), command="album"), [run.offer(catalog)])

    def record(self, catalog: Catalog) -> dict[str, object]:
        return super().record(catalog) | {"day": self.day.isoformat()}


def picture_of(catalog: Catalog, day: date) -> Origin | Request:
    if level := catalog.days.picture(day):
        return DayPicture.of(day, level)
    return Request(pictures.torn_for, (day,), partial(DayPicture.of, day))


def offers(catalog: Catalog) -> list[Offer]:
    """Today's picture, unless it has been won."""
    today = catalog.days.today()
    if catalog.days.is_won(today, PICTURE):
        return []
    return [Offer("Today's picture", partial(picture_of, catalog, today), command="today")]


def restore(catalog: Catalog, last: dict[str, Any]) -> DayPicture | None:
    day = date.fromisoformat(last["day"])
    level = catalog.days.picture(day)
    return DayPicture.of(day, level) if level else None
