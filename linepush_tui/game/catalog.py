"""The route through the packs on offer, the player's standing along it, and the place where they left off."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..engine.errors import LinepushError
from ..packs import share
from ..packs.level import Level, Pack
from ..packs.locate import Shelf
from ..theory.verdict import Verdict
from . import campaign, daily
from .background import jobs
from .background.worker import Listeners
from .generation.recipe import SCRAMBLE, Recipe, shape_name
from .library import Library, Place, same_file
from .play.playthrough import Playthrough
from .play.referee import Referee
from .play.score import standing
from .storage.codes import code_for, level_from
from .storage.store import Store
from .world import World

_MOST_DEALS = 20
"""Tries at a scramble that has not been won before. The easy shape has only 359, so they can run out."""


@dataclass(frozen=True)
class Spot:
    """One level of one pack."""

    pack: Pack
    number: int
    """From 0."""
    recipe: Recipe | None = None
    """What the generator made it from. Only this makes it a daily level or a scramble: a name could be anyone's."""

    def __post_init__(self) -> None:
        # A relative path would lose its meaning if the working folder were deleted during play.
        if self.pack.path and not self.pack.path.is_absolute():
            object.__setattr__(self, "pack", replace(self.pack, path=self.pack.path.resolve()))

    @property
    def level(self) -> Level:
        return self.pack.levels[self.number]

    @property
    def day(self) -> date | None:
        """The date, if this is a daily level."""
        return self.recipe.day if self.recipe else None

    @classmethod
    def generated(cls, level: Level, recipe: Recipe) -> Spot:
        return cls(Pack((level,), daily.TITLE if recipe.day else "Endless"), 0, recipe)

    @classmethod
    def alone(cls, level: Level, title: str) -> Spot:
        return cls(Pack((level,), title), 0)

    def is_at(self, other: Spot) -> bool:
        """Even if the file has been read again in between."""
        return self.number == other.number and (self.pack is other.pack or same_file(self.pack.path, other.pack.path))


class Chapter(NamedTuple):
    """A pack as it is played: one level of the campaign belongs to another chapter than its pack's."""

    pack: Pack
    spots: list[Spot]

    def place(self, spot: Spot) -> int:
        return next((place for place, each in enumerate(self.spots) if each.is_at(spot)), spot.number)


class Tally(NamedTuple):
    solved: int
    levels: int
    stars: int

    @property
    def possible(self) -> int:
        return 3 * self.levels

    @property
    def complete(self) -> bool:
        return self.solved == self.levels


class Outlook(NamedTuple):
    """What a win leads to."""

    next_level: str | None
    next_chapter: str | None
    """Its title, if the next level begins one."""
    chapter: str | None
    """None for a level that stands alone."""
    ends_chapter: bool
    tally: Tally
    """Of the chapter."""


class Catalog:
    def __init__(self, store: Store, world: World, given: Shelf | None = None) -> None:
        """With no shelf given, the shipped packs and the player's own are on offer."""
        self._store, self._world, self.whole_game = store, world, given is None
        self.library = Library(given, world.files.pack_folders())
        self._dealt: Recipe | None = None
        self._opened: tuple[Spot, Playthrough] | None = None
        self._verdicts: dict[str, Verdict | None] = {}

    @cached_property
    def dailies(self) -> daily.Dailies:
        return daily.Dailies(self._store, self._world.verdicts.another(), self._world.clock)

    # The route

    def chapter(self, pack: Pack) -> Chapter:
        spots = [Spot(pack, number) for number in range(len(pack.levels))]
        name = campaign.name_of(pack.path)
        if name == campaign.POSTPONED_FROM and self._shipped(campaign.POSTPONED_TO):
            spots = [spot for spot in spots if not _is_postponed(spot)]
        elif name == campaign.POSTPONED_TO and (first := self._pack(self._shipped(campaign.POSTPONED_FROM))):
            spots += filter(_is_postponed, (Spot(first, number) for number in range(len(first.levels))))
        return Chapter(pack, spots)

    def chapter_of(self, spot: Spot) -> Chapter:
        return self.chapter(self.played_later_in(spot) or spot.pack)

    def played_later_in(self, spot: Spot) -> Pack | None:
        """The pack that takes this level over from its own, if any."""
        return self._pack(self._shipped(campaign.POSTPONED_TO)) if _is_postponed(spot) else None

    def place_of(self, spot: Spot) -> str:
        """Such as "First pushes 3/11"; nothing for a level that stands alone."""
        chapter = self.chapter_of(spot)
        return f"{chapter.pack.title} {chapter.place(spot) + 1}/{len(chapter.spots)}" if chapter.spots[1:] else ""

    def neighbour(self, spot: Spot, step: int) -> Spot | Recipe | None:
        """The next (1) or the previous (-1) level; in endless play, the recipe for the next."""
        if step > 0 and spot.recipe and not spot.day:
            return self.deal(spot.recipe)
        chapter = self.chapter_of(spot)
        place = chapter.place(spot) + step
        if 0 <= place < len(chapter.spots):
            return chapter.spots[place]
        beyond = self._beside(chapter.pack, step)
        return self.chapter(beyond).spots[0 if step > 0 else -1] if beyond else None

    def outlook(self, spot: Spot) -> Outlook:
        """Reads no packs but this one and its next."""
        chapter, following = self.chapter_of(spot), self.neighbour(spot, 1)
        tally = self.tally(chapter.spots)
        if spot.pack.path is None and len(chapter.spots) == 1:
            endless = following if isinstance(following, Recipe) else None
            another = f"A new {'scramble' if endless.kind == SCRAMBLE else 'level'}" if endless else None
            return Outlook(another, None, None, False, tally)
        last = chapter.spots[-1].is_at(spot)
        ends = last and len(chapter.spots) > 1  # One level is no chapter.
        if not isinstance(following, Spot):
            return Outlook(None, None, chapter.pack.title, ends, tally)
        next_chapter = self.chapter_of(following).pack.title if last else None
        return Outlook(following.level.name, next_chapter, chapter.pack.title, ends, tally)

    def tally(self, spots: Iterable[Spot]) -> Tally:
        levels = [spot.level for spot in spots]
        stars = [best.stars for level in levels if (best := standing(self._store, level))]
        return Tally(len(stars), len(levels), sum(stars))

    def first_unsolved(self, chapter: Chapter) -> Spot:
        return next((spot for spot in chapter.spots if not self._store.record(spot.level.key)), chapter.spots[0])

    def _shipped(self, name: str) -> Path | None:
        paths = (place for place in self.library.places() if isinstance(place, Path))
        return next((path for path in paths if campaign.name_of(path) == name), None)

    def _pack(self, place: Place | None) -> Pack | None:
        pack = None if place is None else self.library.read(place)
        return pack if isinstance(pack, Pack) else None

    def _beside(self, pack: Pack, step: int) -> Pack | None:
        places = iter(self.library.places()[::step])
        for place in places:
            if place is pack or (isinstance(place, Path) and same_file(place, pack.path)):
                break
        return next(filter(None, map(self._pack, places)), None)

    # Leaving off

    def tutorial(self) -> Spot | None:
        """The first level, if this is the first launch and no wins have been merged in."""
        if not self.whole_game or self._store.setting("last") or self._store.has_records():
            return None
        pack = self._pack(self._shipped(campaign.ORDER[0]))
        return Spot(pack, 0) if pack else None

    def open(self, spot: Spot, *, fresh: bool = False) -> Playthrough:
        """Begin or resume a level. `fresh` says that the generator has just dealt it."""
        self.remember(spot)
        series = shape_name(spot.level.goal) if spot.recipe and spot.recipe.kind == SCRAMBLE else None
        play = Playthrough(spot.level, self._store, self._world, series=series, fresh=fresh)
        self._opened = spot, play
        return play

    def remember(self, spot: Spot) -> None:
        """A level that cannot be read again from a file, as from a pipe, is remembered whole as its share code."""
        path = spot.pack.path
        source = str(path.resolve()) if path and os.path.isfile(path) else code_for(spot.level, self._store)
        last: dict[str, object] = {"source": source, "puzzle": spot.level.key, "title": spot.pack.title}
        if spot.day:
            self.dailies.note(spot.day, spot.level)
        elif spot.recipe:
            last["recipe"] = {name: value for name, value in asdict(spot.recipe).items() if name != "day"}
        self._store.set("last", json.dumps(last))

    def left_off(self) -> Spot | None:
        """The level played last, found by its content, if it still exists."""
        packs = [pack for pack in self.library.read_all() if isinstance(pack, Pack)]
        try:
            last = json.loads(self._store.setting("last"))
            source, puzzle = last["source"], last["puzzle"]
            if source.startswith(share.PREFIX):
                played_here = self._opened is not None and self._opened[0].level.key == puzzle
                return self._without_file(last) if self.whole_game or played_here else None
            found = _holding([pack for pack in packs if str(pack.path) == source] + packs, puzzle)
            if not found and self.whole_game and os.path.isfile(source) and (pack := self._pack(Path(source))):
                return _holding([pack], puzzle)
            return found
        except (LinepushError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def _without_file(self, last: dict[str, Any]) -> Spot:
        level = level_from(last["source"], self._store)
        if "recipe" in last:
            return Spot.generated(level, Recipe(**last["recipe"]))
        # Every release marks a daily level by this title. The calendar knows its date.
        if last["title"] == daily.TITLE and (day := self.dailies.day_with(level)):
            return Spot.generated(self.dailies.level(day) or level, Recipe.daily(day))
        return Spot.alone(level, last["title"])

    # Generated levels

    def deal(self, recipe: Recipe) -> Recipe:
        """The recipe with a seed left to chance, which `generate` may draw again. It never changes any other seed."""
        self._dealt = recipe.reseeded(self._world.chance)
        return self._dealt

    def generate(self, recipe: Recipe, listeners: Listeners, tries: int = _MOST_DEALS) -> None:
        """`listeners.done` gets the level's `Spot`."""
        # A scramble that has been won before would not be timed.
        may_deal_again = recipe is self._dealt and recipe.kind == SCRAMBLE and tries > 1

        def done(level: Level) -> None:
            if may_deal_again and self._store.wins(level.key):
                self.generate(self.deal(recipe), listeners, tries - 1)
            else:
                listeners.done(Spot.generated(level, recipe))

        self._world.solver.submit(jobs.new_level, (recipe,), listeners._replace(done=done))

    # Verdicts

    def verdict(self, level: Level) -> Verdict | None:
        """The level's verdict, if that is known or quickly had."""
        if level.key not in self._verdicts:
            self._verdicts[level.key] = Referee(level).at_start()
        return self._verdicts[level.key]

    def search_verdict(self, level: Level, then: Callable[[], None], failed: Callable[[str], None]) -> None:
        def judged(verdict: Verdict) -> None:
            self._verdicts[level.key] = verdict
            then()

        self._world.verdicts.submit(jobs.verdict, (level.start, level.goal), Listeners(judged, failed))


def _is_postponed(spot: Spot) -> bool:
    return spot.number == campaign.POSTPONED_NUMBER and campaign.name_of(spot.pack.path) == campaign.POSTPONED_FROM


def _holding(packs: list[Pack], puzzle: str) -> Spot | None:
    spots = (Spot(pack, number) for pack in packs for number in range(len(pack.levels)))
    return next((spot for spot in spots if spot.level.key == puzzle), None)
