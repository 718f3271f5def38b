"""The chapters of the level list."""

from .. import campaign
from ..catalog import Catalog
from ..origins import way
from ..origins.pack import Chapter


def chapters(catalog: Catalog) -> list[Chapter]:
    """The main way, then its side paths, and then the other packs that open."""
    planned = [way.chapter_of(catalog, plan) for plan in campaign.PLANS]
    others = map(Chapter.of, catalog.packs(catalog.other_items()))
    return [chapter for chapter in (*planned, *others) if chapter.origins]
