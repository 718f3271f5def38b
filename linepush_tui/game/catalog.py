"""What one running game has on offer, and what the player has won of it. Origins answer from this."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from ..engine.text import counted
from ..packs.level import Level, Pack
from ..packs.locate import Shelf, real_path
from ..theory.verdict import Verdict
from . import campaign
from .campaign import Address
from .days.record import Days
from .library import Item, Library
from .play.referee import Referee
from .play.score import best_worth
from .storage.store import LAST, Store
from .world import World

_OPENED = "opened packs"
"""The setting that lists the files and folders which the player has opened from the list."""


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


class Catalog:
    def __init__(self, store: Store, world: World, given: Shelf | None = None) -> None:
        """With no shelf given, the shipped packs and the player's own are on offer."""
        self.store, self.world, self.whole_game = store, world, given is None
        self.library = Library(given, world.files.pack_folders())
        self.days = Days(store, world)
        self.opened = ""
        """The puzzle that this game opened last."""
        self._verdicts: dict[str, Verdict | None] = {}
        for path in self._opened_paths() if self.whole_game else ():
            self.library.add(Path(path))

    # Packs

    def offer(self, shelf: Shelf) -> None:
        """List packs that the player has opened, now and in later games, for as long as their files are there."""
        self.library.add_shelf(shelf)
        files = [str(real_path(pack.path)) for pack in shelf.packs if pack.path and not campaign.name_of(pack.path)]
        self.store.set(_OPENED, json.dumps(list(dict.fromkeys([*self._opened_paths(), *files]))))

    def _opened_paths(self) -> list[str]:
        return [path for path in self._stored(_OPENED, list) if isinstance(path, str) and "\0" not in path]

    def other_items(self) -> list[Item]:
        """What the order of play does not draw on."""
        return [item for item in self.library.items() if item not in self._shipped.values()]

    def packs(self, items: Iterable[Item]) -> Iterator[Pack]:
        """Each is read only when its turn comes, and left out if it does not open."""
        return (pack for pack in map(self.library.read, items) if isinstance(pack, Pack))

    def shipped(self, addresses: Iterable[Address]) -> Iterator[tuple[Pack, int]]:
        """The pack of each level, and its index there. Only the whole game has any."""
        for name, group in groupby(addresses, lambda address: address.pack):
            for pack in self.packs([self._shipped[name]] if name in self._shipped else []):
                yield from ((pack, number - 1) for _, number in group if number <= len(pack.levels))

    @cached_property
    def _shipped(self) -> dict[str, Item]:
        files = [item for item in self.library.items() if self.whole_game and isinstance(item, Path)]
        return {name: file for file in files if (name := campaign.name_of(file)) in campaign.PACKS}

    def verdict(self, level: Level) -> Verdict | None:
        """The level's verdict, if that is known or quickly had."""
        if level.key not in self._verdicts:
            self._verdicts[level.key] = Referee(level).at_start()
        return self._verdicts[level.key]

    # The player's standing

    def is_won(self, level: Level) -> bool:
        return bool(self.store.wins(level.key))

    def has_won(self, addresses: Iterable[Address]) -> bool:
        return all(self.is_won(pack.levels[index]) for pack, index in self.shipped(addresses))

    def has_learnt(self, idea: str) -> bool:
        """Whether the player has won its lesson, or finished. Without the main way there is no lesson to wait for."""
        return self.has_won([campaign.LESSONS[idea]]) or self.has_finished()

    def has_finished(self) -> bool:
        """Whether the player has won all of the main way, as it is now or as an earlier release had it."""
        return self.has_won(campaign.MAIN_WAY) or self.has_won(campaign.EARLIER_WAY)

    def tally(self, levels: Iterable[Level]) -> Tally:
        bests = [best_worth(self.store, level) for level in levels]
        stars = [best.stars for best in bests if best]
        return Tally(len(stars), len(bests), sum(stars))

    def last(self) -> dict[str, Any]:
        """What was stored of the level played last."""
        last: dict[str, Any] = self._stored(LAST, dict)
        return last

    def _stored(self, setting: str, wanted: type) -> Any:
        """A setting that holds JSON of this type. Anything else counts as an empty one."""
        with suppress(ValueError):
            if isinstance(value := json.loads(self.store.setting(setting)), wanted):
                return value
        return wanted()
