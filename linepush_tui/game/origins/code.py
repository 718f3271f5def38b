"""A level from a share code, which may have come to a friend who has never played."""

from dataclasses import dataclass
from typing import Any

from ..catalog import Catalog
from . import day, way
from .origin import Offer, Origin, Sequel


@dataclass(frozen=True)
class Shared(Origin):
    def sequel(self, catalog: Catalog) -> Sequel:
        """A win leads into the game."""
        sequel = Sequel(others=day.offers(catalog))
        if origin := way.whereabouts(catalog):
            return sequel._replace(onward=Offer(origin.chapter(catalog).title, lambda: origin, "More to play"))
        return sequel


def restore(catalog: Catalog, last: dict[str, Any]) -> Shared:
    return Shared(catalog.store.level_from(last["source"]))
