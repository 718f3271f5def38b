"""The endless run: pictures torn afresh and ever further, until the third slip or hint.

Only a run's levels are stored. Its score and its end follow from their strips, and so survive whatever those do.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ...engine.errors import LinepushError
from ...engine.text import counted
from ...packs.level import Level
from ..background.jobs import Report
from ..background.worker import Listeners
from ..catalog import Catalog
from ..days import pictures
from ..play.playthrough import Playthrough
from ..storage.changes import PICTURE
from ..storage.pending import new_name
from ..storage.store import Run
from ..storage.strip import Mark, Strip
from .origin import Destination, Offer, Origin, Request, Sequel, Standing, fetch

LIVES = 3
PUSHES = 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 7
"""The par of each picture in turn. All later ones have the last."""
_STAKES = "A slip or a hint costs a life. How far can you get?"
_LEAST_CHOICE = 24
"""A player who has fewer pictures than this is lent some from the main way."""
_MOST_DAYS = 100
"""Of the won days, only so many are looked at for each choice, however many years there are."""
_MOST_TRIES = 12
_LEAST_REMEMBERED = 3
"""Fewer pushes than this are found again in most solutions, and help nobody."""


class RunState(NamedTuple):
    name: str
    codes: list[str]
    """Of its levels. The last may have been made ahead, and not yet been reached."""
    score: int = 0
    """The pictures that were won before the lives ran out, and so also the index of the level in play."""
    lives: int = LIVES

    @classmethod
    def of(cls, run: Run, strips: Mapping[str, Strip]) -> RunState:
        score, lives = 0, LIVES
        for strip in (strips[puzzle] for puzzle, _ in run.levels):
            lives -= sum(mark in (Mark.SLIP, Mark.HELP) for mark in strip.marks)
            if lives <= 0 or not strip.finished:
                break
            score += 1
        return cls(run.name, [code for _, code in run.levels], score, max(0, lives))


def runs(catalog: Catalog) -> list[RunState]:
    """The latest last."""
    stored = catalog.store.runs()
    strips = catalog.store.strips(puzzle for run in stored for puzzle, _ in run.levels)
    return [RunState.of(run, strips) for run in stored]


def under_way(catalog: Catalog) -> RunState | None:
    return next((run for run in runs(catalog)[-1:] if run.lives), None)


def best_score(catalog: Catalog) -> int:
    return max((run.score for run in runs(catalog)), default=0)


@dataclass(frozen=True)
class InRun(Origin):
    run: str
    index: int

    @property
    def called(self) -> str:
        return "the run"

    def _run(self, catalog: Catalog) -> RunState:
        return _named(catalog, self.run)

    def heading(self, catalog: Catalog) -> str:
        return f"Run, picture {self.index + 1}"

    def standing(self, catalog: Catalog) -> Standing:
        lives = self._run(catalog).lives
        return Standing(" ".join("♥" * lives), "1 life left." if lives == 1 else f"{lives} lives left.")

    def advice(self, catalog: Catalog) -> str:
        return "" if self.index else f"{super().advice(catalog)} {_STAKES}".strip()

    def cost_of_hint(self, play: Playthrough) -> str:
        return "♥"

    def begin(self, catalog: Catalog) -> Playthrough:
        return Playthrough(self.level, catalog.store, catalog.world, marked=True)

    def prepare(self, catalog: Catalog, then: Callable[[], None]) -> None:
        """Tear the next picture. If that fails, it is tried again when its turn comes, and the player is told then."""
        following = _level(catalog, self._run(catalog), self.index + 1)
        if isinstance(following, Request):
            fetch(following, catalog.world.ahead, Listeners(lambda _origin: None, lambda _message: None))

    def farewell(self, catalog: Catalog) -> str:
        run = self._run(catalog)
        if run.lives:
            return ""
        best = max((other.score for other in runs(catalog) if other.name != run.name), default=0)
        record = f" Your best is {best}." if best and best >= run.score else " That is your best!" if run.score else ""
        return f"The run is over, at {counted(run.score, 'picture')}.{record}"

    def sequel(self, catalog: Catalog) -> Sequel:
        run = self._run(catalog)
        onward = partial(carry_on, catalog)
        return Sequel(Offer(f"Picture {run.score + 1}", onward, "Next") if run.lives else Offer("A new run", onward))

    def record(self, catalog: Catalog) -> dict[str, object]:
        return super().record(catalog) | {"run": self.run}


def carry_on(catalog: Catalog) -> Destination:
    """The level at which the latest run stands, or else the first of a new one."""
    run = under_way(catalog) or RunState(new_name(), [])
    return _level(catalog, run, run.score)


def offer(catalog: Catalog) -> Offer:
    return Offer("Endless run", partial(carry_on, catalog), command="run")


def _named(catalog: Catalog, name: str) -> RunState:
    return next((run for run in runs(catalog) if run.name == name), RunState(name, []))


def _level(catalog: Catalog, run: RunState, index: int, tries: int = _MOST_TRIES) -> Origin | Request:
    if index < len(run.codes):
        return InRun(catalog.store.level_from(run.codes[index]), run.name, index)

    # The main way's pictures always tear, so the last tries fall back on them, and take any tear.
    is_choosy, chance = tries > _MOST_TRIES // 2, catalog.world.chance
    picture = chance.choice(_choice(catalog, run) if is_choosy else pictures.of_the_way())

    def then(level: Level | None) -> Origin | Request:
        # A start that has been played before has its strip already.
        is_new = level and not (catalog.store.played(level.key) or catalog.store.strip(level.key) != Strip())
        if level and is_new and not (is_choosy and repeats(level, picture)):
            catalog.store.add_run_level(run.name, index, level.key, catalog.store.code_for(level))
        # Another window may have been quicker, and then its level stands.
        return _level(catalog, _named(catalog, run.name), index, tries - 1)

    arguments = picture, PUSHES[min(index, len(PUSHES) - 1)], chance.randrange(1 << 30)
    return Request(torn_afresh if tries > 0 else _give_up, arguments, then)


def repeats(torn: Level, picture: Level | Path) -> bool:
    """Whether the player could win from memory: one solution is the other with pushes added."""
    known = "" if isinstance(picture, Path) else picture.moves or ""
    shorter, longer = sorted([known, torn.moves or ""], key=len)
    rest = iter(longer)
    return len(shorter) >= _LEAST_REMEMBERED and all(side in rest for side in shorter)


def _choice(catalog: Catalog, run: RunState) -> list[Level | Path]:
    """The player's pictures and images. None comes again while there are others."""
    packs = catalog.packs(catalog.library.items())
    won = [level for pack in packs for level in pack.levels if level.is_picture and catalog.is_won(level)]
    # Today's is too fresh in the mind.
    days = [day for day in catalog.days.won_picture_days() if day != catalog.days.today()]
    some_days = catalog.world.chance.sample(days, min(len(days), _MOST_DAYS))
    won += filter(None, (catalog.days.won_level(day, PICTURE) for day in some_days))
    own: list[Level | Path] = [*won, *catalog.world.files.images()]
    own += [level for level in pictures.of_the_way() if level not in won][: max(0, _LEAST_CHOICE - len(own))]
    recent = {catalog.store.level_from(code).name for code in run.codes[1 - len(own) :]}
    return [each for each in own if _name(each) not in recent] or own


def _name(picture: Level | Path) -> str:
    from ...packs.pictures.sources import name_of

    return name_of(picture) if isinstance(picture, Path) else picture.name


def torn_afresh(report: Report, picture: Level | Path, pushes: int, seed: int) -> Level | None:
    """A job for a worker. None if the image does not open, or cannot be torn so far."""
    from ...packs.pictures import read_picture
    from ..generation.tear.tearing import tear

    try:
        return tear(read_picture(picture) if isinstance(picture, Path) else picture, pushes, seed=seed, tick=report)
    except LinepushError:
        return None


def _give_up(report: Report, *_arguments: object) -> None:
    raise LinepushError("No new picture could be torn. Try again.")


def restore(catalog: Catalog, last: dict[str, Any]) -> InRun | None:
    """The run's level in play, which after a win is the next."""
    run = _named(catalog, last["run"])
    if not run.lives or run.score >= len(run.codes):
        return None
    return InRun(catalog.store.level_from(run.codes[run.score]), run.name, run.score)
