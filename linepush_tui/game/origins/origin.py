"""A level with its origin, and the values in which an origin answers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar, NamedTuple, TypeAlias

from ...packs.level import Level, Pack
from ...theory.shape import Shape
from ..background.worker import Listeners, Task, Worker
from ..catalog import Catalog, Tally
from ..days.result import Result
from ..play.next_help import NextHelp
from ..play.playthrough import Playthrough

RULES = "The arrows slide every piece that has room. Make the board match the goal."


class Request(NamedTuple):
    """A level that a job has yet to make."""

    task: Task
    arguments: tuple[object, ...]
    then: Callable[[Any], Origin | Request]
    """Gives the origin of what the job has made, or else asks again."""


@dataclass(frozen=True)
class ToList:
    """The level list."""


@dataclass(frozen=True)
class ToAlbum:
    day: date


@dataclass(frozen=True)
class ToEnding:
    """The end of the main way."""


Destination: TypeAlias = "Origin | Request | ToList | ToAlbum | ToEnding"
Opening: TypeAlias = Callable[[Catalog], "Origin | Request"]
"""Gives the level on which a game is to open."""


class Offer(NamedTuple):
    """Somewhere to go. Only `take` may draw on chance or read a file, so an offer costs nothing to show."""

    name: str
    take: Callable[[], Destination]
    lead: str = ""
    """What stands before the name, such as "Next"."""
    command: str = ""
    """What takes it in plain text, unless that is "next"."""
    side_path: bool = False


class Milestone(NamedTuple):
    """The end of a chapter."""

    title: str
    tally: Tally
    pictures: Sequence[Level]
    """Those of the chapter that have been won."""
    way: Tally | None = None
    """Of the whole main way, if the chapter is on it."""


class Sequel(NamedTuple):
    """What a win leads to."""

    onward: Offer = Offer("Back", ToList)
    others: Sequence[Offer] = ()
    milestone: Milestone | None = None


class Standing(NamedTuple):
    """What is at stake, such as the lives of a run."""

    signs: str = ""
    words: str = ""


class Guidance(NamedTuple):
    """What may be shown or mentioned with a level. The keys work either way."""

    rings: bool = True
    core: bool = True
    counts: bool = False
    """The level is about counting the tokens in each line."""
    deep: bool = False
    """Looking three pushes ahead is not always enough."""
    note_counts_pushes: bool = False
    """Beside a par in turns, the note would read as a second par."""


@dataclass(frozen=True)
class Origin:
    """A level that stands alone. Each source of levels overrides what it knows better."""

    level: Level

    TITLE: ClassVar[str] = "Shared"
    """Of the pack in which earlier releases play it, should they share the saved progress."""

    @property
    def pack(self) -> Pack | None:
        return None

    @property
    def called(self) -> str:
        """What the player would continue."""
        return self.level.name

    def heading(self, catalog: Catalog) -> str:
        """What follows the level's name, such as "First pushes 3/6"."""
        return ""

    def standing(self, catalog: Catalog) -> Standing:
        """It may change with each push."""
        return Standing()

    def advice(self, catalog: Catalog) -> str:
        """A sentence to show while there is nothing else to say. Whoever skipped the lessons needs the rules."""
        return "" if catalog.store.has_wins() else RULES

    def cost_of_hint(self, play: Playthrough) -> str:
        """What the next hint would take from the player, if anything, in a sign or a word."""
        return "★" if play.next_help is NextHelp.COSTS_STARS else ""

    def guidance(self, catalog: Catalog) -> Guidance:
        return guidance_of(self.level)

    def begin(self, catalog: Catalog) -> Playthrough:
        """Begin or resume the level."""
        return Playthrough(self.level, catalog.store, catalog.world)

    def prepare(self, catalog: Catalog, then: Callable[[], None]) -> None:
        """Start whatever can be done ahead of the win. `then` hears of any news."""

    def farewell(self, catalog: Catalog) -> str:
        """Why play is over here, if it has ended without a win. The sequel is then on offer."""
        return ""

    def result(self, catalog: Catalog) -> Result | None:
        """What there is to show and to share, once the level is won."""
        return None

    def neighbour(self, catalog: Catalog, step: int) -> Destination | None:
        """The next (1) or the previous (-1) level."""
        return None

    def sequel(self, catalog: Catalog) -> Sequel:
        return Sequel()

    def record(self, catalog: Catalog) -> dict[str, object]:
        """What the module's `restore` needs, as JSON. A level without a file is kept whole, as its share code."""
        return {"source": catalog.store.code_for(self.level), "title": self.TITLE}


def guidance_of(level: Level) -> Guidance:
    """For a level of which the order of play knows nothing. No mark of the core spoils a picture."""
    if level.is_picture:
        return Guidance(rings=Shape.of(level.start).is_compact, core=False)
    return Guidance(counts=len(level.labels) == 1 and not level.guide)


def fetch(request: Request, worker: Worker, listeners: Listeners) -> None:
    """`listeners.done` gets the level's origin."""

    def done(made: object) -> None:
        outcome = request.then(made)
        if isinstance(outcome, Request):
            fetch(outcome, worker, listeners)
        else:
            listeners.done(outcome)

    worker.submit(request.task, request.arguments, listeners._replace(done=done))


def at_once(wanted: Origin | Request) -> Origin:
    """For the level on which a game opens, before there is a screen to keep alive."""
    while isinstance(wanted, Request):
        wanted = wanted.then(wanted.task(lambda *_: None, *wanted.arguments))
    return wanted
