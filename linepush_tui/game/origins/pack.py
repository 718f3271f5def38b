"""A level of a pack that is played straight through: the player's own, or any that was asked for."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import Path
from typing import Any, Self

from ...packs.level import Level, Pack
from .. import campaign
from ..campaign import Address
from ..catalog import Catalog
from ..library import same_file
from .origin import Destination, Guidance, Milestone, Offer, Origin, Sequel


class Role(Enum):
    MAIN = auto()
    """A chapter of the main way."""
    SIDE = auto()
    """A side path."""
    PACK = auto()
    """A pack that is played straight through."""


@dataclass(frozen=True)
class Chapter:
    title: str
    description: str
    origins: list[InPack]
    role: Role

    @classmethod
    def of(cls, pack: Pack) -> Chapter:
        origins = [InPack.at(pack, index) for index in range(len(pack.levels))]
        return cls(pack.title, pack.description, origins, Role.PACK)

    @property
    def levels(self) -> list[Level]:
        return [origin.level for origin in self.origins]

    def position(self, origin: InPack) -> int:
        """From 0."""
        return next((index for index, each in enumerate(self.origins) if each.is_at(origin)), origin.index)

    def first_unsolved(self, catalog: Catalog) -> InPack:
        return next((origin for origin in self.origins if not catalog.is_won(origin.level)), self.origins[0])

    def milestone(self, catalog: Catalog) -> Milestone:
        won = [level for level in self.levels if level.is_picture and catalog.is_won(level)]
        return Milestone(self.title, catalog.tally(self.levels), won)


@dataclass(frozen=True)
class InPack(Origin):
    source: Pack
    index: int

    @classmethod
    def at(cls, pack: Pack, index: int) -> Self:
        # A relative path would lose its meaning if the working folder were deleted during play.
        if pack.path and not pack.path.is_absolute():
            pack = replace(pack, path=pack.path.resolve())
        return cls(pack.levels[index], pack, index)

    @property
    def pack(self) -> Pack:
        return self.source

    @property
    def address(self) -> Address:
        """Only that of a shipped level is in the order of play."""
        return Address(campaign.name_of(self.pack.path) or "", self.index + 1)

    def is_at(self, other: InPack) -> bool:
        """Even if the file has been read again in between."""
        return self.index == other.index and (self.pack is other.pack or same_file(self.pack.path, other.pack.path))

    def chapter(self, catalog: Catalog) -> Chapter:
        return Chapter.of(self.pack)

    def heading(self, catalog: Catalog) -> str:
        count = len(self.pack.levels)
        return f"{self.pack.title} {self.index + 1}/{count}" if count > 1 else ""

    def advice(self, catalog: Catalog) -> str:
        """Its author has the note for that."""
        return ""

    def guidance(self, catalog: Catalog) -> Guidance:
        guidance = super().guidance(catalog)
        if plan := campaign.PLAN_OF.get(self.address):
            return guidance._replace(counts=plan.counting, deep=self.address in campaign.DEEP)
        return guidance

    def neighbour(self, catalog: Catalog, step: int) -> Destination | None:
        """The packs on offer lead to one another."""
        if 0 <= self.index + step < len(self.pack.levels):
            return InPack.at(self.pack, self.index + step)
        items = iter(catalog.other_items()[::step])
        for item in items:
            if item is self.pack or (isinstance(item, Path) and same_file(item, self.pack.path)):
                break
        beyond = next(catalog.packs(items), None)
        return InPack.at(beyond, 0 if step > 0 else len(beyond.levels) - 1) if beyond else None

    def sequel(self, catalog: Catalog) -> Sequel:
        last = self.index == len(self.pack.levels) - 1
        # One level is no chapter.
        sequel = Sequel(milestone=self.chapter(catalog).milestone(catalog) if last and self.index else None)
        following = self.neighbour(catalog, 1)
        if not isinstance(following, InPack):
            return sequel
        lead, name = ("Next chapter", following.pack.title) if last else ("Next", following.level.name)
        return sequel._replace(onward=Offer(name, lambda: following, lead))

    def record(self, catalog: Catalog) -> dict[str, object]:
        """A pipe cannot be read again."""
        path = self.pack.path
        source = str(path.resolve()) if path and os.path.isfile(path) else catalog.store.code_for(self.level)
        return {"source": source, "title": self.pack.title}


def restore(catalog: Catalog, last: dict[str, Any]) -> InPack | None:
    """The level is found by its content, so that its pack may have been renamed or reordered."""
    source = Path(last["source"])
    items = sorted(catalog.library.items(), key=lambda item: item != source)
    for pack in catalog.packs([*items, source] if catalog.whole_game else items):
        for index, level in enumerate(pack.levels):
            if level.key == last["puzzle"]:
                return InPack.at(pack, index)
    return None
