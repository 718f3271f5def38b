"""The order of the shipped packs, in which no level needs an idea that has not been taught yet.

Their files keep their names and their levels keep their numbers, so neither can give the order.
"""

from pathlib import Path

from ..packs import locate

ORDER = (
    "starter",
    "tidy",
    "carousel",
    "rings",
    "method",
    "long",
    "colours",
    "tricks",
    "diagonal",
    "counting",
    "tight",
    "six",
    "core",
    "pictures",
    "scatter",
    "torn",
    "torn-2",
    "torn-3",
    "possible",
)
POSTPONED_FROM, POSTPONED_NUMBER, POSTPONED_TO = "starter", 11, "rings"
"""The level "Graduation" has this number from 0 in the one pack, but is played as the last level of the other."""


def name_of(path: Path | None) -> str | None:
    """The short name, if this is a shipped pack."""
    if path and (name := path.stem.partition("-")[2]) in ORDER:
        return name if path.parent == locate.SHIPPED or locate.is_shipped(path) else None
    return None


def in_order(paths: list[Path]) -> list[Path]:
    """Any other packs follow, in the order given."""
    places: dict[str | None, int] = {name: place for place, name in enumerate(ORDER)}
    return sorted(paths, key=lambda path: places.get(name_of(path), len(ORDER)))
