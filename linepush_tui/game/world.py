"""All that the game takes from its machine: the clock, chance, files and workers.

A front end makes one `World` and hands it down. So a snapshot needs only another world, `World.sealed`, to be the
same everywhere and to leave no trace. The store's time stamps and the animations read the real clock, since no
snapshot shows either.
"""

from __future__ import annotations

import os
import time
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING

from ..engine.errors import LinepushError
from ..packs import locate, share
from ..packs.level import Pack
from .background.worker import InlineWorker, Worker
from .storage import paths

if TYPE_CHECKING:
    from .editing.pack_draft import PackDraft

_IMAGE_ENDINGS = ".png", ".gif", ".bmp", ".jpg", ".jpeg", ".webp"


class Clock:
    def today(self) -> date:
        """The local date."""
        return date.today()

    def seconds(self) -> float:
        """Since some fixed moment. They never run backwards."""
        return time.monotonic()

    def seconds_to_midnight(self) -> float:
        """Until the local date next changes, even on a day when the clocks do."""
        now = datetime.now()
        return datetime.combine(now.date() + timedelta(days=1), datetime.min.time()).timestamp() - now.timestamp()

    def delay(self, seconds: float) -> float:
        """What to set a timer to, so that it rings once this clock has run for so long."""
        return seconds

    def search_time(self, seconds: float) -> float:
        """The time to give a search that would like so long."""
        return seconds


@dataclass
class StoppedClock(Clock):
    """No timer rings, and searches get only their stages that are bounded by work."""

    day: date
    stopped_at: float = 0

    def today(self) -> date:
        return self.day

    def seconds(self) -> float:
        return self.stopped_at

    def delay(self, seconds: float) -> float:
        return 1e9

    def search_time(self, seconds: float) -> float:
        return 0


class Files:
    """The player's own files, apart from saved progress, which is a `Store`."""

    def pack_folders(self) -> list[Path]:
        """Those whose packs are always on offer."""
        return [folder / "packs" for folder in (paths.data_folder(), *paths.other_data_folders())]

    def images(self) -> list[Path]:
        """Those for the endless run. A name is only a first sign, so that no file has to be opened."""
        folders = [paths.data_folder(), paths.data_folder() / "pictures"]
        files = (path for folder in folders for path in folder.glob("[!.]*"))
        return sorted(path for path in files if path.suffix.lower() in _IMAGE_ENDINGS and os.path.isfile(path))

    def is_picture(self, source: str) -> bool:
        """Whether this is something to tear, and not a pack to play."""
        from ..packs.pictures import is_picture_source

        return is_picture_source(source)

    def keys_file(self) -> Path | None:
        """If the player has written one."""
        return path if os.path.exists(path := paths.keys_file()) else None

    def shown(self, path: Path) -> str:
        """A path as the player reads it."""
        return str(path)

    def to_watch(self, folders: set[Path]) -> set[Path]:
        return folders

    def shelf(self, source: str) -> locate.Shelf:
        """The packs in a file, a folder or a share code."""
        return locate.load_shelf(source)

    def draft(self, pack: Pack | None) -> PackDraft:
        """The pack in the editor, or else a new one."""
        from .editing.pack_draft import PackDraft  # The editor is slow to load, and seldom needed.

        return PackDraft.open(str(pack.path or share.encode(pack.levels[0])) if pack else None)


class NoFiles(Files):
    """Reads none of the player's files, writes no file, and shows no folder of the machine."""

    def pack_folders(self) -> list[Path]:
        return []

    def images(self) -> list[Path]:
        return []

    def is_picture(self, source: str) -> bool:
        return False

    def keys_file(self) -> Path | None:
        return None

    def shown(self, path: Path) -> str:
        return f"{path.name} in the data folder" if path in (paths.keys_file(), paths.pack_folder()) else path.name

    def to_watch(self, folders: set[Path]) -> set[Path]:
        return set()

    def shelf(self, source: str) -> locate.Shelf:
        if not share.looks_like_code(source):
            raise LinepushError("A snapshot opens no files.")
        return super().shelf(source)

    def draft(self, pack: Pack | None) -> PackDraft:
        from .editing.pack_draft import PackDraft

        return PackDraft.in_memory(pack)


@dataclass(frozen=True)
class World:
    """By default it is the real machine, on which each job is finished before the game goes on."""

    verdicts: Worker = field(default_factory=InlineWorker)
    """A worker of their own, so that a verdict never waits for the solver."""
    solver: Worker = field(default_factory=InlineWorker)
    clock: Clock = field(default_factory=Clock)
    chance: Random = field(default_factory=Random)
    files: Files = field(default_factory=Files)
    ahead: Worker = field(default_factory=InlineWorker)
    """Makes levels ahead of time. Unlike the others', its job goes on when the screen changes."""

    @classmethod
    def sealed(cls, day: date) -> World:
        return cls(clock=StoppedClock(day), chance=Random(0), files=NoFiles())

    @property
    def workers(self) -> tuple[Worker, ...]:
        return self.verdicts, self.solver, self.ahead

    def change_screen(self) -> None:
        """Cancel the jobs that served the screen which is being left."""
        self.verdicts.cancel()
        self.solver.cancel()
