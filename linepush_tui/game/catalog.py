"""The packs on offer, and the place among them where the player left off."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..engine.errors import LinepushError
from ..packs import locate, share
from ..packs.level import Level, Pack
from ..packs.locate import Shelf
from ..theory.verdict import Verdict
from .background import jobs
from .background.worker import Listeners, Workers
from .play.referee import Referee
from .storage import paths
from .storage.store import Store

if TYPE_CHECKING:
    from .generation.recipe import Recipe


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


class Catalog:
    def __init__(self, store: Store, workers: Workers, given: Shelf | None = None) -> None:
        """With no shelf given, the shipped packs and the player's own are on offer."""
        self._store, self._workers, self._given = store, workers, given
        self._endless: tuple[Level, Recipe] | None = None
        self._verdicts: dict[str, Verdict | None] = {}

    @cached_property
    def shelf(self) -> Shelf:
        return self._given or _library()

    def add(self, more: Shelf) -> Shelf:
        """Put packs on the shelf, in place of earlier readings of the same files."""
        fresh = {pack.path.resolve(): pack for pack in more.packs if pack.path}
        kept = [fresh.pop(pack.path.resolve(), pack) if pack.path else pack for pack in self.shelf.packs]
        self.shelf = Shelf([*kept, *fresh.values()], list(dict.fromkeys(self.shelf.errors + more.errors)))
        return self.shelf

    def tutorial(self) -> Spot | None:
        """The first level, if this is the first launch."""
        if self._given or self._store.setting("last"):
            return None
        return Spot(locate.load_pack(locate.pack_files(locate.SHIPPED)[0]), 0)

    def remember(self, spot: Spot) -> None:
        """A level with no file of its own is remembered whole, as its share code."""
        source = str(spot.pack.path.resolve()) if spot.pack.path else share.encode(spot.level)
        self._store.set("last", json.dumps({"source": source, "puzzle": spot.level.key, "title": spot.pack.title}))

    def left_off(self) -> Spot | None:
        spot = _left_off(self._store, self.shelf.packs)
        on_shelf = spot and any(pack is spot.pack for pack in self.shelf.packs)
        return spot if on_shelf or not self._given else None

    def neighbour(self, spot: Spot, step: int) -> Spot | Recipe | None:
        """The next (1) or the previous (-1) level; in endless play, the recipe for the next."""
        if step > 0 and self._endless and self._endless[0] is spot.level:
            return self._endless[1].reseeded()
        return _neighbour(self.shelf.packs, spot, step)

    def generate(self, recipe: Recipe, then: Callable[[Spot], None], failed: Callable[[str], None]) -> None:
        def done(level: Level) -> None:
            self._endless = None if recipe.name else (level, recipe)
            then(Spot.alone(level, "Daily" if recipe.name else "Endless"))

        self._workers.solver.submit(jobs.new_level, (recipe,), Listeners(done, failed))

    def verdict(self, level: Level) -> Verdict | None:
        """The level's verdict, if that is known or quickly had."""
        if level.key not in self._verdicts:
            self._verdicts[level.key] = Referee(level).at_start()
        return self._verdicts[level.key]

    def search_verdict(self, level: Level, then: Callable[[], None], failed: Callable[[str], None]) -> None:
        def judged(verdict: Verdict) -> None:
            self._verdicts[level.key] = verdict
            then()

        self._workers.judge.submit(jobs.verdict, (level.start, level.goal), Listeners(judged, failed))


def _library() -> Shelf:
    """The shipped packs, then the player's own."""
    shipped, folder = locate.read_folder(locate.SHIPPED), paths.pack_folder()
    own = locate.read_folder(folder) if os.path.isdir(folder) else Shelf([], [])
    return Shelf(shipped.packs + own.packs, shipped.errors + own.errors)


def _neighbour(packs: list[Pack], spot: Spot, step: int) -> Spot | None:
    """The next (1) or the previous (-1) level, running on into the neighbouring pack."""
    if 0 <= spot.number + step < len(spot.pack.levels):
        return Spot(spot.pack, spot.number + step)
    place = next((index for index, pack in enumerate(packs) if pack.path and pack.path == spot.pack.path), None)
    if place is None or not 0 <= place + step < len(packs):
        return None
    pack = packs[place + step]
    return Spot(pack, 0 if step > 0 else len(pack.levels) - 1)


def _left_off(store: Store, packs: list[Pack]) -> Spot | None:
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
