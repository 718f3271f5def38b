"""A date's classic level, which the generator makes alike for everyone."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from ..background import jobs
from ..catalog import Catalog
from ..days.result import Result
from ..generation.recipe import Recipe
from ..play.playthrough import Playthrough
from ..storage.changes import CLASSIC
from .origin import Guidance, Offer, Origin, Request, Sequel, ToAlbum


@dataclass(frozen=True)
class Classic(Origin):
    day: date

    TITLE = "Daily"

    def guidance(self, catalog: Catalog) -> Guidance:
        """Its rings are offered to everyone, since they are often the only way that a person can see."""
        guidance = super().guidance(catalog)
        return guidance._replace(core=catalog.has_learnt("core"), note_counts_pushes=True)

    def begin(self, catalog: Catalog) -> Playthrough:
        catalog.days.note(self.day, CLASSIC, self.level)
        return super().begin(catalog)

    def prepare(self, catalog: Catalog, then: Callable[[], None]) -> None:
        catalog.days.recognise(then)

    def result(self, catalog: Catalog) -> Result | None:
        return catalog.days.result(self.day, CLASSIC)

    def sequel(self, catalog: Catalog) -> Sequel:
        return Sequel(Offer("The album", lambda: ToAlbum(self.day), command="album"))


def classic_of(day: date) -> Request:
    return Request(jobs.new_level, (Recipe.daily(day),), lambda level: Classic(level, day))


def restore(catalog: Catalog, last: dict[str, Any]) -> Origin:
    level = catalog.store.level_from(last["source"])
    day = catalog.days.day_with(level)
    return Classic(catalog.days.level(day, CLASSIC) or level, day) if day else Origin(level)
