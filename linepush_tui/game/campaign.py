"""The order of play, as campaign.toml gives it: the main way and its side paths. Nothing here reads a pack."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import tomli

from ..packs import locate


class Address(NamedTuple):
    """A shipped level. Packs keep their names and levels their numbers, so it can be stored."""

    pack: str
    number: int
    """From 1."""


class ChapterPlan(NamedTuple):
    """A chapter, by the addresses of its levels. The file explains the fields."""

    title: str
    description: str
    levels: tuple[Address, ...]
    after: str = ""
    turning: bool = False
    counting: bool = False


def _addresses(lines: Iterable[str]) -> Iterator[Address]:
    for pack, *spans in map(str.split, lines):
        for first, _, last in (span.partition("-") for span in spans):
            yield from (Address(pack, number) for number in range(int(first), int(last or first) + 1))


_DATA = tomli.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
PLANS = [ChapterPlan(**table | {"levels": tuple(_addresses(table["levels"]))}) for table in _DATA["chapter"]]
PLAN_OF = {address: plan for plan in PLANS for address in plan.levels}
PACKS = {address.pack for address in PLAN_OF}
MAIN_WAY = [address for plan in PLANS if not plan.after for address in plan.levels]
EARLIER_WAY = list(_addresses(_DATA["earlier_way"]))
DEEP = frozenset(_addresses(_DATA["deep"]))
LESSONS = dict(zip(_DATA["teaches"], _addresses(_DATA["teaches"].values()), strict=True))


def name_of(path: Path | None) -> str | None:
    """The short name, if this is a shipped pack."""
    if path and (path.parent == locate.SHIPPED or locate.is_shipped(path)):
        return path.stem.partition("-")[2]
    return None


def beside(address: Address, step: int) -> Address | None:
    """The next (1) or the previous (-1) level of the main way, or of the side path that holds this one."""
    plan = PLAN_OF[address]
    path = MAIN_WAY
    if plan.after:
        linked = [side for side in PLANS if side.after and (side.title == plan.after or side.after == plan.title)]
        path = [each for side in PLANS if side is plan or side in linked for each in side.levels]
    index = path.index(address) + step
    return path[index] if 0 <= index < len(path) else None


def comes_after(address: Address, idea: str) -> bool:
    """Whether whoever follows the way to a level, or is offered its side path, has been taught the idea by then."""
    while after := PLAN_OF[address].after:
        address = next(plan for plan in PLANS if plan.title == after).levels[-1]
    return MAIN_WAY.index(address) >= MAIN_WAY.index(LESSONS[idea])
