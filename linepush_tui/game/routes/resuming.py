"""Opening a level, and finding it again after a restart."""

import json
from importlib import import_module
from typing import Any

from ...engine.errors import LinepushError
from ...packs import share
from .. import campaign, origins
from ..catalog import Catalog
from ..origins import way
from ..origins.classic import Classic
from ..origins.origin import Origin
from ..origins.pack import InPack, Role
from ..play.playthrough import Playthrough
from ..storage.store import LAST
from .chapters import chapters


def open_level(catalog: Catalog, origin: Origin) -> Playthrough:
    remember(catalog, origin)
    catalog.opened = origin.level.key
    return origin.begin(catalog)


def remember(catalog: Catalog, origin: Origin) -> None:
    """The player's place on the main way is kept, whatever they play meanwhile."""
    place = {name: value for name, value in catalog.last().items() if name == "way"}
    module = type(origin).__module__.rpartition(".")[2]
    catalog.store.set(LAST, json.dumps(place | origin.record(catalog) | {"origin": module, "puzzle": origin.level.key}))


def left_off(catalog: Catalog) -> Origin | None:
    """The level played last, if it still exists. A game of given packs knows only its own."""
    last = catalog.last()
    try:
        has_file = not last["source"].startswith(share.PREFIX)
        if not (has_file or catalog.whole_game or last["puzzle"] == catalog.opened):
            return None
        found: Origin | None = import_module(f"{origins.__name__}.{_module_of(last, has_file)}").restore(catalog, last)
    except (LinepushError, ImportError, ValueError, KeyError, TypeError, AttributeError):
        return None
    return found


def _module_of(last: dict[str, Any], has_file: bool) -> str:
    """A file is looked for among all the packs. Releases up to 1.3 stored no origin, but left these signs of it."""
    if has_file:
        return "way"
    if last.get("origin") not in (None, "pack", "way", "origin"):
        return str(last["origin"])
    if "recipe" in last:
        return "endless"
    return "classic" if "origin" not in last and last["title"] == Classic.TITLE else "code"


def tutorial(catalog: Catalog) -> Origin | None:
    """The first level, if this is the first launch and no wins have been merged in."""
    if catalog.store.setting(LAST) or catalog.store.has_wins():
        return None
    return next(way.levels_at(catalog, campaign.MAIN_WAY[:1]), None)


def unfinished(catalog: Catalog) -> Origin | None:
    """Where "Continue" leads: the level played last, the rest of its side path or pack, or the main way."""
    last = left_off(catalog)
    if not (last or catalog.whole_game):
        return None

    def first_unsolved(candidates: list[Origin]) -> Origin | None:
        return next((origin for origin in candidates if not catalog.is_won(origin.level)), None)

    return (
        first_unsolved(_rest(catalog, last) if last else [])
        or way.whereabouts(catalog)
        or first_unsolved([origin for chapter in chapters(catalog) for origin in chapter.origins])
    )


def _rest(catalog: Catalog, last: Origin) -> list[Origin]:
    """The level, and those that follow it before the main way does."""
    if not isinstance(last, InPack) or (chapter := last.chapter(catalog)).role is Role.MAIN:
        return [last]
    rest: list[Origin] = [last, *chapter.origins[chapter.position(last) + 1 :]]
    if chapter.role is Role.SIDE and isinstance(onward := rest[-1].neighbour(catalog, 1), Origin):
        rest.append(onward)
    return rest
