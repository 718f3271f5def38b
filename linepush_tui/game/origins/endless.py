"""A level that the generator has made from a recipe. The next is another like it."""

from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from ...packs.level import Level
from ..background import jobs
from ..catalog import Catalog
from ..generation.recipe import SCRAMBLE, Recipe, shape_name
from ..play.playthrough import Playthrough
from .origin import Guidance, Offer, Origin, Request, Sequel

_MOST_DEALS = 20
"""Tries at a scramble that has not been won before. The easy shape has only 359, so they can run out."""


@dataclass(frozen=True)
class Generated(Origin):
    recipe: Recipe
    """Only this makes it a scramble: a name could be anyone's."""
    fresh: bool = False
    """It has just been dealt, and is not being resumed."""

    TITLE = "Endless"

    def guidance(self, catalog: Catalog) -> Guidance:
        return super().guidance(catalog)._replace(note_counts_pushes=not self.level.kind.in_turns)

    def begin(self, catalog: Catalog) -> Playthrough:
        series = shape_name(self.level.goal) if self.recipe.genre == SCRAMBLE else None
        return Playthrough(self.level, catalog.store, catalog.world, series=series, fresh=self.fresh)

    def neighbour(self, catalog: Catalog, step: int) -> Request | None:
        return deal(catalog, self.recipe) if step > 0 else None

    def sequel(self, catalog: Catalog) -> Sequel:
        name = "A new scramble" if self.recipe.genre == SCRAMBLE else "A new level"
        return Sequel(Offer(name, partial(deal, catalog, self.recipe), "Next"))

    def record(self, catalog: Catalog) -> dict[str, object]:
        recipe = asdict(self.recipe)
        recipe["kind"] = recipe.pop("genre")  # Earlier releases read it under that name.
        return super().record(catalog) | {"recipe": recipe}


def generate(recipe: Recipe) -> Request:
    """The level of this very seed."""
    return Request(jobs.new_level, (recipe,), lambda level: Generated(level, recipe, fresh=True))


def deal(catalog: Catalog, recipe: Recipe, tries: int = _MOST_DEALS) -> Request:
    """A level of the recipe, with its seed left to chance."""
    request = generate(recipe.reseeded(catalog.world.chance))

    def then(level: Level) -> Origin | Request:
        # A scramble that has been won before would not be timed.
        if recipe.genre == SCRAMBLE and tries > 1 and catalog.is_won(level):
            return deal(catalog, recipe, tries - 1)
        return request.then(level)

    return request._replace(then=then)


def restore(catalog: Catalog, last: dict[str, Any]) -> Generated:
    fields = {"genre" if name == "kind" else name: value for name, value in dict(last["recipe"]).items()}
    return Generated(catalog.store.level_from(last["source"]), Recipe(**fields))
