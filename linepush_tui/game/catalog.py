"""The packs on offer, and the place among them where the player left off."""

from __future__ import annotations

import json
import os
from typing import NamedTuple

from ..engine.errors import LinepushError
from ..packs import locate, share
from ..packs.level import Level, Pack
from ..packs.locate import Shelf
from .storage import paths
from .storage.store import Store


class Spot(NamedTuple):
    """One level of one pack."""

    pack: Pack
    number: int
    """From 0."""

    @property
    def level(self) -> Level:
        return self.pack.levels[self.number]

    @classmethod
    def alone(cls, level: Level, title: str) -> Spot:
        return cls(Pack((level,), title), 0)


def library() -> Shelf:
    """The shipped packs, then the player's own."""
    shipped, folder = locate.read_folder(locate.SHIPPED), paths.pack_folder()
    own = locate.read_folder(folder) if os.path.isdir(folder) else Shelf([], [])
    return Shelf(shipped.packs + own.packs, shipped.errors + own.errors)


def neighbour(packs: list[Pack], spot: Spot, step: int) -> Spot | None:
    """The next (1) or the previous (-1) level, running on into the neighbouring pack."""
    if 0 <= spot.number + step < len(spot.pack.levels):
        return Spot(spot.pack, spot.number + step)
    place = next((index for index, pack in enumerate(packs) if pack.path and pack.path == spot.pack.path), None)
    if place is None or not 0 <= place + step < len(packs):
        return None
    pack = packs[place + step]
    return Spot(pack, 0 if step > 0 else len(pack.levels) - 1)


def remember(store: Store, spot: Spot) -> None:
    """A level with no file of its own is remembered whole, as its share code."""
    source = str(spot.pack.path.resolve()) if spot.pack.path else share.encode(spot.level)
    store.set("last", json.dumps({"source": source, "puzzle": spot.level.key, "title": spot.pack.title}))


def left_off(store: Store, packs: list[Pack]) -> Spot | None:
    """The level played last, found by its content, if it still exists."""
    try:
        last = json.loads(store.setting("last"))
        source, puzzle = last["source"], last["puzzle"]
        if share.looks_like_code(source):
            return Spot.alone(share.decode(source), last["title"])
        own = [pack for pack in packs if str(pack.path) == source]
        return _holding(own + packs, puzzle) or _holding([locate.load_pack(source)], puzzle)
    except (LinepushError, ValueError, KeyError, TypeError):
        return None


def _holding(packs: list[Pack], puzzle: str) -> Spot | None:
    spots = (Spot(pack, number) for pack in packs for number in range(len(pack.levels)))
    return next((spot for spot in spots if spot.level.key == puzzle), None)
