"""An image of the player's, or one of a folder of them, torn for the occasion."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from ...packs.level import Level
from ..background.jobs import Report
from ..catalog import Catalog
from . import day
from .origin import Offer, Origin, Request, Sequel

_MOST_SEEDS = 50
"""A tiny picture has few starts, and the player may have won them all."""


class Torn(NamedTuple):
    level: Level
    pictures: tuple[Level, ...]
    """All that the source holds, so that a folder is read only once."""
    notice: str


@dataclass(frozen=True)
class TornImage(Origin):
    source: str
    index: int
    count: int
    seed: int
    notice: str = ""
    """What the reader had to say, such as that it has reduced the picture."""
    pictures: tuple[Level, ...] = field(default=(), repr=False)

    def heading(self, catalog: Catalog) -> str:
        return f"{self.index + 1}/{self.count}" if self.count > 1 else ""

    def advice(self, catalog: Catalog) -> str:
        return f"{super().advice(catalog)} {self.notice}".strip()

    def neighbour(self, catalog: Catalog, step: int) -> Request | None:
        index = self.index + step
        return tear_image(catalog, self.source, index, pictures=self.pictures) if 0 <= index < self.count else None

    def sequel(self, catalog: Catalog) -> Sequel:
        tear = partial(tear_image, catalog, self.source, pictures=self.pictures)
        if self.index + 1 < self.count:
            return Sequel(Offer("The next picture", partial(tear, self.index + 1)))
        return Sequel(Offer("Another tear", partial(tear, self.index, self.seed + 1)), day.offers(catalog))

    def record(self, catalog: Catalog) -> dict[str, object]:
        return super().record(catalog) | {"image": [self.source, self.index, self.count, self.seed]}


def tear_image(
    catalog: Catalog, source: str, index: int = 0, seed: int = 0, pictures: tuple[Level, ...] = ()
) -> Request:
    """The first tear that the player has not won. So the same image resumes the same puzzle, until it is solved."""
    source = os.path.abspath(source)

    def then(made: Torn) -> Origin | Request:
        if catalog.is_won(made.level) and seed < _MOST_SEEDS:
            return tear_image(catalog, source, index, seed + 1, made.pictures)
        return TornImage(made.level, source, index, len(made.pictures), seed, made.notice, made.pictures)

    return Request(_torn, (source, pictures, index, seed), then)


def _torn(report: Report, source: str, pictures: tuple[Level, ...], index: int, seed: int) -> Torn:
    """A job for a worker. A picture that is too small for the usual pushes is torn as far as it goes."""
    from ...packs.pictures import load_pictures
    from ..generation.like import NotThatFar
    from ..generation.tear.tearing import USUAL_PUSHES, tear

    notice = ""
    if not pictures:
        found = load_pictures(source)
        pictures, notice = tuple(found.levels), found.first_message
    picture = pictures[min(index, len(pictures) - 1)]
    for pushes in range(USUAL_PUSHES, 1, -1):
        try:
            return Torn(tear(picture, pushes, seed=seed, tick=report), pictures, notice)
        except NotThatFar:
            continue
    return Torn(tear(picture, 1, seed=seed, tick=report), pictures, notice)


def restore(catalog: Catalog, last: dict[str, Any]) -> TornImage:
    source, index, count, seed = last["image"]
    return TornImage(catalog.store.level_from(last["source"]), str(source), int(index), int(count), int(seed))
