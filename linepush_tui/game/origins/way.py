"""A shipped level in the order of play: on the main way, or on one of its side paths."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...packs.level import Pack
from .. import campaign
from ..campaign import Address, ChapterPlan
from ..catalog import Catalog
from ..play.playthrough import Playthrough
from . import day, pack
from .origin import Destination, Guidance, Offer, Sequel, ToEnding, ToList
from .pack import Chapter, InPack, Role


@dataclass(frozen=True)
class OnWay(InPack):
    @property
    def _plan(self) -> ChapterPlan:
        return campaign.PLAN_OF[self.address]

    def chapter(self, catalog: Catalog) -> Chapter:
        return chapter_of(catalog, self._plan)

    def heading(self, catalog: Catalog) -> str:
        plan = self._plan
        return f"{plan.title} {plan.levels.index(self.address) + 1}/{len(plan.levels)}"

    def guidance(self, catalog: Catalog) -> Guidance:
        """It shows only what the way to it has taught."""
        guidance = super().guidance(catalog)
        rings, core = (campaign.comes_after(self.address, idea) for idea in ("rings", "core"))
        return guidance._replace(rings=rings and guidance.rings, core=core and guidance.core)

    def begin(self, catalog: Catalog) -> Playthrough:
        about_rings = self.level.pars.turns is not None and self._plan.turning and self.guidance(catalog).rings
        return Playthrough(self.level, catalog.store, catalog.world, about_rings=about_rings)

    def neighbour(self, catalog: Catalog, step: int) -> OnWay | ToEnding | None:
        if beside := campaign.beside(self.address, step):
            return next(levels_at(catalog, [beside]), None)
        if step < 0:
            return None
        if not self._plan.after and catalog.has_finished():
            return ToEnding()
        unsolved = whereabouts(catalog)
        return None if unsolved and unsolved.is_at(self) else unsolved

    def sequel(self, catalog: Catalog) -> Sequel:
        plan, following = self._plan, self._following(catalog)
        if isinstance(following, ToEnding):
            return Sequel(Offer("The end", ToEnding))
        sequel = Sequel(self._offer(following)) if following else Sequel()
        if self.address != plan.levels[-1]:
            return sequel
        milestone = self.chapter(catalog).milestone(catalog)
        if plan.after:
            return sequel._replace(milestone=milestone)
        others = [_side_path(catalog, side) for side in campaign.PLANS if side.after == plan.title]
        way = catalog.tally(origin.level for origin in levels_at(catalog, campaign.MAIN_WAY))
        today = day.offers(catalog) if campaign.comes_after(self.address, "order") else []
        return sequel._replace(others=[*today, *others], milestone=milestone._replace(way=way))

    def _following(self, catalog: Catalog) -> OnWay | ToEnding | None:
        """On the main way, a win passes over the levels that are won already."""
        if self._plan.after or self.address == campaign.MAIN_WAY[-1]:
            return self.neighbour(catalog, 1)
        return _first_unsolved(catalog, campaign.MAIN_WAY.index(self.address) + 1) or ToEnding()

    def _offer(self, following: OnWay) -> Offer:
        plan, onward = self._plan, following._plan
        if onward is plan:
            return Offer(following.level.name, lambda: following, "Next")
        goes_on = campaign.PLANS.index(onward) > campaign.PLANS.index(plan)
        return Offer(onward.title, lambda: following, "Next chapter" if goes_on else "Back to")

    def record(self, catalog: Catalog) -> dict[str, object]:
        return super().record(catalog) | ({} if self._plan.after else {"way": self.address})


def origin_in(catalog: Catalog, source: Pack, index: int) -> InPack:
    """A level of any pack. Only the whole game follows the order of play."""
    origin = InPack.at(source, index)
    return OnWay.at(source, index) if catalog.whole_game and origin.address in campaign.PLAN_OF else origin


def levels_at(catalog: Catalog, addresses: Iterable[Address]) -> Iterator[OnWay]:
    return (OnWay.at(source, index) for source, index in catalog.shipped(addresses))


def chapter_of(catalog: Catalog, plan: ChapterPlan) -> Chapter:
    role = Role.SIDE if plan.after else Role.MAIN
    return Chapter(plan.title, plan.description, [*levels_at(catalog, plan.levels)], role)


def whereabouts(catalog: Catalog) -> OnWay | None:
    """The first level of the main way that is not won, from the one opened last and then from the beginning."""
    last = catalog.last().get("way")
    return _first_unsolved(catalog, next((n for n, each in enumerate(campaign.MAIN_WAY) if list(each) == last), 0))


def _first_unsolved(catalog: Catalog, start: int) -> OnWay | None:
    origins = levels_at(catalog, campaign.MAIN_WAY[start:] + campaign.MAIN_WAY[:start])
    return next((origin for origin in origins if not catalog.is_won(origin.level)), None)


def _side_path(catalog: Catalog, plan: ChapterPlan) -> Offer:
    return Offer(plan.title, partial(_enter, catalog, plan), side_path=True)


def _enter(catalog: Catalog, plan: ChapterPlan) -> Destination:
    chapter = chapter_of(catalog, plan)
    return chapter.first_unsolved(catalog) if chapter.origins else ToList()


def restore(catalog: Catalog, last: dict[str, Any]) -> InPack | None:
    found = pack.restore(catalog, last)
    return origin_in(catalog, found.pack, found.index) if found else None
