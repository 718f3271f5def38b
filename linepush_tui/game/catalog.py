"""The route through the packs on offer, the player's standing along it, and where they left off."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import cached_property
from itertools import filterfalse, groupby
from pathlib import Path
from typing import Any

from ..engine.errors import LinepushError
from ..packs import share
from ..packs.level import Level, Pack
from ..packs.locate import Shelf
from ..theory.verdict import Verdict
from . import campaign, daily
from .background import jobs
from .background.worker import Listeners
from .campaign import Address, Leg
from .generation.recipe import SCRAMBLE, Recipe, shape_name
from .library import Item, Library, same_file
from .play.playthrough import Playthrough
from .play.referee import Referee
from .play.score import best_worth
from .spots import Chapter, Guidance, Outlook, Role, Spot, Tally
from .storage.store import LAST, Store
from .world import World

_MOST_DEALS = 20
"""Tries at a scramble that has not been won before. The easy shape has only 359, so they can run out."""


class Catalog:
    def __init__(self, store: Store, world: World, given: Shelf | None = None) -> None:
        """With no shelf given, the shipped packs and the player's own are on offer."""
        self._store, self._world, self.whole_game = store, world, given is None
        self.library = Library(given, world.files.pack_folders())
        self._dealt: Recipe | None = None
        self._opened = ""
        """The puzzle that this game opened last."""
        self._verdicts: dict[str, Verdict | None] = {}

    @cached_property
    def dailies(self) -> daily.Dailies:
        return daily.Dailies(self._store, self._world.verdicts.another(), self._world.clock)

    # The route

    def chapters(self) -> list[Chapter]:
        """The main way, then its side paths, and then the other packs that open."""
        others = map(Chapter.of, self._packs(self._other_items()))
        return [chapter for chapter in (*map(self._chapter, campaign.LEGS), *others) if chapter.spots]

    def chapter_of(self, spot: Spot) -> Chapter:
        address = self._address(spot)
        return self._chapter(campaign.LEG_OF[address]) if address else Chapter.of(spot.pack)

    def heading(self, spot: Spot) -> str:
        """Such as "First pushes 3/6"; nothing for a level that stands alone."""
        chapter = self.chapter_of(spot)
        return f"{chapter.title} {chapter.index(spot) + 1}/{len(chapter.spots)}" if chapter.spots[1:] else ""

    def neighbour(self, spot: Spot, step: int) -> Spot | Recipe | None:
        """The next (1) or the previous (-1) level; in endless play, the recipe for the next."""
        if step > 0 and spot.recipe and not spot.day:
            return self.deal(spot.recipe)
        if address := self._address(spot):
            if beside := campaign.beside(address, step):
                return self._spot(beside)
            return self.whereabouts() if step > 0 and campaign.LEG_OF[address].after else None
        if 0 <= spot.number + step < len(spot.pack.levels):
            return Spot(spot.pack, spot.number + step)
        items = iter(self._other_items()[::step])
        for item in items:
            if item is spot.pack or (isinstance(item, Path) and same_file(item, spot.pack.path)):
                break
        beyond = next(self._packs(items), None)
        return Spot(beyond, 0 if step > 0 else len(beyond.levels) - 1) if beyond else None

    def outlook(self, spot: Spot) -> Outlook:
        chapter, following = self.chapter_of(spot), self.neighbour(spot, 1)
        last = chapter.spots[-1].is_at(spot)
        ends = last and len(chapter.spots) > 1  # One level is no chapter.
        outlook = Outlook(None, None, chapter.title, ends, self.tally(chapter.spots))
        if isinstance(following, Recipe):
            return outlook._replace(next_level="A new scramble" if following.kind == SCRAMBLE else "A new level")
        if following:
            outlook = outlook._replace(next_level=following.level.name)
        if following and last:
            onward = self.chapter_of(following)
            returns = (chapter.role, onward.role) == (Role.SIDE, Role.MAIN)
            outlook = outlook._replace(next_chapter=onward.title, back_to_way=returns)
        if not (last and chapter.role is Role.MAIN):
            return outlook
        sides = (self._chapter(leg) for leg in campaign.LEGS if leg.after == chapter.title)
        return outlook._replace(
            sides=tuple(side for side in sides if side.spots),
            offers_daily=not self.dailies.solved(self.dailies.today()),
            ending=self.tally(self._spots(campaign.MAIN_WAY)) if spot.address == campaign.MAIN_WAY[-1] else None,
        )

    def guidance(self, spot: Spot) -> Guidance:
        """A shipped level shows what the way to it has taught, and a daily level what the player has been through."""
        if address := spot.address:
            rings, core = (not self.whole_game or campaign.comes_after(address, idea) for idea in ("rings", "core"))
            counts = campaign.LEG_OF[address].counting
            return Guidance(rings, core and not spot.is_picture, counts, address in campaign.DEEP)
        guidance = Guidance.of(spot.level)
        if spot.day:
            rings = spot.level.kind.in_turns or self.has_learnt("rings")
            return guidance._replace(rings=rings, core=self.has_learnt("core"))
        return guidance

    def has_learnt(self, idea: str) -> bool:
        """Whether the player has won its lesson. Without the main way there is no lesson to wait for."""
        return all(map(self._is_won, self._spots([campaign.LESSONS[idea]])))

    def tally(self, spots: Iterable[Spot]) -> Tally:
        levels = [spot.level for spot in spots]
        stars = [best.stars for level in levels if (best := best_worth(self._store, level))]
        return Tally(len(stars), len(levels), sum(stars))

    def pictures(self, spots: Iterable[Spot]) -> list[Level]:
        """The pictures among these that the player has won."""
        return [spot.level for spot in spots if self._is_won(spot) and spot.is_picture]

    def first_unsolved(self, chapter: Chapter) -> Spot:
        return next(filterfalse(self._is_won, chapter.spots), chapter.spots[0])

    def _is_won(self, spot: Spot) -> bool:
        return bool(self._store.wins(spot.level.key))

    def _address(self, spot: Spot) -> Address | None:
        """Only the whole game follows the order of play."""
        return spot.address if self.whole_game else None

    def _chapter(self, leg: Leg) -> Chapter:
        return Chapter(leg.title, leg.description, [*self._spots(leg.levels)], Role.SIDE if leg.after else Role.MAIN)

    @cached_property
    def _shipped(self) -> dict[str, Item]:
        """The packs that the order of play draws on, by their names."""
        files = [item for item in self.library.items() if self.whole_game and isinstance(item, Path)]
        return {name: file for file in files if (name := campaign.name_of(file)) in campaign.PACKS}

    def _other_items(self) -> list[Item]:
        return [item for item in self.library.items() if item not in self._shipped.values()]

    def _packs(self, items: Iterable[Item]) -> Iterator[Pack]:
        """Each is read only when its turn comes, and left out if it does not open."""
        return (pack for pack in map(self.library.read, items) if isinstance(pack, Pack))

    def _spots(self, addresses: Iterable[Address]) -> Iterator[Spot]:
        for name, group in groupby(addresses, lambda address: address.pack):
            for pack in self._packs([self._shipped[name]] if name in self._shipped else []):
                yield from (Spot(pack, number - 1) for _, number in group if number <= len(pack.levels))

    def _spot(self, address: Address) -> Spot | None:
        return next(self._spots([address]), None)

    # Leaving off

    def tutorial(self) -> Spot | None:
        """The first level, if this is the first launch and no wins have been merged in."""
        if not self.whole_game or self._store.setting(LAST) or self._store.has_wins():
            return None
        return self._spot(campaign.MAIN_WAY[0])

    def whereabouts(self) -> Spot | None:
        """The first level of the main way that is not won, from the one opened last and then from the beginning."""
        way = campaign.MAIN_WAY
        start = way.index(last) if (last := self._last_on_way()) in way else 0
        return next(filterfalse(self._is_won, self._spots(way[start:] + way[:start])), None)

    def unfinished(self) -> Spot | None:
        """Where "Continue" leads: the level played last, the rest of its side path or pack, or the main way."""
        rest: list[Spot] = []
        if last := self.left_off():
            chapter = self.chapter_of(last)
            rest = [last] if chapter.role is Role.MAIN else [last, *chapter.spots[chapter.index(last) + 1 :]]
            if chapter.role is Role.SIDE and isinstance(onward := self.neighbour(rest[-1], 1), Spot):
                rest.append(onward)
        elif not self.whole_game:
            return None
        if spot := next(filterfalse(self._is_won, rest), None) or self.whereabouts():
            return spot
        return next(filterfalse(self._is_won, (spot for each in self.chapters() for spot in each.spots)), None)

    def _last_on_way(self) -> Address | None:
        try:
            return Address(*json.loads(self._store.setting(LAST))["way"])
        except (ValueError, KeyError, TypeError):
            return None

    def open(self, spot: Spot, *, fresh: bool = False) -> Playthrough:
        """Begin or resume a level. `fresh` says that the generator has just dealt it."""
        self.remember(spot)
        series = shape_name(spot.level.goal) if spot.recipe and spot.recipe.kind == SCRAMBLE else None
        address = self._address(spot) if spot.level.pars.turns is not None else None
        about_rings = address is not None and campaign.LEG_OF[address].turning and self.guidance(spot).rings
        self._opened = spot.level.key
        return Playthrough(spot.level, self._store, self._world, series=series, fresh=fresh, about_rings=about_rings)

    def remember(self, spot: Spot) -> None:
        """A level that cannot be read again from a file, as from a pipe, is remembered whole as its share code."""
        path = spot.pack.path
        source = str(path.resolve()) if path and os.path.isfile(path) else self._store.code_for(spot.level)
        last: dict[str, object] = {"source": source, "puzzle": spot.level.key, "title": spot.pack.title}
        if way := spot.address if self._address(spot) in campaign.MAIN_WAY else self._last_on_way():
            last["way"] = way
        if spot.day:
            self.dailies.note(spot.day, spot.level)
        elif spot.recipe:
            last["recipe"] = {name: value for name, value in asdict(spot.recipe).items() if name != "day"}
        self._store.set(LAST, json.dumps(last))

    def left_off(self) -> Spot | None:
        """The level played last, found by its content, if it still exists."""
        try:
            last = json.loads(self._store.setting(LAST))
            source, puzzle = last["source"], last["puzzle"]
            if source.startswith(share.PREFIX):
                return self._without_file(last) if self.whole_game or puzzle == self._opened else None
            items = sorted(self.library.items(), key=lambda item: item != Path(source))
            for pack in self._packs([*items, Path(source)] if self.whole_game else items):
                for number, level in enumerate(pack.levels):
                    if level.key == puzzle:
                        return Spot(pack, number)
            return None
        except (LinepushError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def _without_file(self, last: dict[str, Any]) -> Spot:
        level = self._store.level_from(last["source"])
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
