"""The values in which the catalog answers: a level in its pack, a chapter, and what is said of them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from ..engine.goal import Box
from ..engine.text import counted
from ..packs.level import Level, Pack
from . import campaign, daily
from .campaign import Address
from .generation.recipe import Recipe
from .library import same_file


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

    @property
    def address(self) -> Address | None:
        """If this is a shipped level."""
        address = Address(campaign.name_of(self.pack.path) or "", self.number + 1)
        return address if address in campaign.LEG_OF else None

    @property
    def is_picture(self) -> bool:
        """In an author's pack, any goal of several colours may be one."""
        if address := self.address:
            return address in campaign.PICTURES
        return not isinstance(self.level.goal, Box) and len(self.level.goal.labels) > 1

    @classmethod
    def generated(cls, level: Level, recipe: Recipe) -> Spot:
        return cls(Pack((level,), daily.TITLE if recipe.day else "Endless"), 0, recipe)

    @classmethod
    def alone(cls, level: Level, title: str) -> Spot:
        return cls(Pack((level,), title), 0)

    def is_at(self, other: Spot) -> bool:
        """Even if the file has been read again in between."""
        return self.number == other.number and (self.pack is other.pack or same_file(self.pack.path, other.pack.path))


class Role(Enum):
    MAIN = auto()
    """A chapter of the main way."""
    SIDE = auto()
    """A side path."""
    PACK = auto()
    """A pack that is played straight through: the player's own, or any that was asked for."""


@dataclass(frozen=True)
class Chapter:
    title: str
    description: str
    spots: list[Spot]
    role: Role

    @property
    def pack(self) -> Pack | None:
        """The other chapters may draw on several packs."""
        return self.spots[0].pack if self.role is Role.PACK else None

    @classmethod
    def of(cls, pack: Pack) -> Chapter:
        return cls(pack.title, pack.description, [Spot(pack, number) for number in range(len(pack.levels))], Role.PACK)

    def index(self, spot: Spot) -> int:
        return next((index for index, each in enumerate(self.spots) if each.is_at(spot)), spot.number)


class Guidance(NamedTuple):
    """What may be shown or mentioned with a level. The keys work either way."""

    rings: bool = True
    core: bool = True
    counts: bool = False
    """The level is about counting the tokens in each line."""
    deep: bool = False
    """Looking three pushes ahead is not always enough."""

    @classmethod
    def of(cls, level: Level) -> Guidance:
        """For a level of which the order of play knows nothing."""
        return cls(counts=len(level.labels) == 1 and not level.guide)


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

    def __str__(self) -> str:
        return f"{self.solved:,} of {self.levels:,} done" if self.solved else counted(self.levels, "level")


class Outlook(NamedTuple):
    """What a win leads to."""

    next_level: str | None
    next_chapter: str | None
    """Its title, if the next level begins one."""
    chapter: str
    ends_chapter: bool
    tally: Tally
    """Of the chapter."""
    sides: tuple[Chapter, ...] = ()
    """The side paths on offer at the end of a chapter of the main way."""
    offers_daily: bool = False
    back_to_way: bool = False
    """A side path ends here, and the next level is where the player left the main way."""
    ending: Tally | None = None
    """Of the whole main way, at its last level."""
